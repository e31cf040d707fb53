package org.planc.model.log;

import java.util.Locale;

/** The parts that a column of a log can play. */
public enum LogRole {
    UNIT,
    LOT,
    DATE,
    CLOCK,
    START,
    START_CLOCK,
    END,
    END_CLOCK,
    TIME,
    GAP,
    EXPOSURE,
    FAILURE_TIME,
    SURVIVAL_TIME,
    TIME_UNIT,
    STATUS,
    EVENT,
    RESULT,
    COUNT,
    TESTED,
    FAILED,
    PASSED,
    CUMULATIVE_TESTED,
    CUMULATIVE_FAILED,
    RELEVANT,
    NOTE,
    ENTRY,
    LOT_SIZE,
    PLAN,
    FROM,
    TO,
    MORE_FAILED,
    SEQUENCE;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
