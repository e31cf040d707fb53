package org.planc.log.read;

import java.math.BigDecimal;
import org.planc.diagnostic.Code;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/** Logs of pooled exposure: {@code gaps} between failures, or the {@code cumulative} exposure at each. */
final class ExposureRows extends RowReader {
    private static final String CHOICES = "`failure`, or `end` for the exposure reached with no failure";

    private final boolean gaps = table.kind() == LogKind.GAPS;
    private final Amounts amounts = new Amounts(timeUnit, gaps ? LogRole.GAP : LogRole.EXPOSURE);

    /** Whether a row counts the failures somewhere in its stretch, and does not end in one. */
    private final boolean tallied = table.has(table.tallyRole());

    private BigDecimal reached = BigDecimal.ZERO;
    private long reachedRow;
    private long failedSoFar;

    ExposureRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal amount = amounts.read(row);
        Word event = tallied ? Word.FAILURE : outcomes.of(row, FATES, CHOICES);
        long count = event == null || !event.isFailure() ? 0 : failuresIn(row);
        if (amount == null || event == null || count < 0 || !addToTotals(row, 0, count)) {
            return;
        }
        // So many gaps of this length, one after the other.
        long repeats = gaps && !tallied ? Math.max(0, weight(row)) : 1;
        BigDecimal gained = repeats == 1 ? amount : amount.multiply(BigDecimal.valueOf(repeats));
        BigDecimal exposure = gaps ? reached.add(gained) : amount;
        if (exposure.compareTo(reached) < 0) {
            at(row, gaps ? LogRole.GAP : LogRole.EXPOSURE)
                    .error(Code.RUNS_BACKWARDS, "exposure runs backwards: this is less than in row %s", reachedRow)
                    .help("correct or sort the rows; if they are times between failures, name the column so");
        } else if (counted(row, event, count) > 0) {
            BigDecimal firstEnd = repeats > 1 ? reached.add(amount) : exposure;
            Quantity earliest = converter.pooled(tallied || outcomes.isOverruled(row) ? reached : firstEnd);
            observer.see(new Observation.Failures(count, earliest, converter.pooled(exposure), row.number()));
        } else {
            observer.see(new Observation.Reached(converter.pooled(exposure), row.number()));
        }
        reached = exposure;
        reachedRow = row.number();
    }

    /** Those that are new in this row; negative once a fault is reported. */
    private long failuresIn(Row row) {
        long count = tallied ? failures(row, table.tallyRole()) : weight(row);
        if (count < 0 || !table.has(LogRole.CUMULATIVE_FAILED)) {
            return count;
        }
        long more = count - failedSoFar;
        if (more < 0) {
            at(row, LogRole.CUMULATIVE_FAILED)
                    .error(Code.RUNS_BACKWARDS, "the failures so far are fewer than in the row above")
                    .help("correct or sort the rows");
        }
        failedSoFar = Math.max(failedSoFar, count);
        return more;
    }
}
