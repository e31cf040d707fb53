package org.planc.log.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row as its file has it, in either format.
 *
 * @param repeats how many rows it stands for
 * @param cells those with a value or a formula, from left to right
 * @param merges the merged ranges that start in it, or since the row before it
 */
record StoredRow(int number, int repeats, boolean hidden, List<Cell> cells, List<Area> merges) {
    /**
     * A cell with a value, a formula or both.
     *
     * @param value null for a formula that has no stored result
     * @param formula without its `=`
     * @param spread whether the formula fills many cells, so that its references say nothing of this one
     */
    record Cell(int column, @Nullable Value value, @Nullable String formula, boolean spread) {
        String text() {
            return value == null ? "" : value.text();
        }

        int length() {
            return text().length() + (formula == null ? 0 : formula.length());
        }

        /** Whether it has a result that no writer would store in place of one. */
        boolean provesCalculation() {
            return formula != null && value != null && !value.isZero() && !value.isBlank();
        }
    }

    /** One pass over a sheet. */
    interface Cursor extends Closeable {
        /** Null after the last. */
        @Nullable
        StoredRow next() throws IOException;
    }

    int width() {
        return cells.isEmpty() ? 0 : cells.get(cells.size() - 1).column() + 1;
    }

    /** The index of the first cell that is in this column or after it. */
    int indexFrom(int column) {
        int low = 0;
        int high = cells.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cells.get(middle).column() < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
