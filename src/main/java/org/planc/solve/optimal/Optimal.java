package org.planc.solve.optimal;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;
import org.planc.assess.MaxExpectedExposure;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ExactEngine;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.FixedTest;
import org.planc.solve.search.BestCandidate;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.wald.Wald;

/**
 * {@code optimal}: the shortest table that keeps both risks. It puts a price on each wrong verdict, finds the cheapest
 * table by backward induction, and searches the prices until the rounded table's true risks meet the declared ones. For
 * the worst case (the Kiefer–Weiss problem) it also searches the level to minimise at, until the table peaks there.
 */
public final class Optimal {
    /** Up to so many undecided states, a pass/fail plan is solved trial by trial. */
    private static final double MOST_STATES = 150_000;

    /** From this fraction up it always is, since a Poisson process would be a poor likeness. */
    private static final double COMMON_FAILURES = 0.02;

    /**
     * Branch and bound stops when a table is proven this close to the optimum, or would visit more states than this.
     */
    private static final double CLOSE_ENOUGH = 2e-4;

    private static final double MOST_POLISHED_STATES = 3e6;
    private static final int WIDEST_POLISH = 2048;

    /** If the best table is this far above the lower bound, so many nearby multipliers are tried too. */
    private static final double FAR_OFF = 1.003;

    private static final int DITHERS = 16;

    /** Until the minimum every state may be undecided, and this many mean lives make about a million in each row. */
    private static final int LONGEST_MINIMUM = 20_000;

    /** A pass/fail plan of up to so many trials is searched exhaustively, if its gap is wider than this. */
    private static final int MOST_EXHAUSTED_TRIALS = 400;

    private static final double WIDE_GAP = 1.005;

    /** Above this, more is done to shorten the table and to raise the bound. */
    private static final double NARROW_GAP = 1.0008;

    /** A worst case is given so many more levels, each with a weight found by so many halvings. */
    private static final int MOST_MIXED = 4;

    private static final int HALVINGS = 7;

    /** As the logarithm of a share of the producer risk. */
    private static final double LEAST_KEPT_BACK = -7;

    private static final int MOST_EXHAUSTED_TABLES = 200;

    /**
     * The tables that one branch and bound finds are checked by the exact engine, until they come to so many states in
     * all.
     */
    private static final double MOST_VERIFIED_STATES = 1e5;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final boolean byTrial;
    private final LagrangeMultipliers usualPrices;
    private RiskSearch search;
    private final BestCandidate shortest = new BestCandidate();

    /**
     * The multipliers that give the highest Lagrangian lower bound: no table that keeps both risks is shorter than
     * {@code floor}.
     */
    private record Proof(double floor, Goal goal, LagrangeMultipliers prices, Induction.Columns columns) {}

    private @Nullable Proof proof;

    /**
     * The goal that has proved hardest, with the prices of its best table, whose length is the {@code floor}. Outside the
     * two levels the induction can miss the cheapest table, and then these are a surer start than the proof's.
     */
    private @Nullable Proof settled;

    private Optimal(Requirement requirement, SearchLimits limits) {
        this.requirement = requirement;
        this.limits = limits;
        LogLikelihoodRatio evidence = requirement.logLikelihoodRatio();
        double band =
                (Wald.logA(requirement) - Wald.logB(requirement)) / evidence.perTick() + requirement.minimumTicks();
        double states = Math.min(limits.rows(), limits.ticks() / evidence.slope()) * band;
        this.byTrial = requirement.process().isTrialByTrial()
                && ((states <= MOST_STATES && band <= MOST_STATES)
                        || requirement.unacceptableRate() >= COMMON_FAILURES);
        FixedSizing sizing = new FixedSizing(requirement);
        long fixed = sizing.leastTicks(sizing.fewestFailures(0));
        this.usualPrices = new LagrangeMultipliers(
                usualPrice(fixed, requirement.declaredAcceptable()), usualPrice(fixed, requirement.unacceptable()));
        this.search = freshSearch();
    }

    private RiskSearch freshSearch() {
        // One trial moves a risk by about this share, so there is no use in searching much finer.
        double step = Math.min(0.02, requirement.logLikelihoodRatio().perTick());
        return byTrial
                ? new RiskSearch(
                        requirement,
                        new MonotoneSearch(-20, 12, step / 20, step / 5),
                        new MonotoneSearch(-60, 60, step / 60, step / 40))
                : new RiskSearch(
                        requirement, new MonotoneSearch(-20, 14, 1e-4, 5e-4), new MonotoneSearch(-60, 60, 1e-5, 1e-6));
    }

