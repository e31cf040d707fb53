package org.planc.solve.optimal;

import org.jspecify.annotations.Nullable;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;

/**
 * Walks back along a row, and gives each state's likelihood ratios against the acceptable level. The induction takes
 * all its expectations at that level, where no cost exceeds the price of a rejection, so nothing overflows.
 */
final class Likelihoods {
    /** Each step multiplies the ratios by a constant. They are recomputed this often, to stop rounding building up. */
    private static final int FRESH_EVERY = 48;

    private static final double LARGEST_EXPONENT = 600;

    /** The unacceptable level, and then each term of the goal. */
    private final LogLikelihoodRatio[] levels;

    // Three terms are the most that a goal has without a prior. A loop over so few would take longer than their sums.
    private final double[] weights = new double[4];
    private final double[] factors = new double[4];
    private final double[] ratios = new double[4];
    private final double stride;
    private final RatioRow.@Nullable Marginal marginal;
    private int failures;
    private double start;
    private int steps;
    private double cost;

    Likelihoods(Goal goal, double stride) {
        Requirement requirement = goal.requirement();
        Prior prior = goal.prior();
        int count = prior == null ? goal.terms().size() + 1 : 1;
        this.marginal = prior == null ? null : new RatioRow.Marginal(requirement, prior);
        this.stride = stride;
        levels = new LogLikelihoodRatio[count];
        Goal.Term bad = new Goal.Term(requirement.unacceptableRate(), 0);
        for (int i = 0; i < count; i++) {
            Goal.Term term = i == 0 ? bad : goal.terms().get(i - 1);
            levels[i] = requirement.memoryless().logLikelihoodRatio(term.rate(), requirement.acceptableRate());
            weights[i] = term.weight();
            factors[i] = StrictMath.exp(levels[i].perTick() * stride);
        }
    }

    void moveTo(int failureCount, double ticks) {
        failures = failureCount;
        start = ticks;
        steps = 0;
        cost = marginal == null ? 0 : marginal.at(failures, ticks);
        for (int i = 0; i < levels.length; i++) {
            ratios[i] = StrictMath.exp(Math.min(LARGEST_EXPONENT, levels[i].at(failures, ticks)));
            cost += i == 0 ? 0 : weights[i] * ratios[i];
        }
    }

    /** Goes back one stride. */
    void back() {
        if (++steps == FRESH_EVERY) {
            moveTo(failures, start - steps * stride);
            return;
        }
        ratios[0] *= factors[0];
        ratios[1] *= factors[1];
        ratios[2] *= factors[2];
        ratios[3] *= factors[3];
        cost = marginal != null
                ? marginal.at(failures, start - steps * stride)
                : weights[1] * ratios[1] + weights[2] * ratios[2] + weights[3] * ratios[3];
    }

    /** The likelihood ratio of the unacceptable level. */
    double unacceptable() {
        return ratios[0];
    }

    /** What a tick spent here adds to the goal. */
    double cost() {
        return cost;
    }
}
