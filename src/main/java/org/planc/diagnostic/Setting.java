package org.planc.diagnostic;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that a caller can say about a job. A message that asks for one holds a placeholder, which each front end
 * spells in its own way: the command line as a flag, and the Java API as a method.
 */
public enum Setting {
    KIND("Log.kind"),
    COLUMN("Log.column"),
    IGNORE("Log.ignore"),
    FAILED("Log.failed"),
    SURVIVED("Log.survived"),
    OTHERS("Log.othersFailed"),
    SKIP_LABEL("Log.skipLabel"),
    SKIP("Log.skip"),
    KEEP("Log.keep"),
    UNIT("Log.unit"),
    TIMES("Log.runningTime"),
    IN_ORDER("Log.inOrder"),
    NEWEST_FIRST("Log.newestFirst"),
    ANY_ORDER("Log.anyOrder"),
    PENDING("Log.pendingCounted"),
    MODE("Log.mode"),
    ALL_MODES("Log.allModes"),
    TESTED("Log.tested"),
    SIDE_BY_SIDE("Log.sideBySide"),
    SHEET("Log.sheet"),
    LOT("Log.lot"),
    EACH_LOT("Planc.evaluateEach"),
    STRICT("Log.strict"),
    DECIMAL("Log.decimalComma"),
    DATES("Log.dayFirst"),
    ZONE("Log.zone"),
    REPEATED("Log.repeatedTimeIsSecond"),
    PLAN("Sources.only"),
    EACH("Question.each"),
    MISSION("Question.mission"),
    SHAPE("Question.shape");

    /** Unicode keeps these three for a program's own use, so no text that people exchange has them. */
    private static final char OPEN = '\uFDD0';

    private static final char VALUE = '\uFDD1';
    private static final char CLOSE = '\uFDD2';

    /** Gives a setting, by its method in the API, as a front end has it. */
    public interface Speller {
        String spell(String method, @Nullable String value);
    }

    private final String method;

    Setting(String method) {
        this.method = method;
    }

    /** As the API names it. */
    public String method() {
        return method;
    }

    /** Given a value. */
    public Option of(Object value) {
        return new Option(this, value.toString());
    }

    /** Given, for one that takes no value. */
    public Option on() {
        return new Option(this, null);
    }

    /** The setting alone, in backticks. */
    public String named() {
        return "`" + placeholder(null) + "`";
    }

    /** The setting with a value. */
    public String to(Object value) {
        return "`" + placeholder(value.toString()) + "`";
    }

    String placeholder(@Nullable String value) {
        return OPEN + method + (value == null ? "" : VALUE + value.replace(CLOSE, '\uFFFD')) + CLOSE;
    }

    /** A message with its placeholders spelt out. */
    public static String spell(String message, Speller speller) {
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (int open = message.indexOf(OPEN); open >= 0; open = message.indexOf(OPEN, Math.max(done, open + 1))) {
            int close = message.indexOf(CLOSE, open);
            String[] parts =
                    message.substring(open + 1, Math.max(open + 1, close)).split(String.valueOf(VALUE), 2);
            if (Stream.of(values()).anyMatch(each -> each.method.equals(parts[0]))) {
                out.append(message, done, open).append(speller.spell(parts[0], parts.length > 1 ? parts[1] : null));
                done = close + 1;
            }
        }
        return done == 0 ? message : out.append(message, done, message.length()).toString();
    }

    /** A speller for a document, whose reader has no front end. */
    public static String inProse(String method, @Nullable String value) {
        return method.substring(method.indexOf('.') + 1) + (value == null ? "" : " " + value);
    }
}
