package org.planc.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row for each item, with notes that follow them. Columns are added from left to right. A line break in a heading is where a
 * terminal breaks it.
 */
public record Table<T>(Style style, List<T> items, List<Column> columns, List<String> notes) implements Block {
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

    /** The short heading is for a format that cannot wrap one by itself, and may have line breaks. */
    public record Column(String heading, String shortHeading, boolean alignsLeft, List<Cell> cells) {}

    /**
     * A cell.
     *
     * @param edits the lines that choosing it puts into a spec; none if it cannot be chosen
     */
    public record Cell(List<String> lines, List<String> edits) {
        /** A dash stands for a missing value. */
        static Cell of(@Nullable Object value) {
            return value instanceof Cell cell ? cell : new Cell(List.of(Objects.toString(value, DASH)), List.of());
        }

        public String text() {
            return String.join(", ", lines);
        }
    }

    public static <T> Table<T> of(List<T> items) {
        return of(Style.FIGURES, items);
    }

    public static <T> Table<T> of(Style style, List<T> items) {
        return new Table<>(style, items, new ArrayList<>(), new ArrayList<>());
    }

    /** With a row for each number from 0. */
    public static Table<Integer> ofRows(Style style, int count) {
        return of(style, IntStream.range(0, count).boxed().toList());
    }

    /** A value is a {@link Cell}, or is shown as text. */
    public Table<T> words(String heading, Function<T, @Nullable Object> value) {
        return add(heading, heading, true, value);
    }

    /** Leaves the column out if all its cells would be empty. */
    public Table<T> wordsIfAny(String heading, Function<T, String> text) {
        return items.stream().map(text).allMatch(String::isEmpty) ? this : words(heading, text::apply);
    }

    public Table<T> figures(String heading, Function<T, @Nullable Object> value) {
        return figures(heading.replace('\n', ' '), heading, value);
    }

    public Table<T> figures(String heading, String shortHeading, Function<T, @Nullable Object> value) {
        return add(heading, shortHeading, false, value);
    }

    private Table<T> add(String heading, String shortHeading, boolean left, Function<T, @Nullable Object> value) {
        List<Cell> cells =
                items.stream().map(item -> Cell.of(value.apply(item))).toList();
        columns.add(new Column(heading, shortHeading, left, cells));
        return this;
    }

    public Table<T> note(String note) {
        notes.add(note);
        return this;
    }

    public List<Cell> row(int index) {
        return columns.stream().map(column -> column.cells.get(index)).toList();
    }

    /** The headings and then each row, as plain text. */
    public List<List<String>> texts() {
        List<List<String>> texts = new ArrayList<>();
        texts.add(columns.stream().map(Column::heading).toList());
        for (int index = 0; index < items.size(); index++) {
            texts.add(row(index).stream().map(Cell::text).toList());
        }
        return texts;
    }
}
