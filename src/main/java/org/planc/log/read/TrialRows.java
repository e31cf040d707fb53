package org.planc.log.read;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;

/** A log of {@code trials}: a result in each row, or batches. */
final class TrialRows extends RowReader {
    private static final Set<Word> RESULTS = EnumSet.of(Word.FAILURE, Word.EXCUSED, Word.PASS, Word.SURVIVAL);

    /** Whether rows count the passes and the failures of a lot or a day, and so do not give their order. */
    private final boolean tallied;

    private final boolean unordered = layout.order() == Setting.ANY_ORDER;
    private final @Nullable TrialOrder order;

    /** The trials that are not told yet: those of the open tally, or the passes of rows that are in no known order. */
    private Batch tally = new Batch(0, 0);

    private String tallyName = "";
    private long tallyRow;

    TrialRows(StrictReader whole, Observer observer) {
        super(whole, observer);
        this.order = purpose.plan() == null || unordered ? null : new TrialOrder(this);
        this.tallied = table.has(LogRole.COUNT) && table.required(LogRole.COUNT).any(cell -> Numerals.whole(cell) > 1);
    }

    @Override
    void read(Row row) {
        Word result = outcomes.of(row, RESULTS, "`pass` or `fail`");
        Batch batch = result == null ? null : trialsIn(row, result);
        if (result == null || batch == null || !addToTotals(row, batch.tested(), batch.failed())) {
            return;
        }
        long counted = counted(row, result, batch.failed());
        batch = outcomes.isVoid(row) && table.has(LogRole.RESULT) ? new Batch(0, 0) : batch;
        if (order != null) {
            order.see(row, batch.tested(), counted);
        }
        if (unordered) {
            observer.see(new Observation.Trials(counted, counted, row.number()));
            addToTally(row, batch.tested() - counted, 0);
        } else if (tallied) {
            String name = cell(row, LogRole.LOT) + cell(row, LogRole.DATE);
            if (!name.isEmpty() && !name.equalsIgnoreCase(tallyName)) {
                closeTally();
                tallyName = name;
            } else if (tallyRow > 0) {
                observer.see(new Observation.Trials(0, 0, tallyRow));
            }
            addToTally(row, batch.tested(), counted);
        } else {
            observer.see(new Observation.Trials(batch.tested(), counted, row.number()));
        }
    }

    /** It gives nothing once a fault is reported. */
    private @Nullable Batch trialsIn(Row row, Word result) {
        if (table.has(LogRole.RESULT)) {
            long count = weight(row);
            return count < 0 ? null : new Batch(count, result.isFailure() ? count : 0);
        } else if (!table.has(LogRole.CUMULATIVE_FAILED)) {
            return batch(row);
        }
        boolean own = table.has(LogRole.TESTED);
        long tested = count(row, own ? LogRole.TESTED : LogRole.CUMULATIVE_TESTED);
        long failed = failures(row, LogRole.CUMULATIVE_FAILED);
        Batch batch = new Batch(own ? tested : tested - totalUnits, failed - totalFailures);
        if (tested < 0 || failed < 0) {
            return null;
        } else if (batch.failed() < 0 || batch.failed() > batch.tested()) {
            at(row).error(Code.RUNS_BACKWARDS, "these totals cannot follow those of the row above")
                    .help("correct or sort the rows");
            return null;
        }
        return batch;
    }

    private void addToTally(Row row, long tested, long failed) {
        tally = new Batch(tally.tested() + tested, tally.failed() + failed);
        tallyRow = row.number();
    }

    private void closeTally() {
        if (tallyRow > 0) {
            observer.see(new Observation.Trials(tally.tested(), tally.failed(), tallyRow));
        }
        tally = new Batch(0, 0);
    }

    @Override
    void finish() {
        closeTally();
        if (unordered) {
            notes.add("the order of the trials is not known, so the failures are counted first");
        } else if (order != null) {
            order.finish();
        }
    }
}
