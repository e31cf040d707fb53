package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Prior;
import org.planc.solve.search.Goal;

/** A likelihood ratio against the acceptable level, for each number of failures at the end of a step. */
interface RatioRow {
    /** Ratios are cut off here, so that no sum overflows. That can only lower a cost. */
    double LARGEST = 1e200;

    double TINY = 1e-250;

    /** Adds so many times the ratios to an array, by the failures that the step can lead to. */
    void addTo(double[] row, GridStep step, double times);

    default void fill(double[] row, GridStep step, double times) {
        Arrays.fill(row, step.first(), step.reach(), 0);
        addTo(row, step, times);
    }

    static RatioRow unacceptable(Goal goal) {
        return of(goal.evidenceFor(goal.requirement().unacceptableRate()), 1);
    }

    /** What a tick costs under a goal. */
    static RatioRow time(Goal goal) {
        Marginal marginal = Marginal.of(goal);
        List<RatioRow> terms = goal.terms().stream()
                .map(term -> of(goal.evidenceFor(term.rate()), term.weight()))
                .toList();
        RatioRow sum = (row, step, times) -> terms.forEach(term -> term.addTo(row, step, times));
        return marginal != null ? marginal : sum;
    }

    private static RatioRow of(LogLikelihoodRatio level, double weight) {
        double perFailure = StrictMath.exp(level.perFailure());
        return (row, step, times) -> {
            for (int k = step.first(); k < step.reach(); ) {
                double ratio = StrictMath.exp(level.at(k, step.finish()));
                if (ratio < TINY && perFailure < 1) {
                    // The rest are smaller still, and change no cost.
                    return;
                }
                for (; k < step.reach() && ratio >= TINY && ratio < LARGEST; ratio *= perFailure) {
                    row[k++] += weight * times * ratio;
                }
                if (k < step.reach()) {
                    row[k++] += weight * times * Math.min(ratio, LARGEST);
                }
            }
        };
    }

    /** The marginal likelihood of a path under a prior, over its likelihood at the acceptable level. */
    record Marginal(Prior prior, double logWeight, double perFailure, double perTick) implements RatioRow {
        private static final double LARGEST_EXPONENT = 450;

        /** Null for a goal with no prior. */
        static @Nullable Marginal of(Goal goal) {
            Prior prior = goal.prior();
            if (prior == null) {
                return null;
            }
            double rate = goal.requirement().acceptableRate();
            double perTick = prior.trials() ? StrictMath.log1p(-rate) : -rate;
            return new Marginal(
                    prior, prior.logWeight(), StrictMath.log(rate) - (prior.trials() ? perTick : 0), perTick);
        }

        double at(int failures, double ticks) {
            // A grid reaches points that no test can, with fewer trials than failures.
            double reached = Math.max(ticks, prior.trials() ? failures : 0);
            double logMarginal = prior.after(failures, reached).logWeight() - logWeight;
            return StrictMath.exp(Math.min(LARGEST_EXPONENT, logMarginal - failures * perFailure - reached * perTick));
        }

        @Override
        public void addTo(double[] row, GridStep step, double times) {
            double tick = step.finish();
            double ratio = 0;
            double factor = StrictMath.exp(-perFailure);
            for (int k = step.first(); k < step.reach(); k++) {
                boolean afresh = ratio < 1e-150 || ratio > 1e150 || (prior.trials() && k > tick);
                double exposure = prior.exposure() + tick - (prior.trials() ? prior.failures() + k : 0);
                ratio = afresh ? at(k, tick) : ratio * factor * (prior.failures() + k - 1) / exposure;
                row[k] += times * ratio;
            }
        }
    }
}
