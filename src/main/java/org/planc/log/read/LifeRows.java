package org.planc.log.read;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.NameSet;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code lives} that gives ages: those of units that all started together, in any order. */
final class LifeRows extends RowReader {
    static final String CHOICES = "`failed` or `survived`";

    private final Timeline timeline = new Timeline(converter);
    private final @Nullable Amounts times = amountsIfAny(LogRole.TIME);
    private final @Nullable Amounts failureTimes = amountsIfAny(LogRole.FAILURE_TIME);
    private final @Nullable Amounts survivalTimes = amountsIfAny(LogRole.SURVIVAL_TIME);
    private final @Nullable Amounts entries = amountsIfAny(LogRole.ENTRY);
    private final NameSet names = new NameSet();

    LifeRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        String failure = cell(row, LogRole.FAILURE_TIME);

        if (failureTimes != null && !failure.isEmpty()) {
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
            readStatus(row, times.read(row));
        }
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

    private void readStatus(Row row, @Nullable BigDecimal time) {
        String written = cell(row, LogRole.TIME);
        boolean marked = Spellings.marksSurvivor(written);
        Word status = marked && outcomes.cell(row).isEmpty() ? Word.SUSPENSION : outcomes.of(row, FATES, CHOICES);
        if (marked && status != null && status.isFailure()) {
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
            add(row, time, count, marked ? outcomes.unlessFailed(row, status) : status, count);
        } else {
            Choice meters = new Choice("the times are readings of its meter", Setting.KIND.of("meters"));
            at(row, LogRole.UNIT)
                    .error(Code.BAD_ROW, "this unit has an earlier row")
                    .help("give each unit one row", meters, ignore(LogRole.UNIT, "each row is a unit of its own"));
        }
    }

    /** An empty cell is a unit that was watched from new. It gives nothing once a fault is reported. */
    private @Nullable BigDecimal entry(Row row, BigDecimal time) {
        BigDecimal entry = entries == null || cell(row, LogRole.ENTRY).isEmpty() ? BigDecimal.ZERO : entries.read(row);
        if (entry != null && entry.compareTo(time) > 0) {
            at(row, LogRole.ENTRY)
                    .error(Code.RUNS_BACKWARDS, "this unit's entry age is past its last one")
                    .help("give both as ages since it was new");
            return null;
        } else if (entry != null && entry.signum() > 0 && converter.countsDuration) {
            requireKnownAge(row.number(), "this plan's risks are for units that start new");
        }
        return entry;
    }

    private void add(Row row, @Nullable BigDecimal time, long units, Word status, long failed) {
        BigDecimal entry = time == null ? null : entry(row, time);
        if (time == null || entry == null || !addToTotals(row, units, status.isFailure() ? failed : 0)) {
            return;
        }
        long counted = counted(row, status, failed);
        life(entry, time, counted, units - counted, row.number());
        if (!observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        }
        BigDecimal watched = entry.signum() == 0 ? time : time.subtract(entry);
        // A row of no units shows nothing about how far the test has come.
        timeline.addAged(entry, units == 0 ? 0 : watched.doubleValue(), units, counted, row.number());
        ran(row, units, watched);
        if (failed == units) {
            timeline.endedIn(status, outcomes.saysRunning(row));
        }
        if (status.isFailure() && failed > 0) {
            aged(row.number(), time);
            policy.neverReplaced(row);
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
        timeline.replay(observer::see, policy, false);
        timeline.survivors(this::running);
    }
}
