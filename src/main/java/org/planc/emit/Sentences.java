package org.planc.emit;

import org.planc.model.Decimals;
import org.planc.model.DecisionTable;
import org.planc.model.Hypothesis;
import org.planc.model.Objective;
import org.planc.model.Plan;
import org.planc.model.Requirement;

/** Says in words what a plan is, for every form that people read. */
public final class Sentences {
    private static final int DIGITS = 6;

    private Sentences() {}

    /** {@code mean life 2000 h} or {@code fraction 0.3%}. */
    public static String level(Requirement requirement, double level) {
        return requirement.model().countsTrials()
                ? "fraction " + Decimals.percent(level, 9)
                : "mean life " + amount(requirement, level);
    }

    /** The method, and for {@code optimal} the sense in which it is short, unless that is the usual one. */
    public static String method(Requirement requirement) {
        Objective objective = requirement.objective();
        if (objective instanceof Objective.At at) {
            return requirement.method().spelling() + " (at " + level(requirement, at.level()) + ")";
        }
        return requirement.method().spelling() + (objective instanceof Objective.WorstCase ? " (worst case)" : "");
    }

    public static String amount(Requirement requirement, double amount) {
        return Decimals.significant(amount, DIGITS) + " "
                + requirement.scale().unit().symbol();
    }

    /** {@code 12.79% (declared 10%)}, with as many more digits as it takes to show an excess. */
    public static String risk(double trueRisk, Hypothesis hypothesis) {
        Double declared = hypothesis.risk();
        return hypothesis.describe(trueRisk, 4)
                + (declared == null ? "" : " (declared " + Decimals.percent(declared) + ")");
    }

    /** When the test ends at the latest. */
    public static String limits(Plan plan) {
        DecisionTable table = plan.table();
        String exposure = plan.requirement().scale().describe(table.lastAcceptAt());
        if (table.continuation() != null) {
            return "none: the test is open-ended";
        }
        return switch (table.stops()) {
            case EARLY -> exposure + " or failure " + table.rows() + ", whichever comes first";
            case AT_LIMIT -> "runs to " + exposure + ", and then rejects if failure " + table.rows() + " has come";
            case AT_FAILURE -> "runs to failure " + table.rows() + ", and then rejects if it came by " + exposure;
        };
    }
}
