package org.planc;

import static java.util.Objects.requireNonNull;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.job.Finding;
import org.planc.job.Quoting;
import org.planc.job.Reporting;
import org.planc.view.Dossier.Provenance;

/** What to put in a contract annex or a test report. Each setting gives a changed copy. */
public final class Report {
    final TestPlan plan;
    private final @Nullable Log log;
    private final OptionalDouble confidence;
    private final double threshold;
    private final boolean fullSource;

    private Report(TestPlan plan, @Nullable Log log, OptionalDouble confidence, double threshold, boolean fullSource) {
        this.fullSource = fullSource;
        this.plan = plan;
        this.log = log;
        this.confidence = confidence;
        this.threshold = threshold;
    }

    /**
     * Starts with the annex.
     *
     * @param plan the plan
     * @return the report
     */
    public static Report of(TestPlan plan) {
        return new Report(plan, null, OptionalDouble.empty(), plan.unacceptable(), false);
    }

    /**
     * Makes it the report of a test.
     *
     * @param record the test's log
     * @param level the confidence of each bound; the plan's own if absent
     * @param above the level that the product may be better than
     * @return the copy
     */
    public Report judging(Log record, OptionalDouble level, double above) {
        Log judged = requireNonNull(record);
        return new Report(plan, judged, Arguments.confidence(level), Arguments.level(plan.plan, above), fullSource);
    }

    /**
     * Says how much of the spec to quote. At first it is the plan's own clauses alone.
     *
     * @param whole true for the spec and all that it imports, with their comments and other plans
     * @return the copy
     */
    public Report fullSource(boolean whole) {
        return new Report(plan, log, confidence, threshold, whole);
    }

    Finding<String> page() {
        Provenance provenance = Quoting.of(plan.plan, plan.specs, fullSource, Planc.version());
        return log == null
                ? Reporting.annex(plan.plan, provenance)
                : Reporting.test(plan.judging(confidence, threshold), provenance, log.source());
    }
}
