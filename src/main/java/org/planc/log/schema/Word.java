package org.planc.log.schema;

import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    /** It failed at some unknown age before this one. */
    BETWEEN,
    PENDING,
    YES,
    NO,
    RELEVANT,
    IRRELEVANT;

    private static final Map<String, Word> KNOWN =
            Vocabulary.index(List.of(values()), word -> "word " + word.name().toLowerCase(Locale.ROOT));

    public static @Nullable Word of(String cell) {
        return switch (cell) {
            case "\u2713", "\u2714", "\u2611" -> YES;
            default -> Numerals.isPlain(cell) ? null : KNOWN.get(Vocabulary.plain(cell));
        };
    }

    /** The same for the answer to a question, where 1 is a yes, and 0 or F a no. */
    public static @Nullable Word ofAnswer(String cell) {
        return switch (Vocabulary.key(cell)) {
            case "1" -> YES;
            case "0", "f" -> NO;
            case "?" -> PENDING;
            default -> of(cell);
        };
    }

    /** What a cell says of a unit, whatever the heading above it; null if it is no such word. */
    public static @Nullable Word outcomeOf(String cell) {
        Word word = of(cell);
        return word != null && word.compareTo(END) <= 0 ? word : null;
    }

    public static boolean isOutcome(String cell) {
        return outcomeOf(cell) != null;
    }

    public boolean isFailure() {
        return this == FAILURE || this == EXCUSED;
    }

    /** Whether it tells that a unit or a trial came through. */
    public boolean isSurvival() {
        return this == PASS || this == SURVIVAL || this == SUSPENSION;
    }
}
