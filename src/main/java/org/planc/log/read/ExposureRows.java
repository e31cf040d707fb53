package org.planc.log.read;

import java.math.BigDecimal;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/** Logs of pooled exposure: {@code gaps} between failures, or the {@code cumulative} exposure at each. */
final class ExposureRows extends RowReader {
    private static final String CHOICES = "`failure`, or `end` for the exposure reached with no failure";

    private final Amounts amounts;

    /** Whether a row counts the failures somewhere in its stretch, and does not end in one. */
    private final boolean tallied;

    private BigDecimal reached = BigDecimal.ZERO;
    private long reachedRow;
    private long failedSoFar;

    ExposureRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.amounts = amounts(table.kind() == LogKind.GAPS ? LogRole.GAP : LogRole.EXPOSURE);
        this.tallied = table.has(LogRole.FAILED) || table.has(LogRole.CUMULATIVE_FAILED);
    }

    @Override
    void read(Row row) {
        BigDecimal amount = amounts.read(row);
        Word event = tallied ? Word.FAILURE : outcomes.of(row, FATES, CHOICES);
        long count = tallied ? failuresIn(row) : event == null || !event.isFailure() ? 0 : weight(row);
        if (amount == null || event == null || count < 0 || !isWithinLimits(row, 0, count)) {
            return;
        }
        // So many gaps of this length, one after the other.
        boolean repeated = table.kind() == LogKind.GAPS && !tallied && table.has(LogRole.COUNT);
        long repeats = !repeated ? 1 : event.isFailure() ? count : weight(row);
        BigDecimal exposure = table.kind() == LogKind.GAPS
                ? reached.add(repeats == 1 ? amount : amount.multiply(BigDecimal.valueOf(Math.max(0, repeats))))
                : amount;
        if (exposure.compareTo(reached) < 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    amounts.index(),
                    "exposure runs backwards: this is less than in row " + reachedRow,
                    "correct or sort the rows; if they are times between failures, name the column so");
        } else if (counted(row, event, count) > 0) {
            Quantity latest = converter.pooled(exposure);
            observer.see(new Observation.Failures(
                    count,
                    tallied ? converter.pooled(reached) : repeats > 1 ? converter.pooled(reached.add(amount)) : latest,
                    latest,
                    row.number()));
        } else {
            observer.see(new Observation.Reached(converter.pooled(exposure), row.number()));
        }
        reached = exposure;
        reachedRow = row.number();
    }

    private long failuresIn(Row row) {
        if (table.has(LogRole.FAILED)) {
            return failures(row, LogRole.FAILED);
        }
        long before = failedSoFar;
        long total = failures(row, LogRole.CUMULATIVE_FAILED);
        if (total >= 0 && total < before) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    table.index(LogRole.CUMULATIVE_FAILED),
                    "the failures so far are fewer than in the row above",
                    "correct or sort the rows");
        }
        failedSoFar = Math.max(before, total);
        return total < before ? -1 : total - before;
    }
}
