package org.planc.solve.optimal;

import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;

/** The marginal likelihood of a path under a prior, over its likelihood at the acceptable level. */
final class MarginalRatio implements RatioRow {
    private static final double LARGEST_EXPONENT = 450;

    private final Prior prior;
    private final double logWeight;
    private final double perFailure;
    private final double perTick;

    MarginalRatio(Requirement requirement, Prior prior) {
        double rate = requirement.acceptableRate();
        this.prior = prior;
        this.logWeight = prior.logWeight();
        this.perTick = prior.trials() ? StrictMath.log1p(-rate) : -rate;
        this.perFailure = StrictMath.log(rate) - (prior.trials() ? perTick : 0);
    }

    double at(int failures, double ticks) {
        // A grid reaches points that no test can, with fewer trials than failures.
        double reached = Math.max(ticks, prior.trials() ? failures : 0);
        return StrictMath.exp(Math.min(
                LARGEST_EXPONENT,
                prior.after(failures, reached).logWeight() - logWeight - failures * perFailure - reached * perTick));
    }

    @Override
    public void addTo(double[] row, int size, int first, double tick, double times) {
        double ratio = 0;
        double step = StrictMath.exp(-perFailure);
        for (int i = 0, k = first; i < size; i++, k++) {
            ratio = ratio < 1e-150 || ratio > 1e150 || (prior.trials() && k > tick)
                    ? at(k, tick)
                    : ratio
                            * step
                            * (prior.failures() + k - 1)
                            / (prior.exposure() + tick - (prior.trials() ? prior.failures() + k : 0));
            row[i] += times * ratio;
        }
    }
}
