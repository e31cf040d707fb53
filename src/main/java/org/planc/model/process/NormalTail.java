package org.planc.model.process;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** The normal distribution through its cumulative hazard, −ln(1 − Φ), which keeps its precision in both tails. */
public final class NormalTail {
    /** Past this the tail would underflow, and its asymptotic series is exact to twelve digits. */
    private static final double FAR = 35;

    private NormalTail() {}

    public static double hazard(double deviate) {
        if (deviate > FAR) {
            double inverse = 1 / (deviate * deviate);
            return deviate * deviate / 2
                    + StrictMath.log(deviate * Math.sqrt(2 * Math.PI))
                    - StrictMath.log1p(-inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse))));
        }
        double tail = Erf.erfc(Math.abs(deviate) / Math.sqrt(2)) / 2;
        return deviate < 0 ? -StrictMath.log1p(-tail) : -StrictMath.log(tail);
    }

    /** The deviate with this cumulative hazard. */
    public static double deviate(double hazard) {
        if (hazard <= hazard(-FAR) || Double.isInfinite(hazard)) {
            return hazard < 1 ? Double.NEGATIVE_INFINITY : hazard;
        }
        return new BrentSolver(1e-15, 1e-15, 0)
                .solve(1000, deviate -> StrictMath.log(hazard(deviate) / hazard), -FAR, 1 + Math.sqrt(2 * hazard));
    }
}
