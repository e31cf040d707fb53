package org.planc.verdict;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.count;

import java.math.MathContext;
import java.math.RoundingMode;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Names the boundary that a path crossed, or has yet to. */
final class Reasons {
    private Reasons() {}

    static String ofHeld(TestState state) {
        return "some units have come only to " + point(state.requirement(), state.endedTick())
                + ", and the verdict is given on them all; the failures of those that are ahead do not settle it";
    }

    /** If the end of the test depends on an order that nobody recorded, neither end is given as a fact. */
    static String of(TestState state) {
        Requirement plan = state.requirement();
        ReferenceMonitor monitor = state.later().monitor();
        DecisionTable table = monitor.table();
        String reached = plan.describe(state.exposure().round(MathContext.DECIMAL64)) + plan.axisClock();
        if (monitor.isOver() && !state.endAlike()) {
            Totals used = state.ending().totals();
            String crosses = "crosses the " + monitor.decision().spelling() + " boundary, by ";
            return state.countsTrials()
                    ? "with " + count(used.failures(), "failure") + " in " + count(used.trials(), "trial")
                            + ", every order of the trials in a batch " + crosses + "trial " + monitor.tick()
                            + " at the latest"
                    : "whenever the failures came, the test " + crosses + reached + " at the latest";
        }
        String failures = count(monitor.failures(), "failure");
        String came = "failure " + monitor.failures() + " came at " + reached;
        String limit = point(plan, table.lastAcceptAt());
        boolean accepted = monitor.decision() == Verdict.Decision.ACCEPT;
        if (table.stops() == DecisionTable.Stops.AT_INSPECTION) {
            Quantity exposure = new Quantity(state.exposure(), state.scale().unit());
            return ofInspection(plan, monitor, state.scale().ticks(exposure, RoundingMode.FLOOR), failures);
        } else if (table.stops() == DecisionTable.Stops.AT_LIMIT) {
            String doomed = ", and can now only reject, so it may be stopped, as it must if no unit is left";
            int most = table.rows() - 1;
            return monitor.isOver()
                    ? "exposure reached the limit of " + limit + " with " + failures + ", and the most allowed is "
                            + most
                    : "the test runs to the limit of " + limit + (monitor.isPastLastRow() ? doomed : "");
        } else if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            return monitor.isOver()
                    ? came + (accepted ? ", after" : ", at or before") + " the boundary of " + limit
                    : "the test runs to failure " + table.rows() + ", and accepts if that comes after " + limit;
        } else if (!monitor.isOver()) {
            return "no boundary has been crossed; with " + failures + " the test accepts at "
                    + point(plan, monitor.due());
        } else if (accepted) {
            return state.scale().axis() + " reached the accept boundary for " + failures + ", "
                    + point(plan, monitor.tick());
        }
        return monitor.isPastLastRow()
                ? came + ", and is the failure limit, which always rejects"
                : came + ", at or before its reject boundary of " + point(plan, table.rejectBy(monitor.failures()));
    }

    private static String ofInspection(Requirement plan, ReferenceMonitor monitor, long reached, String failures) {
        Inspection stage = requireNonNull(monitor.table()
                .inspectionAfter(monitor.isOver() ? monitor.tick() - 1 : Math.min(reached, monitor.due() - 1)));
        String place = plan.experiment().preposition() + " " + point(plan, stage.at());
        String accepts = "accepts " + (stage.acceptUpTo() == 0 ? "only with none" : "up to " + stage.acceptUpTo());
        String rejects = "rejects from " + stage.rejectFrom();
        if (monitor.isOver()) {
            return "the inspection " + place + " counts " + failures + " in all, and "
                    + (monitor.decision() == Verdict.Decision.ACCEPT ? accepts : rejects);
        }
        return "there is no verdict with " + failures
                + " so far; the next inspection, " + place + ", "
                + (stage.acceptNumber() == null ? "cannot accept" : accepts)
                + (stage.rejectNumber() == null ? ", and cannot reject" : " and " + rejects);
    }

    private static String point(Requirement plan, long ticks) {
        return plan.describe(ticks) + plan.axisClock();
    }
}
