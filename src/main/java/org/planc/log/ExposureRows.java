package org.planc.log;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.History;
import org.planc.model.LogKind;
import org.planc.model.Quantity;
import org.planc.model.Unit;

/** Logs of pooled exposure: {@code gaps} between failures, or the {@code cumulative} exposure at each. */
final class ExposureRows extends RowReader {
    private static final String CHOICES = "`failure`, or `end` for the exposure reached with no failure";

    private final Amounts amounts;

    /** The exposure for each unit that the table counts: more than 1 if it counts the duration of several units. */
    private final BigDecimal perCount;

    private boolean namesFailures;
    private @Nullable Row firstBlank;
    private BigDecimal reached = BigDecimal.ZERO;
    private long reachedRow;

    ExposureRows(Layout layout, Amounts amounts, BigDecimal perCount, Faults faults, History history) {
        super(layout, faults, history);
        this.perCount = perCount;
        this.amounts = amounts;
    }

    @Override
    void checkUnstatedUnit(Row row, Unit assumed) {
        int column = layout.index(Column.UNIT);
        if (column >= 0 && Unit.spelt(row.cell(column)).orElse(assumed) != assumed) {
            faults.firstError(
                    Code.BAD_HEADER,
                    row,
                    column,
                    "planc does not take the unit of a time from a column, and would read this one in "
                            + assumed.symbol(),
                    "put the unit in the header, as in `exposure (days)`, or after each number");
        }
    }

    @Override
    void read(Row row) {
        BigDecimal amount = amounts.read(row);
        // A column of `status` says the same as one of `event`, and to ignore it would count survivors as failures.
        Column column =
                layout.index(Column.EVENT) < 0 && layout.index(Column.STATUS) >= 0 ? Column.STATUS : Column.EVENT;
        String event = row.word(layout.index(column));
        namesFailures |= isFailure(event);
        if (event.isEmpty() && firstBlank == null) {
            firstBlank = row;
        }
        // An empty cell is a failure, as in a log with no such column, unless other rows spell theirs out.
        if (namesFailures && firstBlank != null) {
            unknownWord(firstBlank, column, CHOICES);
            firstBlank = null;
        }
        event = event.isEmpty() ? "failure" : event;
        if (!isFailure(event) && !event.equals("end")) {
            unknownWord(row, column, CHOICES);
            return;
        } else if (amount == null) {
            return;
        }
        BigDecimal exposure = layout.kind() == LogKind.GAPS ? reached.add(amount) : amount;
        if (exposure.compareTo(reached) < 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    layout.times(),
                    "exposure runs backwards: this is less than in row " + reachedRow,
                    "correct or sort the rows; if they are times between failures, name the column so");
        } else if (isFailure(event) && counts(row)) {
            history.failure(reading(exposure), row.number());
        } else {
            history.reach(reading(exposure), row.number());
        }
        reached = exposure;
        reachedRow = row.number();
    }

    private Quantity reading(BigDecimal exposure) {
        return new Quantity(
                perCount.compareTo(BigDecimal.ONE) == 0 ? exposure : exposure.divide(perCount, MathContext.DECIMAL128),
                amounts.baseUnit());
    }
}
