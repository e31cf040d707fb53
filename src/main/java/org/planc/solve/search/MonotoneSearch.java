package org.planc.solve.search;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds the least setting at which a falling function is at or just below zero, by secant steps that fall back on
 * bisection. It remembers its last root and slope, so that the next search, on a similar function, takes few steps.
 *
 * <p>The functions here are risks of rounded tables, which move in steps and can be flat for long stretches. Library
 * solvers need a bracket first, and may end on either side of a step. This ends on the side that keeps the risk.
 */
public final class MonotoneSearch {
    private static final int MOST_STEPS = 200;

    private final double lowest;
    private final double highest;
    private final double usualTolerance;
    private final double usualFinestStep;
    private double position;
    private double slope = -1;

    /**
     * Starts at 0, or as near to it as the range allows.
     *
     * @param tolerance how far below zero is near enough
     * @param finestStep the smallest change of setting that is worth trying
     */
    public MonotoneSearch(double lowest, double highest, double tolerance, double finestStep) {
        this.lowest = lowest;
        this.highest = highest;
        this.usualTolerance = tolerance;
        this.usualFinestStep = finestStep;
        this.position = clamp(0);
    }

    public double position() {
        return position;
    }

    /** Stops at the last setting tried whose value was at most 0, or failing that at the highest. */
    public void solve(DoubleUnaryOperator excess) {
        solve(1, excess);
    }

    /** The same, for a function that is so many times steeper than usual. */
    public void solve(double steepness, DoubleUnaryOperator excess) {
        double finestStep = usualFinestStep / steepness;
        double tolerance = usualTolerance / steepness;
        double tooLow = Double.NaN;
        double enough = Double.NaN;
        double value = excess.applyAsDouble(position);
        double reach = 1;
        double leastStep = finestStep;
        boolean slow = false;
        for (int step = 0; step < MOST_STEPS && (value > 0 || value < -tolerance); step++) {
            tooLow = value > 0 ? position : tooLow;
            enough = value > 0 ? enough : position;
            double secant = -(value + tolerance / 2) / slope;
            double next;
            if (Double.isNaN(tooLow) || Double.isNaN(enough)) {
                next = clamp(position + Math.copySign(Math.min(reach, Math.max(leastStep, Math.abs(secant))), value));
                reach *= 2;
            } else if (enough - tooLow <= finestStep) {
                next = position;
            } else {
                next = position + secant;
                next = !slow && next > tooLow && next < enough ? next : (tooLow + enough) / 2;
            }
            if (next == position) {
                break;
            }
            double nextValue = excess.applyAsDouble(next);
            double moved = Math.abs(next - position);
            if ((nextValue - value) / (next - position) < 0 && moved > 4 * finestStep) {
                slope = (nextValue - value) / (next - position);
            }
            slow = Math.abs(nextValue + tolerance / 2) > Math.abs(value + tolerance / 2) / 2;
            leastStep = slow ? 4 * moved : finestStep;
            position = next;
            value = nextValue;
        }
        if (value > 0 && !Double.isNaN(enough)) {
            position = enough;
        }
    }

    private double clamp(double setting) {
        return Math.max(lowest, Math.min(highest, setting));
    }
}
