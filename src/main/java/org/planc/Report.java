package org.planc;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.job.Finding;
import org.planc.job.Judging;
import org.planc.job.Quoting;
import org.planc.job.Reporting;
import org.planc.view.Dossier.Provenance;

/** What to put in a contract annex or a test report. Each setting gives a changed copy. */
public final class Report {
    final TestPlan plan;
    private final @Nullable Log log;
    private final Judging.@Nullable Case asked;
    private final boolean fullSource;

    private Report(TestPlan plan, @Nullable Log log, Judging.@Nullable Case asked, boolean fullSource) {
        this.plan = plan;
        this.log = log;
        this.asked = asked;
        this.fullSource = fullSource;
    }

    /**
     * {@return a plan's annex}
     *
     * @param plan the plan
     */
    public static Report of(TestPlan plan) {
        return new Report(plan, null, null, false);
    }

    /**
     * {@return a copy that is the report of a test}
     *
     * @param record the test's log
     * @param level the confidence of each bound; the plan's own if absent
     * @param above the level that the product may be better than
     */
    public Report judging(Log record, OptionalDouble level, double above) {
        return new Report(plan, requireNonNull(record), plan.judging(level, above), fullSource);
    }

    /**
     * {@return a copy that says how much of the spec to quote} At first it is the plan's own clauses alone.
     *
     * @param whole true for the spec and all that it imports, with their comments and other plans
     */
    public Report fullSource(boolean whole) {
        return new Report(plan, log, asked, whole);
    }

    Finding<String> page() {
        Provenance provenance = Quoting.of(plan.plan, plan.specs, fullSource, Planc.version());
        if (log == null || asked == null) {
            return Finding.of(Reporting.page(plan.plan, null, provenance), List.of());
        }
        Finding<String> page =
                Reporting.run(asked, log.source()).map(test -> Reporting.page(plan.plan, test, provenance));
        // Whoever writes a provisional report is told so, as its reader is.
        return page.warningIfProvisional(log.source().title());
    }
}
