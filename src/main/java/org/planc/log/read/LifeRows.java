package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.history.LifeHistory;
import org.planc.log.schema.Labels;
import org.planc.log.schema.NameSet;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code lives}. It gives ages, or a start and an end for each: two dates, or two readings of a clock or a meter. */
final class LifeRows extends RowReader {
    private static final String CHOICES = "`failed` or `survived`";

    private final LifeHistory history = new LifeHistory(test);
    private final @Nullable Amounts times = amountsIfAny(LogRole.TIME);
    private final @Nullable Amounts failureTimes = amountsIfAny(LogRole.FAILURE_TIME);
    private final @Nullable Amounts survivalTimes = amountsIfAny(LogRole.SURVIVAL_TIME);
    private final @Nullable Amounts entries = amountsIfAny(LogRole.ENTRY);
    private final @Nullable Amounts starts = table.hasDatedSpans() ? null : amountsIfAny(LogRole.START);
    private final @Nullable Amounts ends = table.hasDatedSpans() ? null : amountsIfAny(LogRole.END);
    private final NameSet names = new NameSet();

    /** Dates are counted from the first, since seconds from 1970 leave a double too few digits for their fractions. */
    private @Nullable BigDecimal origin = starts == null ? null : BigDecimal.ZERO;

    LifeRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        String failure = cell(row, LogRole.FAILURE_TIME);
        if (times != null && failureTimes != null) {
            boolean failed = !Labels.saysNothing(failure) && !Labels.isMissingValue(failure);
            readStatus(row, (failed ? failureTimes : times).read(row), failed);
            return;
        } else if (failureTimes != null && !failure.isEmpty()) {
            Word fate = Spellings.marksSurvivor(failure) ? Word.SURVIVAL : Word.FAILURE;
            add(row, failureTimes.read(row), 1, outcomes.unlessFailed(row, fate), 1);
        }
        if (survivalTimes != null && !cell(row, LogRole.SURVIVAL_TIME).isEmpty()) {
            Word fate = failure.isEmpty() ? outcomes.unlessFailed(row, Word.SURVIVAL) : Word.SURVIVAL;
            add(row, survivalTimes.read(row), 1, fate, 1);
        }
        if (times != null && table.has(LogRole.FAILED)) {
            readCounts(row, times.read(row));
        } else if (times != null) {
            readStatus(row, times.read(row), false);
        } else if (table.has(LogRole.START)) {
            readSpan(row);
        }
    }

    private void readSpan(Row row) {
        BigDecimal start = starts == null ? timestamps.read(row, LogRole.START) : starts.read(row);
        BigDecimal end = ends == null ? timestamps.read(row, LogRole.END) : ends.read(row);
        Word status = outcomes.of(row, FATES, CHOICES);
        long count = weight(row);
        if (start == null || end == null || status == null || count < 0) {
            return;
        } else if (!addToTotals(row, count, status.isFailure() ? count : 0)) {
            return;
        } else if (end.compareTo(start) < 0) {
            String message = "this ends before it starts";
            at(row, LogRole.END).error(Code.RUNS_BACKWARDS, message).help("correct this row");
            return;
        } else if (starts != null && start.signum() > 0 && converter.whyAges != null) {
            Option entry = table.required(LogRole.START).as(LogRole.ENTRY);
            Option time = table.required(LogRole.END).as(LogRole.TIME);
            Choice asAges = new Choice("the start is its age when it was first watched", entry, time);
            Choice between = table.required(LogRole.START)
                    .as(LogRole.FROM, "each failure came between the start and the end")
                    .and(table.required(LogRole.END).as(LogRole.TO));
            Choice[] choices = purpose.fitted() ? new Choice[] {asAges, between} : new Choice[] {asAges};
            test.requireKnownAge(row.number(), "this one may have run before", choices);
        }
        origin = requireNonNullElse(origin, start);
        history.span(units(row, unitName(row), count, status, count), start.subtract(origin), end.subtract(origin));
    }

    /** Of two counts side by side, one may be left empty for 0. */
    private void readCounts(Row row, @Nullable BigDecimal time) {
        boolean hasFailed = !cell(row, LogRole.FAILED).isEmpty();
        boolean hasPassed = !cell(row, LogRole.PASSED).isEmpty();
        long failed = hasPassed && !hasFailed ? 0 : failures(row, LogRole.FAILED);
        long survived = (hasFailed && !hasPassed) || !table.has(LogRole.PASSED) ? 0 : count(row, LogRole.PASSED);
        if (failed >= 0 && survived >= 0) {
            add(row, time, failed + survived, Word.FAILURE, failed);
        }
    }

    /** With {@code failed}, the row has a time of failure, which overrules its status. */
    private void readStatus(Row row, @Nullable BigDecimal time, boolean failed) {
        String written = cell(row, LogRole.TIME);
        boolean marked = Spellings.marksSurvivor(written);
        Word status = marked && outcomes.cell(row).isEmpty()
                ? Word.SUSPENSION
                : outcomes.of(row, purpose.fitted() ? IntervalRows.CODES : FATES, CHOICES);
        if (marked && status != null && (status.isFailure() || status == Word.BETWEEN)) {
            at(row, LogRole.TIME)
                    .error(Code.BAD_ROW, "`%s` marks a survivor, but the status is a failure", written)
                    .help("correct one of the two");
            status = null;
        } else if (marked) {
            notes.add("a time such as `1000+` or `>1000` is that of a survivor");
        }
        long count = weight(row);
        String name = unitName(row);
        if (status == null || count < 0) {
            return;
        } else if (name.isEmpty() || names.add(name)) {
            status = failed && !status.isFailure() ? Word.FAILURE : status;
            add(row, time, count, marked ? outcomes.unlessFailed(row, status) : status, count);
        } else {
            Choice meters = new Choice("the times are readings of its meter", Setting.KIND.of("meters"));
            at(row, LogRole.UNIT)
                    .error(Code.BAD_ROW, "this unit has an earlier row")
                    .help("give each unit one row", meters, ignore(LogRole.UNIT, "each row is a unit of its own"));
        }
    }

    private void add(Row row, @Nullable BigDecimal time, long count, Word status, long failed) {
        BigDecimal entry = time == null ? null : entry(row, entries, time);
        if (time == null || entry == null) {
            return;
        } else if (status == Word.BETWEEN) {
            addLeftCensored(row, entry, time, count);
        } else if (addToTotals(row, count, status.isFailure() ? failed : 0)) {
            history.age(units(row, "", count, status, failed), entry, time, status.isFailure() && failed > 0);
        }
    }

    private void addLeftCensored(Row row, BigDecimal entry, BigDecimal time, long count) {
        if (!IntervalRows.isLeft(outcomes.cell(row))) {
            at(row, LogRole.STATUS)
                    .firstError(
                            Code.BAD_CELL,
                            "`%s` is a failure between two ages, and this row gives only one",
                            outcomes.cell(row))
                    .help("add a column `from`, with the last age at which the unit was known to work");
        } else if (addToTotals(row, count, count)) {
            failedBetween(row, entry, BigDecimal.ZERO, time, count);
        }
    }

    @Override
    void finish() {
        boolean givesFates = times == null || table.has(LogRole.STATUS) || table.has(LogRole.FAILED);
        if (!givesFates && !table.required(LogRole.TIME).any(Spellings::marksSurvivor)) {
            notes.add("no column gives a status, so every unit is taken to have failed");
        }
        if (entries != null) {
            notes.add("each unit gathers exposure only from its entry age");
        }
        if (table.has(LogRole.START)) {
            notes.add("each unit ran all the time from its start to its end");
        }
        history.finish();
    }
}
