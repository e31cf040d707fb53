package org.planc.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.History;
import org.planc.model.Unit;

/** Turns the rows of one kind of log into a history. */
abstract class RowReader {
    private static final Set<String> FAILURES = Set.of("failure", "failed", "fail", "outage");

    private static final int MOST_ROWS_NAMED = 20;

    final Layout layout;
    final Faults faults;
    final History history;
    private final List<Long> irrelevantRows = new ArrayList<>();
    private long irrelevant;

    RowReader(Layout layout, Faults faults, History history) {
        this.layout = layout;
        this.faults = faults;
        this.history = history;
    }

    abstract void read(Row row);

    /** Where nothing names the unit of the times, refuses a row which suggests that the assumed one is wrong. */
    void checkUnstatedUnit(Row row, Unit assumed) {}

    /** Called after the last row. */
    void finish() {}

    static boolean isFailure(String word) {
        return FAILURES.contains(word);
    }

    /** Whether a row's failure counts, which it does unless a column of {@code relevant} says no. */
    final boolean counts(Row row) {
        switch (row.word(layout.index(Column.RELEVANT))) {
            case "no", "n", "false", "0", "non relevant", "not relevant", "irrelevant" -> {
                if (irrelevant++ < MOST_ROWS_NAMED) {
                    irrelevantRows.add(row.number());
                }
                return false;
            }
            case "", "yes", "y", "true", "1", "relevant" -> {}
            default -> unknownWord(row, Column.RELEVANT, "`yes` or `no`");
        }
        return true;
    }

    final long irrelevant() {
        return irrelevant;
    }

    final List<Long> irrelevantRows() {
        return List.copyOf(irrelevantRows);
    }

    final void unknownWord(Row row, Column column, String choices) {
        int index = layout.index(column);
        faults.error(
                Code.BAD_CELL,
                row,
                index,
                row.cell(index).isEmpty()
                        ? "this row has nothing under `" + column.spelling() + "`"
                        : Wording.quote(row.cell(index)) + " cannot stand under `" + column.spelling() + "`",
                "write " + choices);
    }
}
