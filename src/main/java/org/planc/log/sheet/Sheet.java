package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;

/** Rows of cells that can be read more than once, since a late row may settle how an early one is meant. */
public abstract class Sheet {
    /** The header is sought among so many rows. */
    public static final int HEADER_ROWS = 100;

    /** The most rows of data. */
    public static final long MAX_ROWS = 10_000_000;

    /** The most bytes, once unpacked. */
    public static final long MAX_BYTES = 1L << 30;

    private final String name;
    private final String separator;
    private final boolean typed;

    protected Sheet(String name, String separator, boolean typed) {
        this.name = name;
        this.separator = separator;
        this.typed = typed;
    }

    /** Gives each row that is not empty to a visitor, for as long as it returns true. */
    public abstract void scan(Predicate<Row> visitor) throws IOException;

    /** Adds the first rows that are wanted to a list, and gives the fault that ended them early, if one did. */
    public final @Nullable Unreadable collect(List<Row> rows, int most, Predicate<Row> wanted) throws IOException {
        try {
            scan(row -> !wanted.test(row) || (rows.add(row) && rows.size() < most));
            return null;
        } catch (Unreadable fault) {
            return fault;
        }
    }

    /** Its first rows, as far as they can be read. The reading of it reports any fault. */
    public final List<Row> first(int most) {
        List<Row> rows = new ArrayList<>();
        try {
            collect(rows, most, row -> true);
        } catch (IOException unreadable) {
            return rows;
        }
        return rows;
    }

    public boolean isHidden() {
        return false;
    }

    /** As on its tab; empty for a text file. */
    public final String name() {
        return name;
    }

    /** What stands between cells when a row is shown. */
    public final String separator() {
        return separator;
    }

    /** Whether numbers come from typed cells, whose spelling is planc's own and says nothing of the user's. */
    public final boolean isTyped() {
        return typed;
    }

    /** A fault of the file as a whole, which ends the reading of it. */
    public static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1;

        public final Code code;
        private final long row;
        public final String help;
        private final transient List<Choice> choices;

        public Unreadable(Code code, long row, String message, String help, Choice... choices) {
            super(message);
            this.code = code;
            this.row = row;
            this.help = help;
            this.choices = List.of(choices);
        }

        /** At its row of the log that has this name. */
        public void report(String log, Diagnostics diagnostics) {
            String message = String.valueOf(getMessage());
            diagnostics.at(Span.ofRow(log, row)).error(code, message).help(help, choices);
        }

        public static Unreadable tooLarge(String limit) {
            String help = "cut it short, or give `planc estimate` the totals";
            return new Unreadable(Code.TOO_LARGE, 1, "this log is past the limit of " + limit, help);
        }
    }
}
