package org.planc.log;

import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.model.History;

/** Turns the rows of one kind of log into a history. */
abstract class RowReader {
    private static final Set<String> FAILURES = Set.of("failure", "failed", "fail", "outage");

    final Layout layout;
    final Faults faults;
    final History history;
    private long irrelevant;

    RowReader(Layout layout, Faults faults, History history) {
        this.layout = layout;
        this.faults = faults;
        this.history = history;
    }

    abstract void read(Row row);

    /** Called after the last row. */
    void finish() {}

    static boolean isFailure(String word) {
        return FAILURES.contains(word);
    }

    /** Whether a row's failure counts, which it does unless a column of {@code relevant} says no. */
    final boolean counts(Row row) {
        switch (row.word(layout.index(Column.RELEVANT))) {
            case "no", "n", "false", "0", "non relevant", "not relevant", "irrelevant" -> {
                irrelevant++;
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

    final void unknownWord(Row row, Column column, String choices) {
        int index = layout.index(column);
        faults.error(
                Code.BAD_CELL,
                row,
                index,
                row.cell(index).isEmpty()
                        ? "this row has no " + column.spelling()
                        : Wording.quote(row.cell(index)) + " cannot stand under `" + column.spelling() + "`",
                "write " + choices);
    }
}
