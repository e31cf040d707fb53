package org.planc.solve.optimal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.PriceAscent;
import org.planc.solve.search.SearchLimits;

/**
 * Branch and bound over the ranges of a table's boundaries. At a level outside the two, the cheapest test at given prices is
 * often no table: it accepts in a late row and not in an earlier one, or rejects a late failure and not an early one. So the
 * {@link LowerBound} lies below every table, and the tables of an {@link Induction} jump as the prices move. This takes the table
 * nearest to that test, and splits the range of the boundary on which the test most contradicts itself, until the shortest table
 * and the bound meet.
 */
final class RangeSearch {
    /** It gives up after so many states of the bound's induction, which take some seconds. */
    private static final double MOST_WORK = 2e8;

    /** It also gives up after so many splits that do not bring the gap down to this share. */
    private static final int MOST_IDLE = 24;

    private static final double PROGRESS = 0.95;

    private static final int MOST_RANGED_ROWS = 48;
    private static final double FINENESS = 1.6;

    /** Prices are sought until the bound could rise by no more than this share. */
    private static final double TOLERANCE = 3e-5;

    /** A set of tables, with the prices that bound it best. */
    record Node(Goal goal, BoundaryRanges ranges, PriceAscent.Summit summit, double bound) {}

    private final Requirement requirement;
    private final SearchLimits limits;
    private final Shortest shortest;
    private final LowerBound bound;
    private final BoundaryRanges all;

    RangeSearch(Requirement requirement, SearchLimits limits, Shortest shortest) {
        this.requirement = requirement;
        this.limits = limits;
        this.shortest = shortest;
        this.bound = new LowerBound(requirement, limits, shortest.length(), FINENESS);
        int rows = (int) Math.min(
                Math.min(MOST_RANGED_ROWS, limits.rows()),
                limits.ticks() / requirement.logLikelihoodRatio().slope() + 2);
        this.all = BoundaryRanges.all(requirement, limits, rows)
                .keepingRisks(requirement)
                .orElseThrow();
    }

    boolean isOver() {
        return shortest.isProven() || bound.work() >= MOST_WORK;
    }

    /** Bounds all tables at the best prices for a goal. */
    Node root(Goal goal, LagrangeMultipliers start) {
        Node root = node(goal, all, start, 0);
        shortest.prove(root.bound);
        return root;
    }

    /** The table nearest to a node's test, if one keeps both risks. */
    Optional<DecisionTable> nearest(Node node) {
        return nearest(node, traffic(node));
    }

    private Optional<DecisionTable> nearest(Node node, Traffic traffic) {
        Optional<DecisionTable> table =
                new NearbyTables(requirement, limits, node.goal, node.ranges, traffic).shortest();
        table.ifPresent(shortest::offer);
        return table;
    }

    void branch(Node root) {
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
        open.add(root);
        double unsplit = Double.POSITIVE_INFINITY;
        double gap = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < MOST_IDLE && !open.isEmpty() && !shortest.isProven(); idle++) {
            Node node = open.remove();
            if (shortest.length() - node.bound < PROGRESS * gap) {
                gap = shortest.length() - node.bound;
                idle = 0;
            }
            Traffic traffic = traffic(node);
            nearest(node, traffic);
            LagrangeMultipliers prices = node.summit.prices();
            // Neither what a contradiction does to a risk nor what it does to the length tells every time which
            // matters.
            boolean byPrice = idle % 2 == 1;
            BoundaryRanges.Split split = traffic.contradictions(node.ranges).stream()
                    .max(Comparator.comparingDouble(each -> each.size()
                            * (byPrice ? price(prices, each.split()) : Math.min(1, weight(node.goal, each.split())))))
                    .map(Traffic.Contradiction::split)
                    .orElse(null);
            if (isOver()) {
                return;
            } else if (split == null) {
                unsplit = Math.min(unsplit, node.bound);
            } else {
                for (BoundaryRanges half : List.of(node.ranges.upTo(split), node.ranges.after(split))) {
                    half.keepingRisks(requirement)
                            .ifPresent(ranges -> open.add(node(node.goal, ranges, prices, node.bound)));
                }
            }
            shortest.prove(Math.min(unsplit, open.isEmpty() ? shortest.length() : open.element().bound));
        }
    }

    private static double price(LagrangeMultipliers prices, BoundaryRanges.Split split) {
        return split.accepting() ? prices.acceptance() : prices.rejection();
    }

    /** Turns a chance in the traffic near a boundary into one at the goal's levels. */
    private double weight(Goal goal, BoundaryRanges.Split split) {
        double reference = split.accepting() ? requirement.unacceptableRate() : requirement.acceptableRate();
        double weight = 0;
        for (Goal.Term term : goal.terms()) {
            weight += term.weight()
                    * StrictMath.exp(requirement
                            .memoryless()
                            .logLikelihoodRatio(term.rate(), reference)
                            .at(split.row(), (double) split.tick()));
        }
        return weight;
    }

    private Node node(Goal goal, BoundaryRanges ranges, LagrangeMultipliers start, double floor) {
        PriceAscent.Summit summit = PriceAscent.climb(
                requirement,
                prices -> bound.test(goal, prices, ranges).priced(),
                start,
                shortest.enough(),
                TOLERANCE * shortest.length());
        return new Node(goal, ranges, summit, Math.max(floor, summit.bound()));
    }

    private Traffic traffic(Node node) {
        Traffic traffic = new Traffic(bound.test(node.goal, node.summit.prices(), node.ranges).steps().stream()
                .mapToDouble(GridStep::end)
                .toArray());
        node.summit
                .mixture()
                .forEach((prices, weight) ->
                        bound.test(node.goal, prices, node.ranges).addTo(traffic, weight));
        return traffic;
    }
}
