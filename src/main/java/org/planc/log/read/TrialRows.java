package org.planc.log.read;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;

/** A log of {@code trials}: a result in each row, or batches. */
final class TrialRows extends RowReader {
    private static final Set<Word> RESULTS = EnumSet.of(Word.FAILURE, Word.EXCUSED, Word.PASS, Word.SURVIVAL);

    /** Whether rows count the passes and the failures of a lot or a day, and so do not give their order. */
    private final boolean tallied;

    private final @Nullable TrialOrder order;

    private long trials;
    private long failures;

    /** The tally that is still open. */
    private String tallyName = "";

    private Batch tally = new Batch(0, 0);
    private long tallyRow;

    /** Where the rows are in no known order, the trials that passed, which are told last. */
    private long passes;

    private final boolean unordered;

    TrialRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        Plan plan = reading.purpose().plan();
        this.unordered = table.layout().order() == Setting.ANY_ORDER;
        this.order = plan == null || unordered ? null : new TrialOrder(reading, plan.table());
        this.tallied = table.has(LogRole.COUNT) && table.required(LogRole.COUNT).any(cell -> Numerals.whole(cell) > 1);
    }

    @Override
    void read(Row row) {
        Word result = table.has(LogRole.RESULT) ? outcomes.of(row, RESULTS, "`pass` or `fail`") : Word.FAILURE;
        Batch batch = result == null
                ? null
                : table.has(LogRole.RESULT)
                        ? alike(row, result)
                        : table.has(LogRole.CUMULATIVE_FAILED) ? sinceLast(row) : batch(row);
        if (result == null || batch == null || !isWithinLimits(row, batch.tested(), batch.failed())) {
            return;
        }
        trials += batch.tested();
        failures += batch.failed();
        long counted = counted(row, result, batch.failed());
        if (order != null) {
            order.see(row, new Batch(batch.tested(), counted));
        }
        if (unordered) {
            observer.see(new Observation.Trials(counted, counted, row.number()));
            passes += batch.tested() - counted;
            tallyRow = row.number();
        } else if (tallied) {
            addToTally(row, batch.tested(), counted);
        } else {
            observer.see(new Observation.Trials(batch.tested(), counted, row.number()));
        }
    }

    private @Nullable Batch alike(Row row, Word result) {
        long count = weight(row);
        return count < 0 ? null : new Batch(count, result.isFailure() ? count : 0);
    }

    /** From running totals. */
    private @Nullable Batch sinceLast(Row row) {
        boolean own = table.has(LogRole.TESTED);
        long tested = count(row, own ? LogRole.TESTED : LogRole.CUMULATIVE_TESTED);
        long failed = failures(row, LogRole.CUMULATIVE_FAILED);
        if (tested < 0 || failed < 0) {
            return null;
        }
        Batch batch = new Batch(own ? tested : tested - trials, failed - failures);
        if (batch.failed() < 0 || batch.failed() > batch.tested()) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    -1,
                    "these totals cannot follow those of the row above",
                    "correct or sort the rows");
            return null;
        }
        return batch;
    }

    private void addToTally(Row row, long tested, long failed) {
        String name = row.cell(table.index(LogRole.LOT)) + row.cell(table.index(LogRole.DATE));
        if (!name.isEmpty() && !name.equalsIgnoreCase(tallyName)) {
            closeTally();
            tallyName = name;
        } else if (tallyRow > 0) {
            observer.see(new Observation.Trials(0, 0, tallyRow));
        }
        tally = new Batch(tally.tested() + tested, tally.failed() + failed);
        tallyRow = row.number();
    }

    @Override
    void finish() {
        if (unordered) {
            tally = new Batch(passes, 0);
            reading.notes().add("the order of the trials is not known, so the failures are counted first");
        }
        closeTally();
        if (order != null) {
            order.finish();
        }
    }

    private void closeTally() {
        if (tallyRow > 0) {
            observer.see(new Observation.Trials(tally.tested(), tally.failed(), tallyRow));
        }
        tally = new Batch(0, 0);
        tallyRow = 0;
    }
}
