package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.planc.cancel.Cancellation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;

/**
 * Proves how short a test can be. At any prices, the least of length plus priced excess risks, over all tests, is no more
 * than the length of one that keeps both risks. This finds that least value over a class that is wider than the tables.
 *
 * <p>It looks at the test only on a grid. Any test can be copied there by announcing its verdict at the next node, which
 * keeps its risks and adds less than one step, so one step is taken off. Every other shortcut only lowers a cost: a state
 * outside the window of evidence, or past the horizon, costs nothing, and unlikely numbers of failures are left out. No shape
 * of the boundaries is assumed. As in {@link Induction}, costs are in the probabilities of the acceptable level.
 */
final class LowerBound {
    /** The step, and what each other shortcut may give away, as shares of the length. */
    private static final double STEP = 3e-4;

    private static final double GIVEN_AWAY = 1e-5;

    private static final int FIRST_FAILURES = 20;

    private static final double ROUGH_STEP = 0.02;
    private static final int MOST_CLIMBS = 40;

    /** In the logarithms of the prices. */
    private static final double FARTHEST_PRICES = 60;

    /** Covers rounding, and the tolerance within which a risk counts as kept. */
    private static final double ROUNDING = 1e-8;

    /** The horizon lies so many times further out than the evidence needs, on average, to leave the window. */
    private static final double CROSSINGS = 6;

    /** A grid of more states gets a coarser step, and so a looser bound. */
    private static final double MOST_STATES = 3e7;

    private static final double LARGEST_EXPONENT = 600;
    private static final double LARGEST = 1e250;
    private static final double TINY = 1e-250;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final LagrangeMultipliers prices;
    private final LogLikelihoodRatio evidence;
    private final Goal goal;
    private final LogLikelihoodRatio[] terms;

    /** What one more failure multiplies each likelihood ratio by. */
    private final double[] factors;

    private final double failureFactor;
    private final long earliest;
    private final long[] latestRejections;
    private final double negligible;

    /** By Ville's inequality, the evidence leaves these on the wrong side too seldom for that to matter. */
    private final double highest;

    private final double lowest;

    /** The costs to go at the latest node, for each number of failures from {@code first} to {@code last}. */
    private double[] costs = {};

    private double[] spare = {};
    private int first;
    private int last = -1;
    private double longestDelay;

    private LowerBound(
            Requirement requirement, SearchLimits limits, Goal goal, LagrangeMultipliers prices, double length) {
        this.requirement = requirement;
        this.limits = limits;
        this.prices = prices;
        this.goal = goal;
        this.evidence = requirement.logLikelihoodRatio();
        this.terms = goal.terms().stream()
                .map(term -> requirement.memoryless().logLikelihoodRatio(term.rate(), requirement.acceptableRate()))
                .toArray(LogLikelihoodRatio[]::new);
        this.factors = Arrays.stream(terms)
                .mapToDouble(term -> StrictMath.exp(term.perFailure()))
                .toArray();
        this.failureFactor = StrictMath.exp(evidence.perFailure());
        FixedSizing sizing = new FixedSizing(requirement);
        // A table that accepted sooner than a success run, or rejected these first failures later, would miss a risk.
        this.earliest = sizing.ticksFor(1);
        this.latestRejections = IntStream.rangeClosed(1, goal.liesOutside(requirement) ? FIRST_FAILURES : 0)
                .mapToLong(sizing::mostTicks)
                .takeWhile(ticks -> ticks < earliest)
                .toArray();
        this.negligible = GIVEN_AWAY * length;
        this.highest = StrictMath.log1p((prices.rejection() + length) / negligible);
        this.lowest = -StrictMath.log1p((prices.acceptance() + length) / negligible);
    }

    /**
     * In ticks.
     *
     * @param length roughly the answer, which sets the step
     */
    static double of(
            Requirement requirement, SearchLimits limits, Goal goal, LagrangeMultipliers prices, double length) {
        return new LowerBound(requirement, limits, goal, prices, length).solve(STEP * length);
    }

