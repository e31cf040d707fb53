package org.planc.solve.search;

import org.planc.model.requirement.Requirement;

/**
 * The Lagrange multipliers of the two risks, in ticks. They act as the prices of a wrong rejection and a wrong
 * acceptance: the table that minimises expected exposure plus these prices times its risks is the shortest of all
 * tables with risks as low.
 */
public record LagrangeMultipliers(double rejection, double acceptance) {
    /** How much is paid for risks above the declared ones; negative for risks below them. */
    public double forExcess(double producerRisk, double consumerRisk, Requirement requirement) {
        return rejection * (producerRisk - requirement.declaredAcceptable().declaredRisk())
                + acceptance * (consumerRisk - requirement.unacceptable().declaredRisk());
    }

    public LagrangeMultipliers times(double ofRejection, double ofAcceptance) {
        return new LagrangeMultipliers(rejection * ofRejection, acceptance * ofAcceptance);
    }
}
