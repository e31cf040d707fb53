package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.TableRanges;

/**
 * One step of the {@link LowerBound}'s induction: the least cost to go at its start, from the costs at its end. As in
 * {@link Induction}, costs are expectations at the acceptable level.
 *
 * <p>A single failure is equally likely anywhere in the step, so the best place for a reject boundary has a closed
 * form. The cost of accepting part of the way through is bounded below by a line that is exact at the start. Two or
 * more failures get the cheapest verdict that any table could give them, and cost no time. So the error is of the
 * second order in the step's length, and a step of one trial has none.
 */
final class GridStep {
    /** Stands for a choice that is not allowed. */
    private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** States less likely than this are not followed. */
    private static final double NEGLIGIBLE = 1e-30;

    // The verdicts after several failures in one step, and after failures that interrupt a row just before it accepts.
    private static final int REJECT_MANY = 1;
    private static final int REJECT_INTERRUPTION = 2;
    private static final int ACCEPT_MANY = 4;
    private static final int ACCEPT_ONE = 8;

    /** A cost or a chance for each number of failures from {@code first} on. It is 0 for all others. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Band(int first, double[] values) {
        int end() {
            return first + values.length;
        }

        double with(int failures) {
            return failures < first || failures >= end() ? 0 : values[failures - first];
        }

        private Band trimmed() {
            int from = 0;
            int to = values.length;
            while (from < to && Math.abs(values[from]) < NEGLIGIBLE) {
                from++;
            }
            while (from < to && Math.abs(values[to - 1]) < NEGLIGIBLE) {
                to--;
            }
            return new Band(first + from, Arrays.copyOfRange(values, from, to));
        }
    }

    /** Where a step starts: its length, the chance of each number of failures in it, and the first and last counts that it values. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Node(double tick, double span, double[] chances, int first, int last) {}

    /** What the steps of one induction share. */
    static final class Terms {
        private final boolean trials;
        private final int cap;
        private final LagrangeMultipliers prices;
        private final TableRanges ranges;
        private final RatioRow unacceptable;
        private final List<RatioRow> goal;

        // Working space, by the failures at the end of a step: the cost of its time; the least cost after one failure
        // in it, and after several; and what those failures add to the cost of a row that was about to accept.
        private double[] time = {};
        private double[] afterOne = {};
        private double[] afterMany = {};
        private double[] interruptedByOne = {};
        private double[] interruptedByMany = {};

        Terms(int cap, Goal goal, LagrangeMultipliers prices, TableRanges ranges) {
            Requirement requirement = goal.requirement();
            this.trials = requirement.process().isTrialByTrial();
            this.cap = cap;
            this.prices = prices;
            this.ranges = ranges;
            this.unacceptable = RatioRow.of(requirement, requirement.unacceptableRate(), 1);
            this.goal = goal.prior() != null
                    ? List.of(new RatioRow.Marginal(requirement, goal.prior()))
                    : goal.terms().stream()
                            .map(term -> RatioRow.of(requirement, term.rate(), term.weight()))
                            .toList();
        }

        Band accepting(int first, int last, double tick) {
            double[] costs = new double[Math.max(0, last - first + 1)];
            unacceptable.addTo(costs, costs.length, first, tick, prices.acceptance());
            return new Band(first, costs);
        }

        private void startStep(int size, int first, double end, double span) {
            if (size > time.length) {
                time = new double[2 * size];
                afterOne = time.clone();
                afterMany = time.clone();
                interruptedByOne = time.clone();
                interruptedByMany = time.clone();
            }
            Arrays.fill(time, 0, size, 0);
            goal.forEach(term -> term.addTo(time, size, first, end, span));
        }
    }

    private final Terms terms;
    private final double start;
    private final double span;
    private final boolean oneTrial;
    private final double[] chances;

    /** The failures at index 0 of the arrays below. */
    private final int first;

    // By the failures at the start of the step: the least cost, and the share of the step at which it accepts, or -1.
    private final double[] costs;
    private final double[] acceptShare;

    // By the failures at its end: the cost of accepting, and the share of the step in which a single failure rejects.
    private final double[] accepting;
    private final double[] rejectShare;

    /** By the failures at its end, the flags of the choices that are best. */
    private final byte[] choices;

    GridStep(Terms terms, Node node, Band atEnd) {
        this.terms = terms;
        this.start = node.tick;
        this.span = node.span;
        this.chances = node.chances;
        this.first = node.first;
        this.oneTrial = span == 1 && terms.trials;
        costs = new double[Math.max(0, node.last - first + 1)];
        acceptShare = new double[costs.length];
        int size = costs.length + chances.length;
        accepting = terms.accepting(first, first + size - 1, end()).values;
        rejectShare = new double[size];
        choices = new byte[size];
        terms.startStep(size, first, end(), span);
        chooseAfterFailures(atEnd);
        chooseAcceptances(atEnd);
    }

