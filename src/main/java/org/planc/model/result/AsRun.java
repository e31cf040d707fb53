package org.planc.model.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planc.model.rule.Inspection;

/**
 * How a test departed from its plan, and what that made of it.
 *
 * @param deviations there is at least one
 * @param producerRisk that of the test as it was run; absent with one level, and NaN if there were too many deviations to work it out
 * @param consumerRisk likewise; it never exceeds the signed one
 * @param unitsLeft those that are still on test
 * @param stillDue the points at which a test that goes on can end, each with its numbers
 */
public record AsRun(
        List<Deviation> deviations,
        @Nullable Double producerRisk,
        double consumerRisk,
        long unitsLeft,
        List<Inspection> stillDue) {
    /** The ways to depart from a plan. */
    public enum Kind {
        LATE,
        EARLY,
        LOST,
        ADDED;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One departure, with the row of the log that shows it, and a sentence. */
    public record Deviation(Kind kind, long row, String about) {}
}
