package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;

/** Says in words what a plan takes as known: its prior, and what follows from it. */
public final class PriorKnowledge {
    private PriorKnowledge() {}

    /** For a plan that has one. */
    public static String prior(Requirement requirement) {
        Prior prior = requireNonNull(requirement.knowledge().prior());
        Lives lives = requirement.lives();
        return Decimals.significant(prior.failures(), 7)
                + (prior.failures() == 1 ? " failure in " : " failures in ")
                + (lives.isExponential() ? "" : "as much wear as one unit has at ")
                + requirement.scale().unit().describe(Decimals.significant(lives.age(prior.exposure()), 7))
                + PlanPhrases.fieldTime(requirement);
    }

    /** What the classical risks are called, so that nobody takes them for the posterior ones. */
    private static String classical(Plan plan, String party) {
        return (plan.outlook() == null ? "true " : "true classical ") + party + " risk";
    }

    /** The true risks beside the declared ones, under those names. */
    public static Map<String, String> trueRisks(Plan plan) {
        Map<String, String> risks = new LinkedHashMap<>();
        Hypothesis good = plan.requirement().acceptable();
        if (good != null) {
            risks.put(classical(plan, "producer"), PlanPhrases.risk(requireNonNull(plan.producerRisk()), good));
        }
        risks.put(
                classical(plan, "consumer"),
                PlanPhrases.risk(plan.consumerRisk(), plan.requirement().unacceptable()));
        return risks;
    }

    /** The figures that rest on the prior, under their names. */
    public static Map<String, String> outlook(Plan plan) {
        Requirement requirement = plan.requirement();
        Outlook outlook = plan.outlook();
        Map<String, String> facts = new LinkedHashMap<>();
        if (outlook == null) {
            return facts;
        }
        facts.put("prior", prior(requirement));
        facts.put("assurance", percent(outlook.assurance()) + ": the chance of passing, if the prior is right");
        if (outlook.posteriorProducerRisk() != null) {
            facts.put(
                    "posterior producer risk",
                    percent(outlook.posteriorProducerRisk())
                            + " of rejected products are better than the acceptable level, if the prior is right");
        }
        facts.put(
                "posterior consumer risk",
                percent(outlook.posteriorConsumerRisk())
                        + " of accepted products are worse than the unacceptable level, if the prior is right");
        facts.put(
                "expected " + PlanPhrases.exposureName(requirement),
                Double.isFinite(outlook.expectedExposure())
                        ? PlanPhrases.figure(PlanPhrases.readable(requirement, outlook.expectedExposure()))
                                + (requirement.isPassFail()
                                        ? ""
                                        : " " + requirement.scale().unit().symbol() + PlanPhrases.rigTime(requirement))
                                + ", on average over the prior"
                        : "endless, on average over the prior");
        return facts;
    }

    private static String percent(double chance) {
        return Double.isNaN(chance) ? "no known share" : Decimals.percent(chance, 4);
    }
}
