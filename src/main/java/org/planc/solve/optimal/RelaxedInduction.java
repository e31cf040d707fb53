package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.planc.cancel.Cancellation;
import org.planc.solve.optimal.RelaxedTest.Choices;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;

/**
 * The {@link LowerBound}'s backward induction. Each step finds the least cost to go at its start, from the costs at its end. As in
 * {@link Induction}, costs are expectations at the acceptable level.
 *
 * <p>A single failure is equally likely anywhere in the step, so the best place for a reject boundary has a closed
 * form. The cost of accepting part of the way through is bounded below by a line that is exact at the start. Two or
 * more failures get the cheapest verdict that any table could give them, and cost no time. So the error is of the
 * second order in the step's length, and a step of one trial has none.
 */
final class RelaxedInduction {
    /** Stands for a choice that is not allowed. */
    private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** Covers rounding, and the tolerance within which a risk counts as kept. */
    private static final double ROUNDING = 1e-8;

    private final SearchLimits limits;
    private final boolean trials;
    private final LagrangeMultipliers prices;
    private final TableRanges ranges;
    private final List<GridStep> grid;
    private final Goal goal;
    private final double acceptanceFloor;

    // By the failures at the end of a step: the least cost to go; the cost of the step's time; that of accepting; the
    // least after one failure, and after several; and the least after failures that interrupt a row about to accept.
    private final double[] costs;
    private final double[] time;
    private final double[] accepting;
    private final double[] afterOne;
    private final double[] afterMany;
    private final double[] interrupted;

    RelaxedInduction(
            SearchLimits limits, Goal goal, LagrangeMultipliers prices, TableRanges ranges, List<GridStep> grid) {
        this.limits = limits;
        this.trials = limits.requirement().process().isTrialByTrial();
        this.prices = prices;
        this.ranges = ranges;
        this.grid = grid;
        this.goal = goal;
        this.acceptanceFloor = acceptanceFloor(
                StrictMath.exp(limits.requirement().logLikelihoodRatio().perFailure()));
        costs = new double[GridStep.counts(grid)];
        time = costs.clone();
        accepting = costs.clone();
        afterOne = costs.clone();
        afterMany = costs.clone();
        interrupted = costs.clone();
    }

    /**
     * Accepting anywhere in a step costs at least this share of accepting the same count at its end, even if all that follows an
     * interruption is free. That rules it out for most counts. The argument needs costs that are not negative, so a floor above 0.
     */
    private double acceptanceFloor(double ratioPerFailure) {
        double floor = 1;
        for (GridStep step : grid.subList(0, grid.size() - 1)) {
            double share = step.chances()[0];
            double ratio = ratioPerFailure;
            for (int more = 2; more < step.chances().length; more++) {
                ratio *= ratioPerFailure;
                share -= (more - 1) * step.chances()[more] * ratio;
            }
            floor = Math.min(floor, share);
        }
        return floor - 1e-6;
    }

    /** The least length plus priced excess risks. The best choices of each step are handed over from the last step back. */
    double bound(Consumer<Choices> best) {
        GridStep horizon = grid.get(grid.size() - 1);
        RatioRow unacceptable = RatioRow.unacceptable(goal);
        RatioRow ofTime = RatioRow.time(goal);
        if (horizon.start() == limits.ticks()) {
            unacceptable.fill(costs, horizon, prices.acceptance());
        }
        Cancellation cancellation = Cancellation.current();
        for (int index = grid.size() - 2; index >= 0; index--) {
            cancellation.check();
            GridStep step = grid.get(index);
            unacceptable.fill(accepting, step, prices.acceptance());
            ofTime.fill(time, step, step.span());
            Choices choices = new Choices(step);
            chooseRejections(step, choices);
            goOn(step);
            chooseAcceptances(step, choices);
            Arrays.fill(
                    costs, step.end(), Math.max(step.end(), grid.get(index + 1).end()), 0);
            best.accept(choices);
        }
        return costs[0] + prices.forExcess(0, 0, limits.requirement()) * (1 + ROUNDING);
    }

    private void chooseRejections(GridStep step, Choices choices) {
        double price = prices.rejection();
        int row = step.first() + 1;
        // The low counts, which need not reject and gain nothing by it, take little work.
        int free = Math.min(step.reach(), limits.rows());
        while (free > row && least(ranges.leastReject(), free - 1) > step.start()) {
            free--;
        }
        for (; row < free && costs[row] + time[row] <= price; row++) {
            afterOne[row] = costs[row] + time[row];
            afterMany[row] = afterOne[row];
            interrupted[row] = costs[row];
        }
        for (; row < step.reach(); row++) {
            chooseRejection(step, row, choices);
        }
    }

