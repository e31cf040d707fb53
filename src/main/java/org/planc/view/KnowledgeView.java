package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.document.Block.section;
import static org.planc.model.quantity.Decimals.significant;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Requirement;

/** What the parties take as known before the test: the acceleration, and the prior. */
final class KnowledgeView {
    private KnowledgeView() {}

    static Block sections(Dossier dossier) {
        Plan plan = dossier.plan();
        OptionalDouble risk = dossier.riskAtHalfFactor();
        return Block.all(
                risk.isPresent() ? acceleration(plan, risk.getAsDouble()) : Block.NOTHING,
                plan.outlook() != null ? prior(plan) : Block.NOTHING);
    }

    private static Block acceleration(Plan plan, double riskAtHalf) {
        double factor = plan.experiment().acceleration();
        List<Knowledge.Law> laws = plan.requirement().knowledge().laws();
        Block table = Table.of(Table.Style.WORDS, laws)
                .words("law, from use to test", Knowledge.Law::clause)
                .words(
                        "formula",
                        law -> law.formula().replace(" * ", " \u00D7 ").replace(" - ", " \u2212 "))
                .words("factor", law -> significant(law.factor(), 7));
        String agreed = "The parties agree on an acceleration factor of " + significant(factor, 7)
                + (laws.size() > 1 ? ", which is the product of those above" : "") + ". The test does not check it.";
        String doubt =
                "If the real factor is half of that, " + significant(factor / 2, 7) + ", the true consumer risk is "
                        + percent(riskAtHalf) + " and not " + percent(plan.consumerRisk()) + ".";
        return section("Acceleration", laws.isEmpty() ? Block.NOTHING : table, Block.clauses(List.of(agreed, doubt)));
    }

    private static Block prior(Plan plan) {
        Requirement requirement = plan.requirement();
        Double posterior = requirement.knowledge().posteriorRisk();
        String bearing = "The decision table does not depend on the prior.";
        if (posterior != null) {
            bearing = "The length of the test rests on the prior. It is meant to leave a chance of at most "
                    + Decimals.percent(posterior)
                    + ", after any acceptance, that the product is worse than the unacceptable level. If the prior is wrong, only the classical consumer risk of "
                    + percent(plan.consumerRisk()) + " protects the buyer.";
        } else if (requirement.restsOnPrior()) {
            bearing =
                    "The table is chosen to be short on average over the prior. Its classical risks hold whether or not the prior is right.";
        }
        List<String> clauses = List.of(
                "The parties agree that what was known of the product before this test is worth " + worth(requirement)
                        + ". This is the prior, "
                        + ExperimentView.of(requirement).reportWords().priorDistribution()
                        + ". The test does not check it.",
                bearing,
                "A classical risk is the chance of a verdict, given the product\u2019s level. A posterior risk is the chance of a level, given the verdict and the prior. Neither can stand for the other.");
        return section("Prior", Block.clauses(clauses), outlook(plan));
    }

    /** The prior as the test that it is worth: {@code 2 failures in 5000 h}. */
    static String worth(Requirement requirement) {
        Prior prior = requireNonNull(requirement.knowledge().prior());
        ExperimentView words = ExperimentView.of(requirement);
        String failures = significant(prior.failures(), 7) + (prior.failures() == 1 ? " failure" : " failures");
        return failures + " in " + words.priorExposure(prior.exposure()) + words.fieldTime;
    }

    /** The figures that rest on the prior; none if there is no prior. */
    static Facts outlook(Plan plan) {
        Facts facts = new Facts();
        Outlook outlook = plan.outlook();
        if (outlook == null) {
            return facts;
        }
        ExperimentView words = ExperimentView.of(plan.requirement());
        facts.add("prior", worth(plan.requirement()));
        BiConsumer<String, String> add = (name, claim) -> facts.add(name, claim + ", if the prior is right");
        add.accept("assurance", percent(outlook.assurance()) + ": the chance of passing");
        if (outlook.posteriorProducerRisk() != null) {
            String share = percent(outlook.posteriorProducerRisk());
            add.accept("posterior producer risk", share + " of rejected products are better than the acceptable level");
        }
        String share = percent(outlook.posteriorConsumerRisk());
        add.accept("posterior consumer risk", share + " of accepted products are worse than the unacceptable level");
        double exposure = outlook.expectedExposure();
        String length = Double.isFinite(exposure) ? words.withUnit(words.average(exposure)) : "endless";
        return facts.add("expected " + plan.experiment().exposureName(), length + ", on average over the prior");
    }

    private static String percent(double chance) {
        return Double.isNaN(chance) ? "no known share" : Decimals.percent(chance, 4);
    }
}
