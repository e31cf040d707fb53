package org.planc.log.sheet;

import java.util.Collections;
import java.util.Comparator;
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

    int width() {
        return cells.isEmpty() ? 0 : cells.get(cells.size() - 1).column() + 1;
    }

    /** One of its repeats, which has its merges too. */
    StoredRow moved(int down) {
        List<Area> lower = merges.stream()
                .map(area -> new Area(area.top() + down, area.left(), area.bottom() + down, area.right()))
                .toList();
        return new StoredRow(number + down, 1, hidden, cells, lower);
    }

    /** Of the cells from one column to another; NaN if any is in doubt. */
    double sum(int left, int right) {
        int found = Collections.binarySearch(
                cells, new Cell(left, null, null, false), Comparator.comparingInt(Cell::column));
        double total = 0;
        for (int at = found < 0 ? -found - 1 : found; at < cells.size() && cells.get(at).column <= right; at++) {
            Cell cell = cells.get(at);
            // Another formula's 0 may be a placeholder too.
            boolean known = cell.formula == null || cell.provesCalculation();
            total = Term.add(total, cell.value != null && known ? cell.value.number() : Double.NaN);
        }
        return total;
    }
}
