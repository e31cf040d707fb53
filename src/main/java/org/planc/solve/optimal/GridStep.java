package org.planc.solve.optimal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.SearchLimits;

/**
 * One step of the {@link LowerBound}'s grid: the least cost to go at its start, from the costs at its end. As in
 * {@link Induction}, costs are in the probabilities of the acceptable level.
 *
 * <p>A single failure in the step is equally likely anywhere in it, so the best place for a reject boundary has a closed
 * form. The cost of accepting at a share of the step is bounded below by a line in that share, which is exact at the start.
 * Two or more failures get the cheapest verdict that any table could give them, and no time. So what a step gives away
 * is of the second order in its length, and a step of one trial gives away nothing.
 */
final class GridStep {
    /** Stands for a choice that is not allowed. */
    private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** The costs to go at one node, from so many failures on. All others count as nothing. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Costs(int first, double[] values) {
        static final Costs NONE = new Costs(0, new double[0]);

        double with(int failures) {
            return failures < first || failures - first >= values.length ? 0 : values[failures - first];
        }
    }

    /** What is the same in every step. */
    record Terms(
            Requirement requirement,
            int cap,
            LagrangeMultipliers prices,
            BoundaryRanges ranges,
            RatioRow unacceptable,
            List<RatioRow> goal,
            @Nullable MarginalRatio marginal) {

        static Terms of(
                Requirement requirement,
                SearchLimits limits,
                Goal goal,
                LagrangeMultipliers prices,
                BoundaryRanges ranges) {
            return new Terms(
                    requirement,
                    limits.rows(),
                    prices,
                    ranges,
                    new RatioRow(requirement, requirement.unacceptableRate(), 1),
                    goal.terms().stream()
                            .filter(term -> goal.prior() == null)
                            .map(term -> new RatioRow(requirement, term.rate(), term.weight()))
                            .toList(),
                    goal.prior() == null ? null : new MarginalRatio(requirement, goal.prior()));
        }

        Costs accepting(int first, int last, double time) {
            double[] costs = new double[Math.max(0, last - first + 1)];
            unacceptable.addTo(costs, first, time, prices.acceptance());
            return new Costs(first, costs);
        }
    }

    private final Terms terms;
    private final double start;
    private final double span;
    private final double[] chances;
    private final int first;
    private final boolean oneTrial;

    /** By the failures at the end, less {@code first}: the costs of going on from there, of the step's time, and of accepting. */
    private final double[] later;

    private final double[] time;
    private final double[] accepting;

    /** By the failures at the start, less {@code first}: the share of the step at which the row accepts; -1 if it does not. */
    private final double[] acceptShare;

    private final double[] costs;

    GridStep(Terms terms, double start, double span, double[] chances, int first, int last, Costs atEnd) {
        this.terms = terms;
        this.start = start;
        this.span = span;
        this.chances = chances;
        this.first = first;
        this.oneTrial = span == 1 && terms.requirement.process().isTrialByTrial();
        int width = Math.max(0, last - first + 1);
        later = new double[width + chances.length];
        time = new double[later.length];
        accepting = terms.accepting(first, first + later.length - 1, start + span).values;
        terms.goal.forEach(term -> term.addTo(time, first, start + span, span));
        if (terms.marginal != null) {
            terms.marginal.addTo(time, first, start + span, span);
        }
        double[] afterMany = new double[later.length];
        for (int i = 0; i < later.length; i++) {
            later[i] = first + i >= terms.cap || terms.ranges.rejectFrom(first + i) >= start + span
                    ? FORBIDDEN
                    : atEnd.with(first + i);
            afterMany[i] = Math.min(rejecting(i), later[i] + time[i]);
        }
        acceptShare = new double[width];
        costs = new double[width];
        for (int i = 0; i < width; i++) {
            double goingOn = chances[0] * (atEnd.with(first + i) + time[i]) + chances[1] * afterOne(i + 1);
            for (int more = 2; more < chances.length; more++) {
                goingOn += chances[more] * afterMany[i + more];
            }
            choose(i, terms.ranges.acceptTo(first + i) < start + span ? FORBIDDEN : goingOn);
        }
    }

    Costs costs() {
        return new Costs(first, costs);
    }

