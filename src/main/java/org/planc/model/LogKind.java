package org.planc.model;

import java.util.Locale;

/** The ways in which a test's record can be kept. */
public enum LogKind {
    GAPS,
    CUMULATIVE,
    LIVES,
    EVENTS,
    TRIALS;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
