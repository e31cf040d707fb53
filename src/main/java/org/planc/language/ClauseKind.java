package org.planc.language;

import java.util.Locale;

/** What a clause is about. A plan has one clause on each topic, and a child's replaces its parent's. */
public enum ClauseKind {
    ACCEPTABLE,
    UNACCEPTABLE,
    DISCRIMINATION_RATIO,
    MODEL,
    PRODUCER_RISK,
    CONSUMER_RISK,
    METHOD,
    MINIMIZE,
    TRUNCATE,
    UNITS,
    MIN_EXPOSURE,
    MIN_DURATION,
    MAX_DURATION,
    ACCELERATION,
    DUTY_CYCLE,
    COST_PER_UNIT,
    COST_PER_TIME,
    COST_PER_UNIT_TIME,
    RESOLUTION,
    REQUIRE_TRUE_RISKS,
    TITLE,
    NOTE;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
