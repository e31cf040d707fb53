package org.planc.solve.wald;

import java.util.Optional;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Design;
import org.planc.model.plan.Lines;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Risks;

/**
 * Wald's sequential probability ratio test. It accepts when the likelihood ratio of the unacceptable level falls to
 * B = β / (1 − α), and rejects when it rises to A = (1 − β) / α. {@code wald corrected} multiplies A by (d + 1) / 2d,
 * as MIL-HDBK-781 does, to allow for the overshoot of a failure.
 */
public final class Wald {
    private Wald() {}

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
