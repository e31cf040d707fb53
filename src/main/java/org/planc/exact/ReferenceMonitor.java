package org.planc.exact;

import org.planc.model.result.Verdict.Decision;
import org.planc.model.rule.DecisionTable;

/**
 * Where one test stands in its table, up to its first verdict. It decides exactly as a generated monitor does.
 *
 * @param tick that of the verdict
 * @param stage the index of the inspection that comes next
 * @param dueStage that of the first from there that would decide on the failures so far
 */
public record ReferenceMonitor(
        DecisionTable table, Decision decision, int failures, long tick, int stage, int dueStage) {
    public static ReferenceMonitor start(DecisionTable table) {
        return counting(table, 0, 0);
    }

    /** A test that goes on with so many failures, once this tick is over. */
    public static ReferenceMonitor resume(DecisionTable table, int failures, long ended) {
        return counting(table, failures, (int)
                table.inspections().stream().filter(each -> each.at() <= ended).count());
    }

    private static ReferenceMonitor counting(DecisionTable table, int failures, int stage) {
        int due = stage;
        while (due < table.inspections().size() && !table.inspections().get(due).decides(failures)) {
            due++;
        }
        return new ReferenceMonitor(table, Decision.CONTINUE, failures, 0, stage, due);
    }

    public boolean isOver() {
        return decision != Decision.CONTINUE;
    }

    /** The tick whose end brings a verdict if nothing more fails. */
    public long due() {
        return switch (table.stops()) {
            case EARLY -> table.acceptAt(failures);
            case AT_LIMIT -> table.lastAcceptAt();
            case AT_FAILURE -> Long.MAX_VALUE;
            case AT_INSPECTION -> table.inspections().get(dueStage).at();
        };
    }

    /** Once this tick is over. */
    public ReferenceMonitor after(long ticks) {
        if (isOver()) {
            return this;
        } else if (ticks >= due() && due() < Long.MAX_VALUE) {
            boolean inspected = table.stops() == DecisionTable.Stops.AT_INSPECTION;
            return ended(
                    inspected ? failures >= table.inspections().get(dueStage).rejectFrom() : isPastLastRow(), due());
        }
        int next = stage;
        while (next < dueStage && table.inspections().get(next).at() <= ticks) {
            next++;
        }
        return next == stage ? this : new ReferenceMonitor(table, decision, failures, tick, next, dueStage);
    }

    /** With a failure in this tick, which stays open. */
    public ReferenceMonitor afterFailure(long ticks) {
        ReferenceMonitor before = after(ticks - 1);
        if (before.isOver()) {
            return before;
        }
        ReferenceMonitor next = counting(table, failures + 1, before.stage);
        return switch (table.stops()) {
            case EARLY -> ticks <= table.rejectBy(next.failures) ? next.ended(true, ticks) : next;
            case AT_LIMIT -> next.isPastLastRow() && ticks >= table.lastAcceptAt() ? next.ended(true, ticks) : next;
            case AT_FAILURE -> next.isPastLastRow() ? next.ended(ticks <= table.lastAcceptAt(), ticks) : next;
            case AT_INSPECTION -> next;
        };
    }

    /** With so many failed trials in a row, from this one. */
    public ReferenceMonitor afterFailedTrials(long first, long count) {
        ReferenceMonitor monitor = this;
        for (long trial = first; trial < first + count && !monitor.isOver(); trial++) {
            monitor = monitor.afterFailure(trial).after(trial);
        }
        return monitor;
    }

    /** Whether the failure that always rejects has come. */
    public boolean isPastLastRow() {
        return table.continuation() == null && failures >= table.rows();
    }

    private ReferenceMonitor ended(boolean rejects, long ticks) {
        return new ReferenceMonitor(
                table, rejects ? Decision.REJECT : Decision.ACCEPT, failures, ticks, stage, dueStage);
    }
}