    private void chooseRejection(GridStep step, int row, Choices choices) {
        boolean oneTrial = trials && step.span() == 1;
        double leastShare = row >= limits.rows() ? 1 : step.shareBefore(least(ranges.leastReject(), row));
        double mostShare = row >= limits.rows() ? 1 : mostShare(step, ranges.mostReject(), row);
        double price = prices.rejection();

        double spent = time[row];
        double later = leastShare == 1 ? FORBIDDEN : costs[row];
        double rejecting = mostShare > 0 ? price : FORBIDDEN;
        double gain = later + (oneTrial ? 0 : spent) - price;
        double best = lesser(mostShare, gain <= 0 ? 0 : oneTrial || gain >= spent ? 1 : gain / spent);
        double share = later == FORBIDDEN ? 1 : best < leastShare ? leastShare : best;
        double rejected = share * (price + spent * (oneTrial ? 1 : share / 2));
        afterOne[row] = share == 1 ? rejected : rejected + (1 - share) * (later + spent);
        afterMany[row] = lesser(rejecting, later + spent);
        interrupted[row] = lesser(rejecting, later);
        choices.reject(row, share);
        choices.set(row, Choices.REJECT_MANY, rejecting < later + spent);
        choices.set(row, Choices.REJECT_INTERRUPTION, rejecting < later);
    }

    /** Replaces the costs at the end of a step with those of going on from its start. */
    private void goOn(GridStep step) {
        double[] chances = step.chances();
        for (int row = step.first(); row < step.end(); row++) {
            costs[row] = chances[0] * (costs[row] + time[row]) + chances[1] * afterOne[row + 1];
        }
        for (int more = 2; more < chances.length; more++) {
            double chance = chances[more];
            for (int row = step.first(); row < step.end(); row++) {
                costs[row] += chance * afterMany[row + more];
            }
        }
    }

    private void chooseAcceptances(GridStep step, Choices choices) {
        for (int row = step.first(); row < step.end(); row++) {
            boolean forced = row < ranges.size() && ranges.mostAccept()[row] < step.finish();
            if (forced || !(acceptanceFloor > 0 && acceptanceFloor * accepting[row] > costs[row])) {
                chooseAcceptance(step, row, choices);
            }
        }
    }

    /** The row's cost is that of going on, until accepting turns out to be cheaper. */
    private void chooseAcceptance(GridStep step, int row, Choices choices) {
        double[] chances = step.chances();
        boolean nextMayAccept = row + 1 < limits.rows() && least(ranges.leastAccept(), row + 1) < step.finish();
        double atOnce = chances[0] * accepting[row];
        double waiting = chances[0] * time[row];
        for (int more = 1, count = row + 1; more < chances.length; more++, count++) {
            boolean accepts = accepting[count] <= interrupted[count] && (more > 1 || nextMayAccept);
            choices.set(count, more == 1 ? Choices.ACCEPT_ONE : Choices.ACCEPT_MANY, accepts);
            atOnce += chances[more] * accepting[count];
            // The first of m failures comes before a share of the step with a chance of at most m times that share.
            waiting += accepts ? 0 : more * chances[more] * (interrupted[count] - accepting[count]);
        }
        double leastShare = step.shareBefore(least(ranges.leastAccept(), row));
        double mostShare = mostShare(step, ranges.mostAccept(), row);
        double share = waiting >= 0 || (trials && step.span() == 1) ? leastShare : mostShare;
        double cost = share == 0 ? atOnce : atOnce + share * waiting;
        costs[row] = mostShare < 1 ? FORBIDDEN : costs[row];
        if (leastShare < 1 && cost <= costs[row]) {
            costs[row] = cost;
            choices.accept(row, share);
        }
    }

    /** Quicker than {@code Math.min}, which must allow for signed zeros. */
    private static double lesser(double one, double other) {
        return one <= other ? one : other;
    }

    /** A row's earliest boundary. Rows past those with a range are held only by the last one. */
    private static long least(long[] ticks, int row) {
        return ticks[Math.min(row, ticks.length - 1)];
    }

    private static double mostShare(GridStep step, long[] ticks, int row) {
        return row < ticks.length ? step.shareBefore(ticks[row]) : 1;
    }
}
