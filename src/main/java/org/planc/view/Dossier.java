package org.planc.view;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Source;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;

/**
 * All that a report shows.
 *
 * @param sweep the plan's figures at many levels in rising order, to draw its curves from
 * @param fixedExposure that of the shortest fixed test with the declared risks, if there is one
 * @param riskAtHalfFactor in an accelerated test, the true consumer risk if the real factor is half the stated one
 * @param test absent from an annex
 */
public record Dossier(
        Plan plan,
        List<OcPoint> sweep,
        OptionalDouble fixedExposure,
        OptionalDouble riskAtHalfFactor,
        @Nullable TestRun test) {
    /**
     * A log, and what the plan makes of it.
     *
     * @param logName without its folder; absent for standard input
     */
    public record TestRun(
            Verdict verdict, LogFacts log, @Nullable String logName, String logHash, List<Diagnostic> warnings) {}

    /**
     * Where a plan comes from.
     *
     * @param sources the files that give its fingerprint, with its spec first
     * @param lockName that of the file that pins its table, if one does
     * @param needsLock whether the sources rest on that file, which they do not hold
     * @param replaced the clauses that the sources leave out, since they give what those led to
     * @param version that of planc
     */
    public record Provenance(
            List<Source> sources,
            @Nullable String lockName,
            boolean needsLock,
            List<String> replaced,
            String version) {}
}
