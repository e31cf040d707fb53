package org.planc.log.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/** A log of {@code groups}: so many units each ran so long, and so many of them failed at times that it does not give. */
final class GroupRows extends RowReader {
    private record Group(BigDecimal time, long failures, long row) {}

    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);

    /** If not, each row is one unit, which was repaired after each failure. */
    private final boolean countsUnits = table.has(LogRole.TESTED) || table.has(LogRole.PASSED);

    private final List<Group> groups = new ArrayList<>();
    private BigDecimal exposure = BigDecimal.ZERO;

    GroupRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal time = times.read(row);
        Batch batch = countsUnits ? batch(row) : new Batch(1, failures(row, LogRole.FAILED));
        if (batch == null || batch.failed() < 0) {
            return;
        } else if (!countsUnits && batch.failed() > 0) {
            requireKnownAge(row.number(), "a repair leaves that unknown");
        }
        if (time != null && addToTotals(row, batch.tested(), batch.failed()) && batch.tested() > 0) {
            exposure = exposure.add(converter.ofLives(time, batch.tested()));
            ran(row, batch.tested(), time);
            running(time, countsUnits ? batch.tested() - batch.failed() : 1);
            groups.add(new Group(time, counted(row, Word.FAILURE, batch.failed()), row.number()));
        }
    }

    @Override
    void finish() {
        notes.add(
                totalUnits == groups.size()
                        ? "each row is one unit, with all its running time and all its failures"
                        : "exposure is units x time, so a unit that failed counts for its group's whole time");
        policy.running(totalUnits);
        if (groups.isEmpty()) {
            return;
        }
        groups.sort(Comparator.comparing(Group::time));
        Group shortest = groups.get(0);
        Group longest = groups.get(groups.size() - 1);
        Quantity nothing = converter.pooled(BigDecimal.ZERO);
        groups.stream()
                .filter(group -> group.failures > 0)
                .forEach(group ->
                        observer.see(new Observation.Failures(group.failures, nothing, end(group), group.row)));
        groups.stream()
                .filter(group -> group.failures == 0)
                .forEach(group -> observer.see(new Observation.Reached(end(longest), group.row)));
        if (converter.needsCommonAge && shortest.time.compareTo(longest.time) < 0) {
            policy.withdrawn(end(shortest), shortest.row, header);
        }
    }

    private Quantity end(Group group) {
        return converter.needsCommonAge ? converter.reading(exposure, group.time) : converter.pooled(exposure);
    }
}