    double end() {
        return start + span;
    }

    private void choose(int i, double goingOn) {
        acceptShare[i] = -1;
        costs[i] = goingOn;
        double earliest = share(terms.ranges.acceptFrom(first + i));
        if (earliest < 1) {
            double atOnce = 0;
            double waiting = chances[0] * time[i];
            for (int more = 0; more < chances.length; more++) {
                atOnce += chances[more] * accepting[i + more];
                // The first of m failures comes before a share of the step with a chance of at most m times that share.
                waiting += more == 0 ? 0 : more * chances[more] * (interrupted(i + more, more) - accepting[i + more]);
            }
            double share = waiting >= 0 || oneTrial ? earliest : share(terms.ranges.acceptTo(first + i));
            double cost = share == 0 ? atOnce : atOnce + share * waiting;
            if (cost <= goingOn) {
                acceptShare[i] = share;
                costs[i] = cost;
            }
        }
    }

    /** The least cost once so many failures have forestalled an acceptance. */
    private double interrupted(int i, int failures) {
        return Math.min(Math.min(rejecting(i), later[i]), mayAcceptAfter(i, failures) ? accepting[i] : FORBIDDEN);
    }

    private boolean mayAcceptAfter(int i, int failures) {
        return failures > 1 || (first + i < terms.cap && terms.ranges.acceptFrom(first + i) < start + span);
    }

    private double rejecting(int i) {
        return first + i >= terms.cap || terms.ranges.rejectTo(first + i) > start
                ? terms.prices.rejection()
                : FORBIDDEN;
    }

    private double afterOne(int i) {
        double share = rejectShare(i);
        double rejected = share * (terms.prices.rejection() + time[i] * (oneTrial ? 1 : share / 2));
        return share == 1 ? rejected : rejected + (1 - share) * (later[i] + time[i]);
    }

    /** The share of the step in which a single failure rejects. */
    private double rejectShare(int i) {
        if (later[i] == FORBIDDEN) {
            return 1;
        }
        double gain = later[i] + (oneTrial ? 0 : time[i]) - terms.prices.rejection();
        double best = gain <= 0 ? 0 : oneTrial || gain >= time[i] ? 1 : gain / time[i];
        return Math.max(
                share(terms.ranges.rejectFrom(first + i)), Math.min(share(terms.ranges.rejectTo(first + i)), best));
    }

    private double share(long tick) {
        return tick <= start ? 0 : tick >= start + span ? 1 : (tick - start) / span;
    }

    /** What becomes of the chance of each state in a step. The failures are those at its end. */
    interface Flows {
        /** With its chance at the unacceptable level. The row is that at the start. */
        void accepted(int row, double tick, double chance);

        void rejected(int failures, double chance);

        void goesOn(int failures, boolean failed, double chance);
    }

    /** Follows the best choices from a state at the start. */
    void follow(int failures, double chance, Flows flows) {
        int i = failures - first;
        if (i < 0 || i >= costs.length) {
            return;
        }
        for (int more = 0; more < chances.length; more++) {
            int j = i + more;
            double whole = chance * chances[more];
            double notAccepted = whole;
            double rejected;
            if (acceptShare[i] >= 0) {
                boolean accepts = more == 0 || (mayAcceptAfter(j, more) && interrupted(j, more) == accepting[j]);
                notAccepted = accepts ? 0 : whole * more * acceptShare[i];
                flows.accepted(
                        failures,
                        start + acceptShare[i] * span,
                        (whole - notAccepted) * accepting[j] / terms.prices.acceptance());
                rejected = rejecting(j) < later[j] ? notAccepted : 0;
            } else {
                rejected = more == 0
                        ? 0
                        : more == 1 ? whole * rejectShare(j) : rejecting(j) < later[j] + time[j] ? whole : 0;
            }
            if (rejected != 0) {
                flows.rejected(failures + more, rejected);
            }
            if (notAccepted != rejected) {
                flows.goesOn(failures + more, more > 0, notAccepted - rejected);
            }
        }
    }

    /** The likelihood ratio of the unacceptable level, at the end. */
    double unacceptable(int failures) {
        return accepting[failures - first] / terms.prices.acceptance();
    }
}
