package org.planc.solve.optimal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.Risks;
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

    /** A margin far above what rounding to ticks and the search for a peak can change. */
    private static final double SURELY_LONGER = 1.1;

    /** A goal and prices for the induction, with a length or a bound in ticks that they gave. */
    record Solution(double ticks, Goal goal, LagrangeMultipliers prices) {}

    final SearchLimits limits;
    final boolean byTrial;
    private final Requirement requirement;
    private final Goal stated;
    private final LagrangeMultipliers usualPrices;
    private final RiskSearch search;
    private final Candidate.Best shortest = new Candidate.Best();

    /** The prices with the highest Lagrangian value, which is about the least length of any table. */
    private @Nullable Solution highest;

    /**
     * The goal whose best table is longest, with the prices and length of that table. At a level outside the two, the
     * induction can miss the cheapest table, and the proof then starts better from these prices.
     */
    private @Nullable Solution hardest;

    PriceSearch(SearchLimits limits) {
        this.requirement = limits.requirement();
        this.limits = limits;
        this.stated = Goal.stated(requirement);
        LogLikelihoodRatio evidence = requirement.logLikelihoodRatio();
        double band = Wald.width(requirement) / evidence.perTick() + requirement.minimumTicks();
        double states = Math.min(limits.rows(), limits.ticks() / evidence.slope()) * band;
        boolean small = states <= MOST_STATES && band <= MOST_STATES;
        this.byTrial =
                requirement.process().isTrialByTrial() && (small || requirement.unacceptableRate() >= COMMON_FAILURES);
        FixedSizing sizing = new FixedSizing(requirement);
        long fixed = sizing.leastTicks(sizing.fewestFailures(0));
        this.usualPrices = LagrangeMultipliers.usual(requirement, (double) fixed);
        // One trial moves a risk by about this share, so there is no use in searching much finer.
        double step = Math.min(0.02, evidence.perTick());
        this.search = new RiskSearch(
                requirement,
                byTrial ? new MonotoneSearch(-20, 12, step / 20, step / 5) : new MonotoneSearch(-20, 14, 1e-4, 5e-4),
                byTrial ? new MonotoneSearch(-60, 60, step / 60, step / 40) : new MonotoneSearch(-60, 60, 1e-5, 1e-6));
    }

    /** Valid once a table has been found. */
    Solution highest() {
        return requireNonNull(highest);
    }

    Solution hardest() {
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
        NeymanPearsonBound neymanPearson = limits.neymanPearson();
        if (limits.ticks() < neymanPearson.bound()) {
            return Optional.empty();
        }
        neymanPearson.within(limits.ticks()).ifPresent(this::offer);
        if (requirement.objective() instanceof Objective.WorstCase) {
            searchLeastFavourableLevel();
        } else {
            new PricedTables(stated).search();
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
        Candidate candidate = Candidate.of(table, stated);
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
        double pull = Math.sqrt(-StrictMath.log(Risks.alpha(requirement)));
        double start = pull / (pull + Math.sqrt(-StrictMath.log(Risks.beta(requirement))));
        double lowest = -1 - 6 / gap;
        double tolerance = 0.01;
        new MonotoneSearch(lowest, 1, tolerance, tolerance / 2).solve(offset -> {
            PricedTables tables = new PricedTables(Goal.at(requirement, axis.rate(good + (start + offset) * gap)));
            DecisionTable table = tables.whole(tables.search());
            double peak = Math.max(
                    lowest, (axis.position(Incumbent.peak(requirement, table).rate()) - good) / gap - start);
            return (peak - offset - tolerance) / 2;
        });
    }

    /**
     * Close to the least limit, one tick can cost more risk than there is to spare, so the search may step over every
     * table that works. Higher prices give tables that round differently.
     */
    private void dither(Solution best) {
        PricedTables tables = new PricedTables(best.goal());
        double widening = StrictMath.log(best.prices().acceptance() / usualPrices.acceptance());
        for (int step = 0; step < DITHERS; step++) {
            search.atWidening(widening + 0.01 * step * step, tables);
        }
        tables.offerBest();
    }

    Induction induction(Goal goal) {
        return byTrial ? new TrialInduction(limits, goal) : new ExposureInduction(limits, goal);
    }

    /** Improves a pass/fail table by beam searches of growing width. */
    private void branchAndBound(Solution best) {
        Induction.Columns columns = induction(best.goal()).solve(best.prices());
        double states = 0;
        for (int k = 0; k < columns.rows(); k++) {
            states += Math.max(1, columns.acceptAt()[k] - columns.rejectBy()[k]);
        }
        TrialBranchAndBound beam = null;
        for (int width = 8; width <= WIDEST_BEAM && width * states <= MOST_BEAM_STATES; width *= 4) {
            double ceiling = Math.min(shortest.cost(), limits.ticks() * (1 + 2 * Goal.TIE_BREAK));
            if (ceiling - best.ticks() <= CLOSE_ENOUGH * ceiling || (beam != null && !beam.wasPruned())) {
                return;
            }
            beam = beam != null ? beam : new TrialBranchAndBound(limits, best, columns, false);
            beam.search(width, best.ticks(), ceiling)
                    .limit(10 + (long) (MOST_VERIFIED_STATES / states))
                    .takeWhile(found -> found.cost() < shortest.cost() * (1 - 1e-9))
                    .forEachOrdered(found -> offer(found.table()));
        }
    }

    /** The cheapest tables for one goal. Widening raises both prices, and the shift raises only that of a rejection. */
    private final class PricedTables implements RiskSearch.Family {
        private final Goal goal;
        private final Induction induction;
        private final Candidate.Best best = new Candidate.Best();
        private final Map<Candidate, LagrangeMultipliers> drafts = new HashMap<>();
        private final Map<LagrangeMultipliers, DecisionTable> wholes = new HashMap<>();

        /** The prices of the best table, with its length. */
        private @Nullable Solution ofBest;

        PricedTables(Goal goal) {
            this.goal = goal;
            this.induction = induction(goal);
        }

        @Override
        public Candidate table(double widening, double shift) {
            LagrangeMultipliers prices = usualPrices.times(StrictMath.exp(widening + shift), StrictMath.exp(widening));
            Optional<DecisionTable> draft = induction.draft(prices);
            Candidate table = Candidate.of(draft.orElseGet(() -> induction.table(prices)), goal);
            if (draft.isPresent()) {
                drafts.put(table, prices);
            }
            double floor = table.cost() + prices.forExcess(table.producerRisk(), table.consumerRisk(), requirement);
            if (highest == null || floor > highest.ticks) {
                highest = new Solution(floor, goal, prices);
            }
            if (table.keepsRisks() && table.cost() < best.cost()) {
                ofBest = new Solution(table.cost(), goal, prices);
            }
            return best.offer(table);
        }

        /** Gives the table at which the search for the prices ends. */
        Candidate search() {
            Candidate end = search.run(this);
            offerBest();
            return end;
        }

        void offerBest() {
            Candidate table = best.candidate().orElse(null);
            if (table == null) {
                return;
            }
            // Under the other objectives the goal only approximates the length, so the table is measured again.
            if (requirement.objective() instanceof Objective.Expected && !drafts.containsKey(table)) {
                shortest.offer(table);
            } else if (!isSurelyLonger(table)) {
                offer(whole(table));
            }
            Solution found = requireNonNull(ofBest);
            if (hardest == null || (found.ticks > hardest.ticks) != found.goal.equals(hardest.goal)) {
                hardest = found;
            }
        }

        /** Whether the first rows of a draft, which the whole table shares, make its worst case far longer than the shortest. */
        private boolean isSurelyLonger(Candidate candidate) {
            LagrangeMultipliers prices = drafts.get(candidate);
            if (prices == null || !(requirement.objective() instanceof Objective.WorstCase)) {
                return false;
            }
            DecisionTable draft = candidate.table();
            int rows = Math.min(draft.rows(), 1 + (int) induction.reachedRows(prices) / 2);
            DecisionTable start = DecisionTable.of(requirement.process(), rows, draft::acceptAt, draft::rejectBy);
            return Incumbent.peak(requirement, start).ticks() > SURELY_LONGER * shortest.cost();
        }

        /** One of these tables, with all its rows if it was a {@linkplain Induction#draft draft}. */
        DecisionTable whole(Candidate table) {
            LagrangeMultipliers prices = drafts.get(table);
            return prices == null ? table.table() : wholes.computeIfAbsent(prices, induction::table);
        }

        /** Near the least limit the prices grow without bound, and the risks turn on tiny changes in their ratio. */
        @Override
        public double steepness(double widening) {
            return StrictMath.exp(1.5 * Math.max(0, widening));
        }
    }
}
