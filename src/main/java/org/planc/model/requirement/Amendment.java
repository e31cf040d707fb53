package org.planc.model.requirement;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.quantity.Quantity;

/**
 * The point from which a plan continues another, and the risks that remained there under the other's table.
 *
 * @param fingerprint that of the plan that it continues
 * @param exposure on the table's axis, from the first day of the test
 * @param failures likewise from the first day
 * @param producerRisk the chance of rejection from that point at the acceptable level, if the other plan has one
 * @param consumerRisk that of acceptance at the unacceptable level, which the rest of the test may not exceed
 * @param changesUnits whether this amendment, or an earlier one, has other units than those that were left
 */
public record Amendment(
        String fingerprint,
        Quantity exposure,
        int failures,
        @Nullable Double producerRisk,
        double consumerRisk,
        boolean changesUnits) {

    /** Where a plan's table starts, counted from the first day. */
    public static Quantity start(Requirement requirement) {
        Amendment amendment = requirement.amendment();
        return amendment == null ? requirement.scale().quantity(0) : amendment.exposure;
    }

    /** The failures that came before a plan's table starts. */
    public static int failuresBefore(Requirement requirement) {
        Amendment amendment = requirement.amendment();
        return amendment == null ? 0 : amendment.failures;
    }

    /** A point on a plan's axis, in its unit, as counted from the first day. */
    public static BigDecimal fromFirstDay(Requirement requirement, BigDecimal amount) {
        Amendment amendment = requirement.amendment();
        return amendment == null
                ? amount
                : amount.add(amendment.exposure.printedIn(requirement.scale().unit()));
    }

    /** As written after {@code continue after}. */
    public static String point(Quantity exposure, long failures) {
        return exposure + " and " + failures + (failures == 1 ? " failure" : " failures");
    }

    public String point() {
        return point(exposure, failures);
    }

    /** Whether the rest of a test may have this true consumer risk. */
    public boolean allows(double trueRisk) {
        return new Hypothesis(0, consumerRisk).isKeptBy(trueRisk);
    }
}
