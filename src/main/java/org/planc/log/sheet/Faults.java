package org.planc.log.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostic.Severity;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.model.log.LogRow;

/** Points diagnostics at the cells of a log. */
public final class Faults {
    /** After so many errors the reading stops: the rest are most likely the same. */
    private static final int MOST = 50;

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

    /** A column of -1 stands for the whole row. */
    public Place at(LogRow row, int column) {
        return (severity, once, code, message) -> (help, choices) -> {
            if (once && !said.add(code + help + choices)) {
                return;
            } else if (severity == Severity.WARNING) {
                diagnostics.add(
                        new Diagnostic(severity, code, span(row, column), message, withChoices(help, choices), null));
            } else if (++count <= MOST) {
                diagnostics.add(question(code, span(row, column), message, help, choices));
            } else if (count == MOST + 1) {
                String stopped = "reading stopped here, after " + MOST + " errors";
                diagnostics.add(question(code, span(row, column), stopped, "fix those above and run again", List.of()));
            }
        };
    }

    /** An error whose help ends with its choices. */
    public static Diagnostic question(Code code, Span span, String message, String help, List<Choice> choices) {
        return new Diagnostic(Severity.ERROR, code, span, message, withChoices(help, choices), null, choices);
    }

    private static String withChoices(String help, List<Choice> choices) {
        return choices.isEmpty() ? help : help + (help.isEmpty() ? "" : "; or ") + Choice.help(choices);
    }

    public Span span(LogRow row, int column) {
        List<String> cells = row.cells();
        String line = String.join(separator, cells);
        int start = 0;
        for (String before : cells.subList(0, Math.max(0, Math.min(column, cells.size())))) {
            start = Math.min(start + before.length() + separator.length(), line.length());
        }
        String marked = column < 0 ? line : column < cells.size() ? cells.get(column) : "";
        return Span.inExcerpt(name, row.number(), line, line.codePointCount(0, start) + 1, marked.length());
    }
}
