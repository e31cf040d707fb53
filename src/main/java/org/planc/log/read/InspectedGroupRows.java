package org.planc.log.read;

import java.math.BigDecimal;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code groups} for a fit: so many units were inspected once at an age, and so many of them had failed by then. */
final class InspectedGroupRows extends RowReader {
    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);

    InspectedGroupRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal time = times.read(row);
        Batch batch = batch(row);
        if (time != null && batch != null && addToTotals(row, batch.tested(), batch.failed())) {
            failedBetween(row, BigDecimal.ZERO, BigDecimal.ZERO, time, batch.failed());
            intervals.survived(BigDecimal.ZERO, time, batch.tested() - batch.failed(), row.number());
        }
    }

    @Override
    void finish() {
        notes.add(
                "each row is of other units, which were inspected once, so their failures came at any time up to its age");
    }
}
