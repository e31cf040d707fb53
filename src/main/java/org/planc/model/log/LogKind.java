package org.planc.model.log;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which a test's record can be kept. */
public enum LogKind {
    GAPS("the exposure between one failure and the next"),
    CUMULATIVE("the total exposure at each failure"),
    LIVES("how long each unit has run, and whether it has failed"),
    EVENTS("what happened to each unit, and when"),
    TRIALS("the results of pass/fail trials"),
    METERS("the readings of each unit's own meter"),
    GROUPS("groups of units: how many ran, for how long, and how many failed"),
    READOUTS("the failures that were found at each inspection");

    private final String meaning;

    LogKind(String meaning) {
        this.meaning = meaning;
    }

    /** What such a log gives. */
    public String meaning() {
        return meaning;
    }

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

    static Optional<LogKind> spelt(@Nullable String text) {
        return Stream.of(values()).filter(kind -> kind.spelling().equals(text)).findFirst();
    }
}
