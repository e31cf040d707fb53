package org.planc.solve.optimal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.planc.cancel.Parallel;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.CuttingPlanes;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.search.TableRanges;

/**
 * Branch and bound over the ranges of a table's boundaries. At a level outside the two, the cheapest test at given prices is
 * often no table: it accepts in a late row and not in an earlier one, or rejects a late failure and not an early one. So the
 * {@link LowerBound} lies below every table, and the tables of an {@link Induction} jump as the prices move. This takes the table
 * nearest to that test, and splits the range of the boundary on which the test most contradicts itself, until the shortest table
 * and the bound meet.
 */
final class RangeBranchAndBound {
    /** It gives up after so many states of the bound's induction, which take some seconds. */
    private static final double MOST_WORK = 2e8;

    /** It also gives up after so many splits that do not bring the gap down to this share. */
    private static final int MOST_IDLE_SPLITS = 24;

    private static final double PROGRESS = 0.95;

    private static final int MOST_RANGED_ROWS = 48;
    private static final double FINENESS = 1.6;

    /** Prices are sought until the bound could rise by no more than this share. */
    private static final double TOLERANCE = 3e-5;

    /** A set of tables, with the prices that bound it best. */
    record Node(Goal goal, TableRanges ranges, CuttingPlanes.Maximum maximum, double bound) {}

    private final Requirement requirement;
    private final SearchLimits limits;
    private final Incumbent incumbent;
    private final LowerBound bound;
    private final TableRanges all;

    RangeBranchAndBound(Requirement requirement, SearchLimits limits, Incumbent incumbent) {
        this.requirement = requirement;
        this.limits = limits;
        this.incumbent = incumbent;
        this.bound = new LowerBound(requirement, limits, incumbent.length(), FINENESS);
        int rows = (int) Math.min(
                Math.min(MOST_RANGED_ROWS, limits.rows()),
                limits.ticks() / requirement.logLikelihoodRatio().slope() + 2);
        this.all = RangePruning.prune(requirement, RangePruning.all(requirement, limits, rows))
                .orElseThrow();
    }

    boolean isOver() {
        return incumbent.isProven() || bound.work() >= MOST_WORK;
    }

    /** Bounds all tables at the best prices for a goal. */
    Node root(Goal goal, LagrangeMultipliers start) {
        Node root = node(goal, all, start, 0);
        incumbent.raiseBound(root.bound);
        return root;
    }

    /** The table nearest to a node's test, if one keeps both risks. */
    Optional<DecisionTable> nearest(Node node) {
        return nearest(node, decisions(node));
    }

    private Optional<DecisionTable> nearest(Node node, DecisionChances decisions) {
        Optional<DecisionTable> table =
                new TableRounding(requirement, limits, node.goal, node.ranges, decisions).shortest();
        table.ifPresent(incumbent::offer);
        return table;
    }

    void branch(Node root) {
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
        open.add(root);
        double unsplit = Double.POSITIVE_INFINITY;
        double gap = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < MOST_IDLE_SPLITS && !open.isEmpty() && !incumbent.isProven(); idle++) {
            Node node = open.remove();
            if (incumbent.length() - node.bound < PROGRESS * gap) {
                gap = incumbent.length() - node.bound;
                idle = 0;
            }
            DecisionChances decisions = decisions(node);
            nearest(node, decisions);
            LagrangeMultipliers prices = node.maximum.prices();
            // Neither what a violation does to a risk nor what it does to the length tells every time which
            // matters.
            boolean byPrice = idle % 2 == 1;
            TableRanges.Split split = decisions.violations(node.ranges).stream()
                    .max(Comparator.comparingDouble(each -> each.size()
                            * (byPrice ? price(prices, each.split()) : Math.min(1, weight(node.goal, each.split())))))
                    .map(DecisionChances.Violation::split)
                    .orElse(null);
            if (isOver()) {
                return;
            } else if (split == null) {
                unsplit = Math.min(unsplit, node.bound);
            } else {
                Parallel.map(
                                List.of(node.ranges.upTo(split), node.ranges.above(split)),
                                half -> RangePruning.prune(requirement, half)
                                        .map(ranges -> node(node.goal, ranges, prices, node.bound)))
                        .forEach(half -> half.ifPresent(open::add));
            }
            incumbent.raiseBound(Math.min(unsplit, open.isEmpty() ? incumbent.length() : open.element().bound));
        }
    }

    private static double price(LagrangeMultipliers prices, TableRanges.Split split) {
        return split.accepting() ? prices.acceptance() : prices.rejection();
    }

    /** Turns a chance in the decisions near a boundary into one at the goal's levels. */
    private double weight(Goal goal, TableRanges.Split split) {
        double reference = split.accepting() ? requirement.unacceptableRate() : requirement.acceptableRate();
        double weight = 0;
        for (Goal.Term term : goal.terms()) {
            LogLikelihoodRatio ratio = requirement.memoryless().logLikelihoodRatio(term.rate(), reference);
            weight += term.weight() * StrictMath.exp(ratio.at(split.index(), (double) split.value()));
        }
        return weight;
    }

    private Node node(Goal goal, TableRanges ranges, LagrangeMultipliers start, double floor) {
        CuttingPlanes.Maximum maximum = CuttingPlanes.maximise(
                requirement,
                prices -> bound.test(goal, prices, ranges).dualValue(),
                start,
                incumbent.targetBound(),
                TOLERANCE * incumbent.length());
        return new Node(goal, ranges, maximum, Math.max(floor, maximum.bound()));
    }

    private DecisionChances decisions(Node node) {
        DecisionChances decisions =
                new DecisionChances(bound.grid(node.goal, node.maximum.prices(), node.ranges).stream()
                        .skip(1)
                        .mapToDouble(GridStep.Node::tick)
                        .toArray());
        node.maximum
                .mixture()
                .forEach((prices, weight) ->
                        bound.test(node.goal, prices, node.ranges).addTo(decisions, weight));
        return decisions;
    }
}
