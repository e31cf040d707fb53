package org.planc.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of {@code estimate}.
 *
 * @param stoppedAtFailure whether the test was planned to end at a failure; absent to go by the log
 * @param mission a time to give the reliability over
 * @param survival a share to give the life of
 * @param lives their known shape
 * @param each the time for which each pass/fail trial ran
 */
public record Question(
        double confidence,
        boolean twoSided,
        @Nullable Boolean stoppedAtFailure,
        @Nullable Amount mission,
        @Nullable Double survival,
        @Nullable Amount each,
        Lives lives) {

    /** A number from the command line, which is in the unit of the results unless it names its own. */
    public record Amount(BigDecimal value, @Nullable Unit unit) {
        public double in(@Nullable Unit other) {
            return (unit == null || other == null ? value : new Quantity(value, unit).in(other)).doubleValue();
        }
    }
}
