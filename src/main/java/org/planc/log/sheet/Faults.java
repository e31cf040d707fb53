package org.planc.log.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.planc.diagnostic.Choice;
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

    /** A column of -1 stands for the whole row. A warning that many rows earn is given once. */
    public Place at(LogRow row, int column) {
        return (severity, once, code, message) -> (help, choices) -> {
            if ((once || severity == Severity.WARNING) && !said.add(code + help + choices)) {
                return;
            } else if (severity == Severity.WARNING) {
                // A warning is no question, so its choices stand only in its help.
                diagnostics.at(span(row, column)).warning(code, message).help(Choice.offer(help, choices));
            } else if (++count <= MOST) {
                diagnostics.at(span(row, column)).error(code, message).help(help, choices);
            } else if (count == MOST + 1) {
                Place last = diagnostics.at(span(row, column));
                last.error(code, "reading stopped here, after %s errors", MOST).help("fix those above and run again");
            }
        };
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
