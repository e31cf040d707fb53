package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.document.Facts;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;

/** The true risk of one party, at the level where it is declared. */
record Risk(boolean ofProducer, Hypothesis hypothesis, double value) {

    /** The producer's, if the plan has an acceptable level, and the consumer's. */
    static List<Risk> of(Plan plan) {
        Risk consumer = new Risk(false, plan.requirement().unacceptable(), plan.consumerRisk());
        Hypothesis good = plan.requirement().acceptable();
        return good == null
                ? List.of(consumer)
                : List.of(new Risk(true, good, requireNonNull(plan.producerRisk())), consumer);
    }

    static Facts facts(Plan plan) {
        Facts facts = new Facts();
        of(plan).forEach(risk -> facts.add("true " + risk.name(plan), risk.besideDeclared()));
        return facts;
    }

    String party() {
        return ofProducer ? "producer" : "consumer";
    }

    /** Beside a prior it is called classical, so that nobody takes it for the posterior risk. */
    String name(Plan plan) {
        return (plan.outlook() == null ? "" : "classical ") + party() + " risk";
    }

    String levelName() {
        return ofProducer ? "acceptable" : "unacceptable";
    }

    double level() {
        return hypothesis.level();
    }

    boolean isKept() {
        return hypothesis.isKeptBy(value);
    }

    /** With as many digits as it takes to show an excess. */
    String percent() {
        return hypothesis.describe(value, 4);
    }

    @Nullable
    String declared() {
        return hypothesis.risk() == null ? null : hypothesis.describeDeclared();
    }

    /** Such as {@code 12.79% (declared 10%)}. */
    String besideDeclared() {
        return percent() + (declared() == null ? "" : " (declared " + declared() + ")");
    }
}
