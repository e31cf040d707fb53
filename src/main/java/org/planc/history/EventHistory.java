package org.planc.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;

/** Units that start, stop and fail on one clock. They are followed as a generated bench follows the same calls. */
public final class EventHistory extends History {
    /** The key of the units that were started all together, and that no row has named yet. */
    private static final String UNNAMED = "";

    /** One place on the rig, or all those that have no name yet. */
    private static final class Slot {
        long units = 1;

        /** Its name as the log first wrote it. */
        String label = "";

        boolean runs;

        /** When it last started or stopped, and in which row. */
        BigDecimal since = BigDecimal.ZERO;

        long row;

        /** How long its unit had been on test by then. */
        BigDecimal age = BigDecimal.ZERO;

        /** How long the units that it had before this one ran. */
        BigDecimal earlier = BigDecimal.ZERO;

        /** Whether it stands since a failure. */
        boolean failed;

        /** Where the test's clock stood at that failure. */
        BigDecimal failedAt = BigDecimal.ZERO;

        /** Whether its unit has had a failure that counts. */
        boolean spent;

        /** Whether a row of its own took it off test, so that a start of all the units leaves it out. */
        boolean withdrawn;

        /** Whether a unit of another name has taken its place since it failed. */
        boolean succeeded;

        /** Where the clock of a test that counts it went on without this unit, if it did. */
        @Nullable
        BigDecimal leftAt;
    }

    /** A row that says that a unit passed, which may or may not have ended its test. */
    private record Pass(LogRow row, BigDecimal time) {}

    private final @Nullable Inspections inspections;
    private final Map<String, Slot> slots = new LinkedHashMap<>();

    /** The places that are stopped with no failure. */
    private final Set<Slot> paused = new LinkedHashSet<>();

    /** The places whose last row is a pass. */
    private final Map<Slot, Pass> unclear = new LinkedHashMap<>();

    /** The places whose unit was replaced at this very reading, and may still be reported failed; each with the row of its start. */
    private final Map<Slot, Long> renewing = new LinkedHashMap<>();

    private BigDecimal now = BigDecimal.ZERO;
    private BigDecimal exposure = BigDecimal.ZERO;

    /** How long the test has run, which leaves out its pauses, and where that stood at the latest failure. */
    private BigDecimal clock = BigDecimal.ZERO;

    private @Nullable BigDecimal lastFailure;

    /** The exposure of the lives that a replacement has ended, where each life's own age counts. */
    private BigDecimal retired = BigDecimal.ZERO;

    /** That of all the lives. No event changes it at its own instant, so it is taken once for each time. */
    private @Nullable BigDecimal sumOverLives;

    private long places;
    private long running;
    private long mostRunning;
    private boolean begun;

    /** The row that first started all the units. */
    private @Nullable LogRow startOfAll;

    private @Nullable LogRow last;

    public EventHistory(History test) {
        super(test);
        Plan plan = converter.plan;
        this.inspections = plan != null && plan.requirement().schedule() != null ? new Inspections(plan) : null;
        observer.see(new Observation.Watched());
    }

    public boolean knows(String name) {
        return slots.containsKey(name);
    }

    /** An event of one unit, at the time that the clock has been moved to. */
    public void event(Units unit) {
        apply(unit);
        tellExposure(unit.failures(), unit.row());
    }

    private void tellExposure(long failures, LogRow row) {
        last = row;
        if (observer.wants(Observer.Detail.EXPOSURE)) {
            BigDecimal sum = converter.sumsAges ? sumOverLives() : converter.ofLife(exposure);
            reach(converter.reading(sum, clock), failures, row.number());
        }
    }

    private BigDecimal sumOverLives() {
        if (sumOverLives == null) {
            sumOverLives = retired;
            for (Slot slot : slots.values()) {
                sumOverLives = sumOverLives.add(converter.ofLives(age(slot), slot.units));
            }
        }
        return sumOverLives;
    }

    private BigDecimal age(Slot slot) {
        return slot.runs ? slot.age.add(now.subtract(slot.since).max(BigDecimal.ZERO)) : slot.age;
    }

    /** What a table that counts the clock makes of a time for which the test has run. */
    private Quantity duration(BigDecimal time) {
        return converter.reading(time, time);
    }

