package org.planc.log.cell;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a word or a code in a cell says. Each has a section of the vocabulary. */
public enum Word {
    FAILURE,

    /** A failure that is not counted. */
    EXCUSED,
    PASS,

    /** The unit came through, which is also a pass. */
    SURVIVAL,

    /** The unit has not failed yet, which is no pass. */
    SUSPENSION,
    READING,
    START,
    STOP,
    REPLACE,
    END,
    YES,
    NO,
    RELEVANT,
    IRRELEVANT;

    private static final Map<String, Word> KNOWN = new HashMap<>();

    private static final Set<String> RUNNING = Vocabulary.phrases("running");

    static {
        for (Word word : values()) {
            for (String phrase : Vocabulary.section("word " + word.name().toLowerCase(Locale.ROOT))) {
                KNOWN.put(phrase, word);
            }
        }
    }

    public static @Nullable Word of(String cell) {
        return switch (cell) {
            case "\u2713", "\u2714", "\u2611" -> YES;
            default -> KNOWN.get(Vocabulary.plain(cell));
        };
    }

    /** Whether a suspension is worded as a unit that runs on, and not as one that was taken off test. */
    public static boolean saysRunning(String cell) {
        return RUNNING.contains(Vocabulary.plain(cell));
    }

    public boolean isFailure() {
        return this == FAILURE || this == EXCUSED;
    }

    /** Whether it says what happened to a unit, whatever the heading above it. */
    public boolean isOutcome() {
        return compareTo(END) <= 0;
    }
}
