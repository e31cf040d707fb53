package org.planc.log.read;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.table.Roles;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;

/** A log of {@code lives} that gives a start and an end for each: two dates, or two readings of a clock or a meter. */
final class SpanRows extends RowReader {
    private final @Nullable Amounts starts;
    private final @Nullable Amounts ends;
    private final Timeline timeline;

    /** Whether only the length of each span counts, as when the units' meters have nothing in common. */
    private final boolean sideBySide;

    private final Map<String, Stretch> lastSpans = new HashMap<>();
    private @Nullable BigDecimal origin;

    /**
     * All the rows of a unit so far.
     *
     * @param run its running time in them
     */
    private record Stretch(double start, double end, double run, long row) {}

    SpanRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.starts = table.hasDatedSpans() ? null : amounts(LogRole.START);
        this.ends = table.hasDatedSpans() ? null : amounts(LogRole.END);
        this.timeline = new Timeline(converter);
        this.sideBySide = converter.metered() || converter.needsCommonAge();
    }

    @Override
    void read(Row row) {
        BigDecimal start = starts == null ? timestamps.read(row, LogRole.START) : starts.read(row);
        BigDecimal end = ends == null ? timestamps.read(row, LogRole.END) : ends.read(row);
        Word status = outcomes.of(row, FATES, LifeRows.CHOICES);
        long count = weight(row);
        if (start == null
                || end == null
                || status == null
                || count < 0
                || !isWithinLimits(row, count, status.isFailure() ? count : 0)) {
            return;
        } else if (end.compareTo(start) < 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    table.index(LogRole.END),
                    "this ends before it starts",
                    "correct this row");
            return;
        } else if (starts != null && start.signum() > 0 && reading.purpose().needsAges()) {
            unknownAge(
                    row.number(),
                    "this one may have run before",
                    new Choice(
                            "the start is its age when it was first watched",
                            Roles.option(LogRole.ENTRY, table.required(LogRole.START)),
                            Roles.option(LogRole.TIME, table.required(LogRole.END))));
        }
        // Seconds since 1970 leave a double too few digits for their fractions.
        origin = origin != null ? origin : starts == null ? start : BigDecimal.ZERO;
        double from = start.subtract(origin).doubleValue();
        double to = end.subtract(origin).doubleValue();
        BigDecimal before = Decimals.shortest(runBefore(row, from, to, end.subtract(start)));
        long counted = counted(row, status, count);
        life(BigDecimal.ZERO, end.subtract(start), counted, count - counted, row.number());
        timeline.add(
                sideBySide ? before.doubleValue() : from,
                sideBySide ? before.add(end.subtract(start)).doubleValue() : to,
                count,
                counted,
                row.number());
        timeline.endedIn(status, outcomes.cell(row));
        aged(row.number(), before.add(end.subtract(start)));
        ran(row, count, end.subtract(start));
    }

    /** How long the row's unit ran in its earlier rows. */
    private double runBefore(Row row, double start, double end, BigDecimal length) {
        String name = unitName(row);
        Stretch last = name.isEmpty() ? null : lastSpans.get(name);
        if (last != null && start < last.end() && end > last.start()) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    table.index(LogRole.START),
                    "this does not follow the unit's time in row " + last.row() + ", so some of it may count twice",
                    "correct the rows, or sort them by their start");
        } else if (last != null && (reading.purpose().needsAges() || converter.needsCommonAge())) {
            faults.error(
                    Code.UNIT_STATE,
                    row,
                    table.index(LogRole.UNIT),
                    "this test needs each unit's whole life, and this unit has another row, " + last.row(),
                    "give each unit one row, or keep a log of events");
        }
        double before = last == null ? 0 : last.run();
        if (!name.isEmpty()) {
            lastSpans.put(
                    name,
                    new Stretch(
                            last == null ? start : Math.min(start, last.start()),
                            last == null ? end : Math.max(end, last.end()),
                            Decimals.shortest(before).add(length).doubleValue(),
                            row.number()));
        }
        return before;
    }

    @Override
    void finish() {
        lastSpans.clear();
        reading.notes().add("each unit ran all the time from its start to its end");
        if (observer.wants(Observer.Detail.EXPOSURE)) {
            timeline.replay(observer::see, policy, reading.header(), !converter.needsCommonAge());
        }
        timeline.survivors(this::running);
    }
}
