package org.planc.solve.search;

import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/** The two risks that a requirement declares, α for the producer and β for the consumer, and checks against them. */
public final class Risks {
    private Risks() {}

    public static double alpha(Requirement requirement) {
        return requirement.declaredAcceptable().declaredRisk();
    }

    public static double beta(Requirement requirement) {
        return requirement.unacceptable().declaredRisk();
    }

    public static boolean keepBoth(Requirement requirement, double producerRisk, double consumerRisk) {
        return requirement.declaredAcceptable().isKeptBy(producerRisk)
                && requirement.unacceptable().isKeptBy(consumerRisk);
    }

    public static boolean keepsProducer(Requirement requirement, DecisionTable table) {
        Outcomes good = new ExactEngine(table, requirement.memoryless()).at(requirement.acceptableRate());
        return requirement.declaredAcceptable().isKeptBy(good.rejectProbability());
    }

    public static boolean keepsConsumer(Requirement requirement, DecisionTable table) {
        Outcomes bad = new ExactEngine(table, requirement.memoryless()).at(requirement.unacceptableRate());
        return requirement.unacceptable().isKeptBy(bad.acceptProbability());
    }
}
