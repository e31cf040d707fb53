package org.planc.solve.fixed;

import java.util.Optional;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;

/** The fixed and curtailed tests: one table, which they stop at different times. */
public final class FixedTest {
    private FixedTest() {}

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        StatedLimits limits = StatedLimits.stated(requirement, reporter).orElse(null);
        if (limits == null) {
            return Optional.empty();
        }
        FixedSizing sizing = new FixedSizing(requirement);
        Long statedTicks = limits.ticks();
        Integer statedFailures = limits.failures();
        int failures = statedFailures != null
                ? statedFailures
                : statedTicks != null ? sizing.mostFailures(statedTicks) : sizing.shortestFailures();
        if (failures == 0) {
            String least = requirement.describe(sizing.leastTicks(1));
            String clause = requirement.experiment().unitsAge() ? least : "`truncate at " + least + "`";
            String message = "a test this short cannot keep the consumer risk, even with no failure allowed";
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.LIMIT_TOO_SHORT, message)
                    .help("the least limit that does is " + clause);
            return Optional.empty();
        }
        if (statedTicks == null && sizing.isDecidedByPrior(failures, reporter)) {
            return Optional.empty();
        }
        return design(requirement, failures, statedTicks != null ? statedTicks : sizing.ticksFor(failures), reporter);
    }

    /** The same table as {@link #curtailed}, if it fits, with its verdicts when the requirement gives them. */
    static Optional<Design> design(Requirement requirement, int failures, long ticks, Reporter<ClauseKind> reporter) {
        if (!StatedLimits.fit(requirement, failures, ticks, reporter)) {
            return Optional.empty();
        }
        DecisionTable table = StatedLimits.table(requirement, failures, ticks, k -> ticks, k -> DecisionTable.NONE);
        return Optional.of(new Design(table, null));
    }

    /** The table that accepts at one limit and rejects at one failure. */
    public static DecisionTable curtailed(Requirement requirement, int failures, long ticks) {
        return DecisionTable.of(requirement.process(), failures, k -> ticks, k -> DecisionTable.NONE);
    }
}
