package org.planc.model.result;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Interval;

/**
 * What a plan makes of a log. Exposures are in the plan's unit.
 *
 * @param failures at the verdict, or so far
 * @param row the row of the log in which the verdict fell
 * @param rowsLeftOut the rows that come after that one
 * @param level the mean life or fraction, with each bound one-sided at {@code confidence}
 * @param confidenceAbove that the product is better than {@code threshold}
 * @param trail has steps only if the log was traced for a report
 */
public record Verdict(
        Plan plan,
        Decision decision,
        long failures,
        BigDecimal exposure,
        String reason,
        @Nullable Long row,
        long rowsLeftOut,
        @Nullable BigDecimal remainingToAccept,
        Interval level,
        double confidence,
        double threshold,
        @Nullable Double confidenceAbove,
        @Nullable GapTests gapTests,
        SamplePath trail) {

    /** What a table says. */
    public enum Decision {
        CONTINUE,
        ACCEPT,
        REJECT;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