    private void chooseAfterFailures(Band atEnd) {
        TableRanges ranges = terms.ranges;
        double price = terms.prices.rejection();
        double leastShare = 0;
        double mostShare = 0;
        boolean mayAccept = false;
        for (int j = 1, row = first + 1; j < choices.length; j++, row++) {
            // All rows past the listed ones have the same ranges.
            if (j == 1 || row <= ranges.size() || row >= terms.cap) {
                leastShare = row >= terms.cap ? 1 : leastShare(ranges.leastReject(), row);
                mostShare = row >= terms.cap ? 1 : mostShare(ranges.mostReject(), row);
                mayAccept = row < terms.cap && leastShare(ranges.leastAccept(), row) < 1;
            }
            double time = terms.time[j];
            double later = leastShare == 1 ? FORBIDDEN : atEnd.with(row);
            double rejecting = mostShare > 0 ? price : FORBIDDEN;
            double gain = later + (oneTrial ? 0 : time) - price;
            double best = lesser(mostShare, gain <= 0 ? 0 : oneTrial || gain >= time ? 1 : gain / time);
            double share = later == FORBIDDEN ? 1 : best < leastShare ? leastShare : best;
            double rejected = share * (price + time * (oneTrial ? 1 : share / 2));
            double otherwise = lesser(rejecting, later);
            boolean accepts = accepting[j] <= otherwise;
            rejectShare[j] = share;
            terms.afterOne[j] = share == 1 ? rejected : rejected + (1 - share) * (later + time);
            terms.afterMany[j] = lesser(rejecting, later + time);
            terms.interruptedByOne[j] = accepts && mayAccept ? 0 : otherwise - accepting[j];
            terms.interruptedByMany[j] = accepts ? 0 : otherwise - accepting[j];
            choices[j] = (byte) ((rejecting < later + time ? REJECT_MANY : 0)
                    | (rejecting < later ? REJECT_INTERRUPTION : 0)
                    | (accepts ? ACCEPT_MANY : 0)
                    | (accepts && mayAccept ? ACCEPT_ONE : 0));
        }
    }

    private void chooseAcceptances(Band atEnd) {
        double leastShare = 0;
        double mostShare = 0;
        for (int i = 0, row = first; i < costs.length; i++, row++) {
            if (i == 0 || row <= terms.ranges.size()) {
                leastShare = leastShare(terms.ranges.leastAccept(), row);
                mostShare = mostShare(terms.ranges.mostAccept(), row);
            }
            double goingOn = chances[0] * (atEnd.with(row) + terms.time[i]) + chances[1] * terms.afterOne[i + 1];
            double atOnce = chances[0] * accepting[i] + chances[1] * accepting[i + 1];
            // The first of m failures comes before a share of the step with a chance of at most m times that share.
            double waiting = chances[0] * terms.time[i] + chances[1] * terms.interruptedByOne[i + 1];
            for (int more = 2; more < chances.length; more++) {
                goingOn += chances[more] * terms.afterMany[i + more];
                atOnce += chances[more] * accepting[i + more];
                waiting += more * chances[more] * terms.interruptedByMany[i + more];
            }
            goingOn = mostShare < 1 ? FORBIDDEN : goingOn;
            double share = waiting >= 0 || oneTrial ? leastShare : mostShare;
            double cost = share == 0 ? atOnce : atOnce + share * waiting;
            boolean accepts = leastShare < 1 && cost <= goingOn;
            acceptShare[i] = accepts ? share : -1;
            costs[i] = accepts ? cost : goingOn;
        }
    }

    /** Quicker than {@code Math.min}, which must allow for signed zeros. */
    private static double lesser(double one, double other) {
        return one <= other ? one : other;
    }

    /** The share of the step before a row's earliest boundary. Rows past those with a range are held only by the last one. */
    private double leastShare(long[] ticks, int row) {
        return share(ticks[Math.min(row, ticks.length - 1)]);
    }

    private double mostShare(long[] ticks, int row) {
        return row < ticks.length ? share(ticks[row]) : 1;
    }

    private double share(long tick) {
        return tick <= start ? 0 : tick >= end() ? 1 : (tick - start) / span;
    }

    Band costs() {
        return new Band(first, costs);
    }

    double end() {
        return start + span;
    }

    /** The likelihood ratio of the unacceptable level at the end of the step. */
    double unacceptable(int failures) {
        return accepting[failures - first] / terms.prices.acceptance();
    }

    /** From the chances of the undecided counts at the start, gives those at the end under the best choices, and records the decisions. */
    Band follow(Band undecided, int step, DecisionChances decisions) {
        boolean byRow = decisions.records(step);
        double[] next = new double[undecided.values.length + chances.length];
        for (int row = Math.max(first, undecided.first); row < Math.min(first + costs.length, undecided.end()); row++) {
            int i = row - first;
            double share = acceptShare[i];
            double chance = undecided.values[row - undecided.first];
            for (int more = 0; more < chances.length; more++) {
                int j = i + more;
                double whole = chance * chances[more];
                double open = whole;
                double rejected;
                if (share >= 0) {
                    open = more == 0 || chooses(j, more == 1 ? ACCEPT_ONE : ACCEPT_MANY) ? 0 : whole * more * share;
                    decisions.accepted(
                            row, step, start + share * span, (whole - open) * accepting[j] / terms.prices.acceptance());
                    rejected = chooses(j, REJECT_INTERRUPTION) ? open : 0;
                } else {
                    rejected = more == 0 ? 0 : more == 1 ? whole * rejectShare[j] : chooses(j, REJECT_MANY) ? whole : 0;
                }
                if (rejected != 0) {
                    decisions.rejected(row + more, step, rejected);
                }
                next[row + more - undecided.first] += open - rejected;
                if (byRow && open != rejected) {
                    double wentOn = more > 0 ? open - rejected : (open - rejected) * unacceptable(row);
                    decisions.wentOn(row + more, step, more > 0, wentOn);
                }
            }
        }
        return new Band(undecided.first, next).trimmed();
    }

    private boolean chooses(int j, int choice) {
        return (choices[j] & choice) != 0;
    }
}
