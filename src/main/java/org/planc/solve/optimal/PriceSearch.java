package org.planc.solve.optimal;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.search.BestCandidate;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.wald.Wald;

/**
 * Puts a price on each wrong verdict, finds the cheapest table by backward induction, and searches the prices until
 * the rounded table's true risks meet the declared ones. For the worst case (the Kiefer–Weiss problem) it also
 * searches the level to minimise at, until the table peaks there.
 */
final class PriceSearch {
    /** Up to so many undecided states, a pass/fail plan is solved trial by trial. */
    private static final double MOST_STATES = 150_000;

    /** From this fraction up it always is, since a Poisson process would be a poor likeness. */
    private static final double COMMON_FAILURES = 0.02;

    /**
     * Branch and bound stops when a table is proven this close to the optimum, or would visit more states than this.
     */
    private static final double CLOSE_ENOUGH = 2e-4;

    private static final double MOST_BEAM_STATES = 3e6;
    private static final int WIDEST_BEAM = 2048;

    /** If the best table is this far above the lower bound, so many nearby multipliers are tried too. */
    private static final double WIDE_GAP = 1.003;

    private static final int DITHERS = 16;

    /**
     * The tables that one branch and bound finds are checked by the exact engine, until they come to so many states in
     * all.
     */
    private static final double MOST_VERIFIED_STATES = 1e5;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final boolean byTrial;
    private final Goal stated;
    private final LagrangeMultipliers usualPrices;
    private final RiskSearch search;
    private final BestCandidate shortest = new BestCandidate();

    /** The run that gives the highest Lagrangian figure, which is about the least length of any table. */
    private PricedTables.@Nullable Solution highest;

    /**
     * The goal that has proved hardest, with the prices and length of its best table. Outside the two levels the induction can
     * miss the cheapest table, and then these are a surer start than the highest run's.
     */
    private PricedTables.@Nullable Solution hardest;

    PriceSearch(Requirement requirement, SearchLimits limits) {
        this.requirement = requirement;
        this.limits = limits;
        this.stated = Goal.stated(requirement);
        LogLikelihoodRatio evidence = requirement.logLikelihoodRatio();
        double band =
                (Wald.logA(requirement) - Wald.logB(requirement)) / evidence.perTick() + requirement.minimumTicks();
        double states = Math.min(limits.rows(), limits.ticks() / evidence.slope()) * band;
        this.byTrial = requirement.process().isTrialByTrial()
                && ((states <= MOST_STATES && band <= MOST_STATES)
                        || requirement.unacceptableRate() >= COMMON_FAILURES);
        FixedSizing sizing = new FixedSizing(requirement);
        long fixed = sizing.leastTicks(sizing.fewestFailures(0));
        this.usualPrices = LagrangeMultipliers.usual(requirement, (double) fixed);
        this.search = riskSearch();
    }

    private RiskSearch riskSearch() {
        // One trial moves a risk by about this share, so there is no use in searching much finer.
        double step = Math.min(0.02, requirement.logLikelihoodRatio().perTick());
        return new RiskSearch(
                requirement,
                byTrial ? new MonotoneSearch(-20, 12, step / 20, step / 5) : new MonotoneSearch(-20, 14, 1e-4, 5e-4),
                byTrial ? new MonotoneSearch(-60, 60, step / 60, step / 40) : new MonotoneSearch(-60, 60, 1e-5, 1e-6));
    }

    boolean isByTrial() {
        return byTrial;
    }

    /** Once a table has been found. */
    PricedTables.Solution highest() {
        return requireNonNull(highest);
    }

    /** The same. */
    PricedTables.Solution hardest() {
        return hardest == null ? highest() : hardest;
    }

    /** That of the table found, in ticks, in the sense that the spec asks for and with no tie break. */
    double length() {
        Candidate best = shortest.candidate().orElseThrow();
        return requirement.objective() instanceof Objective.Expected
                ? best.cost()
                : Incumbent.lengthOf(requirement, best.table());
    }

    /** For a plan that a success run does not satisfy. */
    Optional<DecisionTable> table() {
        NeymanPearsonBound neymanPearson = new NeymanPearsonBound(requirement, limits.rows());
        if (limits.ticks() < neymanPearson.bound()) {
            return Optional.empty();
        }
        neymanPearson.within(limits.ticks()).ifPresent(this::offer);
        if (requirement.objective() instanceof Objective.WorstCase) {
            searchLeastFavourableLevel();
        } else {
            searchPrices(stated);
        }
        if (byTrial) {
            branchAndBound(highest());
        }
        if (shortest.cost() > WIDE_GAP * highest().ticks()) {
            dither(highest());
        }
        return shortest.candidate().map(Candidate::table);
    }

