package org.planc.view;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.diagnostic.Printable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;

/** What the parties take as known before the test: the acceleration, and the prior. */
final class KnowledgeSections {
    private KnowledgeSections() {}

    static List<DomContent> of(Dossier dossier) {
        List<DomContent> sections = new ArrayList<>();
        dossier.riskAtHalfFactor().ifPresent(risk -> sections.add(acceleration(dossier.plan(), risk)));
        if (dossier.plan().outlook() != null) {
            sections.add(prior(dossier.plan()));
        }
        return sections;
    }

    private static DomContent acceleration(Plan plan, double riskAtHalf) {
        Requirement requirement = plan.requirement();
        double factor = requirement.lives().acceleration();
        List<DomContent> parts = new ArrayList<>();
        if (!requirement.knowledge().laws().isEmpty()) {
            parts.add(Html.grid(
                    "words",
                    List.of("Law, from use to test", "Formula", "Factor"),
                    requirement.knowledge().laws().stream()
                            .map(law -> List.of(
                                    Printable.of(law.clause()),
                                    law.formula().replace(" * ", " \u00D7 ").replace(" - ", " \u2212 "),
                                    Decimals.significant(law.factor(), 7)))
                            .toList()));
        }
        parts.add(Html.numbered(List.of(
                "The parties agree on an acceleration factor of " + Decimals.significant(factor, 7)
                        + (requirement.knowledge().laws().size() > 1 ? ", which is the product of those above" : "")
                        + ". The test does not check it.",
                "If the real factor is half of that, " + Decimals.significant(factor / 2, 7)
                        + ", the true consumer risk is " + Decimals.percent(riskAtHalf, 4) + " and not "
                        + Decimals.percent(plan.consumerRisk(), 4) + ".")));
        return Html.part("Acceleration", Html.lines(parts));
    }

    private static DomContent prior(Plan plan) {
        Requirement requirement = plan.requirement();
        Double posterior = requirement.knowledge().posteriorRisk();
        Map<String, String> facts = new LinkedHashMap<>();
        PriorKnowledge.outlook(plan).forEach((name, value) -> facts.put(Words.capital(name), Words.capital(value)));
        return Html.part(
                "Prior",
                Html.numbered(
                        List.of(
                                "The parties agree that what was known of the product before this test is worth "
                                        + PriorKnowledge.prior(requirement) + ". This is the prior, a "
                                        + (requirement.isPassFail()
                                                ? "beta distribution of the fraction that fails."
                                                : "gamma distribution of the failure rate.")
                                        + " The test does not check it.",
                                posterior != null
                                        ? "The length of the test rests on the prior. It is meant to leave a chance of at most "
                                                + Decimals.percent(posterior)
                                                + ", after any acceptance, that the product is worse than the unacceptable level. If the prior is wrong, only the classical consumer risk of "
                                                + Decimals.percent(plan.consumerRisk(), 4) + " protects the buyer."
                                        : requirement.restsOnPrior()
                                                ? "The table is chosen to be short on average over the prior. Its classical risks hold whether or not the prior is right."
                                                : "The decision table does not depend on the prior.",
                                "A classical risk is the chance of a verdict, given the product\u2019s level. A posterior risk is the chance of a level, given the verdict and the prior. Neither can stand for the other.")),
                Html.facts(facts));
    }
}
