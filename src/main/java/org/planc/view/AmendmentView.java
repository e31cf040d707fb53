package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Amendment;

/** What an amended plan says of the one that it continues. Each part is empty for any other plan. */
public final class AmendmentView {
    /** Why a verdict on an amended plan has none. */
    public static final String NO_BOUNDS =
            "exact bounds need the rule for every course that the test could have taken, and an amendment is chosen after seeing the results";

    private static final int WIDTH = 100;

    private AmendmentView() {}

    static Facts facts(Plan plan) {
        Facts facts = new Facts();
        Amendment amendment = plan.requirement().amendment();
        if (amendment == null) {
            return facts;
        }
        facts.add(
                "continues",
                "plan " + parentName(plan) + " from " + amendment.point()
                        + "; the table, the limits and the true risks count from there");
        facts.add("fingerprint continued", amendment.fingerprint());
        Risk.of(plan).forEach(risk -> facts.add(risk.party() + " risk that remained", change(risk, amendment)));
        return facts;
    }

    /** Such as "3.346%, which the amendment raises to 8.870%"; null if the parent has no such level. */
    private static @Nullable String change(Risk risk, Amendment amendment) {
        Double remained = risk.ofProducer() ? amendment.producerRisk() : Double.valueOf(amendment.consumerRisk());
        if (remained == null) {
            return null;
        }
        Hypothesis before = new Hypothesis(risk.level(), remained);
        return before.describe(remained, 4)
                + (before.isKeptBy(risk.value())
                        ? ", which the amendment keeps"
                        : ", which the amendment raises to " + before.describe(risk.value(), 4));
    }

    /** The opening of a plan's summary. */
    static String lead(Plan plan) {
        Amendment amendment = plan.requirement().amendment();
        return amendment == null
                ? ""
                : "This continues plan " + parentName(plan) + " from " + amendment.point()
                        + ", and counts from there. ";
    }

    static Block section(Plan plan) {
        if (plan.parent() == null) {
            return Block.NOTHING;
        }
        Plan first = plan.lineage().get(0);
        List<String> terms = List.of(
                "This plan replaces the rest of plan " + parentName(plan)
                        + ", which had given no verdict at that point. Its decision table, its limits and its risks count from there, and so does code that is generated for a rig. The log runs on from the first day, and a report gives its totals from then.",
                "From that point, this plan is no more likely to accept an unacceptable product than the plan that it replaces. So the whole test keeps the true consumer risk of plan "
                        + first.label().name() + ", which is "
                        + first.requirement().unacceptable().describe(first.consumerRisk(), 4)
                        + ", although this plan was chosen with the results so far in view.",
                "The parties confirm that, when they chose this plan, they knew nothing of how the test went after that point. Otherwise the consumer risk is not kept.",
                "A verdict on this plan has no confidence bounds: " + NO_BOUNDS + ".");
        return Block.section("Amendment", facts(plan), Block.clauses(terms));
    }

    /** What {@code amend} writes above the plan, as comments. */
    public static String comment(Plan plan) {
        List<String> lines = new ArrayList<>(List.of(PlanSummary.of(plan)));
        facts(plan).facts().stream()
                .skip(1)
                .forEach(fact -> lines.add(
                        Wording.capital(fact.name()) + ": " + fact.value().plain()));
        StringBuilder text = new StringBuilder();
        for (String line : lines) {
            text.append(line.replaceAll("(.{1," + WIDTH + "})(?: |$)", "# $1\n"));
        }
        return text.toString();
    }

    private static String parentName(Plan plan) {
        return requireNonNull(plan.parent()).label().name();
    }
}
