package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.view.Formats.groupThousands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Measure;
import org.planc.model.rule.Optimality;

/** A plan in brief, in words that files and messages share with the views. */
public final class PlanSummary {
    private PlanSummary() {}

    /** The answer in a few sentences: what to do, and what that shows. Figures are rounded to the safe side. */
    public static String of(Plan plan) {
        RuleView rule = RuleView.of(plan);
        Measure measure = plan.requirement().measure();
        String level = measure.phrase(plan.requirement().unacceptable().level(), 6, false);
        String shows = measure.higherIsBetter() ? level : level.replaceFirst(" of ", " below ");
        return groupThousands(AmendmentView.lead(plan) + rule.procedure()
                + (plan.parent() == null ? " That shows " : " The whole test then shows ") + shows + " with "
                + confidence(plan.lineage().get(0), rule) + passing(plan));
    }

    /** A posterior confidence never stands without the classical one. */
    private static String confidence(Plan plan, RuleView rule) {
        Hypothesis bad = plan.requirement().unacceptable();
        String classical = assured(bad, plan.consumerRisk());
        Double posterior = plan.requirement().knowledge().posteriorRisk();
        if (posterior == null) {
            return classical + " confidence.";
        }
        double worst = plan.requirement().posteriorRisk(rule.rows(), rule.lastBoundary());
        return assured(new Hypothesis(bad.level(), posterior), worst)
                + " posterior confidence if the prior is right, and with " + classical
                + " confidence from the test alone.";
    }

    private static String passing(Plan plan) {
        Hypothesis good = plan.requirement().acceptable();
        Double likely = plan.likelyToPass();
        if (good != null) {
            return " A product with " + plan.requirement().measure().phrase(good.level(), 6, true) + " passes "
                    + chanceToPass(
                            plan.parent() == null ? good : new Hypothesis(good.level(), null),
                            requireNonNull(plan.producerRisk()))
                    + (plan.parent() == null ? " of the time." : " of the time from here.");
        }
        ExperimentView words = ExperimentView.of(plan.requirement());
        return likely == null ? "" : " To pass nine times in ten, " + words.needs(likely) + ".";
    }

    /** The true chance, rounded down to the digits of the declared risk, or to whole percents. */
    private static String chanceToPass(Hypothesis good, double trueRisk) {
        if (good.risk() == null || !good.isKeptBy(trueRisk)) {
            return assured(good, trueRisk);
        }
        BigDecimal declared = Decimals.rounded(good.declaredRisk(), 12).stripTrailingZeros();
        return complement(Decimals.rounded(Math.max(1e-12, trueRisk), 12)
                .setScale(Math.max(2, declared.scale()), RoundingMode.CEILING)
                .min(declared));
    }

    /** One minus the declared risk if the table keeps it, and otherwise one minus the true risk, rounded down. */
    private static String assured(Hypothesis hypothesis, double trueRisk) {
        if (hypothesis.risk() != null && hypothesis.isKeptBy(trueRisk)) {
            return complement(Decimals.rounded(hypothesis.declaredRisk(), 12));
        }
        return complement(
                Decimals.rounded(Math.max(1e-9, trueRisk), 12).round(new MathContext(3, RoundingMode.CEILING)));
    }

    private static String complement(BigDecimal risk) {
        return Decimals.plain(BigDecimal.ONE.subtract(risk).movePointRight(2)) + "%";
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

    /** The main facts of a plan under their headings, for the comment that opens its code. */
    public static Map<String, String> facts(Plan plan) {

        RuleView rule = RuleView.of(plan);
        Map<String, String> facts = new LinkedHashMap<>();
        Amendment amendment = plan.requirement().amendment();
        if (amendment != null) {
            facts.put(
                    "Continues",
                    amendment.fingerprint() + " from " + amendment.point() + ". Start the monitor there, at zero");
        }
        facts.put("Method", rule.words.method());
        for (Risk risk : Risk.of(plan)) {
            String own = "true " + risk.party() + " risk " + risk.besideDeclared();
            facts.put(capital(risk.levelName()), rule.words.namedLevel(risk.level()) + ", " + own);
        }
        // A rig counts sums of powers of ages, and not equivalent ages.
        facts.put("Limits", rule.limits(rule.words.scale::describe));
        if (rule.schedule() != null) {
            facts.put("Inspections", rule.schedule() + plan.requirement().axisClock());
        }
        facts.put("Units", plan.experiment().units().toString());
        return facts;
    }
}
