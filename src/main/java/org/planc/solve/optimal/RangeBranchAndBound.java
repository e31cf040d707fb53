package org.planc.solve.optimal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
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
 * Closes the gap between the shortest table and the {@link LowerBound}, by branch and bound over the ranges of a
 * table's boundaries.
 *
 * <p>At a level outside the two, the cheapest test at given prices is often not a table. It may accept with three
 * failures but not with two, or reject a late failure but not an early one. The bound is then too low. This search
 * rounds that test to a table, splits the range of the boundary on which it most breaks the order of a table, and
 * bounds each part.
 */
final class RangeBranchAndBound {
    /** It gives up after this much {@link LowerBound#work}, which takes a few seconds. */
    private static final double MOST_WORK = 2e8;

    /** It also gives up after so many splits that together do not shrink the gap to this share of itself. */
    private static final int MOST_IDLE_SPLITS = 24;

    private static final double PROGRESS = 0.95;

    private static final int MOST_RANGED_ROWS = 48;
    private static final double FINENESS = 1.6;

    /** Prices are sought until the bound could rise by no more than this share of the length. */
    private static final double TOLERANCE = 3e-5;

    /** A set of tables, with its lower bound and the prices that give it. */
    record Node(Goal goal, TableRanges ranges, CuttingPlanes.Maximum maximum, double bound) {}

    private record Rounding(
            Node node, Optional<DecisionTable> table, List<DecisionChances.Violation> violations, long work) {}

    private final Requirement requirement;
    private final SearchLimits limits;
    private final Incumbent incumbent;
    private final LowerBound bound;
    private final TableRanges all;
    private @Nullable Rounding latest;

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

    /** Rounds a node's relaxed test to a table that keeps both risks, if it can, and offers that to the incumbent. */
    Optional<DecisionTable> nearest(Node node) {
        return round(node).table;
    }

    private Rounding round(Node node) {
        if (latest != null && latest.node.equals(node)) {
            // The root is asked for twice. Its work counts twice, since where the search gives up decides the table.
            bound.charge(latest.work);
            return latest;
        }
        long before = bound.work();
        DecisionChances decisions = decisions(node);
        Optional<DecisionTable> table =
                new TableRounding(requirement, limits, node.goal, node.ranges, decisions).shortest();
        table.ifPresent(incumbent::offer);
        latest = new Rounding(node, table, decisions.violations(node.ranges), bound.work() - before);
        return latest;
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
            List<DecisionChances.Violation> violations = round(node).violations;
            LagrangeMultipliers prices = node.maximum.prices();
            // A violation can matter for its risk or for its length, so splits are chosen by each in turn.
            boolean byPrice = idle % 2 == 1;
            TableRanges.Split split = violations.stream()
                    .max(Comparator.comparingDouble(each -> each.size()
                            * (byPrice ? price(prices, each.split()) : Math.min(1, weight(node.goal, each.split())))))
                    .map(DecisionChances.Violation::split)
                    .orElse(null);
            if (isOver()) {
                return;
            } else if (split == null) {
                unsplit = Math.min(unsplit, node.bound);
            } else {
                List<TableRanges> parts = List.of(node.ranges.upTo(split), node.ranges.above(split));
                Parallel.map(parts, part -> child(node, part)).forEach(child -> child.ifPresent(open::add));
            }
            incumbent.raiseBound(Math.min(unsplit, open.isEmpty() ? incumbent.length() : open.element().bound));
        }
    }

    private Optional<Node> child(Node parent, TableRanges part) {
        return RangePruning.prune(requirement, part)
                .map(ranges -> node(parent.goal, ranges, parent.maximum.prices(), parent.bound));
    }

    private static double price(LagrangeMultipliers prices, TableRanges.Split split) {
        return split.accepting() ? prices.acceptance() : prices.rejection();
    }

    /** The likelihood ratio that turns a chance recorded near a boundary into one at the goal's levels. */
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
        List<GridStep.Node> grid = bound.grid(node.goal, node.maximum.prices(), node.ranges);
        DecisionChances decisions = new DecisionChances(
                grid.stream().skip(1).mapToDouble(GridStep.Node::tick).toArray());
        Map<LagrangeMultipliers, Double> mixture = node.maximum.mixture();
        mixture.forEach((at, weight) -> bound.test(node.goal, at, node.ranges).addTo(decisions, weight));
        return decisions;
    }
}
