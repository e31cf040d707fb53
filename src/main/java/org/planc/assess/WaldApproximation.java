package org.planc.assess;

import org.planc.exact.Search;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Lines;

/**
 * Wald's approximate OC curve and expected failures for two lines, which take a path to stop exactly on a line.
 *
 * <p>With slope s and intercepts h0 (accept) and h1 (reject), a level with m ticks per failure has the parameter τ for
 * which m = (e^τs − 1) / τ, or (e^τs − 1) / (e^τ − 1) for trials. Then L = (e^τh1 − 1) / (e^τh1 − e^−τh0), and the
 * expected failures are (L·h0 − (1 − L)·h1) / (m − s).
 */
public final class WaldApproximation {
    private WaldApproximation() {}

    static OcPoint.Approximation at(Requirement requirement, Lines lines, double level) {
        boolean trials = requirement.process().isTrialByTrial();
        double slope = lines.slope();
        double accept = lines.acceptIntercept();
        double reject = lines.rejectIntercept();
        double resolution = requirement.scale().resolution();
        double gap = 1 / requirement.rate(level);
        if (gap > 1e15 * slope) {
            return new OcPoint.Approximation(1, accept * resolution, accept / gap);
        }
        double tau = gap < (trials ? 1 + 1e-12 : 1e-15 * slope)
                ? Double.NEGATIVE_INFINITY
                : Search.root(
                        x -> logGrowth(x * slope) - (trials ? logGrowth(x) : 0) - StrictMath.log(gap / slope),
                        1 / slope);
        double probability = acceptProbability(tau, accept, reject);
        double failures = Math.abs(tau * (accept + reject + slope)) < 1e-5
                ? accept * reject / (slope * (trials ? slope - 1 : slope))
                : (probability * accept - (1 - probability) * reject) / (gap - slope);
        return new OcPoint.Approximation(probability, failures * gap * resolution, failures);
    }

    /** L, arranged so that no term overflows. */
    public static double acceptProbability(double tau, double accept, double reject) {
        if (tau == 0) {
            return reject / (accept + reject);
        }
        double falling = -Math.abs(tau);
        double share = StrictMath.expm1(falling * reject) / StrictMath.expm1(falling * (accept + reject));
        return tau > 0 ? share : share * StrictMath.exp(tau * accept);
    }

    /** ln((e^x − 1) / x). */
    private static double logGrowth(double x) {
        return x == 0 ? 0 : Math.max(x, 0) + StrictMath.log(StrictMath.expm1(-Math.abs(x)) / -Math.abs(x));
    }
}
