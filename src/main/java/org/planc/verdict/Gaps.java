package org.planc.verdict;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.GapTests;

/**
 * The sums that the tests of the gaps between failures need.
 *
 * @param open whether the time of any failure is unknown, so that there are no gaps to test
 * @param gaps those that are not 0
 */
record Gaps(boolean open, double lastFailure, double sumOfFailureTimes, long gaps, double sumOfLogGaps) {
    static final Gaps NONE = new Gaps(false, 0, 0, 0, 0);

    private static final int FEWEST_GAPS = 3;
    private static final int MOST_CLASSICAL = 200;
    private static final double SIGNIFICANCE = 0.05;

    /** This p-value is approximate, and the margin keeps false alarms under 5%. */
    private static final double EVENNESS_SIGNIFICANCE = 0.04;

    /** Failures at one time are ties of rounding, whose gaps have no logarithm. */
    Gaps after(long count, double time, boolean known) {
        boolean later = time > lastFailure;
        double logs = later ? sumOfLogGaps + StrictMath.log(time - lastFailure) : sumOfLogGaps;
        return new Gaps(open || !known, time, sumOfFailureTimes + count * time, later ? gaps + 1 : gaps, logs);
    }

    /** Bartlett's test of the gaps and Laplace's of a trend, with a warning if either is significant. */
    @Nullable
    GapTests test(long failures, double end, boolean endsAtFailure, Lives lives, Place log) {
        if (open || gaps < FEWEST_GAPS) {
            return null;
        }
        double bartlett = Math.max(
                0, 2 * (gaps * StrictMath.log(lastFailure / gaps) - sumOfLogGaps) / (1 + (gaps + 1) / (6.0 * gaps)));
        Evenness evenness = Evenness.of(failures, failures - gaps, lastFailure, sumOfLogGaps);
        // In a short log Bartlett's own χ² holds, and is what papers print. A warning then needs both.
        double below = Gamma.regularizedGammaP((gaps - 1) / 2.0, bartlett / 2);
        double above = Gamma.regularizedGammaQ((gaps - 1) / 2.0, bartlett / 2);
        double twoSided = Math.min(1, 2 * Math.min(evenness.tooEven, evenness.tooUneven));
        double evennessP = Math.max(twoSided, gaps > MOST_CLASSICAL ? 0 : 2 * Math.min(below, above));
        boolean even = evenness.tooEven() < evenness.tooUneven();
        // Given their number, failure times are uniform over the test; one that ends the test is not among them.
        long free = endsAtFailure ? failures - 1 : failures;
        double laplace = ((sumOfFailureTimes - (endsAtFailure ? end : 0)) / free / end - 0.5) * Math.sqrt(12.0 * free);
        GapTests tests = new GapTests(bartlett, evennessP, laplace, Erf.erfc(Math.abs(laplace) / Math.sqrt(2)));
        if (tests.bartlettP() < EVENNESS_SIGNIFICANCE) {
            String message =
                    "the gaps between failures do not look exponential: they are too %s (Bartlett's statistic %s)";
            log.warning(Code.NOT_EXPONENTIAL, message, even ? "even" : "uneven", describe(bartlett, tests.bartlettP()))
                    .help(advice(lives, even ? "wear-out" : "early or clustered failures"));
        }
        if (tests.laplaceP() < SIGNIFICANCE) {
            String message = "the gaps between failures show a trend: they grow %s (Laplace's statistic %s)";
            log.warning(Code.TREND, message, laplace > 0 ? "shorter" : "longer", describe(laplace, tests.laplaceP()))
                    .help(advice(lives, laplace > 0 ? "wear-out" : "burn-in or fixes during the test"));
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

    /**
     * Bartlett's test that the gaps between failures are exponential. It rests on M = 2·(n·ln mean − Σ ln gap), which is small
     * when the gaps are even.
     *
     * @param tooEven the chance that exponential gaps are at least as even as these
     * @param tooUneven the chance that they are at least as uneven
     */
    private record Evenness(double tooEven, double tooUneven) {
        /**
         * Times rounded to a step s tie with a chance of about s / (2·mean), which gives s. The logarithm of a tied gap is
         * then ln s − 1.5 on average, and rounding lengthens the other short gaps by 0.32 in all for each tie.
         */
        private static final double TIED_BELOW_STEP = 1.82;

        /** The step may change during a test, so each tie's logarithm is trusted only to within this. */
        private static final double TIE_DOUBT = 0.6;

        /**
         * Where rounding leaves a doubt, each tail gets the benefit of it.
         *
         * @param failures three or more
         * @param ties how many of them came at the time of the one before
         * @param sumOfLogs over the gaps that are not 0
         */
        static Evenness of(long failures, long ties, double total, double sumOfLogs) {
            double n = (double) failures;
            double logMean = StrictMath.log(total / n);
            double tied = ties == 0 ? 0 : ties * (logMean + StrictMath.log(2 * ties / n) - TIED_BELOW_STEP);
            double statistic = 2 * (n * logMean - sumOfLogs - tied);
            double doubt = 2 * TIE_DOUBT * ties;
            // A gamma distribution with M's exact mean and variance. Bartlett's own correction is 1% off for large n.
            double mean = 2 * n * (Gamma.digamma(n) + Gamma.GAMMA - StrictMath.log(n));
            double variance = 4 * n * (Math.PI * Math.PI / 6 - n * Gamma.trigamma(n));
            double shape = mean * mean / variance;
            return new Evenness(
                    Gamma.regularizedGammaP(shape, Math.max(0, statistic + doubt) * mean / variance),
                    Gamma.regularizedGammaQ(shape, Math.max(0, statistic - doubt) * mean / variance));
        }
    }
}