    /** Moves the clock on by so much, to the time of a row. */
    public void advance(BigDecimal elapsed, LogRow row) {
        if (elapsed.signum() > 0) {
            retireReplaced();
            if (running > 0) {
                tellDepartures(slot -> true);
            }
            BigDecimal until = converter.countsDuration && policy.expectsReturn
                    ? tellEmptyPlaces(clock.add(elapsed))
                    : clock.add(elapsed);
            // Failed units wait for their inspection, so such a test goes on with none running.
            boolean goesOn = running > 0 || (inspections != null && places > 0 && paused.isEmpty());
            clock = goesOn ? until : clock;
            exposure = exposure.add(elapsed.multiply(BigDecimal.valueOf(running)));
            sumOverLives = null;
        }
        now = now.add(elapsed);
    }

    /** Tells a test that counts the clock of the units that start it, and of those among the stopped ones that leave it. */
    private void tellDepartures(Predicate<Slot> leaves) {
        if (converter.countsDuration && clock.signum() == 0 && !begun) {
            begun = true;
            start(places, requireNonNullElse(startOfAll, log.header()));
        }
        for (Slot slot :
                converter.countsDuration ? paused.stream().filter(leaves).toList() : List.<Slot>of()) {
            paused.remove(slot);
            slot.leftAt = clock;
            observer.see(new Observation.Left(duration(clock), slot.units, slot.row));
        }
    }

    /**
     * A table that counts the clock takes each failed unit to be replaced at once, or at the inspection that finds it. This tells of the
     * places that are not, while the clock moves on to a time, and gives how far it can move.
     */
    private BigDecimal tellEmptyPlaces(BigDecimal time) {
        Function<Slot, BigDecimal> due = slot -> inspections == null
                ? slot.failedAt
                : inspections.finding(duration(slot.failedAt)).inBaseUnit();
        List<Slot> empty = slots.values().stream()
                .filter(slot -> slot.failed
                        && !slot.succeeded
                        && slot.leftAt == null
                        && due.apply(slot).compareTo(time) < 0)
                .sorted(Comparator.comparing(due))
                .toList();
        if (running == 0) {
            // The whole test waits for its first replacement.
            return empty.isEmpty() ? time : clock.max(due.apply(empty.get(0)));
        }
        for (Slot slot : empty) {
            slot.leftAt = clock.max(due.apply(slot));
            if (slot.leftAt.compareTo(clock) > 0) {
                observer.see(new Observation.Reached(duration(slot.leftAt), slot.row));
            }
            observer.see(new Observation.Left(duration(slot.leftAt), 1, slot.row));
        }
        return time;
    }

    /** A start, a stop, a check or an end of all the units. With no plan, the first start is of as many as the log names. */
    public void eventOfAll(Event event, LogRow row, IntSupplier names) {
        if (event == Event.START && slots.isEmpty()) {
            startAll(row, names);
        } else if (event == Event.START) {
            paused.stream().filter(slot -> !slot.withdrawn).toList().forEach(slot -> start(slot, false, row));
            if (running == 0) {
                unitFault(row, "every unit has failed or ended, so there is none to resume")
                        .help("give each unit that goes back on test its own `start` or `replace` row");
            }
        } else if (event == Event.STOP || event == Event.END) {
            unclear.clear();
            if (running > 0) {
                slots.values().forEach(slot -> stop(slot, row));
            }
        }
        tellExposure(0, row);
    }

    private void startAll(LogRow row, IntSupplier names) {
        Plan plan = converter.plan;
        Slot all = add(UNNAMED, "", plan != null ? plan.requirement().units().count() : names.getAsInt());
        startOfAll = row;
        start(all, false, row);
        String units = Wording.count(all.units, "unit") + (plan != null ? " of the plan" : " that the log names");
        log.note("row " + row.number() + " is taken to start the " + units);
    }

    private Slot add(String name, String label, long units) {
        Slot slot = new Slot();
        slot.label = label;
        slot.units = units;
        slots.put(name, slot);
        places += units;
        return slot;
    }

