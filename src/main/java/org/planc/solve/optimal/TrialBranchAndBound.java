package org.planc.solve.optimal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Choice;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;
import org.planc.verdict.Totals;

/**
 * Branch and bound over pass/fail tables. Their risks move in steps, so the search over prices leaves some risk unused,
 * and can miss the best table.
 *
 * <p>It chooses the rows one by one. A partial table is valued as if the induction's table finished it, which at the
 * induction's prices is a lower bound on every way to finish it. It is a beam search: only so many partial tables are
 * kept for each row. If no more than that survive the bound, the result is the true optimum.
 */
final class TrialBranchAndBound extends Beam<TrialBranchAndBound.Partial> {
    /** In a plan of up to so many trials, every boundary is tried. */
    private static final int SMALL = 32;

    /** Boundaries are tried this far from the induction's one by one, and further off in growing steps. */
    private final int near;

    private final SearchLimits limits;
    private final Induction.Columns base;
    private final CostsToGo toGo;
    private final double fails;
    private final double passes;
    private final boolean exhaustive;
    private boolean pruned;

    /**
     * A partial table.
     *
     * @param arrivals the chance that the next failure comes at each trial from {@code first} on
     * @param spent the totals over tests that have not come to that failure
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Partial(@Nullable Choice rows, int first, double[] arrivals, Totals spent) {
        int last() {
            return first + arrivals.length - 1;
        }
    }

    /** A whole table that keeps both risks by this search's own sums. */
    record Found(DecisionTable table, double cost) {}

    /** An exhaustive search tries every boundary, and gives up where it would have to drop a partial table. */
    TrialBranchAndBound(SearchLimits limits, PriceSearch.Solution best, Induction.Columns base, boolean exhaustive) {
        super(limits.requirement(), best.prices());
        this.limits = limits;
        this.exhaustive = exhaustive;
        this.near = exhaustive ? (int) limits.ticks() + SMALL : limits.ticks() <= SMALL ? SMALL : 5;
        this.base = base;
        this.fails = requirement.acceptableRate();
        this.passes = 1 - fails;
        this.toGo = new CostsToGo(best.goal());
    }

    /**
     * Tables cheaper than a ceiling, cheapest first.
     *
     * @param floor the bound on all tables at these prices
     */
    Stream<Found> search(int width, double floor, double ceiling) {
        pruned = false;
        leaves.clear();
        List<Partial> partials = List.of(new Partial(null, 0, new double[] {1}, new Totals(0, 0, 0)));
        // Costs only grow, so it is over once every partial table has reached the ceiling.
        Predicate<Partial> isOpen = partial -> exhaustive || partial.spent.cost() < ceiling;
        for (int k = 0; k < limits.rows() && partials.stream().anyMatch(isOpen); k++) {
            partials = extend(partials, k, width, (ceiling - floor) / (2 * Math.sqrt(width)), ceiling);
        }
        return leaves.stream().sorted(Comparator.comparingDouble(Leaf::cost)).map(this::table);
    }

    /** Whether the last search had to drop a partial table, so that a wider one might do better. */
    boolean wasPruned() {
        return pruned;
    }

    private List<Partial> extend(List<Partial> partials, int failures, int width, double cellSize, double ceiling) {
        int baseRow = Math.min(failures, base.rows() - 1);
        int baseAccept = (int) base.acceptAt()[baseRow];
        int baseReject = failures == baseRow ? (int) base.rejectBy()[baseRow] : baseAccept;
        int first = partials.stream().mapToInt(Partial::first).min().orElseThrow();
        int last = Math.max(
                baseAccept, partials.stream().mapToInt(Partial::last).max().orElseThrow());
        CostsToGo.Row steps = toGo.steps(failures, first, (int)
                Math.min((double) limits.ticks(), last + near + 2 / requirement.unacceptableRate()));
        branches.clear();
        for (Partial partial : partials) {
            Cancellation.current().check();
            int latest = failures == 0 ? -1 : partial.last() - 1;
            int centre = Math.max(partial.first - 1, Math.min(latest, baseReject));
            for (int direction : new int[] {-1, 1}) {
                // The bound rises on each side of the induction's boundary, so the first distant miss ends that side.
                for (int offset = direction < 0 ? 0 : 1; ; offset = offset < near ? offset + 1 : 2 * offset) {
                    int rejectBy = centre + direction * offset;
                    boolean possible = rejectBy >= partial.first - 1 && rejectBy <= latest;
                    if (!possible || (!branch(partial, rejectBy, baseAccept, steps, ceiling) && offset >= near)) {
                        break;
                    }
                }
            }
            if (exhaustive && branches.size() > width) {
                pruned = true;
                return List.of();
            }
        }
        List<Branch<Partial>> chosen = select(width, cellSize);
        return chosen.stream().map(branch -> follow(branch, steps)).toList();
    }

