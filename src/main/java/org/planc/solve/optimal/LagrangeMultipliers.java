package org.planc.solve.optimal;

import org.planc.model.requirement.Requirement;

/**
 * The multipliers of the two risks, in ticks: what a wrong verdict costs. The table that minimises expected exposure plus
 * these prices times its risks is the shortest of all tables with risks as low.
 */
record LagrangeMultipliers(double rejection, double acceptance) {
    /** How much is paid for risks above the declared ones; negative for risks below them. */
    double forExcess(double producerRisk, double consumerRisk, Requirement requirement) {
        return rejection * (producerRisk - requirement.declaredAcceptable().declaredRisk())
                + acceptance * (consumerRisk - requirement.unacceptable().declaredRisk());
    }
}