    /** The place of a name that is new; null once a fault is reported. */
    private @Nullable Slot place(Units unit, boolean starts) {
        String name = unit.name();
        LogRow row = unit.row();
        Place cell = log.at(row, LogRole.UNIT);
        Slot unnamed = slots.get(UNNAMED);
        if (unnamed != null && unnamed.units > 0) {
            Slot slot = new Slot();
            slot.runs = unnamed.runs;
            slot.since = unnamed.since;
            slot.row = unnamed.row;
            slot.age = unnamed.age;
            slot.label = unit.label();
            slots.put(name, slot);
            if (!slot.runs) {
                paused.add(slot);
            }
            if (--unnamed.units == 0) {
                paused.remove(slots.remove(UNNAMED));
            }
            return slot;
        } else if (startOfAll != null) {
            String started = "row " + startOfAll.number() + " started " + Wording.count(places, "unit");
            cell.firstError(Code.UNIT_STATE, "%s, and this is one name more", started)
                    .help("check the names, and log a spare as a `replace` of the unit whose place it takes");
        } else if (starts) {
            policy.startedLate(converter.quantity(clock), places + 1, row);
            requireFound(lastFailure, row);
            // A spare that is logged under a name of its own takes over a place that stands empty.
            Slot spare = add(name, unit.label(), 1);
            slots.values().stream()
                    .filter(other -> policy.expectsReturn && other.failed && !other.succeeded)
                    .findFirst()
                    .ifPresent(other -> {
                        other.succeeded = true;
                        spare.leftAt = other.leftAt;
                    });
            return spare;
        } else if (slots.isEmpty()) {
            String help =
                    "add one `start` row above it, at the time when the test began; with no unit, it starts them all";
            cell.firstError(Code.UNIT_STATE, "no row above this one starts the test")
                    .help(help);
        } else {
            unitFault(row, "this unit has not started").help("add a `start` row for it, or check its name");
            add(name, "", 1);
        }
        return null;
    }

    private void apply(Units unit) {
        Event event = unit.end();
        LogRow row = unit.row();
        boolean starts = event == Event.START || event == Event.REPLACE;
        Slot slot = knows(unit.name()) ? slots.get(unit.name()) : place(unit, starts);
        if (slot == null) {
            return;
        }
        unclear.remove(slot);
        if (starts) {
            start(slot, event == Event.REPLACE, row);
        } else if (event == Event.STOP || event == Event.END) {
            stop(slot, row);
            slot.withdrawn |= event == Event.END;
        } else if (event == Event.PASS) {
            // It may close the unit's test or only a check, which matters as soon as the clock moves on.
            unclear.put(slot, new Pass(row, now));
        } else if (event == Event.FAILURE) {
            fail(slot, unit.failures() > 0, row);
        }
    }

    /** A rig often stops or replaces a unit, and finds at that reading that it has failed. */
    private boolean ranUntilNow(Slot slot) {
        return slot.runs || (slot.row > 0 && !slot.failed && slot.since.compareTo(now) == 0);
    }

    private void fail(Slot slot, boolean counted, LogRow row) {
        if (!ranUntilNow(slot)) {
            String since = slot.row == 0 ? "" : ", and this one stopped in row " + slot.row;
            unitFault(row, "a stopped unit cannot fail" + since)
                    .help("add the `start` or `replace` that put it back on test");
            return;
        }
        Long replaced = renewing.remove(slot);
        if (replaced != null && slot.runs) {
            policy.back(converter.quantity(BigDecimal.ZERO), row);
        } else {
            stop(slot, row);
            slot.failed = true;
            slot.failedAt = clock;
            lastFailure = clock;
        }
        aged(row.number(), slot.age);
        if (counted && inspections != null) {
            inspections.failed(duration(clock));
        }
        if (counted) {
            endLife(slot, true, replaced != null ? row.number() : slot.row);
        }
        if (replaced != null) {
            retire(slot, replaced);
        }
        // A unit that is lost for good to a failure that does not count has been withdrawn.
        if (counted || policy.expectsReturn) {
            paused.remove(slot);
        }
    }

    private void start(Slot slot, boolean renewed, LogRow row) {
        if (renewed && ranUntilNow(slot)) {
            renewing.putIfAbsent(slot, slot.row);
        } else if (renewed) {
            retire(slot, slot.row);
        } else if (slot.failed && (converter.sumsAges || converter.fitted)) {
            unitFault(row, "%s, and a repair leaves that unknown", converter.whyAges)
                    .help("write `replace` if the unit is as new");
        } else if (slot.runs && slot.since.compareTo(now) != 0) {
            unitFault(row, "this unit has been running since row %s", slot.row)
                    .help("add the `stop` or `failure` that came between");
        }
        if (slot.leftAt != null && policy.expectsReturn && !converter.needsCommonAge) {
            observer.see(new Observation.Left(duration(clock), -slot.units, row.number()));
            slot.leftAt = null;
        } else if (slot.leftAt != null && !observer.isSettled()) {
            String message = "this unit goes back on test, but the others have run on since it stopped in row %s";
            log.at(row)
                    .firstError(Code.WITHDRAWN_UNIT, message, slot.row)
                    .help("give each unit's own running time in a log of lives");
        }
        if (slot.failed) {
            requireFound(slot.failedAt, row);
            policy.back(downtime(slot), row);
        }
        paused.remove(slot);
        slot.failed = false;
        slot.withdrawn = false;
        slot.succeeded = false;
        turn(slot, true, row);
    }

