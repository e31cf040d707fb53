package org.planc.check;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Decimals;
import org.planc.syntax.Clause;

/** The two risks leave something to test. */
final class RiskRule {
    private RiskRule() {}

    static void apply(Draft draft) {
        BigDecimal producer = exact(draft, ClauseKind.PRODUCER_RISK);
        BigDecimal consumer = exact(draft, ClauseKind.CONSUMER_RISK);
        if (producer != null && consumer != null && producer.add(consumer).doubleValue() > 1 - 1e-9) {
            draft.error(
                    Code.NO_TEST,
                    producer.compareTo(consumer) > 0 ? ClauseKind.PRODUCER_RISK : ClauseKind.CONSUMER_RISK,
                    "risks of " + Decimals.percent(producer.doubleValue()) + " and "
                            + Decimals.percent(consumer.doubleValue())
                            + " leave no test: tossing a coin would meet them",
                    "make them add up to less than 100%; a confidence of 90% is a consumer risk of 10%");
        }
        if (draft.has(ClauseKind.REQUIRE_TRUE_RISKS)
                && !draft.has(ClauseKind.PRODUCER_RISK)
                && !draft.has(ClauseKind.CONSUMER_RISK)) {
            draft.missing("requires true risks but declares none", "add `producer risk` or `consumer risk`");
        }
    }

    static @Nullable Double risk(Draft draft, ClauseKind kind) {
        BigDecimal risk = exact(draft, kind);
        return risk == null ? null : risk.doubleValue();
    }

    static @Nullable BigDecimal exact(Draft draft, ClauseKind kind) {
        Clause.Probability clause = draft.get(kind, Clause.Probability.class);
        if (clause == null) {
            return null;
        }
        return clause.complement()
                ? BigDecimal.ONE.subtract(clause.value().value())
                : clause.value().value();
    }
}
