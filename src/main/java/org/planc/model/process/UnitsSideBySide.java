package org.planc.model.process;

import java.util.List;
import java.util.function.Function;

/**
 * The failures of n units that run side by side, by their duration. Each that is running fails with chance 1 − exp(−H) in a
 * stretch of cumulative hazard H, so the count is binomial. If a failed one is replaced at once, it is Poisson with mean n·H.
 *
 * @param resolution the length of a tick, in the plan's unit
 * @param duty the share of the clock for which the units run
 */
public record UnitsSideBySide(long units, Renewal renewal, Lives lives, double resolution, double duty)
        implements FailureProcess {
    /** When a failed unit is replaced. Only exponential ones can be. */
    public enum Renewal {
        NEVER,
        AT_ONCE,
        /** At the inspection that finds it. A stretch must then run from one inspection to the next. */
        WHEN_FOUND
    }

    @Override
    public FailureCounts between(double level, int failures, double from, double to, int ceiling) {
        double hazard = hazard(level, from, to);
        return renewal == Renewal.AT_ONCE
                ? FailureCounts.poisson(units * hazard, ceiling)
                : FailureCounts.binomial(running(failures), -StrictMath.expm1(-hazard), ceiling);
    }

    /** The cumulative hazard of one unit between two ticks. */
    public double hazard(double level, double from, double to) {
        return lives.hazard(from * resolution * duty, to * resolution * duty, level);
    }

    /** The units that start a stretch after so many failures. */
    public long running(int failures) {
        return dependsOnFailures() ? Math.max(0, units - failures) : units;
    }

    @Override
    public FailureCounts after(double level, List<Schedule.Span> spans, int ceiling) {
        if (renewal != Renewal.WHEN_FOUND) {
            return FailureProcess.super.after(level, spans, ceiling);
        }
        return spans.stream()
                .map(span -> FailureCounts.binomial(
                        (long) ((double) units * span.count()),
                        -StrictMath.expm1(-hazard(level, 0, (double) span.ticks())),
                        ceiling))
                .reduce((sum, more) -> sum.first() >= ceiling ? sum : sum.plus(more))
                .orElseThrow();
    }

    @Override
    public boolean dependsOnFailures() {
        return renewal == Renewal.NEVER;
    }

    /** The failures from the start to a tick. */
    public FailureCounts by(double level, double ticks, int ceiling) {
        return between(level, 0, 0, ticks, ceiling);
    }

    public UnitsSideBySide withUnits(long count) {
        return new UnitsSideBySide(count, renewal, lives, resolution, duty);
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
        double hazard = renewal == Renewal.NEVER ? -StrictMath.log1p(-Math.min(1, share)) : share;
        return lives.isLognormal()
                ? reached * duty / lives.standardAge(hazard) * lives.meanOverScale() * lives.acceleration()
                : lives.level(exposureOfOne(reached / resolution) / hazard);
    }

    @Override
    public <T> T match(
            Function<Memoryless, T> memoryless, Function<UnitsSideBySide, T> sideBySide, Function<Lot, T> lot) {
        return sideBySide.apply(this);
    }
}
