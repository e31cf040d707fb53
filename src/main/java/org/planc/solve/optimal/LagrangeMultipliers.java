package org.planc.solve.optimal;

import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Risks;

/**
 * The Lagrange multipliers of the two risks, in ticks. They act as the prices of a wrong rejection and a wrong
 * acceptance: the table that minimises expected exposure plus these prices times its risks is the shortest of all
 * tables with risks as low.
 */
public record LagrangeMultipliers(double rejection, double acceptance) {
    /** A first guess for a test of about so many ticks, from how its length grows as the logarithm of a risk. */
    public static LagrangeMultipliers usual(Requirement requirement, double ticks) {
        return new LagrangeMultipliers(usual(Risks.alpha(requirement), ticks), usual(Risks.beta(requirement), ticks));
    }

    private static double usual(double risk, double ticks) {
        return 0.4 * ticks / (risk * (1 - StrictMath.log(risk)));
    }

    /** How much is paid for risks above the declared ones; negative for risks below them. */
    public double forExcess(double producerRisk, double consumerRisk, Requirement requirement) {
        return rejection * (producerRisk - Risks.alpha(requirement))
                + acceptance * (consumerRisk - Risks.beta(requirement));
    }

    public LagrangeMultipliers times(double ofRejection, double ofAcceptance) {
        return new LagrangeMultipliers(rejection * ofRejection, acceptance * ofAcceptance);
    }
}
