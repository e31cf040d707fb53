package org.planc.model.log;

import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Unit;

/** Takes what a log says of one test. */
public interface Observer {
    /** Observations that take long to work out, and are made only for an observer that wants them. */
    enum Detail {
        /** Failures and the exposure reached, in their order. */
        EXPOSURE,
        /** Each life. */
        LIVES,
        /** What a report lists: each failure in the log's own words, with its age, and each unit's running time. */
        RECORD
    }

    void see(Observation observation);

    default boolean wants(Detail detail) {
        return detail == Detail.EXPOSURE;
    }

    /** Whether no further observation can change its standing. */
    default boolean isSettled() {
        return false;
    }

    /**
     * What the observations come to, once they have all been made.
     *
     * @param unit that of the log's times, if anything names it
     */
    Standing standing(@Nullable Unit unit);
}
