package org.planc.log;

import java.math.BigDecimal;
import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.History;
import org.planc.model.Quantity;
import org.planc.model.Unit;

/** A log of {@code trials}: a result in each row, or batches. */
final class TrialRows extends RowReader {
    private static final Set<String> PASSES = Set.of("pass", "passed", "success", "ok");
    private static final long MOST_TRIALS = 1_000_000_000_000_000L;
    private static final long MOST_FAILURES = 100_000_000;

    private long trials;
    private long failures;

    TrialRows(Layout layout, Faults faults, History history) {
        super(layout, faults, history);
    }

    static boolean isResult(String word) {
        return isFailure(word) || PASSES.contains(word);
    }

    @Override
    void read(Row row) {
        if (layout.index(Column.TESTED) >= 0 && layout.index(Column.FAILED) >= 0) {
            batch(row);
            return;
        }
        String result = row.word(layout.index(Column.RESULT));
        Quantity reached = new Quantity(BigDecimal.valueOf(++trials), Unit.TRIAL);
        if (!isResult(result)) {
            unknownWord(
                    row,
                    Column.RESULT,
                    "`pass` or `fail`" + (result.matches("[01]|true|false") ? "; this could mean either" : ""));
        } else if (isFailure(result) && counts(row)) {
            history.failure(reached, row.number());
        } else {
            history.reach(reached, row.number());
        }
    }

    private void batch(Row row) {
        long tested = count(row, Column.TESTED);
        long failed = count(row, Column.FAILED);
        if (tested < 0 || failed < 0) {
            return;
        }
        if (failed > tested) {
            faults.error(
                    Code.OUT_OF_RANGE,
                    row,
                    layout.index(Column.FAILED),
                    "more failed than were tested",
                    "check whether the two columns are swapped");
        } else if (trials + tested > MOST_TRIALS || failures + failed > MOST_FAILURES) {
            faults.error(
                    Code.TOO_LARGE,
                    row,
                    -1,
                    "this takes the log past the limit of 1e15 trials or 1e8 failures",
                    "check the counts");
        } else {
            trials += tested;
            failures += failed;
            history.batch(tested, failed, row.number());
        }
    }

    /** A whole number, in which one separator before three digits can only group them; -1 once a fault is reported. */
    private long count(Row row, Column column) {
        Numerals.Numeral numeral = Numerals.parse(row.cell(layout.index(column)));
        BigDecimal value = numeral == null
                ? null
                : numeral.mark() == Numerals.EITHER
                        ? new BigDecimal(numeral.text().replaceAll("[.,]", ""))
                        : numeral.value(numeral.mark());
        if (value == null || value.signum() < 0 || value.stripTrailingZeros().scale() > 0) {
            unknownWord(row, column, "a whole number, 0 or more");
            return -1;
        }
        return value.min(BigDecimal.valueOf(MOST_TRIALS + 1)).longValue();
    }
}
