package org.planc.log.sheet;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A rectangle of cells, with its edges. Rows count from 1 and columns from 0, as in {@link Row}. */
record Area(int top, int left, int bottom, int right) {
    static final int COLUMNS = 16_384;

    /** The most rows that any spreadsheet program has. */
    static final int ROWS = 1 << 24;

    /** One end of a range in A1 notation. A whole column has the row 0, and a whole row has the column -1. */
    record Address(int row, int column, boolean fixedRow, boolean fixedColumn) {
        static @Nullable Address parse(String text) {
            boolean fixedColumn = false;
            boolean fixedRow = false;
            int column = 0;
            int row = 0;
            for (int at = 0; at < text.length(); at++) {
                char character = text.charAt(at);
                int letter = (character | ' ') - 'a';
                if (character >= (row == 0 ? '1' : '0') && character <= '9') {
                    row = 10 * row + character - '0';
                } else if (row == 0 && !fixedRow && letter >= 0 && letter < 26) {
                    column = 26 * column + letter + 1;
                } else if (character == '$' && at == 0) {
                    fixedColumn = true;
                } else if (character == '$' && row == 0) {
                    fixedRow = true;
                } else {
                    return null;
                }
                if (row > ROWS || column > COLUMNS) {
                    return null;
                }
            }
            return row == 0 && column == 0
                    ? null
                    : new Address(row, column - 1, fixedRow || (fixedColumn && column == 0), fixedColumn);
        }

        private String moved(int down, int across) {
            int newRow = fixedRow || row == 0 ? row : row + down;
            int newColumn = fixedColumn || column < 0 ? column : column + across;
            if ((row > 0 && newRow < 1) || (column >= 0 && newColumn < 0)) {
                return "#REF!";
            }
            String letters = column < 0 ? "" : (fixedColumn ? "$" : "") + letters(newColumn);
            return row == 0 ? letters : letters + (fixedRow ? "$" : "") + newRow;
        }

        private static String letters(int column) {
            return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
        }
    }

    /** A range that a file declares, such as {@code B2:C5} or {@code B2}. */
    static Area declared(String range) throws Sheet.Unreadable {
        return Optional.ofNullable(parse(range)).orElseThrow(Archive::damaged);
    }

    /** Reads {@code B2}, {@code $B$2:C5}, {@code B:C} or {@code 2:5}; null for anything else. */
    static @Nullable Area parse(String range) {
        int colon = range.indexOf(':');
        Address first = Address.parse(colon < 0 ? range : range.substring(0, colon));
        Address last = colon < 0 ? first : Address.parse(range.substring(colon + 1));
        if (first == null || last == null) {
            return null;
        }
        boolean rows = first.row > 0;
        boolean columns = first.column >= 0;
        if (rows != (last.row > 0) || columns != (last.column >= 0) || (colon < 0 && !(rows && columns))) {
            return null;
        }
        return new Area(
                rows ? Math.min(first.row, last.row) : 1,
                columns ? Math.min(first.column, last.column) : 0,
                rows ? Math.max(first.row, last.row) : ROWS,
                columns ? Math.max(first.column, last.column) : COLUMNS - 1);
    }

    /** A range as it reads when its formula is copied so far. Any other text stays as it is. */
    static String moved(String range, int down, int across) {
        int colon = range.indexOf(':');
        if (parse(range) == null) {
            return range;
        }
        String last = requireNonNull(Address.parse(range.substring(colon + 1))).moved(down, across);
        return colon < 0
                ? last
                : requireNonNull(Address.parse(range.substring(0, colon))).moved(down, across) + ":" + last;
    }

    boolean has(int row, int column) {
        return hasRow(row) && hasColumn(column);
    }

    boolean hasRow(int row) {
        return top <= row && row <= bottom;
    }

    boolean hasColumn(int column) {
        return left <= column && column <= right;
    }

    long size() {
        return (bottom - top + 1L) * (right - left + 1L);
    }
}
