package org.planc.log.read;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.NameSet;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code lives} that gives ages: those of units that all started together, in any order. */
final class LifeRows extends RowReader {
    static final String CHOICES = "`failed` or `survived`";

    private final Timeline timeline;
    private final Map<LogRole, Amounts> lists = new EnumMap<>(LogRole.class);
    private final @Nullable Amounts times;
    private final @Nullable Amounts entries;

    /** A hash of each name so far. */
    private final NameSet names = new NameSet();

    LifeRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.timeline = new Timeline(converter);
        this.times = table.has(LogRole.TIME) ? amounts(LogRole.TIME) : null;
        this.entries = table.has(LogRole.ENTRY) ? amounts(LogRole.ENTRY) : null;
        Stream.of(LogRole.FAILURE_TIME, LogRole.SURVIVAL_TIME)
                .filter(table::has)
                .forEach(role -> lists.put(role, amounts(role)));
    }

    @Override
    void read(Row row) {
        if (times == null) {
            lists.forEach((role, list) -> {
                if (!row.cell(list.index()).isEmpty()) {
                    boolean failed = role == LogRole.FAILURE_TIME && !Spellings.marksSurvivor(row.cell(list.index()));
                    add(row, list.read(row), 1, failed ? Word.FAILURE : Word.SURVIVAL, 1);
                }
            });
            return;
        }
        BigDecimal time = times.read(row);
        if (table.has(LogRole.FAILED)) {
            long failed = tally(row, LogRole.FAILED, LogRole.PASSED);
            long survived = table.has(LogRole.PASSED) ? tally(row, LogRole.PASSED, LogRole.FAILED) : 0;
            if (failed >= 0 && survived >= 0) {
                add(row, time, failed + survived, Word.FAILURE, failed);
            }
            return;
        }
        Word status = status(row, row.cell(times.index()));
        long count = weight(row);
        if (status != null && count >= 0 && isNew(row)) {
            add(row, time, count, status, count);
        }
    }

    /** Of two counts side by side, one may be left empty for 0. */
    private long tally(Row row, LogRole role, LogRole other) {
        return row.cell(table.index(role)).isEmpty()
                        && !row.cell(table.index(other)).isEmpty()
                ? 0
                : role == LogRole.FAILED ? failures(row, role) : count(row, role);
    }

    private @Nullable Word status(Row row, String time) {
        boolean marked = Spellings.marksSurvivor(time);
        Word status = marked && outcomes.cell(row).isEmpty() ? Word.SUSPENSION : outcomes.of(row, FATES, CHOICES);
        if (marked && status != null && status.isFailure()) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    table.index(LogRole.TIME),
                    Wording.quote(time) + " marks a survivor, but the status is a failure",
                    "correct one of the two");
            return null;
        } else if (marked) {
            reading.notes().add("a time such as `1000+` or `>1000` is that of a survivor");
        }
        return status;
    }

    private boolean isNew(Row row) {
        String name = unitName(row);
        if (name.isEmpty() || names.add(name)) {
            return true;
        }
        faults.error(
                Code.BAD_ROW,
                row,
                table.index(LogRole.UNIT),
                "this unit has an earlier row",
                "give each unit one row",
                new Choice("the times are readings of its meter", Setting.KIND.of("meters")),
                new Choice(
                        "each row is a unit of its own",
                        Setting.IGNORE.of(table.required(LogRole.UNIT).reference())));
        return false;
    }

    /** An empty cell is a unit that was watched from new. It gives nothing once a fault is reported. */
    private @Nullable BigDecimal entry(Row row, BigDecimal time) {
        BigDecimal entry = entries == null || row.cell(entries.index()).isEmpty() ? BigDecimal.ZERO : entries.read(row);
        if (entry != null && entry.compareTo(time) > 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    table.index(LogRole.ENTRY),
                    "this unit's entry age is past its last one",
                    "give both as ages since it was new");
            return null;
        } else if (entry != null
                && entry.signum() > 0
                && converter.countsDuration()
                && reading.purpose().needsAges()) {
            unknownAge(row.number(), "this plan's risks are for units that start new");
        }
        return entry;
    }

    private void add(Row row, @Nullable BigDecimal time, long units, Word status, long failed) {
        BigDecimal entry = time == null ? null : entry(row, time);
        if (time == null || entry == null || !isWithinLimits(row, units, status.isFailure() ? failed : 0)) {
            return;
        }
        long counted = counted(row, status, failed);
        life(entry, time, counted, units - counted, row.number());
        if (!observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        }
        // A row of no units shows nothing about how far the test has come.
        timeline.addAged(entry, units == 0 ? entry : time, units, counted, row.number());
        ran(row, units, entry.signum() == 0 ? time : time.subtract(entry));
        if (failed == units) {
            timeline.endedIn(status, outcomes.cell(row));
        }
        if (status.isFailure() && failed > 0) {
            aged(row.number(), time);
            policy.neverReplaced(row);
        }
    }

    @Override
    void finish() {
        if (times != null
                && table.roles().outcome() == null
                && !table.has(LogRole.FAILED)
                && !table.required(LogRole.TIME).any(Spellings::marksSurvivor)) {
            reading.notes().add("no column gives a status, so every unit is taken to have failed");
        }
        if (entries != null) {
            reading.notes().add("each unit gathers exposure only from its entry age");
        }
        timeline.replay(observer::see, policy, reading.header(), false);
        timeline.survivors(this::running);
    }
}
