package org.planc.solve.optimal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.planc.cancel.Cancellation;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.search.CuttingPlanes;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.search.TableRanges;

/**
 * A lower bound on the length of any table, by weak Lagrangian duality. At any prices, take the least of length plus
 * priced excess risks over all tests. No test that keeps both risks is shorter than that. Backward induction finds this
 * least value over <i>relaxed tests</i>: within the given ranges, a row may accept and a failure may reject whatever it
 * does at other times.
 *
 * <p>The induction runs on a grid, and each {@link GridStep} allows for a boundary inside it. Every other approximation
 * can only lower the bound: states with overwhelming evidence or past the horizon cost nothing, and unlikely numbers of
 * failures are left out.
 */
final class LowerBound {
    /** A step of h ticks lowers the bound by about h² times the failure rate. It may take this share of the length. */
    private static final double STEP_ERROR = 1.5e-4;

    /** How much each other approximation may lower the bound, as a share of the length. */
    private static final double GIVEN_AWAY = 1e-5;

    /** Covers rounding, and the tolerance within which a risk counts as kept. */
    private static final double ROUNDING = 1e-8;

    /** The horizon is so many times the mean time that the evidence takes to cross the window of valued counts. */
    private static final double CROSSINGS = 6;

    /** The test that reaches the bound at some prices. It need not be a table. */
    record RelaxedTest(double bound, List<GridStep> steps) {
        CuttingPlanes.DualValue dualValue() {
            DecisionChances risks = new DecisionChances();
            addTo(risks, 1);
            return risks.dualValue(bound);
        }

        /** Follows the test from its start, and records its decisions with this weight. */
        void addTo(DecisionChances decisions, double weight) {
            GridStep.Band undecided = new GridStep.Band(0, new double[] {weight});
            for (int step = 0; step < steps.size(); step++) {
                undecided = steps.get(step).follow(undecided, step, decisions);
            }
            GridStep last = steps.get(steps.size() - 1);
            for (int k = undecided.first(); k < undecided.end(); k++) {
                decisions.accepted(k, steps.size() - 1, last.end(), undecided.with(k) * last.unacceptable(k));
            }
        }
    }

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
        return induct(goal, prices, ranges, step -> {});
    }

    RelaxedTest test(Goal goal, LagrangeMultipliers prices, TableRanges ranges) {
        Deque<GridStep> steps = new ArrayDeque<>();
        double bound = induct(goal, prices, ranges, steps::push);
        return new RelaxedTest(bound, List.copyOf(steps));
    }

    /** The states of all the grids so far, times the numbers of failures that can leave each. */
    long work() {
        return work.get();
    }

    void charge(long more) {
        work.addAndGet(more);
    }

    private double induct(Goal goal, LagrangeMultipliers prices, TableRanges ranges, Consumer<GridStep> visitor) {
        List<GridStep.Node> grid = grid(goal, prices, ranges);
        GridStep.Terms terms = new GridStep.Terms(limits.rows(), goal, prices, ranges);
        GridStep.Node horizon = grid.get(grid.size() - 1);
        GridStep.Band costs = terms.accepting(
                horizon.first(), horizon.tick() == limits.ticks() ? horizon.last() : -1, horizon.tick());
        for (int node = grid.size() - 2; node >= 0; node--) {
            Cancellation.current().check();
            GridStep step = new GridStep(terms, grid.get(node), costs);
            costs = step.costs();
            visitor.accept(step);
        }
        return costs.with(0) + prices.forExcess(0, 0, requirement) * (1 + ROUNDING);
    }

    /** The grid at these prices. It counts as work. */
    List<GridStep.Node> grid(Goal goal, LagrangeMultipliers prices, TableRanges ranges) {
        // The window of counts around the one at which the two levels are equally likely. By Ville's inequality, the
        // evidence leaves it on the wrong side too seldom to matter.
        double highest = StrictMath.log1p((prices.rejection() + length) / negligible) / evidence.perFailure();
        double lowest = -StrictMath.log1p((prices.acceptance() + length) / negligible) / evidence.perFailure();
        long earliest = ranges.leastAccept()[0];
        double[] ticks = ticks(goal, earliest, highest - lowest);
        List<GridStep.Node> grid = new ArrayList<>();
        double[] chances = {};
        for (int node = 0; node < ticks.length; node++) {
            double span = node + 1 < ticks.length ? ticks[node + 1] - ticks[node] : 0;
            if (node == 0 || span != grid.get(node - 1).span()) {
                chances = span == 0 ? new double[0] : chances(span, prices.rejection() * ticks.length);
            }
            double even = ticks[node] / evidence.slope();
            // A test that must wait for its minimum gathers length however good it looks.
            int first = ticks[node] > earliest ? (int) Math.max(0, Math.min(limits.rows(), even + lowest)) : 0;
            int last = (int) Math.min(limits.rows() - 1.0, even + highest + 1);
            grid.add(new GridStep.Node(ticks[node], span, chances, first, last));
            charge((long) (last - first + 1) * chances.length);
        }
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
