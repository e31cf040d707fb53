package org.planc.verdict;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.GapTests;

/** The totals of a history, and the sums that the tests of its gaps need. */
public final class Tally implements Observer {
    private static final int FEWEST_GAPS = 3;
    private static final int MOST_CLASSICAL = 200;
    private static final double SIGNIFICANCE = 0.05;

    /** This p-value is approximate, and the margin keeps false alarms under 5%. */
    private static final double EVENNESS_SIGNIFICANCE = 0.04;

    private final Lives lives;
    private @Nullable Quantity exposure;
    private long rows;
    private long failures;
    private long trials;
    private boolean endsAtFailure;

    /** Whether the time of any failure is unknown, so that there are no gaps to test. */
    private boolean open;

    private double lastFailure;
    private double sumOfFailureTimes;
    private long gaps;
    private double sumOfLogGaps;

    /** For an exposure that is pooled over such lives. */
    public Tally(Lives lives) {
        this.lives = lives;
    }

    @Override
    public void see(Observation observation) {
        if (observation instanceof Observation.Failures seen) {
            failures(seen.count(), seen.earliest(), seen.latest());
        } else if (observation instanceof Observation.Reached seen) {
            reach(seen.exposure());
        } else if (observation instanceof Observation.Trials seen) {
            batch(seen.tested(), seen.failed());
        }
    }

    @Override
    public Standing standing(@Nullable Unit named) {
        boolean plain = lives.isExponential() || named == Unit.TRIAL;
        Unit unit = plain || exposure == null ? requireNonNullElse(named, Unit.HOUR) : exposure.unit();
        BigDecimal total = exposure(unit).printedIn(unit);
        String amount = plain
                ? Decimals.plain(total.round(new MathContext(12)))
                : "as much wear as one unit has at " + Decimals.significant(lives.age(total.doubleValue()), 6);
        return new Standing(
                null,
                failures,
                total,
                0,
                Wording.count(failures, "failure") + " in " + amount + (named == null ? "" : " " + unit.symbol()));
    }

    void failures(long count, Quantity earliest, Quantity at) {
        double time = at.amount().doubleValue();
        // Failures at one time are ties of rounding, whose gaps have no logarithm.
        if (time > lastFailure) {
            gaps++;
            sumOfLogGaps += StrictMath.log(time - lastFailure);
        }
        lastFailure = time;
        sumOfFailureTimes += count * time;
        rows++;
        failures += count;
        exposure = at;
        endsAtFailure = !at.exceeds(earliest);
        open |= !endsAtFailure;
    }

    void reach(Quantity at) {
        rows++;
        endsAtFailure = endsAtFailure && exposure != null && !at.exceeds(exposure);
        exposure = at;
    }

    void batch(long tested, long failed) {
        rows++;
        trials += tested;
        failures += failed;
        exposure = new Quantity(BigDecimal.valueOf(trials), Unit.TRIAL);
        endsAtFailure = tested == 0 ? endsAtFailure : failed == tested;
    }

    long rows() {
        return rows;
    }

    long trials() {
        return trials;
    }

    public long failures() {
        return failures;
    }

    /** The exposure reached; none at all of the given unit if the history is empty. */
    public Quantity exposure(Unit unit) {
        return exposure != null ? exposure : new Quantity(BigDecimal.ZERO, unit);
    }

    /** Whether nothing was added after the last failure. */
    public boolean endsAtFailure() {
        return endsAtFailure;
    }

    /** Bartlett's test of the gaps and Laplace's of a trend, with a warning if either is significant. */
    public @Nullable GapTests gapTests(Reporter<Long> reporter) {
        if (open || gaps < FEWEST_GAPS || exposure == null || exposure.unit() == Unit.TRIAL) {
            return null;
        }
        double bartlett = Math.max(
                0, 2 * (gaps * StrictMath.log(lastFailure / gaps) - sumOfLogGaps) / (1 + (gaps + 1) / (6.0 * gaps)));
        Evenness evenness = Evenness.of(failures, failures - gaps, lastFailure, sumOfLogGaps);
        // In a short log Bartlett's own χ² holds, and is what papers print. A warning then needs both.
        double below = Gamma.regularizedGammaP((gaps - 1) / 2.0, bartlett / 2);
        double above = Gamma.regularizedGammaQ((gaps - 1) / 2.0, bartlett / 2);
        double evennessP = Math.max(evenness.twoSided(), gaps > MOST_CLASSICAL ? 0 : 2 * Math.min(below, above));
        boolean even = evenness.tooEven() < evenness.tooUneven();
        // Given their number, failure times are uniform over the test; one that ends the test is not among them.
        double end = exposure.amount().doubleValue();
        long free = endsAtFailure ? failures - 1 : failures;
        double laplace = ((sumOfFailureTimes - (endsAtFailure ? end : 0)) / free / end - 0.5) * Math.sqrt(12.0 * free);
        GapTests tests = new GapTests(bartlett, evennessP, laplace, Erf.erfc(Math.abs(laplace) / Math.sqrt(2)));
        if (tests.bartlettP() < EVENNESS_SIGNIFICANCE) {
            reporter.report(
                    Diagnostic.Severity.WARNING,
                    Code.NOT_EXPONENTIAL,
                    0L,
                    "the gaps between failures do not look exponential: they are too "
                            + (even ? "even" : "uneven") + " (Bartlett's statistic "
                            + describe(bartlett, tests.bartlettP()) + ")",
                    advice(lives, even ? "wear-out" : "early or clustered failures"));
        }
        if (tests.laplaceP() < SIGNIFICANCE) {
            reporter.report(
                    Diagnostic.Severity.WARNING,
                    Code.TREND,
                    0L,
                    "the gaps between failures show a trend: they grow " + (laplace > 0 ? "shorter" : "longer")
                            + " (Laplace's statistic " + describe(laplace, tests.laplaceP()) + ")",
                    advice(lives, laplace > 0 ? "wear-out" : "burn-in or fixes during the test"));
        }
        return tests;
    }

    /** Weibull ages are pooled so that their gaps are exponential if the stated shape is right. */
    private static String advice(Lives lives, String cause) {
        return lives.isExponential()
                ? "the risks and bounds assume a constant failure rate; look for " + cause
                : "the risks and bounds assume the stated Weibull shape; check it against the ages at failure";
    }

    private static String describe(double statistic, double p) {
        return Decimals.significant(statistic, 4) + ", " + Decimals.pValue(p);
    }
}
