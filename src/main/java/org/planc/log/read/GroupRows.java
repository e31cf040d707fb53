package org.planc.log.read;

import java.math.BigDecimal;
import org.planc.history.GroupHistory;
import org.planc.history.Units;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code groups}: so many units each ran so long, and so many of them failed. */
final class GroupRows extends RowReader {
    private final GroupHistory history = new GroupHistory(test);
    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);

    /** If not, each row is one unit, which was repaired after each failure. */
    private final boolean countsUnits = table.has(LogRole.TESTED) || table.has(LogRole.PASSED);

    GroupRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal time = times.read(row);
        Batch batch = countsUnits ? batch(row) : new Batch(1, failures(row, LogRole.FAILED));
        if (batch == null || batch.failed() < 0) {
            return;
        } else if (!countsUnits && batch.failed() > 0) {
            test.requireKnownAge(row.number(), "a repair leaves that unknown");
        }
        if (time != null && addToTotals(row, batch.tested(), batch.failed()) && batch.tested() > 0) {
            Units units = units(row, "", batch.tested(), Word.FAILURE, batch.failed());
            history.group(units, time, countsUnits ? batch.tested() - batch.failed() : 1);
        }
    }

    @Override
    void finish() {
        history.finish();
    }
}
