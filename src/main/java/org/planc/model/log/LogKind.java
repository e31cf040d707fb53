package org.planc.model.log;

import java.util.Locale;

/** The ways in which a test's record can be kept. */
public enum LogKind {
    GAPS,
    CUMULATIVE,
    LIVES,
    EVENTS,
    TRIALS,
    METERS,
    GROUPS,
    READOUTS;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether its rows are in the order in which the test ran, so that a verdict falls in one of them. */
    public boolean isChronological() {
        return this != LIVES && this != METERS && this != GROUPS;
    }

    /** Whether it gives only the sum of all units' exposure, and no unit's own age. */
    public boolean isPooled() {
        return this == GAPS || this == CUMULATIVE;
    }
}
