package org.planc.log.sheet;

import org.jspecify.annotations.Nullable;

/** A rectangle of cells, with its edges. Rows count from 1 and columns from 0, as in {@link Row}. */
record Area(int top, int left, int bottom, int right) {
    static final int COLUMNS = 16_384;

    /** The most rows that any spreadsheet program has. */
    static final int ROWS = 1 << 24;

    /** A range that a file declares, such as {@code B2:C5} or {@code B2}. */
    static Area declared(String range) throws Sheet.Unreadable {
        Area area = parse(range);
        if (area == null) {
            throw Archive.damaged();
        }
        return area;
    }

    /** Reads {@code B2}, {@code $B$2:C5}, {@code B:C} or {@code 2:5}; null for anything else. */
    static @Nullable Area parse(String range) {
        int colon = range.indexOf(':');
        Address first = Address.parse(colon < 0 ? range : range.substring(0, colon));
        Address last = colon < 0 ? first : Address.parse(range.substring(colon + 1));
        if (first == null
                || last == null
                || first.hasRow() != last.hasRow()
                || first.hasColumn() != last.hasColumn()
                || (colon < 0 && !(first.hasRow() && first.hasColumn()))) {
            return null;
        }
        return new Area(
                first.hasRow() ? Math.min(first.row(), last.row()) : 1,
                first.hasColumn() ? Math.min(first.column(), last.column()) : 0,
                first.hasRow() ? Math.max(first.row(), last.row()) : ROWS,
                first.hasColumn() ? Math.max(first.column(), last.column()) : COLUMNS - 1);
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
