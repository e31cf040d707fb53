package org.planc.log.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/** A log of {@code groups}: so many units each ran so long, and so many of them failed at times that it does not give. */
final class GroupRows extends RowReader {
    private record Group(BigDecimal time, long failures, long row) {}

    private final Amounts times;
    private final List<Group> groups = new ArrayList<>();
    private BigDecimal exposure = BigDecimal.ZERO;
    private long units;

    GroupRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.times = amounts(LogRole.TIME);
    }

    @Override
    void read(Row row) {
        BigDecimal time = times.read(row);
        Batch batch = table.has(LogRole.TESTED) || table.has(LogRole.PASSED) ? batch(row) : ofOneUnit(row);
        if (time != null
                && batch != null
                && isWithinLimits(row, batch.tested(), batch.failed())
                && batch.tested() > 0) {
            exposure = exposure.add(converter.ofLife(time).multiply(BigDecimal.valueOf(batch.tested())));
            units += batch.tested();
            ran(row, batch.tested(), time);
            running(time, table.has(LogRole.TESTED) || table.has(LogRole.PASSED) ? batch.tested() - batch.failed() : 1);
            groups.add(new Group(time, counted(row, Word.FAILURE, batch.failed()), row.number()));
        }
    }

    /** One unit, which was repaired after each failure. */
    private @Nullable Batch ofOneUnit(Row row) {
        long failures = failures(row, LogRole.FAILED);
        if (failures > 0 && reading.purpose().needsAges()) {
            unknownAge(row.number(), "a repair leaves that unknown");
        }
        return failures < 0 ? null : new Batch(1, failures);
    }

    @Override
    void finish() {
        reading.notes()
                .add(
                        units == groups.size()
                                ? "each row is one unit, with all its running time and all its failures"
                                : "exposure is units x time, so a unit that failed counts for its group's whole time");
        policy.running(units, table.header().row());
        Quantity nothing = converter.pooled(BigDecimal.ZERO);
        Quantity whole = converter.pooled(exposure);
        groups.sort(Comparator.comparing(Group::time));
        for (Group group : groups) {
            if (group.failures() > 0) {
                observer.see(new Observation.Failures(group.failures(), nothing, reached(group, whole), group.row()));
            }
        }
        for (Group group : groups) {
            if (group.failures() == 0) {
                observer.see(new Observation.Reached(reached(groups.get(groups.size() - 1), whole), group.row()));
            }
        }
        if (converter.needsCommonAge()
                && !groups.isEmpty()
                && groups.get(0).time().compareTo(groups.get(groups.size() - 1).time()) < 0) {
            policy.withdrawn(
                    reached(groups.get(0), whole),
                    groups.get(0).row(),
                    table.header().row());
        }
    }

    private Quantity reached(Group group, Quantity whole) {
        return converter.needsCommonAge() ? converter.reading(exposure, group.time()) : whole;
    }
}
