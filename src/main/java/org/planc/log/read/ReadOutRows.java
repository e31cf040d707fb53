package org.planc.log.read;

import java.math.BigDecimal;
import org.planc.history.ReadOutHistory;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Score;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code readouts}: the failures found at each inspection. */
final class ReadOutRows extends RowReader {
    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);
    private final LogRole counts = table.tallyRole();
    private final ReadOutHistory history = new ReadOutHistory(test, counts);
    private String lot = "";

    ReadOutRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        lot = cell(row, LogRole.LOT).isEmpty() ? lot : row.word(table.index(LogRole.LOT));
        history.enter(lot, cell(row, LogRole.LOT));
        BigDecimal written = times.read(row);
        String cell = cell(row, counts);
        if (written != null && cell.isEmpty() && !outcomes.isListed("", false) && outcomes.further(row) == 0) {
            // A sheet may list the inspections that are still to come.
            history.awaited(Numerals.whole(cell(row, LogRole.TESTED)));
            return;
        }
        Score score = Score.of(cell).orElse(null);
        long failed = -1;
        if (score != null && score.isDoubtful() && score.tested() > 0) {
            refuse(row, counts, "the number that failed alone, since this could be the number that passed");
        } else if (Numerals.whole(cell) == 0 && Numerals.parse(cell) == null) {
            refuse(row, counts, "0 if none failed, or nothing if this inspection is still to come");
        } else {
            failed = score != null ? score.failed() + outcomes.further(row) : failures(row, counts);
        }
        long tested = score != null ? score.tested() : countIfGiven(row, LogRole.TESTED);
        if (written != null && failed >= 0 && addToTotals(row, Math.max(0, tested), failed)) {
            long passed = countIfGiven(row, LogRole.PASSED);
            history.readOut(row, written, failed, tested, passed, more -> counted(row, Word.FAILURE, more));
        }
    }

    private long countIfGiven(Row row, LogRole role) {
        return cell(row, role).isEmpty() ? -1 : count(row, role);
    }

    @Override
    void finish() {
        history.finish(table.has(LogRole.PASSED));
    }
}
