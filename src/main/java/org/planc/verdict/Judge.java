package org.planc.verdict;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.planc.diagnostic.Reporter;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.result.Status;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Follows a log from its first day, and gives the verdict of a plan on it. */
public interface Judge extends Observer {
    /** Unless it is {@code traced}, which slows a long log, the verdict's record is empty. */
    static Judge of(Plan plan, boolean traced) {
        return plan.parent() == null ? new Replay(plan, traced) : new AmendedReplay(plan, traced);
    }

    /**
     * The verdict on all that was seen, or nothing once it is reported why there is none.
     *
     * @param asked the confidence of the bounds, if the user gives one
     * @param reporter takes a row of the log, or 0 for the log as a whole
     */
    Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter);

    /** Where the log ends, as a {@code continue} clause gives it; nothing once it is reported why no amendment can start there. */
    Optional<String> point(Reporter<Long> reporter);

    /** The chances at a level of a test that has gone to plan, and is undecided at a point of its table. */
    static Status.Prospect prospect(Plan plan, long tick, int failures, double level) {
        DecisionTable table = plan.failureTable();
        Prospects.Field field = null;
        if (plan.requirement().process() instanceof UnitsSideBySide units) {
            List<Inspection> stages = table.asInspections().stream()
                    .filter(stage -> stage.at() > tick)
                    .toList();
            field = new Prospects.Field(
                    units, stages, List.of(new Prospects.Count(tick, units.running(failures))), 0, List.of());
        }
        // When a verdict is given does not change its chance, and this way a small chance keeps all its digits.
        DecisionTable prompt = table.inspections().isEmpty() ? table.stopping(DecisionTable.Stops.EARLY) : table;
        return new Prospects(plan.requirement(), prompt, tick, failures, field).at(level);
    }
}
