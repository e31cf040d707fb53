package org.planc.exact;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lot;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * Aroian's direct method for any {@link FailureProcess}, at one level. It carries the chances of the undecided failure counts
 * from one inspection to the next. Nothing is reweighted, so it serves where the failures so far change the chance of more.
 *
 * <p>A lot that is watched trial by trial is given an inspection at each boundary, and a rejection then comes at the failure itself.
 */
public final class StageRecursion {
    /** States less likely than this are dropped from the edges of the band. */
    private static final double NEGLIGIBLE = 1e-40;

    /** That of the interval that is being worked through. */
    private FailureProcess process;

    private final double level;
    private final @Nullable Lot cutShort;
    private final double[] accepted;
    private final double[] rejected;
    private double ticks;
    private double failures;
    private double unitTicks;
    private double lognormalRunning;

    public StageRecursion(DecisionTable table, FailureProcess process, double level) {
        this(table.asInspections(), table.stops(), stage -> process, level, 0, 0);
    }

    /**
     * For the rest of a test that has had so many failures by a tick. Its expected figures count from there.
     *
     * @param processes gives that of the interval before each stage, by its index
     */
    public StageRecursion(
            List<Inspection> stages,
            DecisionTable.Stops stops,
            IntFunction<FailureProcess> processes,
            double level,
            long from,
            int before) {
        int rows = stages.get(stages.size() - 1).rejectFrom();
        this.process = processes.apply(0);
        this.level = level;
        this.cutShort = stops == DecisionTable.Stops.EARLY && process instanceof Lot lot ? lot : null;
        this.accepted = new double[rows + 1];
        this.rejected = new double[rows + 1];
        run(stages, processes, from, Math.min(before, rows));
    }

    private void run(List<Inspection> stages, IntFunction<FailureProcess> processes, long start, int before) {
        int rows = accepted.length - 1;
        // The last state stands for every count that is sure to be rejected.
        double[] band = new double[rows + 1];
        double[] next = new double[rows + 1];
        band[before] = 1;
        int low = before;
        int high = before;
        long from = start;
        for (int i = 0; i < stages.size() && low <= high; i++) {
            Cancellation.current().check();
            Inspection stage = stages.get(i);
            process = processes.apply(i);
            int top = Math.min(rows, stage.rejectFrom());
            int reached = low;
            FailureCounts more = null;
            for (int k = low; k <= high; k++) {
                more = more == null || process.dependsOnFailures()
                        ? process.between(level, k, (double) from, (double) stage.at(), rows)
                        : more;
                gather(band[k], k, from, stage, more);
                for (int count = k + more.first(); count < top && count <= k + more.last(); count++) {
                    next[count] += band[k] * more.exactly(count - k);
                }
                next[top] += band[k] * more.atLeast(top - k);
                reached = Math.max(reached, Math.min(top, k + more.last()));
                band[k] = 0;
            }
            double[] spent = band;
            band = next;
            next = spent;
            high = reached;
            if (top == stage.rejectFrom()) {
                rejected[top] += band[top];
                band[top] = 0;
            }
            for (; low <= high && (low <= stage.acceptUpTo() || band[low] < NEGLIGIBLE); low++) {
                accepted[low] += low <= stage.acceptUpTo() ? band[low] : 0;
                band[low] = 0;
            }
            for (; low <= high && band[high] < NEGLIGIBLE; high--) {
                band[high] = 0;
            }
            from = stage.at();
        }
    }

    /** Adds what a test that starts an interval in one state spends in it. */
    private void gather(double chance, int before, long from, Inspection stage, FailureCounts more) {
        if (cutShort != null) {
            int room = stage.rejectFrom() - before;
            ticks += chance * cutShort.drawnUntil(level, before, from, stage.at(), room);
            for (int count = 1; count <= Math.min(room, more.last()); count++) {
                failures += chance * more.atLeast(count);
            }
            return;
        }
        ticks += chance * (stage.at() - from);
        failures += chance * more.mean();
        if (process instanceof UnitsSideBySide units) {
            unitTicks += chance * units.running(before) * (stage.at() - from);
            if (units.lives().isLognormal()) {
                double start = units.exposureOfOne((double) from);
                double end = units.exposureOfOne((double) stage.at());
                lognormalRunning +=
                        chance * units.running(before) * units.lives().expectedRunning(start, end, level);
            }
        }
    }

    public Outcomes outcomes() {
        return new Outcomes(accepted, rejected);
    }

    /** An interval that is begun counts in full. */
    public double expectedTicks() {
        return ticks;
    }

    /** This includes all that the last inspection finds. */
    public double expectedFailures() {
        return failures;
    }

    /** Summed over the units, each of which keeps its place until it is found to have failed. */
    public double expectedUnitTicks() {
        return unitTicks;
    }

    /** The expected running time of lognormal units, each only until it fails, in the plan's unit. */
    public double expectedRunning() {
        return lognormalRunning;
    }
}