    private void stop(Slot slot, LogRow row) {
        if (slot.runs) {
            paused.add(slot);
            turn(slot, false, row);
        }
    }

    private void turn(Slot slot, boolean on, LogRow row) {
        running += (on ? slot.units : 0) - (slot.runs ? slot.units : 0);
        mostRunning = Math.max(mostRunning, running);
        slot.age = age(slot);
        slot.runs = on;
        slot.since = now;
        slot.row = row.number();
    }

    /** A place may be filled again only once an inspection has found its failure. */
    private void requireFound(@Nullable BigDecimal failure, LogRow row) {
        if (inspections != null && failure != null && inspections.waits(duration(failure), duration(clock))) {
            Quantity due = PolicyWatch.readable(inspections.finding(duration(failure)));
            log.at(row)
                    .error(Code.WRONG_INSPECTION, "a failed unit must wait for the inspection at %s", due)
                    .help("check this row's time; the risks hold only for the plan's own inspections");
        }
    }

    /** How long a failed unit has stood. Its wait for an inspection is part of the plan, and none need come back after the verdict. */
    private Quantity downtime(Slot slot) {
        if (inspections == null) {
            return converter.quantity(now.subtract(slot.since));
        }
        Quantity found = inspections.finding(duration(slot.failedAt));
        BigDecimal since = duration(clock).inBaseUnit().subtract(found.inBaseUnit());
        return converter.quantity(inspections.isDecided(found) ? BigDecimal.ZERO : since.max(BigDecimal.ZERO));
    }

    private Place.Draft unitFault(LogRow row, String message, @Nullable Object... values) {
        return log.at(row, LogRole.UNIT).error(Code.UNIT_STATE, message, values);
    }

    private void retireReplaced() {
        if (!renewing.isEmpty()) {
            renewing.forEach(this::retire);
            renewing.clear();
        }
    }

    /** A new unit takes the place of the one that last started or stopped in this row. */
    private void retire(Slot slot, long row) {
        endLife(slot, false, row);
        retired = retired.add(converter.ofLife(slot.age));
        slot.earlier = slot.earlier.add(slot.age);
        slot.age = BigDecimal.ZERO;
        slot.spent = false;
    }

    private void endLife(Slot slot, boolean failed, long row) {
        if (!slot.spent) {
            life(BigDecimal.ZERO, age(slot), failed ? 1 : 0, failed ? 0 : slot.units, row);
        }
        slot.spent = true;
    }

    public void finish() {
        retireReplaced();
        tellDepartures(slot -> slot.failed || (slot.withdrawn && running > 0));
        if (converter.plan == null && slots.containsKey(UNNAMED)) {
            unitFault(requireNonNull(startOfAll), "with no plan, this log does not show how many units started here")
                    .help("give each unit its own `start` row");
        }
        unclear.forEach((slot, pass) -> {
            if (slot.runs && pass.time.compareTo(now) < 0) {
                log.at(pass.row, LogRole.EVENT)
                        .error(Code.UNIT_STATE, "this is the unit's last row, and does not say whether it ran on")
                        .help("write `end` if it came off test here, or `check` if it did not");
            }
        });
        slots.forEach((name, slot) -> {
            // A log that is kept up to date closes with an end or a stop, and those units can go on.
            running(age(slot), ranUntilNow(slot) && slot.leftAt == null ? slot.units : 0);
            String label = name.equals(UNNAMED) ? "Not named" : slot.label;
            ran(label.isEmpty() ? "The unit" : label, slot.row, slot.units, slot.earlier.add(age(slot)));
            endLife(slot, false, slot.row);
        });
        policy.running(mostRunning);
        if (places > mostRunning) {
            policy.spares(places);
        }
        // A spare may be logged under a name of its own, so a failed unit is missed only if no other took its place.
        List<Slot> down = slots.values().stream().filter(slot -> slot.failed).toList();
        if (down.size() > places - mostRunning) {
            down.forEach(slot -> policy.stillDown(downtime(slot), slot.row, requireNonNull(last)));
        }
    }
}
