package org.planc.model.process;

import org.apache.commons.math3.special.Gamma;

/**
 * Failures in pooled exposure, of exponential lives or of Weibull lives whose ages are raised to their shape.
 *
 * @param resolution the length of a tick, in the plan's unit to the power of the shape
 */
public record PoissonProcess(Lives lives, double resolution) implements Memoryless {
    /** Exponential lives in ticks of one unit. */
    public static final PoissonProcess PLAIN = new PoissonProcess(Lives.PLAIN, 1);

    @Override
    public FailureCounts counts(long ticks, double rate, int ceiling) {
        return FailureCounts.poisson(ticks * rate, ceiling);
    }

    @Override
    public double atLeast(long failures, double ticks, double rate) {
        if (failures == 0) {
            return 1;
        }
        return rate * ticks > 1e15 ? 1 : Gamma.regularizedGammaP((double) failures, rate * ticks);
    }

    @Override
    public LogLikelihoodRatio logLikelihoodRatio(double rate, double reference) {
        return new LogLikelihoodRatio(LogLikelihoodRatio.log(rate, reference, rate - reference), rate - reference);
    }

    @Override
    public double dispersion(double rate) {
        return 1;
    }

    @Override
    public double highestRate(double ticks) {
        return 1e300;
    }

    @Override
    public double rate(double level) {
        return Math.min(1e200, resolution / lives.meanExposure(level));
    }

    @Override
    public double level(double rate) {
        return lives.level(resolution / rate);
    }

    @Override
    public double estimate(int failures, double reached) {
        return lives.level(reached / failures);
    }
}
