package org.planc.solve.wald;

import java.util.Optional;
import org.planc.assess.WaldApproximation;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Design;
import org.planc.model.plan.Lines;
import org.planc.model.requirement.Requirement;

/**
 * Praz's second construction. It takes L(p) = (A^h − 1) / (A^h − B^h), with h = (p1 + p0 − 2p) / (p1 − p0), as the OC
 * curve, and finds p2 with L(p2) = 1/2. The lines are z = p2·n ∓ b, where b = −2·p2·(1 − p2)·L′(p2).
 */
public final class OcSlope {
    /** Below this, h is taken as 0, where the formulas have a removable singularity. */
    private static final double NEAR_ZERO = 1e-6;

    private OcSlope() {}

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        double good = requirement.declaredAcceptable().level();
        double bad = requirement.unacceptable().level();
        double logA = Wald.logA(requirement);
        double logB = Wald.logB(requirement);
        double h = Search.root(x -> WaldApproximation.acceptProbability(x, -logB, logA) - 0.5, 1 / (logA - logB));
        // At the root A^h + B^h = 2, which gives dL/dh this short form.
        double weighted = logA * StrictMath.exp(h * logA) + logB * StrictMath.exp(h * logB);
        double steepness =
                Math.abs(h * logA) < NEAR_ZERO ? (logA - logB) / 8 : weighted / (4 * StrictMath.expm1(h * logA));
        double middle = (bad + good - h * (bad - good)) / 2;
        if (middle <= 0 || middle >= 1) {
            String message = "with risks this unequal, the curve of `oc slope` does not reach 50% at any fraction";
            String help = "use `method wald`";
            reporter.at(ClauseKind.METHOD).error(Code.NO_TEST, message).help(help);
            return Optional.empty();
        }
        double interceptInTrials = 4 * (1 - middle) * steepness / (bad - good);
        return LineTable.design(requirement, new Lines(1 / middle, interceptInTrials, interceptInTrials), reporter);
    }
}
