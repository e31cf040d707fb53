package org.planc.log.read;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;

/** A log of {@code lives} that gives ages: those of units that all started together, in any order. */
final class LifeRows extends RowReader {
    static final String CHOICES = "`failed` or `survived`";

    private final Timeline timeline;
    private final Map<LogRole, Amounts> lists = new EnumMap<>(LogRole.class);
    private final @Nullable Amounts times;

    /** Kept only if the user says that these are lives. Otherwise, a unit with two rows would have made them meters. */
    private final Set<String> names = new HashSet<>();

    LifeRows(Reading reading) {
        super(reading);
        this.timeline = new Timeline(converter);
        this.times = table.has(LogRole.TIME) ? reading.amounts(LogRole.TIME) : null;
        Stream.of(LogRole.FAILURE_TIME, LogRole.SURVIVAL_TIME)
                .filter(table::has)
                .forEach(role -> lists.put(role, reading.amounts(role)));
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
                : count(row, role);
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
        String name = reading.options().kind() == null ? "" : unitName(row);
        if (name.isEmpty() || names.add(name)) {
            return true;
        }
        faults.error(
                Code.BAD_ROW,
                row,
                table.index(LogRole.UNIT),
                "this unit has an earlier row",
                "give each unit one row; if the times are readings of its meter, add " + Setting.KIND.to("meters"));
        return false;
    }

    private void add(Row row, @Nullable BigDecimal time, long units, Word status, long failed) {
        if (time != null && isWithinLimits(row, units, status.isFailure() ? failed : 0)) {
            // A row of no units shows nothing about how far the test has come.
            timeline.add(0, units == 0 ? 0 : time.doubleValue(), units, counted(row, status, failed), row.number());
            if (status.isFailure() && failed > 0) {
                aged(row.number(), time);
            }
            ran(row, units, time);
            if (failed == units) {
                timeline.endedIn(status, outcomes.cell(row));
            }
            if (status.isFailure() && failed > 0) {
                policy.neverReplaced(row);
            }
        }
    }

    @Override
    void finish() {
        names.clear();
        timeline.replay(observer, policy, table.header().row(), false);
        timeline.survivors(this::running);
        timeline.lives(observer);
    }
}
