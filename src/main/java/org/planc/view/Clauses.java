package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.document.Block.section;
import static org.planc.view.Formats.quoted;

import java.util.ArrayList;
import java.util.List;
import org.planc.document.Block;
import org.planc.model.log.LayoutGlossary;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Stated;

/** A plan in sentences that need no statistics, for a contract to cite by number. */
final class Clauses {
    private final Plan plan;
    private final ExperimentView words;
    private final ContractTerms terms;

    Clauses(Plan plan) {
        this.plan = plan;
        this.words = ExperimentView.of(plan.requirement());
        this.terms = plan.label().terms();
    }

    Block requirement() {
        List<Risk> risks = Risk.of(plan);
        boolean twoLevels = risks.size() == 2;
        Stated stated = plan.requirement().stated();
        List<String> all = new ArrayList<>();
        all.add("The test decides whether the product is accepted or rejected, from its " + words.measureName() + ": "
                + meaning(words.measure) + ".");
        all.add(level(risks.get(risks.size() - 1), stated.unacceptable()));
        all.add(
                twoLevels
                        ? level(risks.get(0), requireNonNull(stated.acceptable()))
                        : "No acceptable level is stated, so this plan promises the producer nothing about the chance of passing.");
        all.add(
                "No test of limited length is free of these risks. A product that is worse than the unacceptable level is even less likely to be accepted"
                        + (twoLevels
                                ? ", and one that is better than the acceptable level is even less likely to be rejected. Between the two levels, either verdict may come."
                                : "."));
        if (terms.failureDefinition() != null) {
            all.add("A failure is defined as follows: " + quoted(terms.failureDefinition()));
        }
        return section("Requirement", Block.clauses(all));
    }

    private String level(Risk risk, String written) {
        String side = risk.ofProducer() == words.measure.higherIsBetter() ? " or more" : " or less";
        return "The product is " + risk.levelName() + " if its " + words.measureName() + " is "
                + words.level(risk.level()) + side + words.asWritten(written) + ". The chance that the test "
                + (risk.ofProducer() ? "rejects" : "accepts") + " a product at that level is the " + risk.party()
                + " risk"
                + (risk.declared() == null
                        ? ". No limit on it is declared."
                        : ", which is declared as " + risk.declared() + ".");
    }

    private static String meaning(Measure measure) {
        return switch (measure.kind()) {
            case MEAN_LIFE -> "the average use that a unit gives before it fails";
            case CHARACTERISTIC_LIFE -> "the age by which 63.2% of units have failed";
            case PERCENTILE_LIFE ->
                "the age by which " + Decimals.percent(measure.parameter()) + " of units have failed";
            case FAILURE_RATE ->
                "the number of failures in a given amount of use"
                        + (measure.words().equals("FIT") ? ". One FIT is one failure in a thousand million hours" : "");
            case RELIABILITY_AT_AN_AGE -> "the share of units that reach that age without failing";
            case FRACTION -> "the share of trials in which it fails";
            case RELIABILITY -> "the share of trials that it passes";
        };
    }

    /** Nothing unless the plan declares its log. */
    Block log() {
        if (terms.log() == null) {
            return Block.NOTHING;
        }
        List<String> all = new ArrayList<>(LayoutGlossary.sentences(terms.log()));
        all.add(0, "The test is recorded in a log that is laid out as follows. A log that does not fit is not judged.");
        return section("The log", Block.clauses(all));
    }

    Block assumptions() {
        List<String> all = new ArrayList<>(words.assumptions());
        all.add(
                "What is tested is typical of what is delivered, and the conditions of the test stand for those of use.");
        String recorded = terms.failureDefinition() == null
                ? "The parties have agreed elsewhere what counts as a failure, and every such failure is recorded."
                : "Every failure, as the requirement defines it, is recorded.";
        all.add(recorded + " One that the log marks as not relevant is not counted.");
        return section("Assumptions", Block.clauses(all));
    }
}
