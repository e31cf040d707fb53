package org.planc.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows of cells under headings, with notes that follow them. */
public record Table(Style style, List<Column> columns, List<List<Cell>> rows, List<String> notes) implements Block {
    /** What a cell holds if it has no figure. */
    public static final String DASH = "-";

    /** What a table is for, which decides how it is laid out. */
    public enum Style {
        FIGURES,
        /** Figures in a few columns and many rows, which a page may cut into blocks that stand side by side. */
        LONG,
        WORDS,
        /** Many columns, in small print. */
        RECORD,
        /** With room to write in. */
        SIGNATURES,
        /** The reader can choose a row. */
        OPTIONS,
        /** The reader can choose a cell. */
        GRID
    }

    /**
     * A column.
     *
     * @param shortHeading for a format that cannot wrap a heading by itself; it may have line breaks
     */
    public record Column(String heading, String shortHeading, boolean alignsLeft) {}

    /**
     * A cell.
     *
     * @param edits the lines that choosing it puts into a spec; none if it cannot be chosen
     */
    public record Cell(List<String> lines, List<String> edits) {
        /** A dash stands for a missing value. */
        public static Cell of(@Nullable Object value) {
            return new Cell(List.of(Objects.toString(value, DASH)), List.of());
        }

        public String text() {
            return String.join(", ", lines);
        }
    }

    /** Starts a table of figures that has a row for each item. */
    public static <T> Builder<T> of(List<T> items) {
        return of(Style.FIGURES, items);
    }

    public static <T> Builder<T> of(Style style, List<T> items) {
        return new Builder<>(style, items);
    }

    /** The headings and then each row, as plain text. */
    public List<List<String>> texts() {
        List<List<String>> texts = new ArrayList<>();
        texts.add(columns.stream().map(Column::heading).toList());
        rows.forEach(row -> texts.add(row.stream().map(Cell::text).toList()));
        return texts;
    }

    /** Collects columns from left to right. A line break in a heading is where a terminal breaks it. */
    public static final class Builder<T> {
        private final Style style;
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, Cell>> cells = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();

        private Builder(Style style, List<T> items) {
            this.style = style;
            this.items = items;
        }

        public Builder<T> words(String heading, Function<T, @Nullable Object> value) {
            return cells(new Column(heading, heading, true), item -> Cell.of(value.apply(item)));
        }

        /** Leaves the column out if all its cells would be empty. */
        public Builder<T> wordsIfAny(String heading, Function<T, String> text) {
            return items.stream().map(text).allMatch(String::isEmpty) ? this : words(heading, text::apply);
        }

        public Builder<T> figures(String heading, Function<T, @Nullable Object> value) {
            return figures(heading.replace('\n', ' '), heading, value);
        }

        public Builder<T> figures(String heading, String shortHeading, Function<T, @Nullable Object> value) {
            return cells(new Column(heading, shortHeading, false), item -> Cell.of(value.apply(item)));
        }

        public Builder<T> cells(Column column, Function<T, Cell> cell) {
            columns.add(column);
            cells.add(cell);
            return this;
        }

        public Builder<T> note(String note) {
            notes.add(note);
            return this;
        }

        public Table build() {
            List<List<Cell>> rows = items.stream()
                    .map(item -> cells.stream().map(cell -> cell.apply(item)).toList())
                    .toList();
            return new Table(style, List.copyOf(columns), rows, List.copyOf(notes));
        }
    }
}
