package org.planc.solve.optimal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.solve.search.Goal;

/**
 * Walks back along a row, and gives each state's likelihood ratios against the acceptable level. The induction takes
 * all its expectations at that level, where no cost exceeds the price of a rejection, so nothing overflows.
 */
final class Likelihoods {
    /** Each step multiplies the ratios by a constant. They are recomputed this often, to stop rounding building up. */
    private static final int FRESH_EVERY = 48;

    private static final double LARGEST_EXPONENT = 600;

    // A goal with no prior weighs the acceptable level, whose ratio is 1, the unacceptable one and at most one other.
    private final LogLikelihoodRatio bad;
    private final LogLikelihoodRatio other;
    final double badFactor;
    final double otherFactor;
    final double goodWeight;
    final double badWeight;
    final double otherWeight;

    private final double stride;
    private final RatioRow.@Nullable Marginal marginal;
    private int failures;
    private double start;
    private int steps;
    private double badRatio;
    double otherRatio;

    Likelihoods(Goal goal, double stride) {
        this.marginal = RatioRow.Marginal.of(goal);
        this.stride = stride;
        List<Goal.Term> terms = goal.terms();
        boolean three = terms.size() == 3;
        goodWeight = terms.get(0).weight();
        badWeight = terms.get(1).weight();
        otherWeight = three ? terms.get(2).weight() : 0;
        bad = goal.evidenceFor(goal.requirement().unacceptableRate());
        other = goal.evidenceFor(terms.get(three ? 2 : 0).rate());
        badFactor = StrictMath.exp(bad.perTick() * stride);
        otherFactor = StrictMath.exp(other.perTick() * stride);
    }

    void moveTo(int failureCount, double ticks) {
        failures = failureCount;
        start = ticks;
        steps = 0;
        badRatio = StrictMath.exp(Math.min(LARGEST_EXPONENT, bad.at(failures, ticks)));
        double exponent = other.at(failures, ticks);
        // A ratio that stays this small adds nothing to a cost, and sums of subnormal numbers are very slow.
        boolean vanishes = exponent < -LARGEST_EXPONENT && otherFactor < 2;
        otherRatio = vanishes ? 0 : StrictMath.exp(Math.min(LARGEST_EXPONENT, exponent));
    }

    /** Goes back one stride. */
    void back() {
        if (++steps == FRESH_EVERY) {
            moveTo(failures, start - steps * stride);
        } else {
            badRatio *= badFactor;
            otherRatio *= otherFactor;
        }
    }

    /** Takes the strides that are left before the ratios are recomputed, and says how many. The caller works out their ratios. */
    int skip() {
        int strides = marginal != null ? 0 : FRESH_EVERY - 1 - steps;
        steps += strides;
        return strides;
    }

    /** The likelihood ratio of the unacceptable level. */
    double unacceptable() {
        return badRatio;
    }

    /** What a tick spent here adds to the goal. */
    double cost() {
        return marginal != null
                ? marginal.at(failures, start - steps * stride)
                : goodWeight + badWeight * badRatio + otherWeight * otherRatio;
    }
}
