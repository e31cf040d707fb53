package org.planc.solve.fixed;

import java.util.Optional;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.requirement.Requirement;

/** The fixed and curtailed tests: one table, which they stop at different times. */
public final class FixedTest {
    private FixedTest() {}

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        return StatedLimits.stated(requirement, reporter).flatMap(limits -> design(requirement, limits, reporter));
    }

    private static Optional<Design> design(
            Requirement requirement, StatedLimits limits, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        Long statedTicks = limits.ticks();
        Integer statedFailures = limits.failures();
        int failures = statedFailures != null
                ? statedFailures
                : statedTicks != null ? sizing.mostFailures(statedTicks) : sizing.shortestFailures();
        if (failures == 0) {
            reporter.error(
                    Code.LIMIT_TOO_SHORT,
                    ClauseKind.TRUNCATE,
                    "a test this short cannot keep the consumer risk, even with no failure allowed",
                    "the least limit that does is "
                            + (!requirement.experiment().unitsAge()
                                    ? "`truncate at " + requirement.describe(sizing.leastTicks(1)) + "`"
                                    : requirement.describe(sizing.leastTicks(1))));
            return Optional.empty();
        }
        if (statedTicks == null && sizing.isDecidedByPrior(failures, reporter)) {
            return Optional.empty();
        }
        long ticks = statedTicks != null ? statedTicks : sizing.ticksFor(failures);
        return StatedLimits.fit(requirement, failures, ticks, reporter)
                ? Optional.of(new Design(table(requirement, failures, ticks), null))
                : Optional.empty();
    }

    /** The same table as {@link #curtailed}, with its verdicts when the requirement gives them. */
    static DecisionTable table(Requirement requirement, int failures, long ticks) {
        return StatedLimits.table(requirement, failures, ticks, k -> ticks, k -> DecisionTable.NONE);
    }

    /** The table that accepts at one limit and rejects at one failure. */
    public static DecisionTable curtailed(Requirement requirement, int failures, long ticks) {
        return DecisionTable.of(requirement.process(), failures, k -> ticks, k -> DecisionTable.NONE);
    }
}
