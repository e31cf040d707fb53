package org.planc.solve.wald;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.FixedTest;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.Risks;
import org.planc.solve.search.SearchLimits;

/**
 * {@code wald calibrated}: lines with Wald's slope, moved until the rounded table just keeps both risks. A limit that the
 * spec leaves free is searched for the shortest expected test.
 */
public final class CalibratedWald {
    /** Above this log likelihood ratio per tick, one tick moves a risk by about 1%, and the risks count as coarse. */
    private static final double COARSE_TICK = 0.01;

    // With coarse risks the root search can miss a good table, so extra widths are tried on each side of its own. That
    // is done only for a table of few rows that is within a factor of the consumer risk. They lie a quarter of a tick
    // apart, or at most the step.
    private static final int EXTRA_WIDTHS = 10;
    private static final int FEW_ROWS = 100;
    private static final double NEAR_MISS = 1.25;
    private static final double WIDEST_WIDTH_STEP = 0.05;

    // The range of the search. The narrowest lines are e^−6 of Wald's width. His lines ignore only the overshoot, so
    // none need be wider by more than two failures and a margin. Lines shifted by their width and a margin have passed
    // every state of a test.
    private static final double LEAST_WIDENING = -6;
    private static final double WIDTH_MARGIN = 0.05;
    private static final double SHIFT_MARGIN = 50;

    // How close below its declared value each true risk is brought, as a share, and the least change of width that is
    // tried. The inner search, for the producer risk, must be the finer.
    private static final double CONSUMER_TOLERANCE = 2e-4;
    private static final double PRODUCER_TOLERANCE = 2e-5;
    private static final double COARSE_WIDTH_STEP = 2e-3;
    private static final double FINE_WIDTH_STEP = 1e-5;

    // The parts of the band in which to move a free exposure limit, a free failure limit at first, and an exposure
    // limit below the stated one.
    private static final int STEPS_PER_BAND = 64;
    private static final int STRIDES_PER_BAND = 16;
    private static final int FINE_STEPS_PER_BAND = 512;

    /** A free exposure limit lies up to four bands past that of the fixed test, and starts at a quarter of a band. */
    private static final Range EXTRA_EXPOSURE =
            new Range(0, 4 * STEPS_PER_BAND, STEPS_PER_BAND / 4, STEPS_PER_BAND / 8);

    /** The eighths of the exposure that the fixed test has to spare, starting at three quarters. */
    private static final Range SPARE_EXPOSURE = new Range(0, 8, 6, 2);

    /** Limits below the stated ones are used only if they bring the length under this share. */
    private static final double WORTH_CHANGING = 0.9993;

    /** The least limit is reported to one part in so many. */
    private static final int LIMIT_PRECISION = 10_000;

    /** A range of whole settings, with where to start in it and the first stride. */
    private record Range(int from, int to, int guess, int firstStride) {}

    private final Requirement requirement;
    private final LogLikelihoodRatio evidence;
    private final Goal goal;
    private final boolean coarse;
    private final Candidate.Best shortest = new Candidate.Best();

    /** The distance between Wald's lines, in ticks. */
    private final double band;

