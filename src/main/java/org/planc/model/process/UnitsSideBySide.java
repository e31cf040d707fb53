package org.planc.model.process;

import java.util.function.Function;

/**
 * The failures of n units that run side by side, by their duration. If they are not replaced, each one left fails with
 * chance 1 − exp(−H) in a stretch of cumulative hazard H, so the count is binomial. If they are, it is Poisson with mean n·H.
 *
 * @param replaced whether a failed unit is replaced at once, which needs exponential lives
 * @param resolution the length of a tick, in the plan's unit
 * @param duty the share of the clock for which the units run
 */
public record UnitsSideBySide(long units, boolean replaced, Lives lives, double resolution, double duty)
        implements FailureProcess {
    @Override
    public FailureCounts between(double level, int failures, double from, double to, int ceiling) {
        double hazard = (exposureOfOne(to) - exposureOfOne(from)) / lives.meanExposure(level);
        return replaced
                ? FailureCounts.poisson(units * hazard, ceiling)
                : FailureCounts.binomial(units - failures, -StrictMath.expm1(-hazard), ceiling);
    }

    /** The failures from the start to a tick. */
    public FailureCounts by(double level, double ticks, int ceiling) {
        return between(level, 0, 0, ticks, ceiling);
    }

    public UnitsSideBySide withUnits(long count) {
        return new UnitsSideBySide(count, replaced, lives, resolution, duty);
    }

    /** The exposure of a unit that runs for so many ticks. */
    public double exposureOfOne(double ticks) {
        return lives.exposure(ticks * resolution * duty);
    }

    @Override
    public double rate(double level) {
        return new PoissonProcess(lives, resolution).rate(level);
    }

    @Override
    public double level(double rate) {
        return new PoissonProcess(lives, resolution).level(rate);
    }

    /** The level at which so many failures by then are the expected number. */
    @Override
    public double estimate(int failures, double reached) {
        double share = (double) failures / units;
        return lives.level(
                exposureOfOne(reached / resolution) / (replaced ? share : -StrictMath.log1p(-Math.min(1, share))));
    }

    @Override
    public boolean isTrialByTrial() {
        return false;
    }

    @Override
    public <T> T match(Function<Memoryless, T> memoryless, Function<UnitsSideBySide, T> sideBySide) {
        return sideBySide.apply(this);
    }
}