    /** Verifies a table, and keeps it if it is the best so far in the sense that the spec asks for. */
    private void offer(DecisionTable table) {
        Candidate candidate = Candidate.of(table, requirement, stated);
        if (requirement.objective() instanceof Objective.WorstCase) {
            candidate =
                    candidate.costing(Incumbent.peak(requirement, table).ticks() + Goal.TIE_BREAK * candidate.cost());
        }
        shortest.offer(candidate);
    }

    /**
     * Finds the least favourable level. A table that is shortest at one level has its longest expected test on the
     * other side of that level, so a root search finds where the two coincide.
     */
    private void searchLeastFavourableLevel() {
        LevelAxis axis = requirement.process().axis();
        double good = axis.position(requirement.acceptableRate());
        double gap = axis.position(requirement.unacceptableRate()) - good;
        // For small risks, the worst level divides the gap as the square roots of their logarithms do.
        double pull = Math.sqrt(-StrictMath.log(requirement.declaredAcceptable().declaredRisk()));
        double start = pull
                / (pull + Math.sqrt(-StrictMath.log(requirement.unacceptable().declaredRisk())));
        double lowest = -1 - 6 / gap;
        double tolerance = 0.01;
        new MonotoneSearch(lowest, 1, tolerance, tolerance / 2).solve(offset -> {
            DecisionTable table = searchPrices(Goal.at(requirement, axis.rate(good + (start + offset) * gap)));
            double peak = Math.max(
                    lowest, (axis.position(Incumbent.peak(requirement, table).rate()) - good) / gap - start);
            return (peak - offset - tolerance) / 2;
        });
    }

    /** Gives the table at which the search ends. */
    private DecisionTable searchPrices(Goal goal) {
        PricedTables tables = pricedTables(goal);
        Candidate end = search.run(tables);
        offerBest(tables);
        return tables.whole(end).table();
    }

    /**
     * Close to the least limit, the risk to spare is less than one tick can cost, and the search may step over it. Tables
     * at somewhat higher prices round in other ways.
     */
    private void dither(PricedTables.Solution best) {
        PricedTables tables = pricedTables(best.goal());
        double widening = StrictMath.log(best.prices().acceptance() / usualPrices.acceptance());
        for (int step = 0; step < DITHERS; step++) {
            search.atWidening(widening + 0.01 * step * step, tables);
        }
        offerBest(tables);
    }

    private PricedTables pricedTables(Goal goal) {
        return new PricedTables(requirement, goal, induction(goal), usualPrices);
    }

    Induction induction(Goal goal) {
        return byTrial
                ? new TrialInduction(requirement, limits, goal)
                : new ExposureInduction(requirement, limits, goal);
    }

    private void offerBest(PricedTables tables) {
        // Under any other objective, a run's goal is not quite the measure that tables are ranked by.
        boolean ranked = requirement.objective() instanceof Objective.Expected;
        tables.shortest().ifPresent(ranked ? shortest::offer : found -> offer(found.table()));
        highest = highest == null || tables.highest().ticks() > highest.ticks() ? tables.highest() : highest;
        PricedTables.Solution found = tables.ofShortest();
        if (found != null
                && (hardest == null
                        || (found.ticks() > hardest.ticks()) != found.goal().equals(hardest.goal()))) {
            hardest = found;
        }
    }

    private void branchAndBound(PricedTables.Solution best) {
        Induction.Columns columns = induction(best.goal()).solve(best.prices());
        double states = 0;
        for (int k = 0; k < columns.rows(); k++) {
            states += Math.max(1, columns.acceptAt()[k] - columns.rejectBy()[k]);
        }
        TrialBranchAndBound branchAndBound = null;
        for (int width = 8; width <= WIDEST_BEAM && width * states <= MOST_BEAM_STATES; width *= 4) {
            double ceiling = Math.min(shortest.cost(), limits.ticks() * (1 + 2 * Goal.TIE_BREAK));
            if (ceiling - best.ticks() <= CLOSE_ENOUGH * ceiling
                    || (branchAndBound != null && !branchAndBound.wasPruned())) {
                return;
            }
            branchAndBound = branchAndBound != null
                    ? branchAndBound
                    : new TrialBranchAndBound(requirement, limits, best.goal(), best.prices(), columns, false);
            branchAndBound
                    .search(width, best.ticks(), ceiling)
                    .limit(10 + (long) (MOST_VERIFIED_STATES / states))
                    .takeWhile(found -> found.cost() < shortest.cost() * (1 - 1e-9))
                    .forEachOrdered(found -> offer(found.table()));
        }
    }
}
