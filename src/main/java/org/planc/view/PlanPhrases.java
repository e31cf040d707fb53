package org.planc.view;

import static org.planc.diagnostic.Wording.capital;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Optimality;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;

/** Phrases about a plan that files and messages share with the views. */
public final class PlanPhrases {
    private PlanPhrases() {}

    /** What follows an exposure or a duration in an accelerated test. */
    public static String rigTime(Requirement requirement) {
        return requirement.experiment().acceleration() == 1 ? "" : " in rig time";
    }

    /** The gap is rounded up, so that the words stay true. */
    public static String optimality(Optimality optimality) {
        if (optimality.lowerBound() == null) {
            return "the best found, with no proof that none is shorter";
        }
        double percent = 100 * optimality.gap();
        if (percent <= 0) {
            return "the shortest possible";
        }
        BigDecimal gap = Decimals.shortest(percent).setScale(percent < 1 ? 2 : 1, RoundingMode.CEILING);
        return "within " + Decimals.plain(gap) + "% of the shortest possible";
    }

    /** When the test ends at the latest. */
    public static String limits(Plan plan) {
        return RuleView.of(plan).limits(plan.requirement()::describe);
    }

    /** Such as {@code at 168, 500 and 1000 h}; null if the test is watched without a break. */
    public static @Nullable String schedule(Plan plan) {
        return RuleView.of(plan).schedule();
    }

    /** The main facts of a plan under their headings, for the comment that opens its code. */
    public static Map<String, String> summary(Plan plan) {
        Requirement requirement = plan.requirement();
        ExperimentView experiment = ExperimentView.of(requirement);
        RuleView rule = RuleView.of(plan);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Method", experiment.method());
        for (Risk risk : Risk.of(plan)) {
            facts.put(
                    capital(risk.levelName()),
                    experiment.namedLevel(risk.level()) + ", true " + risk.party() + " risk " + risk.besideDeclared());
        }
        // A rig counts sums of powers of ages, and not equivalent ages.
        facts.put("Limits", rule.limits(experiment.scale::describe));
        if (rule.schedule() != null) {
            facts.put("Inspections", rule.schedule() + requirement.axisClock());
        }
        facts.put("Units", plan.experiment().units().toString());
        return facts;
    }
}