    /** A test's length grows as the logarithm of a risk, which gives a first guess at what that risk is worth. */
    private static double usualPrice(long fixedTicks, Hypothesis hypothesis) {
        return 0.4 * fixedTicks / (hypothesis.declaredRisk() * (1 - StrictMath.log(hypothesis.declaredRisk())));
    }

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        SearchLimits limits = SearchLimits.of(requirement, reporter).orElse(null);
        if (limits == null || !limits.fits(requirement, reporter)) {
            return Optional.empty();
        }
        if (new NeymanPearsonBound(requirement, limits.rows())
                        .zeroFailureTest(limits.ticks())
                        .isEmpty()
                && requirement.minimumTicks() * requirement.unacceptableRate() > LONGEST_MINIMUM) {
            reporter.error(
                    Code.TOO_LARGE,
                    ClauseKind.METHOD,
                    "`method optimal` cannot search under a minimum in which the unacceptable level gives over "
                            + LONGEST_MINIMUM + " failures",
                    "lower the minimum; or use `method curtailed`, which ends at the minimum");
            return Optional.empty();
        }
        Optimal optimal = new Optimal(requirement, limits);
        Optional<Design> design = optimal.solve().map(optimal::proven);
        if (design.isEmpty()) {
            limits.reportTooSmall(requirement, () -> leastLimit(requirement, limits), reporter);
        }
        return design;
    }

    private static long leastLimit(Requirement requirement, SearchLimits limits) {
        NeymanPearsonBound neymanPearson = new NeymanPearsonBound(requirement, limits.rows());
        long sure = neymanPearson.shortest().orElseThrow().lastAcceptAt();
        long from = Math.max(limits.ticks() + 1, neymanPearson.bound());
        return Search.least(
                from,
                sure - 1,
                sure - 1,
                ticks -> new Optimal(requirement, limits.withTicks(ticks))
                        .solve()
                        .isPresent());
    }

    private Optional<Design> solve() {
        NeymanPearsonBound neymanPearson = new NeymanPearsonBound(requirement, limits.rows());
        Optional<DecisionTable> zeroFailure = neymanPearson.zeroFailureTest(limits.ticks());
        if (zeroFailure.isPresent() || limits.ticks() < neymanPearson.bound()) {
            return zeroFailure.map(table -> new Design(table, null));
        }
        neymanPearson.within(limits.ticks()).ifPresent(this::offer);
        if (requirement.objective() instanceof Objective.WorstCase) {
            searchWorstLevel();
        } else {
            searchPrices(statedGoal());
        }
        if (byTrial) {
            branchAndBound(requireNonNull(proof));
        }
        if (shortest.cost() > FAR_OFF * requireNonNull(proof).floor()) {
            dither(requireNonNull(proof));
        }
        return shortest.candidate().map(Candidate::design);
    }

    private Design proven(Design searched) {
        Design found = searched;
        double length = length(found.table());
        if (proof == null) {
            // A success run is the shortest at every level.
            return found.provenAbove(length);
        }
        double bound = LowerBound.of(requirement, limits, proof.goal().pure(), proof.prices(), length);
        if (length > NARROW_GAP * bound && !(requirement.objective() instanceof Objective.Expected)) {
            searchFurther();
            Design other = shortest.candidate().orElseThrow().design();
            if (length(other.table()) < length) {
                found = other;
                length = length(other.table());
            }
        }
        if (length > NARROW_GAP * bound && settled != null) {
            bound = Math.max(
                    bound, LowerBound.raised(requirement, limits, settled.goal().pure(), settled.prices(), length));
        }
        if (byTrial
                && length > WIDE_GAP * bound
                && limits.ticks() <= MOST_EXHAUSTED_TRIALS
                && !proof.goal().liesOutside(requirement)) {
            bound = Math.max(bound, exhausted(proof, length));
        }
        return found.provenAbove(
                Math.max(bound, untilFirstFailure(requireNonNull(proof).goal().pure())));
    }

    /** For a table that is not proven short. Whatever this leaves undone shows in the gap. */
    private void searchFurther() {
        if (!byTrial && requirement.objective() instanceof Objective.WorstCase) {
            mixLevels();
        } else if (!byTrial
                && requirement.objective() instanceof Objective.At at
                && requirement.rate(at.level()) < requirement.acceptableRate()) {
            rejectFirstFailures();
        }
        Requirement usual =
                requirement.solvedBy(requirement.method(), requirement.truncation(), new Objective.Expected());
        new Optimal(usual, limits).solve().ifPresent(design -> offer(design.table()));
    }

    /** Every test that keeps the consumer risk runs until its first failure, or as long as a success run. */
    private double untilFirstFailure(Goal goal) {
        long ticks = new FixedSizing(requirement).ticksFor(1);
        return Candidate.of(new Design(FixedTest.curtailed(requirement, 1, ticks), null), requirement, goal)
                .cost();
    }

    /** The least length of any table, if branch and bound can try every boundary and drop nothing; otherwise 0. */
    private double exhausted(Proof best, double length) {
        double tieBreak = best.goal().terms().equals(best.goal().pure().terms()) ? 0 : Goal.TIE_BREAK * limits.ticks();
        Iterator<BranchAndBound.Found> shorter = new BranchAndBound(
                        requirement, limits, best.goal(), best.prices(), best.columns(), true)
                .exhaust(length + tieBreak)
                .map(Stream::iterator)
                .orElse(null);
        double least = shorter == null ? 0 : length;
        for (int tried = 0; shorter != null && shorter.hasNext(); tried++) {
            BranchAndBound.Found found = shorter.next();
            if (tried == MOST_EXHAUSTED_TABLES || found.cost() - tieBreak >= least) {
                return Math.min(least, found.cost() - tieBreak);
            }
            least = Math.min(least, length(found.table()));
        }
        return least;
    }

    /** In ticks, in the sense that the spec asks for. */
    private double length(DecisionTable table) {
        return requirement.objective() instanceof Objective.WorstCase
                ? peak(table).ticks()
                : Candidate.of(
                                new Design(table, null),
                                requirement,
                                statedGoal().pure())
                        .cost();
    }

    private Goal statedGoal() {
        return requirement.objective() instanceof Objective.At at
                ? Goal.at(requirement, requirement.rate(at.level()))
                : Goal.expected(requirement);
    }

    /** Verifies a table, and keeps it if it is the best so far in the sense that the spec asks for. */
    private void offer(DecisionTable table) {
        Candidate candidate = Candidate.of(new Design(table, null), requirement, statedGoal());
        if (requirement.objective() instanceof Objective.WorstCase) {
            candidate = candidate.costing(peak(table).ticks() + Goal.TIE_BREAK * candidate.cost());
        }
        shortest.offer(candidate);
    }

    private MaxExpectedExposure peak(DecisionTable table) {
        return MaxExpectedExposure.of(requirement, new ExactEngine(table, requirement.memoryless()));
    }

    /**
     * Finds the least favourable level. A table that is shortest at one level has its longest expected test on the
     * other side of that level, so a root search finds where the two coincide.
     */
    private void searchWorstLevel() {
        LevelAxis axis = requirement.process().axis();
        double good = axis.position(requirement.acceptableRate());
        double gap = axis.position(requirement.unacceptableRate()) - good;
        // For small risks, the worst level divides the gap as the square roots of their logarithms do.
        double pull = Math.sqrt(-StrictMath.log(requirement.declaredAcceptable().declaredRisk()));
        double start = pull
                / (pull + Math.sqrt(-StrictMath.log(requirement.unacceptable().declaredRisk())));
        double lowest = -1 - 6 / gap;
        double tolerance = 0.01;
        new MonotoneSearch(lowest, 1, tolerance, tolerance / 2).turn(offset -> {
            DecisionTable table = searchPrices(Goal.at(requirement, axis.rate(good + (start + offset) * gap)));
            double peak = Math.max(lowest, (axis.position(peak(table).rate()) - good) / gap - start);
            return (peak - offset - tolerance) / 2;
        });
    }

    /**
     * A table can peak at two levels, one of which may be perfection. Then no one level is the least favourable, but a
     * mixture is. Each round moves weight to the level at which the latest table peaks, as far as that makes the goal
     * harder (the method of Frank and Wolfe).
     */
    private void mixLevels() {
        Goal goal = Goal.at(requirement, 1 / requirement.logLikelihoodRatio().slope());
        search = freshSearch();
        DecisionTable table = searchPrices(goal);
        for (int round = 0; round < MOST_MIXED; round++) {
            Goal peak = Goal.at(requirement, Math.max(peak(table).rate(), 1e-6 * requirement.acceptableRate()));
            double low = 0;
            double high = 1;
            Goal mixed = goal;
            for (int halving = 0; halving < HALVINGS; halving++) {
                double share = (low + high) / 2;
                mixed = goal.mixedWith(peak, share);
                table = searchPrices(mixed);
                Design design = new Design(table, null);
                if (Candidate.of(design, requirement, peak).cost()
                        > Candidate.of(design, requirement, goal).cost()) {
                    low = share;
                } else {
                    high = share;
                }
            }
            goal = mixed;
        }
    }

    /**
     * At a level better than the acceptable one, time is dearest after few failures. The cheapest test would then reject a
     * first failure that comes late, which no table can, so the prices leave producer risk unused. A table can spend it on a
     * first failure that comes early, and this searches how much to keep back for the rest of the test.
     */
    private void rejectFirstFailures() {
        long latest = new FixedSizing(requirement).mostTicks(1);
        UnivariateFunction length = logKept -> {
            search = freshSearch();
            PricedTables tables = new PricedTables(statedGoal(), (long) (latest * -StrictMath.expm1(logKept)));
            search.run(tables);
            tables.offerBest();
            return Math.min(tables.found.cost(), limits.ticks() * (2 - logKept));
        };
        new BrentOptimizer(1e-3, 0.05)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(length),
                        GoalType.MINIMIZE,
                        new SearchInterval(LEAST_KEPT_BACK, 0, -1));
    }

    /** Gives the table at which the search ends. */
    private DecisionTable searchPrices(Goal goal) {
        PricedTables tables = new PricedTables(goal);
        Candidate end = search.run(tables);
        tables.offerBest();
        return end.design().table();
    }

    /**
     * Close to the least limit, the risk to spare is less than one tick can cost, and the search may step over it. Tables
     * at somewhat higher prices round in other ways.
     */
    private void dither(Proof best) {
        PricedTables tables = new PricedTables(best.goal());
        double caution = StrictMath.log(best.prices().acceptance() / usualPrices.acceptance());
        for (int step = 0; step < DITHERS; step++) {
            search.atCaution(caution + 0.01 * step * step, tables);
        }
        tables.offerBest();
    }

    /** The cheapest tables for one goal. Caution raises both prices, and leniency that of a rejection. */
    private final class PricedTables implements RiskSearch.Family {
        private final Goal goal;
        private final Induction induction;
        private final BestCandidate found = new BestCandidate();
        private @Nullable Proof ofFound;

        PricedTables(Goal goal) {
            this(goal, DecisionTable.NONE);
        }

        PricedTables(Goal goal, long firstRejectBy) {
            this.goal = goal;
            this.induction = byTrial
                    ? new TrialInduction(requirement, limits, goal)
                    : new ExposureInduction(requirement, limits, goal, firstRejectBy);
        }

        @Override
        public Candidate table(double caution, double leniency) {
            LagrangeMultipliers prices = new LagrangeMultipliers(
                    usualPrices.rejection() * StrictMath.exp(caution + leniency),
                    usualPrices.acceptance() * StrictMath.exp(caution));
            Induction.Columns columns = induction.solve(prices);
            Candidate table = Candidate.of(new Design(columns.table(requirement.process()), null), requirement, goal);
            double floor = table.cost() + prices.forExcess(table.producerRisk(), table.consumerRisk(), requirement);
            if (proof == null || floor > proof.floor()) {
                proof = new Proof(floor, goal, prices, columns);
            }
            if (table.keepsRisks() && table.cost() < found.cost()) {
                ofFound = new Proof(table.cost(), goal, prices, columns);
            }
            return found.offer(table);
        }

        /** Near the least limit the prices grow without bound, and the risks turn on tiny changes in their ratio. */
        @Override
        public double steepness(double caution) {
            return StrictMath.exp(1.5 * Math.max(0, caution));
        }

        void offerBest() {
            found.candidate().ifPresent(best -> offer(best.design().table()));
            if (ofFound != null
                    && (settled == null || (ofFound.floor() > settled.floor()) != goal.equals(settled.goal()))) {
                settled = ofFound;
            }
        }
    }

    private void branchAndBound(Proof best) {
        Induction.Columns columns = best.columns();
        double states = 0;
        for (int k = 0; k < columns.rows(); k++) {
            states += Math.max(1, columns.acceptAt()[k] - columns.rejectBy()[k]);
        }
        BranchAndBound branchAndBound = null;
        for (int width = 8; width <= WIDEST_POLISH && width * states <= MOST_POLISHED_STATES; width *= 4) {
            double ceiling = Math.min(shortest.cost(), limits.ticks() * (1 + 2 * Goal.TIE_BREAK));
            if (ceiling - best.floor() <= CLOSE_ENOUGH * ceiling
                    || (branchAndBound != null && !branchAndBound.wasNarrowed())) {
                return;
            }
            branchAndBound = branchAndBound != null
                    ? branchAndBound
                    : new BranchAndBound(requirement, limits, best.goal(), best.prices(), columns, false);
            branchAndBound
                    .search(width, best.floor(), ceiling)
                    .limit(10 + (long) (MOST_VERIFIED_STATES / states))
                    .takeWhile(found -> found.cost() < shortest.cost() * (1 - 1e-9))
                    .forEachOrdered(found -> offer(found.table()));
        }
    }
}
