package org.planc.solve.wald;

import java.util.Optional;
import org.planc.assess.WaldApproximation;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;
import org.planc.solve.search.Risks;

/** The methods whose lines come from a formula: Wald's, with or without a correction, and {@code oc slope}. */
public final class Wald {
    /** Below this, the exponent h of an OC curve is taken as 0, where the formulas have a removable singularity. */
    private static final double NEAR_ZERO = 1e-6;

    private Wald() {}

    /**
     * Wald's sequential probability ratio test. It accepts when the likelihood ratio of the unacceptable level falls to
     * B = β / (1 − α), and rejects when it rises to A = (1 − β) / α. {@code wald corrected} multiplies A by (d + 1) / 2d,
     * as MIL-HDBK-781 does, to allow for the overshoot of a failure.
     */
    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        double logA = logA(requirement);
        if (requirement.method() == Method.WALD_CORRECTED) {
            double inverseRatio = requirement.acceptableRate() / requirement.unacceptableRate();
            logA += StrictMath.log((1 + inverseRatio) / 2);
        }
        if (logA <= 1e-12) {
            reporter.at(ClauseKind.METHOD)
                    .error(Code.NO_TEST, "with risks this large, the corrected reject line leaves no test")
                    .help("lower the risks, or use `method wald`");
            return Optional.empty();
        }
        Lines lines = Lines.of(requirement.logLikelihoodRatio(), logB(requirement), logA);
        return LineTable.design(requirement, lines, reporter);
    }

    /**
     * Praz's second construction. It takes L(p) = (A^h − 1) / (A^h − B^h), with h = (p1 + p0 − 2p) / (p1 − p0), as the OC
     * curve, and finds p2 with L(p2) = 1/2. The lines are z = p2·n ∓ b, where b = −2·p2·(1 − p2)·L′(p2).
     */
    public static Optional<Design> byOcSlope(Requirement requirement, Reporter<ClauseKind> reporter) {
        double good = requirement.declaredAcceptable().level();
        double bad = requirement.unacceptable().level();
        double logA = logA(requirement);
        double logB = logB(requirement);
        double h = Search.root(x -> WaldApproximation.acceptProbability(x, -logB, logA) - 0.5, 1 / (logA - logB));
        // At the root A^h + B^h = 2, which gives dL/dh this short form.
        double weighted = logA * StrictMath.exp(h * logA) + logB * StrictMath.exp(h * logB);
        double steepness =
                Math.abs(h * logA) < NEAR_ZERO ? (logA - logB) / 8 : weighted / (4 * StrictMath.expm1(h * logA));
        double middle = (bad + good - h * (bad - good)) / 2;
        if (middle <= 0 || middle >= 1) {
            String message = "with risks this unequal, the curve of `oc slope` does not reach 50% at any fraction";
            reporter.at(ClauseKind.METHOD).error(Code.NO_TEST, message).help("use `method wald`");
            return Optional.empty();
        }
        double interceptInTrials = 4 * (1 - middle) * steepness / (bad - good);
        return LineTable.design(requirement, new Lines(1 / middle, interceptInTrials, interceptInTrials), reporter);
    }

    /** The distance between the lines, as a log likelihood ratio. */
    public static double width(Requirement requirement) {
        return logA(requirement) - logB(requirement);
    }

    static double logA(Requirement requirement) {
        return StrictMath.log((1 - Risks.beta(requirement)) / Risks.alpha(requirement));
    }

    public static double logB(Requirement requirement) {
        return StrictMath.log(Risks.beta(requirement) / (1 - Risks.alpha(requirement)));
    }
}
