package org.planc.exact;

import org.planc.model.plan.DecisionTable;
import org.planc.model.result.Verdict.Decision;

/** Follows one test through a table, up to its first verdict. It decides exactly as a generated monitor does. */
public final class ReferenceMonitor {
    private final DecisionTable table;
    private Decision decision = Decision.CONTINUE;
    private int failures;
    private long tick;

    /** The inspection that comes next, and the first from there that would decide on the failures so far. */
    private int stage;

    private int dueStage;

    public ReferenceMonitor(DecisionTable table) {
        this.table = table;
        findDueStage();
    }

    /** A test that goes on with so many failures, once this tick is over. */
    public ReferenceMonitor(DecisionTable table, int failures, long ended) {
        this.table = table;
        this.failures = failures;
        this.stage = (int)
                table.inspections().stream().filter(each -> each.at() <= ended).count();
        findDueStage();
    }

    public Decision decision() {
        return decision;
    }

    public boolean isOver() {
        return decision != Decision.CONTINUE;
    }

    public int failures() {
        return failures;
    }

    /** The tick of the verdict. */
    public long tick() {
        return tick;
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

    private void findDueStage() {
        dueStage = stage;
        while (dueStage < table.inspections().size()
                && !table.inspections().get(dueStage).decides(failures)) {
            dueStage++;
        }
    }

    /** This tick is over. */
    public void advance(long ticks) {
        if (!isOver() && ticks >= due() && due() < Long.MAX_VALUE) {
            boolean rejects = table.stops() == DecisionTable.Stops.AT_INSPECTION
                    ? failures >= table.inspections().get(dueStage).rejectFrom()
                    : isPastLastRow();
            end(rejects ? Decision.REJECT : Decision.ACCEPT, due());
        }
        while (stage < dueStage && table.inspections().get(stage).at() <= ticks) {
            stage++;
        }
    }

    /** A failure in this tick, which stays open. */
    public void failure(long ticks) {
        advance(ticks - 1);
        if (isOver()) {
            return;
        }
        failures++;
        switch (table.stops()) {
            case EARLY -> end(ticks <= table.rejectBy(failures) ? Decision.REJECT : Decision.CONTINUE, ticks);
            case AT_LIMIT ->
                end(isPastLastRow() && ticks >= table.lastAcceptAt() ? Decision.REJECT : Decision.CONTINUE, ticks);
            case AT_INSPECTION -> findDueStage();
            case AT_FAILURE -> {
                if (isPastLastRow()) {
                    end(ticks <= table.lastAcceptAt() ? Decision.REJECT : Decision.ACCEPT, ticks);
                }
            }
        }
    }

    /** So many failed trials in a row, from this one. */
    public void failedTrials(long first, long count) {
        for (long trial = first; trial < first + count && !isOver(); trial++) {
            failure(trial);
            advance(trial);
        }
    }

    /** Whether the failure that always rejects has come. */
    public boolean isPastLastRow() {
        return table.continuation() == null && failures >= table.rows();
    }

    private void end(Decision verdict, long ticks) {
        decision = verdict;
        tick = ticks;
    }
}
