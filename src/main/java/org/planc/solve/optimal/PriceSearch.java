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
 * Searches the prices of the two wrong verdicts until the cheapest table, rounded to ticks, just keeps both risks. For
 * {@code minimize worst case} (the Kiefer–Weiss problem) it also searches for the least favourable level.
 */
final class PriceSearch {
    /** Up to so many undecided states, a pass/fail plan is solved trial by trial. */
    private static final double MOST_STATES = 150_000;

    /** From this unacceptable fraction up it always is, since a Poisson process would approximate it poorly. */
    private static final double COMMON_FAILURES = 0.02;

    /** The beam search stops within this share of the lower bound, or where it would visit more states than this. */
    private static final double CLOSE_ENOUGH = 2e-4;

    private static final double MOST_BEAM_STATES = 3e6;
    private static final int WIDEST_BEAM = 2048;

    /** If the best table is this many times the lower bound, so many higher prices are tried too. */
    private static final double WIDE_GAP = 1.003;

    private static final int DITHERS = 16;

    /** The exact engine checks the tables of one beam search until they have so many states in all. */
    private static final double MOST_VERIFIED_STATES = 1e5;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final boolean byTrial;
    private final Goal stated;
    private final LagrangeMultipliers usualPrices;
    private final RiskSearch search;
    private final BestCandidate shortest = new BestCandidate();

    /** The prices with the highest Lagrangian value, which is about the least length of any table. */
    private PricedTables.@Nullable Solution highest;

    /**
     * The goal whose best table is longest, with the prices and length of that table. At a level outside the two, the
     * induction can miss the cheapest table, and the proof then starts better from these prices.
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

    /** Valid once a table has been found. */
    PricedTables.Solution highest() {
        return requireNonNull(highest);
    }

    PricedTables.Solution hardest() {
        return hardest == null ? highest() : hardest;
    }

    /** The expected ticks of the table found, by the spec's objective and with no tie break. */
    double length() {
        Candidate best = shortest.candidate().orElseThrow();
        return requirement.objective() instanceof Objective.Expected
                ? best.cost()
                : Incumbent.lengthOf(requirement, best.table());
    }

    /** For a requirement that a success run cannot meet. None if no table within the limits keeps both risks. */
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

    /** Keeps a table if it keeps both risks, and is the shortest so far by the spec's objective. */
    private void offer(DecisionTable table) {
        Candidate candidate = Candidate.of(table, requirement, stated);
        if (requirement.objective() instanceof Objective.WorstCase) {
            candidate =
                    candidate.costing(Incumbent.peak(requirement, table).ticks() + Goal.TIE_BREAK * candidate.cost());
        }
        shortest.offer(candidate);
    }

    /**
     * The minimax table is the one that is longest at the very level for which it was minimised. A table minimised to
     * one side of that level is longest on the other side, so a root search finds it.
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

    /** Gives the table at which the search for one goal ends. */
    private DecisionTable searchPrices(Goal goal) {
        PricedTables tables = pricedTables(goal);
        Candidate end = search.run(tables);
        offerBest(tables);
        return tables.whole(end).table();
    }

    /**
     * Close to the least limit, one tick can cost more risk than there is to spare, so the search may step over every
     * table that works. Higher prices give tables that round differently.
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
        // Under the other objectives the goal only approximates the length, so the table is measured again.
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

    /** Improves a pass/fail table by beam searches of growing width. */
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