    private CalibratedWald(Requirement requirement) {
        this.requirement = requirement;
        this.evidence = requirement.logLikelihoodRatio();
        this.goal = Goal.expected(requirement);
        this.coarse = evidence.perTick() > COARSE_TICK;
        this.band = Wald.width(requirement) / evidence.perTick();
    }

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        if (requirement.truncation() instanceof Truncation.Never) {
            return new CalibratedWald(requirement).openEnded(reporter);
        }
        SearchLimits limits = SearchLimits.of(requirement, reporter).orElse(null);
        if (limits == null) {
            return Optional.empty();
        }
        CalibratedWald usual = new CalibratedWald(requirement);
        Optional<Design> design = usual.within(limits).map(found -> usual.withLowerLimits(found, limits));
        if (design.isEmpty()) {
            limits.reportTooSmall(() -> leastLimit(requirement, limits), reporter);
        }
        return design;
    }

    /** The least limit that works. That of the shortest fixed test always does, with lines infinitely far apart. */
    private static long leastLimit(Requirement requirement, SearchLimits limits) {
        long fixed = new FixedSizing(requirement).shortestTicks();
        long step = 1 + fixed / LIMIT_PRECISION;
        long from = Math.max(limits.ticks() + 1, limits.neymanPearson().bound());
        LongPredicate works = steps -> new CalibratedWald(requirement)
                .within(limits.withTicks(from + steps * step))
                .isPresent();
        return Math.min(fixed, from + Search.least(0, (fixed - from) / step, 0, works) * step);
    }

    private Optional<Design> openEnded(Reporter<ClauseKind> reporter) {
        Optional<DecisionTable> zeroFailure =
                new NeymanPearsonBound(requirement, 1).zeroFailureTest(DecisionTable.MAX_TICKS);
        if (zeroFailure.isPresent()) {
            return Optional.of(new Design(zeroFailure.get(), null));
        }
        // The widest lines that the search may try are tried first, so that a table too long is refused at once.
        double widest = StrictMath.log1p((2 * evidence.perFailure() + WIDTH_MARGIN) / Wald.width(requirement));
        if (LineTable.openEnded(requirement, lines(widest, 0), reporter).isEmpty()) {
            return Optional.empty();
        }
        Function<Lines, DecisionTable> tables = lines -> LineTable.openEnded(requirement, lines, Reporter.silent())
                .orElseGet(() -> LineTable.table(requirement, lines, DecisionTable.MAX_ROWS, DecisionTable.MAX_TICKS));
        calibrate(search(widest), tables);
        return Optional.of(shortest.candidate().orElseThrow().design());
    }

    private Optional<Design> within(SearchLimits limits) {
        NeymanPearsonBound neymanPearson = limits.neymanPearson();
        Optional<DecisionTable> zeroFailure = neymanPearson.zeroFailureTest(limits.ticks());
        if (zeroFailure.isPresent() || limits.ticks() < neymanPearson.bound()) {
            return zeroFailure.map(table -> new Design(table, null));
        }
        FixedSizing sizing = new FixedSizing(requirement);
        int fewest = sizing.shortestFailures();
        boolean ticksStated = limits.ticks() < DecisionTable.MAX_TICKS;
        boolean rowsStated = requirement.truncation().failures() != null;
        double farthest = ticksStated ? limits.ticks() : limits.rows() * evidence.slope() + requirement.minimumTicks();
        RiskSearch search = search(StrictMath.log(4 + 4 * farthest / band));
        if (ticksStated && rowsStated) {
            calibrate(search, limits.ticks(), limits.rows());
        }
        if (!ticksStated) {
            long first = sizing.ticksFor(limits.rows());
            double step = Math.max(1, band / STEPS_PER_BAND);
            descend(EXTRA_EXPOSURE, each -> calibrate(search, first + (long) (each * step), limits.rows()));
        } else if (shortest.candidate().isEmpty()) {
            // A stated cap that is too high for these lines is still met by a lower one.
            int most = mostRows(limits.ticks(), limits.rows());
            int guess = (int) (limits.ticks() / evidence.slope()) + 1;
            descendRows(search, limits.ticks(), Math.min(most, Math.max(1, fewest - 2)), most, guess);
        }
        long fixed = sizing.shortestTicks();
        if (fewest <= limits.rows() && fixed <= limits.ticks()) {
            if (shortest.candidate().isEmpty()) {
                // Just past the standard limit no failure limit may work, though a slightly lower exposure limit does.
                long spare = Math.min(limits.ticks(), sizing.mostTicks(fewest)) - fixed;
                double parts = SPARE_EXPOSURE.to();
                descend(SPARE_EXPOSURE, each -> calibrate(search, fixed + Math.round(spare * (each / parts)), fewest));
            }
            shortest.offer(Candidate.of(FixedTest.curtailed(requirement, fewest, fixed), goal));
        }
        return shortest.candidate().map(Candidate::design);
    }

    /**
     * The limits are ceilings, and lines often do better under lower ones. A table that runs to the stated limits is what
     * users expect, so it stays unless the gain is worth having.
     */
    private Design withLowerLimits(Design found, SearchLimits limits) {
        if (shortest.candidate().isEmpty()) {
            return found;
        }
        double toBeat = shortest.cost() * WORTH_CHANGING;
        FixedSizing sizing = new FixedSizing(requirement);
        long ticks = limits.ticks() < DecisionTable.MAX_TICKS
                ? limits.ticks()
                : sizing.ticksFor(limits.rows()) + (long) (4 * band);
        int most = mostRows(ticks, limits.rows());
        RiskSearch search = search(StrictMath.log(4 + 4 * ticks / band));
        int rows = found.table().rows();
        if (requirement.truncation().failures() != null) {
            descendRows(search, ticks, 1, most, (int) Math.min(rows, ticks / evidence.slope() + 1));
            rows = shortest.candidate().orElseThrow().table().rows();
        }
        // Each failure limit has an exposure limit that suits it best, a little past that of the fixed test.
        int lower = rows < FEW_ROWS ? 1 : 0;
        int highest = most == limits.rows() ? most : rows;
        IntStream caps = IntStream.of(rows, rows - lower, highest, highest - lower);
        for (int cap : caps.filter(each -> each > 0).distinct().toArray()) {
            long first = Math.min(ticks, sizing.ticksFor(cap));
            double step = Math.max(1, band / FINE_STEPS_PER_BAND);
            int last = (int) Math.min(4 * FINE_STEPS_PER_BAND, Math.ceil((ticks - first) / step));
            if (rows < FEW_ROWS || last > FINE_STEPS_PER_BAND / 4) {
                int guess = Math.min(last, FINE_STEPS_PER_BAND / 4);
                Range range = new Range(0, last, guess, Math.min(last / 2, FINE_STEPS_PER_BAND / 8));
                descend(range, at -> calibrate(search, Math.min(ticks, first + (long) (at * step)), cap));
            }
        }
        if (coarse && most < FEW_ROWS) {
            long fewestTicks = Math.min(ticks, new NeymanPearsonBound(requirement, most).bound());
            BestLines lines = new BestLines(requirement, Math.min(toBeat, shortest.cost()));
            lines.search(fewestTicks, ticks, most).ifPresent(shortest::offer);
        }
        return shortest.cost() < toBeat ? shortest.candidate().orElseThrow().design() : found;
    }

    /** A pattern search, which halves its stride where no neighbour is better. Far away, the cost levels off. */
    private void descend(Range range, IntToDoubleFunction calibration) {
        Map<Integer, Double> scores = new HashMap<>();
        IntToDoubleFunction score = each -> scores.computeIfAbsent(each, calibration::applyAsDouble);
        int best = Math.max(range.from, Math.min(range.to, range.guess));
        for (int stride = Math.max(coarse ? 2 : 1, range.firstStride()); stride > 0; ) {
            int centre = best;
            for (int next : new int[] {Math.max(range.from, centre - stride), Math.min(range.to, centre + stride)}) {
                if (best == centre && score.applyAsDouble(best) > score.applyAsDouble(next)) {
                    best = next;
                }
            }
            stride = best == centre ? stride / 2 : stride;
        }
    }

    /** The cost of the best lines under these limits. A missed risk gives a larger penalty that grows with the miss. */
    private double calibrate(RiskSearch search, long ticks, int rows) {
        Candidate end = calibrate(search, lines -> LineTable.table(requirement, lines, rows, ticks));
        double miss = end.producerRisk() / Risks.alpha(requirement) + end.consumerRisk() / Risks.beta(requirement);
        return end.keepsRisks() ? end.cost() : DecisionTable.MAX_TICKS * (1 + miss);
    }

    private Candidate calibrate(RiskSearch search, Function<Lines, DecisionTable> tables) {
        Candidate.Best here = new Candidate.Best();
        RiskSearch.Family family = (widening, shift) -> {
            Lines lines = lines(widening, shift);
            return here.offer(Candidate.of(new Design(tables.apply(lines), lines), goal));
        };
        Candidate end = search.run(family);
        boolean stepwise =
                coarse && end.table().rows() < FEW_ROWS && end.consumerRisk() < NEAR_MISS * Risks.beta(requirement);
        double step = Math.min(WIDEST_WIDTH_STEP, evidence.perTick() / 4);
        for (int each = -EXTRA_WIDTHS; stepwise && each <= EXTRA_WIDTHS; each++) {
            search.atWidening(search.widening().position() + each * step, family);
        }
        return shortest.offer(here.candidate().orElse(end));
    }

    private RiskSearch search(double mostWidening) {
        double mostShift = SHIFT_MARGIN
                + Wald.width(requirement) * StrictMath.exp(mostWidening)
                + evidence.perTick() * requirement.minimumTicks();
        double widthStep = coarse ? COARSE_WIDTH_STEP : FINE_WIDTH_STEP;
        double shiftStep = Math.min(COARSE_TICK, evidence.perTick() / STEPS_PER_BAND);
        MonotoneSearch widening = new MonotoneSearch(LEAST_WIDENING, mostWidening, CONSUMER_TOLERANCE, widthStep);
        MonotoneSearch shift = new MonotoneSearch(-mostShift, mostShift, PRODUCER_TOLERANCE, shiftStep);
        return new RiskSearch(requirement, widening, shift);
    }

    /** Wald's lines, with their width times e^widening, and the shift added to both log likelihood ratios. */
    private Lines lines(double widening, double shift) {
        double margin = Wald.width(requirement) * StrictMath.expm1(widening) / 2;
        return Lines.of(evidence, Wald.logB(requirement) + shift - margin, Wald.logA(requirement) + shift + margin);
    }

    /** The highest failure limit that is worth trying under an exposure limit. */
    private int mostRows(long ticks, int cap) {
        return (int) Math.min(cap, (ticks + band) / evidence.slope() + 2);
    }

    /** Searches the failure limits in a range, under one exposure limit. */
    private void descendRows(RiskSearch search, long ticks, int fewest, int most, int guess) {
        int stride = (int) (band / evidence.slope() / STRIDES_PER_BAND);
        descend(new Range(fewest, most, guess, stride), rows -> calibrate(search, ticks, rows));
    }
}
