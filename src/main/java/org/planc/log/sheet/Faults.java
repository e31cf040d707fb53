package org.planc.log.sheet;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;

/** Points diagnostics at the cells of a log. */
public final class Faults {
    /** After so many errors the reading stops: the rest are most likely the same. */
    private static final int MOST = 50;

    private static final Pattern PLACEHOLDER = Pattern.compile("`%s`|%s");

    private final String name;
    private final String separator;
    private final Diagnostics diagnostics;
    private final Set<String> said = new HashSet<>();
    private int count;

    public Faults(String name, String separator, Diagnostics diagnostics) {
        this.name = name;
        this.separator = separator;
        this.diagnostics = diagnostics;
    }

    public int count() {
        return count;
    }

    public boolean isFull() {
        return count > MOST;
    }

    /** Begins a fault, as in {@code at(row, column).error(code, message).help(advice)}. A column of -1 stands for the whole row. */
    @CheckReturnValue
    public Place at(Row row, int column) {
        return new Place(this, row, column);
    }

    @CheckReturnValue
    public Place at(Row row) {
        return at(row, -1);
    }

    /** At a row whose cells were not kept. */
    @CheckReturnValue
    public Place at(long row) {
        return at(new Row(row, List.of()));
    }

    /** Where a fault is. In its message, {@code %s} stands for the next value, and between backticks for a text to be quoted. */
    @CheckReturnValue
    public record Place(Faults faults, Row row, int column) {
        public Draft error(Code code, String message, @Nullable Object... values) {
            return (help, choices) -> faults.error(code, row, column, fill(message, values), help, choices);
        }

        /** For a fault that one option cures in every row, so that it is reported once. */
        public Draft firstError(Code code, String message, @Nullable Object... values) {
            return (help, choices) -> faults.firstError(code, row, column, fill(message, values), help, choices);
        }

        /** Reported at the first row that calls for its help. */
        public Draft warning(Code code, String message, @Nullable Object... values) {
            return (help, choices) ->
                    faults.warning(code, row, column, fill(message, values), withChoices(help, List.of(choices)));
        }
    }

    /** A fault that is reported as soon as it is given its help, its choices, or both. */
    public interface Draft {
        void help(String help, Choice... choices);

        default void ask(Choice... choices) {
            help("", choices);
        }
    }

    /** Error Prone knows this by its name, and refuses a fault that is begun and never reported. */
    private @interface CheckReturnValue {}

    private static String fill(String message, @Nullable Object... values) {
        Iterator<?> next = Arrays.asList(values).iterator();
        return values.length == 0
                ? message
                : PLACEHOLDER.matcher(message).replaceAll(found -> {
                    String value = String.valueOf(next.next());
                    return Matcher.quoteReplacement(found.group().startsWith("`") ? Wording.quote(value) : value);
                });
    }

    /** A column of -1 stands for the whole row. The help ends with the choices, if there are any. */
    public void error(Code code, Row row, int column, String message, String help, Choice... choices) {
        if (++count <= MOST) {
            diagnostics.add(question(code, span(row, column), message, help, List.of(choices)));
        } else if (count == MOST + 1) {
            diagnostics.error(
                    code,
                    span(row, column),
                    "reading stopped here, after " + MOST + " errors",
                    "fix those above and run again");
        }
    }

    /** For a fault that one option cures in every row, so that it is reported once. */
    public void firstError(Code code, Row row, int column, String message, String help, Choice... choices) {
        if (said.add(code + help + List.of(choices))) {
            error(code, row, column, message, help, choices);
        }
    }

    /** Reported at the first row that calls for this help. */
    public void warning(Code code, Row row, int column, String message, String help) {
        if (said.add(code + help)) {
            diagnostics.add(new Diagnostic(Diagnostic.Severity.WARNING, code, span(row, column), message, help, null));
        }
    }

    public static Diagnostic question(Code code, Span span, String message, String help, List<Choice> choices) {
        return new Diagnostic(
                Diagnostic.Severity.ERROR, code, span, message, withChoices(help, choices), null, choices);
    }

    private static String withChoices(String help, List<Choice> choices) {
        return choices.isEmpty() ? help : help + (help.isEmpty() ? "" : "; or ") + Choice.help(choices);
    }

    public Span span(Row row, int column) {
        String line = String.join(separator, row.cells());
        int start = 0;
        for (int i = 0; i < Math.min(column, row.cells().size()); i++) {
            start += row.cells().get(i).length() + separator.length();
        }
        start = Math.min(start, line.length());
        int length = column < 0
                ? line.length()
                : column < row.cells().size() ? row.cells().get(column).length() : 0;
        return Span.inExcerpt(name, row.number(), line, line.codePointCount(0, start) + 1, length);
    }
}
