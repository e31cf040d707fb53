package org.planc.solve.optimal;

import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;

/** A likelihood ratio against the acceptable level, for each number of failures at one tick. */
interface RatioRow {
    /** Ratios are cut off here, so that no sum overflows. That can only lower a cost. */
    double LARGEST = 1e200;

    double TINY = 1e-250;

    /** Adds so many times the ratios to the start of an array, whose index 0 stands for {@code first} failures. */
    void addTo(double[] row, int size, int first, double tick, double times);

    /** That of one rate, times a weight. */
    static RatioRow of(Requirement requirement, double rate, double weight) {
        LogLikelihoodRatio level = requirement.memoryless().logLikelihoodRatio(rate, requirement.acceptableRate());
        double perFailure = StrictMath.exp(level.perFailure());
        return (row, size, first, tick, times) -> {
            double ratio = 0;
            for (int i = 0; i < size; i++) {
                ratio = ratio < TINY || (ratio >= LARGEST && perFailure < 1)
                        ? StrictMath.exp(level.at(first + i, tick))
                        : ratio * perFailure;
                ratio = ratio > LARGEST ? LARGEST : ratio;
                row[i] += weight * times * ratio;
            }
        };
    }

    /** The marginal likelihood of a path under a prior, over its likelihood at the acceptable level. */
    final class Marginal implements RatioRow {
        private static final double LARGEST_EXPONENT = 450;

        private final Prior prior;
        private final double logWeight;
        private final double perFailure;
        private final double perTick;

        Marginal(Requirement requirement, Prior prior) {
            double rate = requirement.acceptableRate();
            this.prior = prior;
            this.logWeight = prior.logWeight();
            this.perTick = prior.trials() ? StrictMath.log1p(-rate) : -rate;
            this.perFailure = StrictMath.log(rate) - (prior.trials() ? perTick : 0);
        }

        double at(int failures, double ticks) {
            // A grid reaches points that no test can, with fewer trials than failures.
            double reached = Math.max(ticks, prior.trials() ? failures : 0);
            double logMarginal = prior.after(failures, reached).logWeight() - logWeight;
            return StrictMath.exp(Math.min(LARGEST_EXPONENT, logMarginal - failures * perFailure - reached * perTick));
        }

        @Override
        public void addTo(double[] row, int size, int first, double tick, double times) {
            double ratio = 0;
            double step = StrictMath.exp(-perFailure);
            for (int i = 0, k = first; i < size; i++, k++) {
                boolean afresh = ratio < 1e-150 || ratio > 1e150 || (prior.trials() && k > tick);
                double exposure = prior.exposure() + tick - (prior.trials() ? prior.failures() + k : 0);
                ratio = afresh ? at(k, tick) : ratio * step * (prior.failures() + k - 1) / exposure;
                row[i] += times * ratio;
            }
        }
    }
}
