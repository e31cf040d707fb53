package org.planc.solve.optimal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.planc.cancel.Cancellation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.SearchLimits;

/**
 * Proves how short a test can be. At any prices, the least of length plus priced excess risks, over all tests, is no more
 * than the length of one that keeps both risks. This finds that least value by backward induction over a class that is wider
 * than the tables in some ranges: each row may accept, and each failure may reject, whatever it does at other times.
 *
 * <p>The induction runs on a grid, and each {@link GridStep} allows for a boundary that lies within it. Every other shortcut
 * only lowers a cost: a state outside the window of evidence, or past the horizon, costs nothing, and unlikely numbers of
 * failures are left out.
 */
final class LowerBound {
    /** A step of h ticks gives away about h² times the failure rate, which is held to this share of the length. */
    private static final double STEP_ERROR = 1.5e-4;

    /** What each other shortcut may give away, as a share of the length. */
    private static final double GIVEN_AWAY = 1e-5;

    /** Covers rounding, and the tolerance within which a risk counts as kept. */
    private static final double ROUNDING = 1e-8;

    /** The horizon lies so many times further out than the evidence needs, on average, to leave the window. */
    private static final double CROSSINGS = 6;

    private final Requirement requirement;
    private final SearchLimits limits;

    private final double length;
    private final LogLikelihoodRatio evidence;
    private final double negligible;
    private final double stepError;
    private long work;

    /** For a length of roughly so many ticks, on a grid so many times finer than usual. */
    LowerBound(Requirement requirement, SearchLimits limits, double length, double fineness) {
        this.stepError = STEP_ERROR / (fineness * fineness);
        this.requirement = requirement;
        this.limits = limits;

        this.length = length;
        this.evidence = requirement.logLikelihoodRatio();
        this.negligible = GIVEN_AWAY * length;
    }

    /** In ticks. */
    double at(Goal goal, LagrangeMultipliers prices, BoundaryRanges ranges) {
        return induct(goal, prices, ranges, step -> {});
    }

    /** The test that reaches the bound. */
    RelaxedTest test(Goal goal, LagrangeMultipliers prices, BoundaryRanges ranges) {
        Deque<GridStep> steps = new ArrayDeque<>();
        double bound = induct(goal, prices, ranges, steps::push);
        return new RelaxedTest(bound, List.copyOf(steps));
    }

    /** The states visited so far. */
    long work() {
        return work;
    }

    private double induct(Goal goal, LagrangeMultipliers prices, BoundaryRanges ranges, Consumer<GridStep> visitor) {
        // By Ville's inequality, the evidence leaves these on the wrong side too seldom for that to matter.
        double highest = StrictMath.log1p((prices.rejection() + length) / negligible) / evidence.perFailure();
        double lowest = -StrictMath.log1p((prices.acceptance() + length) / negligible) / evidence.perFailure();
        long earliest = ranges.acceptFrom(0);
        double[] nodes = nodes(goal, earliest, highest - lowest);
        GridStep.Terms terms = GridStep.Terms.of(requirement, limits, goal, prices, ranges);
        GridStep.Costs costs = GridStep.Costs.NONE;
        double[] chances = {};
        double lastSpan = 0;
        for (int node = nodes.length - 1; node >= 0; node--) {
            Cancellation.current().check();
            double time = nodes[node];
            double balance = time / evidence.slope();
            // A test that must wait for its minimum gathers length however good it looks.
            int first = time > earliest ? (int) Math.max(0, Math.min(limits.rows(), balance + lowest)) : 0;
            int last = (int) Math.min(limits.rows() - 1.0, balance + highest + 1);
            if (node < nodes.length - 1) {
                double span = nodes[node + 1] - time;
                chances = span == lastSpan ? chances : chances(span, prices.rejection() * nodes.length);
                lastSpan = span;
                GridStep step = new GridStep(terms, time, span, chances, first, last, costs);
                costs = step.costs();
                visitor.accept(step);
                work += (long) (last - first + 1) * chances.length;
            } else if (time == limits.ticks()) {
                costs = terms.accepting(first, last, time);
            }
        }
        return costs.with(0) + prices.forExcess(0, 0, requirement) * (1 + ROUNDING);
    }

    /** From 0 to the horizon. Steps double where few tests at the goal's levels are still running. */
    private double[] nodes(Goal goal, long earliest, double window) {
        double drift = Math.min(
                1 / evidence.slope() - requirement.acceptableRate(),
                requirement.unacceptableRate() - 1 / evidence.slope());
        double horizon = Math.min((double) limits.ticks(), Math.ceil(earliest + CROSSINGS * window / drift));
        double rate = Math.max(requirement.unacceptableRate(), goal.highestRate());
        double wanted = Math.sqrt(stepError * length / rate);
        // With few bits, so that the nodes are exact.
        double step =
                Math.scalb(Math.floor(8 * Math.scalb(wanted, -Math.getExponent(wanted))), Math.getExponent(wanted) - 3);
        step = requirement.process().isTrialByTrial() ? Math.max(1, Math.floor(step)) : step;
        double longest = Math.max(step, Math.sqrt(stepError * horizon / requirement.unacceptableRate()) / 2);
        DoubleStream.Builder nodes = DoubleStream.builder();
        for (double time = 0, doubling = 3 * length; time < horizon; time += step) {
            nodes.add(time);
            if (time > doubling && 2 * step <= longest) {
                step *= 2;
                doubling *= 2;
            }
        }
        return nodes.add(horizon).build().toArray();
    }

    /** Of each number of failures in one step, leaving out those that could not cost this much in all. */
    private double[] chances(double span, double atStake) {
        double rate = requirement.acceptableRate();
        FailureCounts counts = requirement.process().isTrialByTrial()
                ? FailureCounts.binomial(Math.round(span), rate, DecisionTable.MAX_ROWS)
                : FailureCounts.poisson(span * rate, DecisionTable.MAX_ROWS);
        int count = Math.max(2, counts.first() + 1);
        while (counts.atLeast(count) * atStake > negligible) {
            count++;
        }
        return IntStream.range(0, count).mapToDouble(counts::exactly).toArray();
    }
}
