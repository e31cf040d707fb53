package org.planc.model.result;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The outlook of a test that goes on.
 *
 * @param atUnacceptable absent if the log does not say how far each unit has come
 * @param atAcceptable likewise, and for a plan with one level
 * @param certain the only verdict that can still come, if the other cannot
 * @param spareFailures how many more would not put off the acceptance
 * @param date the latest in the log, in its own local time
 */
public record Status(
        @Nullable Prospect atUnacceptable,
        @Nullable Prospect atAcceptable,
        Verdict.@Nullable Decision certain,
        long spareFailures,
        @Nullable LocalDateTime date) {
    /**
     * The rest of the test at one level.
     *
     * @param expectedLeft on the table's axis, in the plan's unit
     * @param expectedEach how long each unit that is on test must run to add that, if there are units
     */
    public record Prospect(
            double acceptProbability,
            double rejectProbability,
            double expectedLeft,
            Verdict.@Nullable Remaining expectedEach) {}
}
