package org.planc.model.result;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Interval;

/**
 * What a plan makes of a log. Exposures are in the plan's unit.
 *
 * @param failures at the verdict, or so far
 * @param row the row of the log in which the verdict fell
 * @param rowsLeftOut the rows that come after that one
 * @param laterFailures those of the log that came after the verdict
 * @param stated what people are told: the same as {@code level}, but at the plan's own confidence unless another is asked for
 * @param level the mean life or fraction, with each bound one-sided at {@code confidence}
 * @param confidenceAbove that the product is better than {@code threshold}
 * @param posteriorConfidence the same, given the prior if the plan has one
 * @param status for a test that goes on
 * @param asRun for one that has departed from its plan
 * @param extension after a rejection by one failure, in a test that went to plan
 * @param record has entries only if the log was traced for a report
 */
public record Verdict(
        Plan plan,
        Decision decision,
        long failures,
        BigDecimal exposure,
        String reason,
        @Nullable Long row,
        long rowsLeftOut,
        long laterFailures,
        @Nullable BigDecimal remainingToAccept,
        @Nullable Remaining remaining,
        Bounded stated,
        Interval level,
        double confidence,
        double threshold,
        @Nullable Double confidenceAbove,
        @Nullable Double posteriorConfidence,
        @Nullable GapTests gapTests,
        @Nullable Status status,
        @Nullable AsRun asRun,
        @Nullable Extension extension,

        TestRecord record) {

    /**
     * What the units that are running must still do, if none fails.
     *
     * @param each what each must add to the log, in the plan's unit
     * @param onTheClock whether that is time on the clock, as the log's times are, or running time
     * @param finish for a log with dates, when that is over at the earliest, in the log's own local time
     */
    public record Remaining(
            long units,
            double each,
            boolean onTheClock,
            @Nullable LocalDateTime finish) {}

    /** An estimate with one-sided bounds at a confidence. */
    public record Bounded(Interval level, double confidence) {}

    /** What a table says. */
    public enum Decision {
        CONTINUE,
        ACCEPT,
        REJECT;

        /** A rejection is worse than a test that goes on, and that than an acceptance. */
        public static Decision worstOf(Collection<Verdict> verdicts) {
            return Stream.of(REJECT, CONTINUE)
                    .filter(each -> verdicts.stream().anyMatch(verdict -> verdict.decision == each))
                    .findFirst()
                    .orElse(ACCEPT);
        }

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
