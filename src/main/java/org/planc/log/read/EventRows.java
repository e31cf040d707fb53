package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/** A log of {@code events}, in order of time. Exposure grows with the number of units that are running. */
final class EventRows extends RowReader {
    private static final BigDecimal CLOCK_CHANGE_SECONDS = BigDecimal.valueOf(3600);

    private static final Set<Word> EVENTS = EnumSet.of(
            Word.START,
            Word.REPLACE,
            Word.STOP,
            Word.END,
            Word.FAILURE,
            Word.EXCUSED,
            Word.READING,
            Word.PASS,
            Word.SURVIVAL,
            Word.SUSPENSION);

    /** One place on the rig. */
    private static final class Slot {
        /** When it last started; null while it is stopped. */
        @Nullable
        BigDecimal runningSince;

        /** When it failed, until it runs again. */
        @Nullable
        BigDecimal failedAt;

        /** When it last stopped. */
        @Nullable
        BigDecimal stoppedAt;

        /** When it last passed a check. */
        @Nullable
        BigDecimal seenAt;

        /** How long its unit had been on test when it last started. */
        BigDecimal age = BigDecimal.ZERO;

        /** Whether its unit has had a failure that counts. */
        boolean spent;

        /** Its name as the log first wrote it. */
        String label = "";

        /** How long the units that it had before this one ran. */
        BigDecimal earlier = BigDecimal.ZERO;

        /** The row that last started or stopped it. */
        long row;
    }

    /** Null if the times are dates. */
    private final @Nullable Amounts amounts;

    private final int timeColumn;
    private final int unitColumn;
    private final Map<String, Slot> slots = new LinkedHashMap<>();

    /** The places that are stopped with no failure. */
    private final Set<Slot> paused = new LinkedHashSet<>();

    /** The places whose last row is a pass, which may or may not have ended their test. */
    private final Map<Slot, Row> unclear = new LinkedHashMap<>();

    private @Nullable BigDecimal now;
    private long nowRow;
    private BigDecimal exposure = BigDecimal.ZERO;
    private BigDecimal clock = BigDecimal.ZERO;

    /** The exposure of the lives that a replacement has ended, where each life's own age counts. */
    private BigDecimal retired = BigDecimal.ZERO;

    private BigDecimal lastSum = BigDecimal.ZERO;
    private @Nullable BigDecimal lastSumTime;
    private int running;
    private int mostRunning;
    private @Nullable Row last;

    EventRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.amounts = table.has(LogRole.TIME) ? amounts(LogRole.TIME) : null;
        this.timeColumn =
                table.index(amounts != null ? LogRole.TIME : table.has(LogRole.CLOCK) ? LogRole.CLOCK : LogRole.DATE);
        this.unitColumn = table.index(LogRole.UNIT);
    }

    @Override
    void read(Row row) {
        BigDecimal time = moveTo(row);
        Word event = outcomes.of(row, EVENTS, "`start`, `stop`, `failure`, `replace` or `end`");
        String name = unitColumn < 0 ? "the unit" : row.word(unitColumn);
        boolean failed = false;
        if (event == Word.END && !slots.containsKey(name) && Labels.namesEveryUnit(name.strip())) {
            unclear.clear();
            if (running > 0) {
                slots.values().forEach(slot -> stop(slot, row));
            }
        } else if (name.isEmpty()) {
            cellFault(row, LogRole.UNIT, "the unit's name; only `end` may leave it out, to end them all");
        } else if (event != null) {
            failed = apply(event, name, time, row);
        }
        last = row;
        if (!observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        }
        Quantity reached =
                converter.reading(converter.needsAges() ? sumOverLives(time) : converter.ofLife(exposure), clock);
        if (failed) {
            observer.see(new Observation.Failures(1, reached, reached, row.number()));
        } else {
            observer.see(new Observation.Reached(reached, row.number()));
        }
    }

    /** No event changes the sum at its own instant, so it is taken once for each time. */
    private BigDecimal sumOverLives(BigDecimal time) {
        if (lastSumTime == null || time.compareTo(lastSumTime) != 0) {
            lastSumTime = time;
            lastSum = retired;
            for (Slot slot : slots.values()) {
                lastSum = lastSum.add(converter.ofLife(age(slot)));
            }
        }
        return lastSum;
    }

    private BigDecimal age(Slot slot) {
        return slot.runningSince == null || now == null
                ? slot.age
                : slot.age.add(now.subtract(slot.runningSince).max(BigDecimal.ZERO));
    }

    /** Moves the clock to this row. A row whose time is at fault is still applied, so that later ones make sense. */
    private BigDecimal moveTo(Row row) {
        if (amounts != null && last == null && !timeUnit.isNamed() && Dates.isDayNumber(row.cell(timeColumn))) {
            faults.error(
                    Code.AMBIGUOUS_DATE,
                    row,
                    timeColumn,
                    "this could be an elapsed time, or a date that a spreadsheet saved as its day number",
                    "",
                    new Choice("it is a date", Setting.UNIT.of("days")),
                    new Choice(
                            "it is an elapsed time",
                            Setting.UNIT.of(timeUnit.unit().symbol())));
        }
        BigDecimal time = amounts == null ? timestamps.read(row, LogRole.DATE) : amounts.read(row);
        if (time == null) {
            return now == null ? BigDecimal.ZERO : now;
        }
        BigDecimal elapsed = now == null ? BigDecimal.ZERO : time.subtract(now);
        if (elapsed.signum() < 0) {
            boolean byAnHour = amounts == null && elapsed.abs().compareTo(CLOCK_CHANGE_SECONDS) <= 0;
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    timeColumn,
                    "time runs backwards: this is earlier than row " + nowRow,
                    "sort the rows by time"
                            + (byAnHour
                                    ? "; if this is a clock change, add " + Setting.ZONE.named()
                                            + " and give these times their offsets"
                                    : ""));
        }
        exposure = exposure.add(elapsed.max(BigDecimal.ZERO).multiply(BigDecimal.valueOf(running)));
        if (elapsed.signum() > 0 && running > 0 && !paused.isEmpty()) {
            policy.withdrawn(new Quantity(clock, baseUnit), paused.iterator().next().row, row);
        }
        clock = clock.add(running == 0 ? BigDecimal.ZERO : elapsed.max(BigDecimal.ZERO));
        now = time;
        nowRow = row.number();
        return time;
    }

    /** Says whether the event is a failure that counts. */
    private boolean apply(Word event, String name, BigDecimal time, Row row) {
        Slot slot = slots.get(name);
        unclear.remove(slot);
        if (event == Word.START || event == Word.REPLACE) {
            if (slot == null && clock.signum() > 0) {
                policy.startedLate(new Quantity(clock, baseUnit), slots.size() + 1, row);
            }
            start(slots.computeIfAbsent(name, each -> new Slot()), event == Word.REPLACE, time, row);
        } else if (slot == null) {
            unitFault(row, "this unit has not started", "add a `start` row for it, or check its name");
            slots.put(name, new Slot());
        } else if (event == Word.STOP
                || event == Word.END
                || (event == Word.SUSPENSION && !Word.saysRunning(outcomes.cell(row)))) {
            stop(slot, row);
        } else if (event == Word.PASS || event == Word.SURVIVAL) {
            // It may close the unit's test or only a check, which matters as soon as the clock moves on.
            unclear.put(slot, row);
            slot.seenAt = time;
        } else if (!event.isFailure()) {
            // A check that finds the unit running changes nothing.
            return false;
        } else if (slot.runningSince == null
                && (slot.failedAt != null || slot.stoppedAt == null || slot.stoppedAt.compareTo(time) != 0)) {
            // A rig often stops a unit, and finds at that reading that it has failed.
            unitFault(
                    row,
                    "a stopped unit cannot fail" + (slot.row == 0 ? "" : ", and this one stopped in row " + slot.row),
                    "add the `start` or `replace` that put it back on test");
        } else {
            stop(slot, row);
            slot.failedAt = time;
            boolean counted = counted(row, event, 1) > 0;
            aged(row.number(), slot.age);
            if (counted) {
                endLife(slot, true);
            }
            // A unit that is lost for good to a failure that does not count has been withdrawn.
            if (counted || policy.expectsReturn()) {
                paused.remove(slot);
            }
            return counted;
        }
        return false;
    }

    private void start(Slot slot, boolean renewed, BigDecimal time, Row row) {
        if (renewed) {
            endLife(slot, false);
            slot.spent = false;
        }
        if (slot.row == 0) {
            slot.label = label(row);
        }
        if (renewed
                && (converter.needsAges()
                        || observer.wants(Observer.Detail.LIVES)
                        || observer.wants(Observer.Detail.RECORD))) {
            retired = retired.add(converter.ofLife(age(slot)));
            slot.earlier = slot.earlier.add(age(slot));
            slot.age = BigDecimal.ZERO;
        } else if (slot.failedAt != null
                && (converter.needsAges() || reading.purpose().fitted())) {
            unitFault(
                    row,
                    reading.purpose().whyAges() + ", and a repair leaves that unknown",
                    "write `replace` if the unit is as new");
        }
        if (slot.runningSince == null) {
            mostRunning = Math.max(mostRunning, ++running);
        } else if (!renewed && slot.runningSince.compareTo(time) != 0) {
            unitFault(
                    row,
                    "this unit has been running since row " + slot.row,
                    "add the `stop` or `failure` that came between");
        }
        if (slot.failedAt != null) {
            policy.back(new Quantity(time.subtract(slot.failedAt), baseUnit), row);
        }
        paused.remove(slot);
        slot.failedAt = null;
        slot.runningSince = time;
        slot.row = row.number();
    }

    private void endLife(Slot slot, boolean failed) {
        if (!slot.spent) {
            life(BigDecimal.ZERO, age(slot), failed ? 1 : 0, failed ? 0 : 1, slot.row);
        }
        slot.spent = true;
    }

    private void stop(Slot slot, Row row) {
        if (slot.runningSince != null) {
            running--;
            paused.add(slot);
            slot.age = age(slot);
            slot.stoppedAt = now;
            slot.runningSince = null;
            slot.row = row.number();
        }
    }

    private void unitFault(Row row, String message, String help) {
        faults.error(Code.UNIT_STATE, row, unitColumn, message, help);
    }

    @Override
    void finish() {
        if (last == null || now == null) {
            return;
        }
        unclear.forEach((slot, row) -> {
            if (slot.runningSince != null && slot.seenAt != null && slot.seenAt.compareTo(requireNonNull(now)) < 0) {
                faults.error(
                        Code.UNIT_STATE,
                        row,
                        table.index(LogRole.EVENT),
                        "this is the unit's last row, and does not say whether it ran on",
                        "write `end` if it came off test here, or `check` if it did not");
            }
        });
        for (Slot slot : slots.values()) {
            // A log that is kept up to date closes with an end or a stop, and those units can go on.
            boolean goesOn = slot.runningSince != null
                    || (slot.failedAt == null && slot.stoppedAt != null && slot.stoppedAt.compareTo(now) == 0);
            running(age(slot), goesOn ? 1 : 0);
            ran(slot.label.isEmpty() ? "The unit" : slot.label, slot.row, 1, slot.earlier.add(age(slot)));
            endLife(slot, false);
        }
        policy.running(mostRunning, table.header().row());
        // A spare may be logged under a name of its own, so a failed unit is missed only if no other took its place.
        long missing =
                slots.values().stream().filter(slot -> slot.failedAt != null).count() - (slots.size() - mostRunning);
        if (slots.size() > mostRunning) {
            policy.spares(slots.size(), table.header().row());
        }
        for (Slot slot : slots.values()) {
            if (slot.failedAt != null && missing > 0) {
                policy.stillDown(new Quantity(now.subtract(slot.failedAt), baseUnit), slot.row, last);
            }
        }
    }
}
