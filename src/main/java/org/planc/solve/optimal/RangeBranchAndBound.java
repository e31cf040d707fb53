package org.planc.solve.optimal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Parallel;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.optimal.DecisionChances.Violation;
import org.planc.solve.optimal.RelaxedTest.Choices;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.SearchLimits;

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

    static final int MOST_RANGED_ROWS = 48;
    private static final double FINENESS = 1.6;

    /** Prices are sought until the bound could rise by no more than this share of the length. */
    private static final double TOLERANCE = 3e-5;

    /** A set of tables, with its lower bound, the prices that give it, and the tests of their mixture. */
    private record Node(
            Goal goal,
            TableRanges ranges,
            CuttingPlanes.Maximum maximum,
            double bound,
            Map<LagrangeMultipliers, List<Choices>> tests) {}

    private record Rounding(Node node, Optional<DecisionTable> table, DecisionChances decisions, long work) {}

    private final Requirement requirement;
    private final SearchLimits limits;
    private final Incumbent incumbent;
    private final LowerBound bound;
    private final TableRanges all;
    private @Nullable Rounding latest;

    RangeBranchAndBound(SearchLimits limits, Incumbent incumbent) {
        this.requirement = limits.requirement();
        this.limits = limits;
        this.incumbent = incumbent;
        this.bound = new LowerBound(limits, incumbent.length(), FINENESS);
        double reached = limits.ticks() / requirement.logLikelihoodRatio().slope() + 2;
        int rows = (int) Math.min(Math.min(MOST_RANGED_ROWS, limits.rows()), reached);
        this.all =
                RangePruning.prune(requirement, RangePruning.all(limits, rows)).orElseThrow();
    }

    /** For a worst case, it first finds the least favourable mixture. */
    void narrow(PriceSearch.Solution start) {
        Node root = root(start.goal().pure(), start.prices());
        round(root);
        boolean worstCase = requirement.objective() instanceof Objective.WorstCase;
        branch(worstCase ? new LeastFavourableMixture(root).hardest() : root);
    }

    private boolean isOver() {
        return incumbent.isProven() || bound.work() >= MOST_WORK;
    }

    /** Bounds all tables at the best prices for a goal. */
    private Node root(Goal goal, LagrangeMultipliers start) {
        Node root = node(goal, all, start, 0);
        incumbent.raiseBound(root.bound);
        return root;
    }

    /** Rounds a node's relaxed test to a table that keeps both risks, if it can, and offers that to the incumbent. */
    private Rounding round(Node node) {
        if (latest != null && latest.node.equals(node)) {
            // The root is asked for twice. Its work counts twice, since where the search gives up decides the table.
            bound.charge(latest.work);
            return latest;
        }
        long before = bound.work();
        DecisionChances decisions = decisions(node);
        Optional<DecisionTable> table = new TableRounding(node, decisions).shortest();
        table.ifPresent(incumbent::offer);
        latest = new Rounding(node, table, decisions, bound.work() - before);
        return latest;
    }

    private void branch(Node root) {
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
            List<Violation> violations = round(node).decisions.violations(node.ranges);
            // A violation can matter for its risk or for its length, so splits are chosen by each in turn.
            boolean byPrice = idle % 2 == 1;
            TableRanges.Split split = violations.stream()
                    .max(Comparator.comparingDouble(each -> each.size() * importance(node, each.split(), byPrice)))
                    .map(Violation::split)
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

    /** The price of the verdict, or the likelihood ratio that turns a chance near it into one at the goal's levels. */
    private double importance(Node node, TableRanges.Split split, boolean byPrice) {
        if (byPrice) {
            LagrangeMultipliers prices = node.maximum.prices();
            return split.accepting() ? prices.acceptance() : prices.rejection();
        }
        double reference = split.accepting() ? requirement.unacceptableRate() : requirement.acceptableRate();
        double weight = 0;
        for (Goal.Term term : node.goal.terms()) {
            LogLikelihoodRatio ratio = requirement.memoryless().logLikelihoodRatio(term.rate(), reference);
            weight += term.weight() * StrictMath.exp(ratio.at(split.index(), (double) split.value()));
        }
        return Math.min(1, weight);
    }

    private Node node(Goal goal, TableRanges ranges, LagrangeMultipliers start, double floor) {
        Map<LagrangeMultipliers, List<Choices>> tests = new HashMap<>();
        CuttingPlanes.Dual dual =
                prices -> bound.dualValue(goal, prices, ranges, tests.compute(prices, (key, old) -> new ArrayList<>()));
        CuttingPlanes.Maximum maximum = CuttingPlanes.maximise(
                requirement, dual, start, incumbent.targetBound(), TOLERANCE * incumbent.length());
        tests.keySet().retainAll(maximum.mixture().keySet());
        return new Node(goal, ranges, maximum, Math.max(floor, maximum.bound()), tests);
    }

    private DecisionChances decisions(Node node) {
        List<GridStep> grid = bound.grid(node.goal, node.maximum.prices(), node.ranges);
        DecisionChances decisions = new DecisionChances(
                grid.stream().skip(1).mapToDouble(GridStep::start).toArray());
        node.maximum.mixture().forEach((prices, weight) -> {
            List<GridStep> own = bound.grid(node.goal, prices, node.ranges);
            new RelaxedTest(node.goal, prices, own, decisions).follow(requireNonNull(node.tests.get(prices)), weight);
        });
        return decisions;
    }

    /** Rounds a mixture of relaxed tests to a table, and moves its boundaries a little until it just keeps both risks. */
    private final class TableRounding {
        /** A setting of 1 moves a boundary by at most this share of itself. */
        private static final double STRIDE = 0.02;

        private final Node node;
        private final double[] acceptAt;
        private final double[] rejectBy;
        private final Candidate.Best shortest = new Candidate.Best();

        TableRounding(Node node, DecisionChances decisions) {
            this.node = node;
            this.acceptAt = decisions.acceptColumn(limits.ticks());
            this.rejectBy = decisions.rejectColumn(limits.ticks());
        }

        Optional<DecisionTable> shortest() {
            // A whole trial is a large step for the first rows, so the rows after them are also moved alone.
            for (int held : requirement.experiment().countsTrials() ? new int[] {0, 1, 2, 4} : new int[] {0}) {
                MonotoneSearch outer = new MonotoneSearch(-40, 40, 2e-5, 1e-4);
                MonotoneSearch inner = new MonotoneSearch(-40, 40, 2e-6, 1e-5);
                new RiskSearch(requirement, outer, inner).run((widening, shift) -> table(held, widening, shift));
            }
            return shortest.candidate().map(Candidate::table);
        }

        /** Widening parts the boundaries, less so near the limit, and the shift lowers the reject column. */
        private Candidate table(int held, double widening, double shift) {
            TableRanges ranges = node.ranges;
            int rows = Math.min(acceptAt.length, limits.rows());
            Induction.Columns columns = new Induction.Columns(rows);
            long latest = limits.ticks();
            for (int k = rows - 1; k >= 0; k--) {
                long accept = moved(acceptAt[k], k < held ? 0 : widening * shareLeft(acceptAt[k]));
                accept = k < ranges.size() ? Math.min(ranges.mostAccept()[k], accept) : accept;
                latest = Math.min(latest, Math.max(ranges.leastAccept()[Math.min(k, ranges.size() - 1)], accept));
                columns.acceptAt()[k] = latest;
                columns.rejectBy()[k] = rejectBy[k] >= limits.ticks()
                        ? limits.ticks()
                        : moved(rejectBy[k], held > 0 && k <= held ? 0 : -widening * shareLeft(rejectBy[k]) - shift);
            }
            return shortest.offer(Candidate.ifKept(columns.table(requirement.process()), node.goal));
        }

        private double shareLeft(double ticks) {
            return 1 - ticks / limits.ticks();
        }

        private static long moved(double ticks, double strides) {
            return Math.round(ticks * StrictMath.exp(STRIDE * strides));
        }
    }

    /**
     * Tightens the lower bound for {@code minimize worst case}, where a table is longest both at some level and for a
     * product that never fails. The least length averaged over any mixture of levels is a lower bound on the minimax
     * length. Two nested root searches find the mixture that makes it highest: the outer finds the weight at which the two
     * peaks are equal, and the inner the level of the peak.
     */
    private final class LeastFavourableMixture {
        /** The rate that stands for a product that never fails, as a share of the acceptable rate. */
        private static final double PERFECT = 1e-6;

        /** How nearly the peaks are made equal, and how nearly flat the curve is at the level, as shares of the length. */
        private static final double EQUAL = 2e-4;

        private static final double FLAT = 2e-3;

        /** The step for the slope of the length, in the logarithm of the rate. */
        private static final double NUDGE = 0.01;

        private final MonotoneSearch level = new MonotoneSearch(-8, 4, FLAT, NUDGE);
        private Node last;
        private Node hardest;
        private DecisionTable table = incumbent.table();
        private double rate;

        LeastFavourableMixture(Node start) {
            this.last = start;
            this.hardest = start;
        }

        /** The mixture with the highest bound. Each table met on the way is offered to the incumbent. */
        Node hardest() {
            new MonotoneSearch(-10, 10, EQUAL, 1e-3).solve(logOdds -> {
                level.solve(offset -> slopeAt(offset, 1 / (1 + StrictMath.exp(-logOdds))));
                return isOver() ? 0 : table.acceptAt(0) / ticks(rate) - 1 - EQUAL / 2;
            });
            return hardest;
        }

        private double slopeAt(double offset, double perfectWeight) {
            if (isOver()) {
                return 0;
            }
            rate = requirement.acceptableRate() * StrictMath.exp(offset);
            Goal.Term perfect = new Goal.Term(PERFECT * requirement.acceptableRate(), perfectWeight);
            Goal goal = Goal.of(requirement, new Goal.Term(rate, 1 - perfectWeight), perfect);
            last = root(goal, last.maximum().prices());
            hardest = last.bound() > hardest.bound() ? last : hardest;
            table = round(last).table.orElse(table);
            return (ticks(rate * (1 + NUDGE)) / ticks(rate / (1 + NUDGE)) - 1) / (2 * NUDGE) - FLAT / 2;
        }

        private double ticks(double at) {
            return Goal.of(requirement, new Goal.Term(at, 1)).cost(table);
        }
    }
}
