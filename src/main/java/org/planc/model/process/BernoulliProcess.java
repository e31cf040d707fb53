package org.planc.model.process;

import org.apache.commons.math3.special.Beta;

/** Independent pass/fail trials. */
public record BernoulliProcess() implements Memoryless, Trials {
    public static final BernoulliProcess TRIALS = new BernoulliProcess();

    private static final long MOST_SUMMED = 1_000_000_000;

    @Override
    public FailureCounts counts(long ticks, double rate, int ceiling) {
        return FailureCounts.binomial(ticks, rate, ceiling);
    }

    @Override
    public double atLeast(long failures, double ticks, double rate) {
        if (failures == 0) {
            return 1;
        }
        if (failures > ticks) {
            return 0;
        }
        // The library's beta function works with 1 − rate, and so loses digits when the trials are very many.
        return failures > MOST_SUMMED
                ? Beta.regularizedBeta(rate, (double) failures, ticks - failures + 1)
                : counts((long) ticks, rate, (int) failures).atLeast((int) failures);
    }

    @Override
    public LogLikelihoodRatio logLikelihoodRatio(double rate, double reference) {
        return of(rate, reference, StrictMath.log1p((rate - reference) / (1 - rate)));
    }

    @Override
    public LogLikelihoodRatio reweighting(double rate, double reference) {
        return of(rate, reference, -LogLikelihoodRatio.log(1 - rate, 1 - reference, reference - rate));
    }

    /** Every trial is counted as a pass, so a failure adds its own term and takes back that of the pass. */
    private static LogLikelihoodRatio of(double rate, double reference, double perPass) {
        return new LogLikelihoodRatio(LogLikelihoodRatio.log(rate, reference, rate - reference) + perPass, perPass);
    }

    @Override
    public double dispersion(double rate) {
        return 1 - rate;
    }

    @Override
    public double highestRate(double ticks) {
        return 1 - 0.5 / ticks;
    }
}
