package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Family;
import org.planc.model.result.Robustness;

/** What {@code simulate} and {@code catalog} print. */
public final class StudyText {
    private StudyText() {}

    public static String of(Robustness study) {
        Requirement requirement = study.plan().requirement();
        // The simulated lives share only their mean with the planned ones.
        boolean plain = requirement.measure().isPlain();
        StringBuilder out = new StringBuilder(study.plan().label().name() + " with `units " + requirement.units()
                + "`, if lives are really Weibull with shape " + Decimals.significant(study.shape(), 6) + " ("
                + Wording.count(study.runs(), "run")
                + ", seed " + study.seed() + ")\n\n");
        Columns rows = new Columns("")
                .row(
                        "mean life (" + requirement.scale().unit().symbol() + PlanPhrases.fieldTime(requirement) + ")"
                                + (plain
                                        ? ""
                                        : " and planned "
                                                + requirement.measure().name()),
                        "P(accept)",
                        "standard error",
                        "exact if " + PlanPhrases.model(requirement));
        for (Robustness.Point point : study.points()) {
            rows.row(
                    Decimals.significant(point.level(), 6)
                            + (plain ? "" : " (" + requirement.measure().describe(point.level(), 6) + ")"),
                    PlanText.probability(point.acceptProbability()),
                    PlanText.probability(point.standardError()),
                    PlanText.probability(point.planned()));
        }
        rows.appendTo(out);
        return out.toString();
    }

    /** Each plan is solved at an unacceptable mean life of 1, and has its source as its note. */
    public static String catalog(List<Plan> plans, Family family) {
        List<String> sources = plans.stream()
                .map(plan -> String.valueOf(plan.label().note()))
                .distinct()
                .toList();
        Columns rows = new Columns("<")
                .row("", "", "declared risks", "true producer", "true consumer", "limit", "limit", "")
                .row("plan", "ratio", "(producer, consumer)", "risk", "risk", "(mean lives)", "(failures)", "source");
        for (Plan plan : plans) {
            Requirement requirement = plan.requirement();
            Hypothesis good = requirement.declaredAcceptable();
            Hypothesis bad = requirement.unacceptable();
            Long limit = plan.table().exposureLimit();
            rows.row(
                    requireNonNull(requirement.catalogued()),
                    Decimals.significant(good.level(), 3),
                    Decimals.percent(good.declaredRisk()) + ", " + Decimals.percent(bad.declaredRisk()),
                    good.describe(requireNonNull(plan.producerRisk()), 4),
                    bad.describe(plan.consumerRisk(), 4),
                    limit == null ? "none" : Decimals.plain(requirement.scale().amount(limit)),
                    Objects.toString(plan.table().failureLimit(), "none"),
                    "[" + (sources.indexOf(plan.label().note()) + 1) + "]");
        }
        StringBuilder out = new StringBuilder();
        rows.appendTo(out);
        out.append('\n');
        for (int i = 0; i < sources.size(); i++) {
            out.append("  [").append(i + 1).append("] ").append(sources.get(i)).append(".\n");
        }
        return out + "\n  " + family.name() + " is a family of plans for " + family.description()
                + ".\n  Name one as in \"" + family.example() + "\". Its figures are from " + family.source() + ".\n";
    }
}
