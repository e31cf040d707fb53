package org.planc.solve.optimal;

import java.util.List;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;

/**
 * Tightens the lower bound for {@code minimize worst case}, where a table is longest both at some level and for a
 * product that never fails. The least length averaged over any mixture of levels is a lower bound on the minimax
 * length. Two nested root searches find the mixture that makes it highest: the outer finds the weight at which the two
 * peaks are equal, and the inner the level of the peak.
 */
final class LeastFavourableMixture {
    /** The rate that stands for a product that never fails, as a share of the acceptable rate. */
    private static final double PERFECT = 1e-6;

    /** How nearly the peaks are made equal, and how nearly flat the curve is at the level, as shares of the length. */
    private static final double EQUAL = 2e-4;

    private static final double FLAT = 2e-3;

    /** The step for the slope of the length, in the logarithm of the rate. */
    private static final double NUDGE = 0.01;

    private final Requirement requirement;
    private final RangeBranchAndBound ranges;
    private final MonotoneSearch level = new MonotoneSearch(-8, 4, FLAT, NUDGE);
    private RangeBranchAndBound.Node latest;
    private RangeBranchAndBound.Node hardest;
    private DecisionTable table;
    private double rate;

    LeastFavourableMixture(
            Requirement requirement, RangeBranchAndBound ranges, RangeBranchAndBound.Node start, DecisionTable table) {
        this.requirement = requirement;
        this.ranges = ranges;
        this.latest = start;
        this.hardest = start;
        this.table = table;
    }

    /** The mixture with the highest bound. Each table met on the way is offered to the incumbent. */
    RangeBranchAndBound.Node hardest() {
        new MonotoneSearch(-10, 10, EQUAL, 1e-3).solve(logOdds -> {
            level.solve(offset -> slopeAt(offset, 1 / (1 + StrictMath.exp(-logOdds))));
            return ranges.isOver() ? 0 : table.acceptAt(0) / ticks(rate) - 1 - EQUAL / 2;
        });
        return hardest;
    }

    private double slopeAt(double offset, double perfectWeight) {
        if (ranges.isOver()) {
            return 0;
        }
        rate = requirement.acceptableRate() * StrictMath.exp(offset);
        Goal goal = new Goal(List.of(
                new Goal.Term(rate, 1 - perfectWeight),
                new Goal.Term(PERFECT * requirement.acceptableRate(), perfectWeight)));
        latest = ranges.root(goal, latest.maximum().prices());
        hardest = latest.bound() > hardest.bound() ? latest : hardest;
        table = ranges.nearest(latest).orElse(table);
        return (ticks(rate * (1 + NUDGE)) / ticks(rate / (1 + NUDGE)) - 1) / (2 * NUDGE) - FLAT / 2;
    }

    private double ticks(double at) {
        return new Goal(List.of(new Goal.Term(at, 1))).cost(requirement, table);
    }
}
