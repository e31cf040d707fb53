package org.planc.log;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.model.LogKind;

/** The columns that a log can have, with the names that a header may give them. */
enum Column {
    GAP("time between failures|time between failure|times between failures|time between outages|tbf|gap|gaps"),
    EXPOSURE("exposure|cumulative exposure|total exposure"),
    TIME("time|elapsed|elapsed time|timestamp|datetime|date time|date/time|date and time|age|life"),
    DATE("date"),
    STATUS("status"),
    EVENT("event|event type"),
    UNIT("unit|unit id|serial|serial number"),
    RELEVANT("relevant"),
    RESULT("result"),
    TESTED("tested"),
    FAILED("failed"),
    LOT("lot|lot no|lot no.|lot number|lot id");

    private final String names;

    Column(String names) {
        this.names = names;
    }

    static @Nullable Column named(String name) {
        for (Column column : values()) {
            if (!name.contains("|") && ("|" + column.names + "|").contains("|" + name + "|")) {
                return column;
            }
        }
        return null;
    }

    String spelling() {
        return names.split("\\|", -1)[0];
    }

    /** The columns of a kind of log that has so many and no header, in order. The first holds its numbers. */
    static List<Column> of(LogKind kind, int width) {
        return switch (kind) {
            case GAPS -> List.of(GAP, EVENT);
            case CUMULATIVE -> List.of(EXPOSURE, EVENT);
            case LIVES -> List.of(TIME, STATUS, UNIT);
            case EVENTS -> List.of(TIME, UNIT, EVENT, RELEVANT);
            case TRIALS -> width < 2 ? List.of(RESULT) : List.of(TESTED, FAILED);
        };
    }

    /** Whether these columns are enough for a kind of log. */
    static boolean suffice(Set<Column> columns, LogKind kind) {
        return switch (kind) {
            case GAPS -> columns.contains(GAP);
            case CUMULATIVE -> columns.contains(EXPOSURE);
            case LIVES -> columns.contains(TIME) && columns.contains(STATUS);
            case EVENTS ->
                (columns.contains(TIME) || columns.contains(DATE)) && columns.contains(UNIT) && columns.contains(EVENT);
            case TRIALS -> columns.contains(RESULT) || (columns.contains(TESTED) && columns.contains(FAILED));
        };
    }
}
