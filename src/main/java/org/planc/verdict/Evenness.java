package org.planc.verdict;

import org.apache.commons.math3.special.Gamma;

/**
 * Bartlett's test that the gaps between failures are exponential. It rests on M = 2·(n·ln mean − Σ ln gap), which is small
 * when the gaps are even.
 *
 * @param tooEven the chance that exponential gaps are at least as even as these
 * @param tooUneven the chance that they are at least as uneven
 */
record Evenness(double tooEven, double tooUneven) {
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

    double twoSided() {
        return Math.min(1, 2 * Math.min(tooEven, tooUneven));
    }
}
