package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.planc.diagnostic.Wording;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Names the boundary that a path crossed, or has yet to. */
final class Reasons {
    private Reasons() {}

    /** If the end of the test depends on an order that nobody recorded, neither end is given as a fact. */
    static String of(TestState state) {
        ReferenceMonitor monitor = state.later().monitor();
        Totals used = state.ending().totals();
        String crosses = "crosses the " + monitor.decision().spelling() + " boundary, by ";
        if (!monitor.isOver() || state.endAlike()) {
            return of(state.requirement(), monitor, state.exposure());
        } else if (state.countsTrials()) {
            return "with " + Wording.count(used.failures(), "failure") + " in " + Wording.count(used.trials(), "trial")
                    + ", every order of the trials in a batch " + crosses + "trial " + monitor.tick()
                    + " at the latest";
        }
        return "whenever the failures came, the test " + crosses + point(state.requirement(), state.exposure())
                + " at the latest";
    }

    private static String of(Requirement plan, ReferenceMonitor monitor, BigDecimal exposure) {
        Scale scale = plan.experiment().scale();
        DecisionTable table = monitor.table();
        String failures = Wording.count(monitor.failures(), "failure");
        String came = "failure " + monitor.failures() + " came at " + point(plan, exposure);
        String limit = point(plan, table.lastAcceptAt());
        boolean accepted = monitor.decision() == Verdict.Decision.ACCEPT;
        if (table.stops() == DecisionTable.Stops.AT_INSPECTION) {
            return ofInspection(plan, monitor, scale.ticks(new Quantity(exposure, scale.unit()), RoundingMode.FLOOR));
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
            return scale.axis() + " reached the accept boundary for " + failures + ", " + point(plan, monitor.tick());
        }
        return monitor.isPastLastRow()
                ? came + ", and is the failure limit, which always rejects"
                : came + ", at or before its reject boundary of " + point(plan, table.rejectBy(monitor.failures()));
    }

    private static String ofInspection(Requirement plan, ReferenceMonitor monitor, long reached) {
        Inspection stage = requireNonNull(monitor.table()
                .inspectionAfter(monitor.isOver() ? monitor.tick() - 1 : Math.min(reached, monitor.due() - 1)));
        String place = plan.experiment().preposition() + " " + point(plan, stage.at());
        String accepts = "accepts " + (stage.acceptUpTo() == 0 ? "only with none" : "up to " + stage.acceptUpTo());
        String rejects = "rejects from " + stage.rejectFrom();
        if (monitor.isOver()) {
            return "the inspection " + place + " counts " + Wording.count(monitor.failures(), "failure")
                    + " in all, and " + (monitor.decision() == Verdict.Decision.ACCEPT ? accepts : rejects);
        }
        return "there is no verdict with " + Wording.count(monitor.failures(), "failure")
                + " so far; the next inspection, " + place + ", "
                + (stage.acceptNumber() == null ? "cannot accept" : accepts)
                + (stage.rejectNumber() == null ? ", and cannot reject" : " and " + rejects);
    }

    private static String point(Requirement plan, long ticks) {
        return plan.describe(ticks) + plan.axisClock();
    }

    private static String point(Requirement requirement, BigDecimal exposure) {
        return requirement.describe(exposure.round(MathContext.DECIMAL64)) + requirement.axisClock();
    }
}
