package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.table.Roles;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;

/** A log of {@code lives} that gives a start and an end for each: two dates, or two readings of a clock or a meter. */
final class SpanRows extends RowReader {
    /** From the first start of a unit so far to its last end, with its running time in between and its latest row. */
    private record Stretch(double start, double end, double run, long row) {}

    private final @Nullable Amounts starts = table.hasDatedSpans() ? null : amountsIfAny(LogRole.START);
    private final @Nullable Amounts ends = table.hasDatedSpans() ? null : amountsIfAny(LogRole.END);
    private final Timeline timeline = new Timeline(converter);
    private final Map<String, Stretch> stretches = new HashMap<>();

    /** Dates are counted from the first, since seconds from 1970 leave a double too few digits for their fractions. */
    private @Nullable BigDecimal origin = starts == null ? null : BigDecimal.ZERO;

    SpanRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal start = starts == null ? timestamps.read(row, LogRole.START) : starts.read(row);
        BigDecimal end = ends == null ? timestamps.read(row, LogRole.END) : ends.read(row);
        Word status = outcomes.of(row, FATES, LifeRows.CHOICES);
        long count = weight(row);
        if (start == null || end == null || status == null || count < 0) {
            return;
        } else if (!addToTotals(row, count, status.isFailure() ? count : 0)) {
            return;
        } else if (end.compareTo(start) < 0) {
            at(row, LogRole.END)
                    .error(Code.RUNS_BACKWARDS, "this ends before it starts")
                    .help("correct this row");
            return;
        } else if (starts != null && start.signum() > 0 && purpose.needsAges()) {
            Option entry = Roles.option(LogRole.ENTRY, table.required(LogRole.START));
            Option time = Roles.option(LogRole.TIME, table.required(LogRole.END));
            Choice asAges = new Choice("the start is its age when it was first watched", entry, time);
            requireKnownAge(row.number(), "this one may have run before", asAges);
        }
        origin = requireNonNullElse(origin, start);
        double from = start.subtract(origin).doubleValue();
        double to = end.subtract(origin).doubleValue();
        BigDecimal length = end.subtract(start);
        BigDecimal before = runBefore(row, from, to, length);
        long counted = counted(row, status, count);
        life(BigDecimal.ZERO, length, counted, count - counted, row.number());
        if (converter.metered || converter.needsCommonAge) {
            // Only the length of each span counts, as when the units' meters have nothing in common.
            from = before.doubleValue();
            to = before.add(length).doubleValue();
        }
        timeline.add(from, to, count, counted, row.number());
        timeline.endedIn(status, outcomes.saysRunning(row));
        aged(row.number(), before.add(length));
        ran(row, count, length);
    }

    /** How long the row's unit ran in its earlier rows. */
    private BigDecimal runBefore(Row row, double start, double end, BigDecimal length) {
        String name = unitName(row);
        Stretch last = stretches.getOrDefault(name, new Stretch(start, end, 0, 0));
        if (last.row > 0 && start < last.end && end > last.start) {
            String message = "this does not follow the unit's time in row %s, so some of it may count twice";
            at(row, LogRole.START)
                    .error(Code.BAD_ROW, message, last.row)
                    .help("correct the rows, or sort them by their start");
        } else if (last.row > 0 && (purpose.needsAges() || converter.needsCommonAge)) {
            String message = "this test needs each unit's whole life, and this unit has another row, %s";
            at(row, LogRole.UNIT)
                    .error(Code.UNIT_STATE, message, last.row)
                    .help("give each unit one row, or keep a log of events");
        }
        BigDecimal before = Decimals.shortest(last.run);
        if (!name.isEmpty()) {
            double run = before.add(length).doubleValue();
            stretches.put(name, new Stretch(Math.min(start, last.start), Math.max(end, last.end), run, row.number()));
        }
        return before;
    }

    @Override
    void finish() {
        stretches.clear();
        notes.add("each unit ran all the time from its start to its end");
        if (observer.wants(Observer.Detail.EXPOSURE)) {
            timeline.replay(observer::see, policy, !converter.needsCommonAge);
        }
        timeline.survivors(this::running);
    }
}
