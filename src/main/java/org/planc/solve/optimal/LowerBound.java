package org.planc.solve.optimal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.optimal.RelaxedTest.Choices;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;

/**
 * A lower bound on the length of any table, by weak Lagrangian duality. At any prices, take the least of length plus
 * priced excess risks over all tests. No test that keeps both risks is shorter than that. Backward induction finds this
 * least value over <i>relaxed tests</i>: within the given ranges, a row may accept and a failure may reject whatever it
 * does at other times.
 *
 * <p>The induction runs on a grid, and {@link RelaxedInduction} allows for a boundary inside a step. Every other approximation
 * can only lower the bound: states with overwhelming evidence or past the horizon cost nothing, and unlikely numbers of
 * failures are left out.
 */
final class LowerBound {
    /** A step of h ticks lowers the bound by about h² times the failure rate. It may take this share of the length. */
    private static final double STEP_ERROR = 1.5e-4;

    /** How much each other approximation may lower the bound, as a share of the length. */
    private static final double GIVEN_AWAY = 1e-5;

    /** The horizon is so many times the mean time that the evidence takes to cross the window of valued counts. */
    private static final double CROSSINGS = 6;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final double length;
    private final LogLikelihoodRatio evidence;
    private final double negligible;
    private final double stepError;
    private final AtomicLong work = new AtomicLong();

    /** For a length of roughly so many ticks, on a grid so many times finer than usual. */
    LowerBound(SearchLimits limits, double length, double fineness) {
        this.stepError = STEP_ERROR / (fineness * fineness);
        this.requirement = limits.requirement();
        this.limits = limits;
        this.length = length;
        this.evidence = requirement.logLikelihoodRatio();
        this.negligible = GIVEN_AWAY * length;
    }

    /** The bound in ticks, without keeping the test that reaches it. */
    double at(Goal goal, LagrangeMultipliers prices, TableRanges ranges) {
        return new RelaxedInduction(limits, goal, prices, ranges, grid(goal, prices, ranges)).bound(choices -> {});
    }

    /** The bound with its test's risks. The test's choices are put into an empty list. */
    CuttingPlanes.DualValue dualValue(Goal goal, LagrangeMultipliers prices, TableRanges ranges, List<Choices> test) {
        List<GridStep> grid = grid(goal, prices, ranges);
        double bound = new RelaxedInduction(limits, goal, prices, ranges, grid).bound(test::add);
        Collections.reverse(test);
        DecisionChances risks = new DecisionChances();
        new RelaxedTest(goal, prices, grid, risks).follow(test, 1);
        return risks.dualValue(bound);
    }

    /** The states of all the grids so far, times the numbers of failures that can leave each. */
    long work() {
        return work.get();
    }

    void charge(long more) {
        work.addAndGet(more);
    }

    /** The grid at these prices, which ends with an empty step at the horizon. It counts as work. */
    List<GridStep> grid(Goal goal, LagrangeMultipliers prices, TableRanges ranges) {
        // The window of counts around the one at which the two levels are equally likely. By Ville's inequality, the
        // evidence leaves it on the wrong side too seldom to matter.
        double highest = StrictMath.log1p((prices.rejection() + length) / negligible) / evidence.perFailure();
        double lowest = -StrictMath.log1p((prices.acceptance() + length) / negligible) / evidence.perFailure();
        long earliest = ranges.leastAccept()[0];
        double[] ticks = ticks(goal, earliest, highest - lowest);
        List<GridStep> grid = new ArrayList<>();
        double[] chances = {};
        long states = 0;
        for (int node = 0; node < ticks.length; node++) {
            double span = node + 1 < ticks.length ? ticks[node + 1] - ticks[node] : 0;
            if (node == 0 || span != grid.get(node - 1).span()) {
                chances = span == 0 ? new double[0] : chances(span, prices.rejection() * ticks.length);
            }
            double even = ticks[node] / evidence.slope();
            // A test that must wait for its minimum gathers length however good it looks.
            int first = ticks[node] > earliest ? (int) Math.max(0, Math.min(limits.rows(), even + lowest)) : 0;
            int last = (int) Math.min(limits.rows() - 1.0, even + highest + 1);
            grid.add(new GridStep(ticks[node], span, chances, first, Math.max(first, last + 1)));
            states += (long) (last - first + 1) * chances.length;
        }
        charge(states);
        return grid;
    }

    /** From 0 to the horizon. Steps double where few tests at the goal's levels are still running. */
    private double[] ticks(Goal goal, long earliest, double window) {
        double even = 1 / evidence.slope();
        double drift = Math.min(even - requirement.acceptableRate(), requirement.unacceptableRate() - even);
        double horizon = Math.min((double) limits.ticks(), Math.ceil(earliest + CROSSINGS * window / drift));
        double rate = Math.max(requirement.unacceptableRate(), goal.highestRate());
        double wanted = Math.sqrt(stepError * length / rate);
        // The step is rounded to four bits, so that sums of steps are exact.
        int exponent = Math.getExponent(wanted);
        double step = Math.scalb(Math.floor(8 * Math.scalb(wanted, -exponent)), exponent - 3);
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

    /** The chance of each number of failures in one step. Numbers too rare to matter at this stake are left out. */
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