    /** The same at the best prices near these. The bound is concave in them, and is climbed on a rough grid. */
    static double raised(
            Requirement requirement, SearchLimits limits, Goal goal, LagrangeMultipliers start, double length) {
        Function<double[], LagrangeMultipliers> prices = logs -> new LagrangeMultipliers(
                start.rejection() * StrictMath.exp(logs[0]), start.acceptance() * StrictMath.exp(logs[1]));
        MultivariateFunction rough = logs -> Math.abs(logs[0]) + Math.abs(logs[1]) > FARTHEST_PRICES
                ? -LARGEST
                : new LowerBound(requirement, limits, goal, prices.apply(logs), length).solve(ROUGH_STEP * length);
        double[] best = new SimplexOptimizer(new SimpleValueChecker(STEP / 10, 0, MOST_CLIMBS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(rough),
                        GoalType.MAXIMIZE,
                        new InitialGuess(new double[2]),
                        new NelderMeadSimplex(2, 0.5))
                .getPoint();
        return of(requirement, limits, goal, prices.apply(best), length);
    }

    private double solve(double wantedStep) {
        double drift = Math.min(
                evidence.perTick() - requirement.acceptableRate() * evidence.perFailure(),
                requirement.unacceptableRate() * evidence.perFailure() - evidence.perTick());
        long horizon = (long) Math.min((double) limits.ticks(), earliest + CROSSINGS * (highest - lowest) / drift);
        horizon = Math.min(limits.ticks(), Math.max(horizon, earliest));
        boolean trials = requirement.process().isTrialByTrial();
        double width = Math.min(limits.rows(), (highest - lowest) / evidence.perFailure() + 2);
        double step = Math.max(wantedStep, horizon * Math.max(width, 10) / MOST_STATES);
        step = trials ? Math.max(1, Math.floor(step)) : step;
        longestDelay = trials ? step - 1 : step;
        if (horizon == limits.ticks()) {
            node((double) horizon, 0, new double[0]);
        }
        // The earliest acceptance is a node, so that no copy accepts before it.
        sweep((double) horizon, (double) earliest, step, horizon / step);
        sweep((double) earliest, 0, step, horizon / step);
        double priced = -prices.forExcess(0, 0, requirement);
        return (first == 0 && last >= 0 ? costs[0] : 0) - priced * (1 + ROUNDING) - longestDelay;
    }

    private void sweep(double from, double to, double step, double nodes) {
        long steps = (long) Math.ceil((from - to) / step);
        double[] chances = chances(step, nodes);
        for (long done = 1; done <= steps; done++) {
            Cancellation.current().check();
            if (done < steps) {
                node(from - done * step, step, chances);
            } else {
                double rest = from - (done - 1) * step - to;
                node(to, rest, chances(rest, nodes));
            }
        }
    }

    /** Of each number of failures in one step. */
    private double[] chances(double step, double nodes) {
        double rate = requirement.acceptableRate();
        FailureCounts counts = requirement.process().isTrialByTrial()
                ? FailureCounts.binomial(Math.round(step), rate, DecisionTable.MAX_ROWS)
                : FailureCounts.poisson(step * rate, DecisionTable.MAX_ROWS);
        int count = counts.first() + 1;
        while (counts.atLeast(count) * prices.rejection() * nodes > negligible) {
            count++;
        }
        return IntStream.range(0, count).mapToDouble(counts::exactly).toArray();
    }

    /** Goes back to this time from the node one step later. A step of 0 marks the limit. */
    private void node(double time, double step, double[] chances) {
        boolean mayAccept = time >= earliest;
        // A step of one trial needs no copying, so the failure cap holds in it exactly.
        boolean acceptsAtCap = mayAccept && !(requirement.process().isTrialByTrial() && step == 1);
        double balance = time / evidence.slope();
        // A test that must wait for its minimum gathers length however good it looks.
        int from = time > earliest
                ? (int) Math.max(0, Math.min(limits.rows(), balance + lowest / evidence.perFailure()))
                : 0;
        int to = (int) Math.min(limits.rows() - 1.0, balance + highest / evidence.perFailure() + 1);
        double[] here = spare.length > to - from ? spare : new double[2 * (to - from + 1)];
        Arrays.fill(here, 0, Math.max(0, to - from + 1), 0);
        for (int term = 0; term < terms.length; term++) {
            double weight = step * goal.terms().get(term).weight();
            double ratio = 0;
            for (int k = from; k <= to; k++) {
                ratio = ratio < TINY ? ratio(terms[term], k, time) : ratio * factors[term];
                ratio = ratio > LARGEST ? ratio(terms[term], k, time) : ratio;
                here[k - from] += weight * ratio;
            }
        }
        double ratio = 0;
        for (int k = from; k <= to; k++) {
            ratio = ratio < TINY ? ratio(evidence, k, time) : ratio * failureFactor;
            double accepting = prices.acceptance() * ratio;
            double goingOn = step == 0 ? Double.POSITIVE_INFINITY : here[k - from];
            for (int more = Math.max(0, first - k); more < chances.length; more++) {
                int count = k + more;
                if (count <= last) {
                    goingOn += chances[more] * costs[count - first];
                } else if (count >= limits.rows()) {
                    // The test that is copied may have accepted within the step, before the failure that reached the
                    // cap.
                    goingOn += chances[more]
                            * (acceptsAtCap
                                    ? Math.min(
                                            prices.rejection(),
                                            prices.acceptance() * ratio(evidence, count, time + step))
                                    : prices.rejection());
                }
            }
            boolean mayReject =
                    k > latestRejections.length || (k > 0 && time - longestDelay <= latestRejections[k - 1]);
            double stopping = Math.min(
                    mayReject ? prices.rejection() : Double.POSITIVE_INFINITY,
                    mayAccept ? accepting : Double.POSITIVE_INFINITY);
            here[k - from] = Math.min(stopping, goingOn);
        }
        spare = costs;
        costs = here;
        first = from;
        last = to;
    }

    private static double ratio(LogLikelihoodRatio level, int failures, double time) {
        double exponent = level.at(failures, time);
        return exponent < -LARGEST_EXPONENT ? 0 : exponent > LARGEST_EXPONENT ? LARGEST : StrictMath.exp(exponent);
    }
}
