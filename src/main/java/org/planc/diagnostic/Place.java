package org.planc.diagnostic;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault is, as in {@code place.error(code, message).help(advice)}. In a message, {@code %s} stands for the next value, and
 * between backticks for a text to be quoted.
 */
public interface Place {
    Pattern PLACEHOLDER = Pattern.compile("`%s`|%s");

    /** With {@code once}, nothing is reported if an earlier fault had the same code, help and choices. */
    Draft draft(Diagnostic.Severity severity, boolean once, Code code, String message);

    @CheckReturnValue
    default Draft error(Code code, String message, @Nullable Object... values) {
        return draft(Diagnostic.Severity.ERROR, false, code, fill(message, values));
    }

    /** For a fault that one remedy cures everywhere, so that it is reported once. */
    @CheckReturnValue
    default Draft firstError(Code code, String message, @Nullable Object... values) {
        return draft(Diagnostic.Severity.ERROR, true, code, fill(message, values));
    }

    @CheckReturnValue
    default Draft warning(Code code, String message, @Nullable Object... values) {
        return draft(Diagnostic.Severity.WARNING, false, code, fill(message, values));
    }

    /** A fault that is reported as soon as it is given its help, its choices, or both. */
    interface Draft {
        void help(String help, List<Choice> choices);

        default void help(String help, Choice... choices) {
            help(help, List.of(choices));
        }

        default void ask(Choice... choices) {
            help("", choices);
        }
    }

    /** Error Prone knows this by its name, and refuses a fault that is begun and never reported. */
    @interface CheckReturnValue {}

    private static String fill(String message, @Nullable Object... values) {
        Iterator<?> next = Arrays.asList(values).iterator();
        return values.length == 0
                ? message
                : PLACEHOLDER.matcher(message).replaceAll(found -> {
                    String value = String.valueOf(next.next());
                    return Matcher.quoteReplacement(found.group().startsWith("`") ? Wording.quote(value) : value);
                });
    }
}