    /**
     * Adds a branch for each accept boundary that the bound allows, and says whether there was one. Each is also tried as
     * the table's last row.
     */
    private boolean branch(Partial partial, int rejectBy, int baseAccept, CostsToGo.Row steps, double ceiling) {
        double rejected = partial.spent.producerRisk() + rejected(partial, rejectBy);
        if (!requirement.declaredAcceptable().isKeptBy(rejected)) {
            return false;
        }
        boolean any = false;
        int earliest = (int) Math.max(partial.last(), Math.max(1, requirement.minimumTicks()));
        double producerRisk = rejected;
        double consumerRisk = partial.spent.consumerRisk();
        double cost = partial.spent.cost();
        double rowCost = cost;
        double running = 0;
        for (int n = rejectBy + 1, i = n - steps.first; i < steps.cost.length; n++, i++) {
            running = running * passes + (n <= partial.last() ? partial.arrivals[n - partial.first] : 0);
            if (n == earliest || (n > earliest && isTried(Math.abs(n - baseAccept)))) {
                double accepted = running * steps.unacceptable[i];
                Totals finished = new Totals(producerRisk, consumerRisk + accepted, cost);
                Totals ended = new Totals(rejected, partial.spent.consumerRisk() + accepted, rowCost);
                double bound = cost + prices.forExcess(producerRisk, finished.consumerRisk(), requirement);
                if (bound < ceiling && requirement.unacceptable().isKeptBy(ended.consumerRisk())) {
                    any = true;
                    if (ended.cost() < ceiling && keepsRisks(ended)) {
                        leaves.add(new Leaf(new Choice(partial.rows, n, rejectBy), ended.cost()));
                    } else if (n > rejectBy + 1) {
                        addBranch(partial, n, rejectBy, finished, bound);
                    }
                }
            }
            producerRisk += running * steps.producerRisk[i];
            consumerRisk += running * steps.consumerRisk[i];
            cost += running * steps.cost[i];
            rejected += running * fails;
            rowCost += running * steps.trialCost[i];
        }
        return any;
    }

    private boolean isTried(int offset) {
        return offset <= near || (offset % near == 0 && Integer.bitCount(offset / near) == 1);
    }

    /** The cheapest that keep both risks as they stand, and then the most promising, no two with nearly the same risks. */
    private List<Branch<Partial>> select(int width, double cellSize) {
        if (branches.size() <= width) {
            return branches;
        }
        pruned = true;
        Collection<Branch<Partial>> distinct = distinct(cellSize);
        // Branches with nearly the same risks are dropped only if there is no room for them.
        List<Branch<Partial>> chosen =
                mostPromising(near == SMALL && distinct.size() < width ? branches : distinct, width);
        cheapestKept().filter(Predicate.not(chosen::contains)).ifPresent(chosen::add);
        return chosen;
    }

