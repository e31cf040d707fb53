package org.planc.fit;

import java.util.Arrays;
import org.planc.cancel.Cancellation;
import org.planc.model.process.NormalTail;

/**
 * What failures between two ages add to the logarithm of a likelihood, at one slope. For a unit that works at the first age it is
 * ln(1 − exp(−D)), where D is the hazard that it gathers up to the second. Both hazard rates are log-concave, so each term is concave
 * in the deviate z at the origin. All is worked in logarithms, since the search goes far into both tails.
 */
final class WindowTerms {
    /** Below this deviate, the normal cumulative hazard is the lower tail itself, to the last digit. */
    private static final double LOW = -8;

    /** Over so few deviates, a difference of hazards would lose more digits than the midpoint rule does. */
    private static final double NARROW = 1e-4;

    private final boolean lognormal;
    private final double[] failed;

    /** By how much the deviate at each window's end exceeds z, and that at its start. The latter is infinite from an age of 0. */
    private final double[] ends;

    private final double[] widths;

    /** For Weibull lives, ln D − z. */
    private final double[] shifts;

    WindowTerms(Windows windows, boolean lognormal, double origin, double slope) {
        double[] from = windows.from();
        double[] to = windows.to();
        this.lognormal = lognormal;
        this.failed = windows.failed();
        this.ends = new double[to.length];
        this.widths = new double[to.length];
        this.shifts = new double[lognormal ? 0 : to.length];
        Arrays.setAll(ends, i -> slope * (StrictMath.log(to[i]) - origin));
        Arrays.setAll(widths, i -> slope * StrictMath.log1p(Math.max(1e-16, (to[i] - from[i]) / from[i])));
        Arrays.setAll(shifts, i -> ends[i] + logOneLessExp(-widths[i]));
    }

    double at(double z) {
        Cancellation.current().check();
        double sum = 0;
        for (int i = 0; i < failed.length; i++) {
            double log = logHazard(i, z);
            sum += failed[i] * (log < -40 ? log : logOneLessExp(-StrictMath.exp(log)));
        }
        return sum;
    }

    /** The derivative of that. */
    double rise(double z) {
        Cancellation.current().check();
        double sum = 0;
        for (int i = 0; i < failed.length; i++) {
            double log = logHazard(i, z);
            double hazard = StrictMath.exp(Math.max(-40, Math.min(log, 40)));
            sum += failed[i] * hazard / StrictMath.expm1(hazard) * (lognormal ? normalPace(i, z + ends[i], log) : 1);
        }
        return sum;
    }

    /** ln D. */
    private double logHazard(int window, double z) {
        if (!lognormal) {
            return z + shifts[window];
        }
        double end = z + ends[window];
        double width = widths[window];
        if (isNarrow(end, width) || end - width > NormalRate.FAR) {
            return StrictMath.log(width) + NormalRate.log(end - width / 2);
        }
        double upper = logNormalHazard(end);
        return Double.isInfinite(width) ? upper : upper + logOneLessExp(logNormalHazard(end - width) - upper);
    }

    /** The derivative of ln D for lognormal lives. */
    private double normalPace(int window, double end, double logHazard) {
        double width = widths[window];
        if (isNarrow(end, width) || end - width > NormalRate.FAR) {
            return NormalRate.excess(end - width / 2);
        }
        double upper = NormalRate.log(end);
        double share = Double.isInfinite(width) ? 1 : -StrictMath.expm1(NormalRate.log(end - width) - upper);
        // Far down the tail, the two logarithms are too large for their difference.
        return end < -1e4 ? -end : share * StrictMath.exp(upper - logHazard);
    }

    private static boolean isNarrow(double end, double width) {
        return width * (1 + Math.max(0, -end)) < NARROW;
    }

    private static double logNormalHazard(double z) {
        return z < LOW ? -NormalTail.hazard(-z) : StrictMath.log(NormalTail.hazard(z));
    }

    /** ln(1 − exp(x)), for x below 0. Where rounding has left nothing between the two, it is still finite. */
    private static double logOneLessExp(double x) {
        return StrictMath.log(-StrictMath.expm1(Math.min(x, -Double.MIN_NORMAL)));
    }
}