    private Partial follow(Branch<Partial> branch, CostsToGo.Row steps) {
        Partial parent = branch.parent();
        int acceptAt = branch.accept();
        int rejectBy = branch.reject();
        double[] arrivals = new double[acceptAt - rejectBy - 1];
        double cost = parent.spent.cost();
        double running = 0;
        for (int n = rejectBy + 1; n <= acceptAt; n++) {
            running = running * passes + (n <= parent.last() ? parent.arrivals[n - parent.first] : 0);
            if (n < acceptAt) {
                arrivals[n - rejectBy - 1] = running * fails;
                cost += running * steps.trialCost[n - steps.first];
            }
        }
        double producerRisk = parent.spent.producerRisk() + rejected(parent, rejectBy);
        double consumerRisk = parent.spent.consumerRisk() + running * steps.unacceptable[acceptAt - steps.first];
        Totals spent = new Totals(producerRisk, consumerRisk, cost);
        return new Partial(new Choice(parent.rows, acceptAt, rejectBy), rejectBy + 2, arrivals, spent);
    }

    private static double rejected(Partial partial, int rejectBy) {
        double sum = 0;
        for (int n = partial.first; n <= rejectBy; n++) {
            sum += partial.arrivals[n - partial.first];
        }
        return sum;
    }

    private Found table(Leaf leaf) {
        List<Choice> rows = leaf.last().fromFirst();
        IntToLongFunction acceptAt = k -> rows.get(k).accept();
        IntToLongFunction rejectBy = k -> rows.get(k).reject();
        return new Found(DecisionTable.of(requirement.process(), rows.size(), acceptAt, rejectBy), leaf.cost());
    }

    /** The chance of each wrong verdict, and the goal's cost, if a test follows the induction's table from any state. */
    private final class CostsToGo {
        private final Likelihoods here;
        private final Row[] rows;

        /**
         * For each trial count from {@code first} on, what one more trial adds: its own cost and, if it fails, all that
         * follows. These are expectations at the acceptable level.
         */
        static final class Row {
            final int first;
            final double[] producerRisk;
            final double[] consumerRisk;
            final double[] cost;

            /** The cost of the next trial alone, and the likelihood ratio that weighs an acceptance here. */
            final double[] trialCost;

            final double[] unacceptable;

            private Row(int first, int last) {
                int length = Math.max(0, last - first + 1);
                this.first = first;
                producerRisk = new double[length];
                consumerRisk = new double[length];
                cost = new double[length];
                trialCost = new double[length];
                unacceptable = new double[length];
            }
        }

        CostsToGo(Goal goal) {
            this.here = new Likelihoods(goal, 1);
            this.rows = new Row[base.rows()];
            for (int k = rows.length - 1; k >= 0; k--) {
                // Summing a row's steps back from its accept boundary turns them into totals.
                Row row = steps(k, (int) base.rejectBy()[k] + 1, (int) base.acceptAt()[k]);
                for (int i = row.cost.length - 1; i >= 0; i--) {
                    boolean accepts = i == row.cost.length - 1;
                    row.producerRisk[i] = accepts ? 0 : row.producerRisk[i] + passes * row.producerRisk[i + 1];
                    row.consumerRisk[i] =
                            accepts ? row.unacceptable[i] : row.consumerRisk[i] + passes * row.consumerRisk[i + 1];
                    row.cost[i] = accepts ? 0 : row.cost[i] + passes * row.cost[i + 1];
                }
                rows[k] = row;
            }
        }

        Row steps(int failures, int first, int last) {
            Row steps = new Row(first, last);
            here.moveTo(failures, last);
            for (int n = last; n >= first; n--, here.back()) {
                int i = n - first;
                steps.unacceptable[i] = here.unacceptable();
                steps.trialCost[i] = here.cost();
                steps.cost[i] = here.cost();
                if (failures + 1 >= rows.length || n + 1 <= base.rejectBy()[failures + 1]) {
                    steps.producerRisk[i] = fails;
                } else if (n + 1 >= base.acceptAt()[failures + 1]) {
                    steps.consumerRisk[i] = requirement.unacceptableRate() * here.unacceptable();
                } else {
                    Row below = rows[failures + 1];
                    steps.producerRisk[i] = fails * below.producerRisk[n + 1 - below.first];
                    steps.consumerRisk[i] = fails * below.consumerRisk[n + 1 - below.first];
                    steps.cost[i] += fails * below.cost[n + 1 - below.first];
                }
            }
            return steps;
        }
    }
}
