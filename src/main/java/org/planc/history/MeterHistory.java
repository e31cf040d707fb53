package org.planc.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;

/**
 * Readings of each unit's own meter, some of them failures. With no dates the units ran side by side. With dates, a failure came
 * when each other unit's meter stood somewhere between two of its readings.
 */
public final class MeterHistory extends History {
    /** One row. Once the rows are in order, {@code run} is its unit's running time and {@code since} the start of that life. */
    private static final class Entry {
        final Meter meter;
        final Event event;
        final double date;
        final double shown;
        final int row;
        boolean counted;
        double run;
        double since;

        /** Whether it is the last of its life. */
        boolean closes = true;

        /** The exposure of all its meter's lives so far, where the rows are replayed by date. */
        BigDecimal gathered = BigDecimal.ZERO;

        Entry(Meter meter, Event event, double date, double shown, int row) {
            this.meter = meter;
            this.event = event;
            this.date = date;
            this.shown = shown;
            this.row = row;
        }
    }

    /** One unit, or one place in which units replace each other. */
    private static final class Meter {
        private @Nullable Entry last;
        boolean repaired;
        String label = "";

        /** What it showed when it was first watched, if the log gives that. */
        double entry;
    }

    /** Whether a row counts the failures since the reading before, which do not come at this one. */
    private final boolean tallied;

    /** Whether a row gives a unit's state, so that one failure can stand in several. */
    private final boolean ofStates;

    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private boolean byTimeOfDay;

    public MeterHistory(History test, boolean tallied, boolean ofStates) {
        super(test);
        this.tallied = tallied;
        this.ofStates = ofStates;
    }

    public boolean knows(String name) {
        return meters.containsKey(name);
    }

    /** Each failure has an entry of its own, whether or not it counts, and so has a row that is not one of them. */
    public void reading(Units unit, long failures, double date, double shown, double entry) {
        Meter meter = meters.computeIfAbsent(unit.name(), each -> new Meter());
        int row = (int) unit.row().number();
        meter.label = meter.label.isEmpty() ? unit.label() : meter.label;
        meter.entry = meter.entry == 0 ? entry : meter.entry;
        for (long i = 0; i < failures; i++) {
            Entry failure = new Entry(meter, Event.FAILURE, date, shown, row);
            failure.counted = unit.failures() > 0;
            entries.add(failure);
        }
        if (failures == 0 || unit.end() != Event.FAILURE) {
            entries.add(new Entry(meter, unit.end() == Event.FAILURE ? Event.CHECK : unit.end(), date, shown, row));
        }
    }

    /** With {@code timesOfDay}, rows of one date are of one instant. */
    public void finish(boolean dated, boolean timesOfDay) {
        byTimeOfDay = timesOfDay;
        if (entries.get(0).date > entries.get(entries.size() - 1).date) {
            Collections.reverse(entries);
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.date));
        entries.forEach(this::follow);
        boolean fromZero = entries.stream().allMatch(entry -> entry.run == entry.shown);
        log.note("exposure is the sum of each unit's last reading"
                + (fromZero ? "" : ", counted from its start or its replacement"));
        for (Meter meter : meters.values()) {
            Entry last = requireNonNull(meter.last);
            double age = last.event == Event.REPLACE ? 0 : last.run - last.since;
            running(Decimals.shortest(age), last.event == Event.FAILURE || last.event == Event.WITHDRAWAL ? 0 : 1);
            ran(meter.label, last.row, 1, Decimals.shortest(last.run));
        }
        if (observer.wants(Observer.Detail.LIVES) || observer.wants(Observer.Detail.RECORD)) {
            tellAges();
        }
        if (log.hasFaults() || !observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        } else if (dated && meters.size() > 1 && !converter.needsCommonAge) {
            replayByDate();
        } else {
            replaySideBySide();
        }
    }

    private void tellAges() {
        Set<Meter> failed = new HashSet<>();
        for (Entry entry : entries) {
            boolean survives = entry.closes && !failed.remove(entry.meter);
            if (entry.event == Event.FAILURE) {
                aged(entry.row, minus(entry.run, entry.since));
            }
            if (entry.counted || survives) {
                int failures = entry.counted ? 1 : 0;
                life(BigDecimal.ZERO, minus(entry.run, entry.since), failures, 1 - failures, entry.row);
            }
            if (entry.counted && !entry.closes) {
                failed.add(entry.meter);
            }
        }
    }

    /** As decimals, so that 0.3 less 0.1 is 0.2. */
    private static BigDecimal minus(double one, double other) {
        return Decimals.shortest(one).subtract(Decimals.shortest(other));
    }

    /** Works out an entry's running time from its unit's entry before. */
    private void follow(Entry entry) {
        Entry last = entry.meter.last;
        entry.meter.last = entry;
        if (last == null) {
            BigDecimal watched = minus(entry.shown, entry.meter.entry);
            entry.run = entry.event == Event.START ? 0 : watched.doubleValue();
            if (entry.run < 0) {
                log.at(entry.row)
                        .error(Code.RUNS_BACKWARDS, "this unit's entry age is past its first reading")
                        .help("give both as its meter showed them");
            }
            if (entry.run != entry.shown) {
                requireKnownAge(entry.row, "this one has run before");
            }
            return;
        }
        BigDecimal more = gain(last, entry);
        entry.run = Decimals.shortest(last.run).add(more).doubleValue();
        last.closes = last.event == Event.REPLACE;
        entry.since = last.closes ? last.run : last.since;
        entry.meter.repaired = !last.closes && (entry.meter.repaired || last.event == Event.FAILURE);
        boolean repeated = last.event == Event.FAILURE && more.signum() == 0 && entry.date > last.date;
        if (entry.counted && repeated && ofStates) {
            entry.counted = false;
            log.note("a failure that later rows repeat at the same reading is counted once");
        }
        if (entry.meter.repaired && more.signum() > 0 && converter.whyAges != null) {
            requireKnownAge(entry.row, "a repair leaves that unknown");
        } else if ((entry.meter.repaired || last.closes) && more.signum() > 0) {
            policy.ranOn(entry.row);
        }
    }

    /** The running time between two entries of a meter. What it gains between an end and the next start was not on test. */
    private BigDecimal gain(Entry last, Entry entry) {
        boolean restarts = entry.event == Event.START && (last.event == Event.END || last.event == Event.STOP);
        if (restarts && entry.shown > last.shown) {
            requireKnownAge(entry.row, "this one has run while it was off test");
            return BigDecimal.ZERO;
        } else if (entry.shown >= last.shown) {
            return minus(entry.shown, last.shown);
        } else if (entry.event != Event.REPLACE && last.event != Event.REPLACE) {
            log.at(entry.row)
                    .error(Code.RUNS_BACKWARDS, "this unit's meter runs backwards: it showed more in row %s", last.row)
                    .help("correct or sort the rows; if a new unit took its place, add a row that says `replace`");
        }
        return entry.event == Event.REPLACE ? BigDecimal.ZERO : Decimals.shortest(entry.shown);
    }

    /** A count says only that its failures came by this reading. */
    @Override
    void reach(Quantity point, long failures, long row) {
        if (tallied && failures > 0) {
            observer.see(new Observation.Failures(failures, converter.pooled(BigDecimal.ZERO), point, row));
        } else {
            super.reach(point, failures, row);
        }
    }

    private void replaySideBySide() {
        Timeline timeline = new Timeline(this);
        for (Entry entry : entries) {
            timeline.add(
                    entry.closes ? entry.since : 0, entry.run, entry.closes ? 1 : 0, entry.counted ? 1 : 0, entry.row);
            // A meter that is read less far than the others still runs, unless its row says otherwise.
            timeline.endedIn(entry.event == Event.PASS || entry.event == Event.STOP ? Event.CHECK : entry.event);
        }
        timeline.replay(!converter.needsCommonAge);
    }

    private void replayByDate() {
        policy.running(meters.size());
        // The last entry of a meter closes a life, so this ends with each meter's whole exposure.
        Map<Meter, BigDecimal> closed = new HashMap<>();
        for (Entry entry : entries) {
            BigDecimal life = converter.ofLife(minus(entry.run, entry.since));
            entry.gathered = closed.getOrDefault(entry.meter, BigDecimal.ZERO).add(life);
            if (entry.closes) {
                closed.put(entry.meter, entry.gathered);
            }
        }
        Quantity whole = converter.pooled(closed.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
        List<Entry> backwards = new ArrayList<>(entries);
        Collections.reverse(backwards);
        Iterator<Quantity> earliest = bounds(entries, new HashMap<>());
        Iterator<Quantity> latest = bounds(backwards, closed);
        for (Entry entry : entries) {
            if (entry.counted) {
                Quantity from = tallied || !untimed.isEmpty() ? converter.pooled(BigDecimal.ZERO) : earliest.next();
                observer.see(new Observation.Failures(1, from, latest.next(), entry.row));
            }
        }
        entries.stream().filter(entry -> !entry.counted).forEach(entry -> reach(whole, 0, entry.row));
    }

    /**
     * Bounds the total exposure at each failure by the other units' readings that come before it in a list, and sorts the bounds.
     *
     * @param known each unit's exposure where the list begins
     */
    private Iterator<Quantity> bounds(List<Entry> list, Map<Meter, BigDecimal> known) {
        List<BigDecimal> bounds = new ArrayList<>();
        BigDecimal sum = known.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        int taken = 0;
        for (int step = 0; step < list.size(); step++) {
            Entry entry = list.get(step);
            for (; taken < list.size(); taken++) {
                Entry other = list.get(taken);
                if (other.date == entry.date ? !byTimeOfDay : taken > step) {
                    break;
                }
                sum = sum.add(other.gathered).subtract(known.getOrDefault(other.meter, BigDecimal.ZERO));
                known.put(other.meter, other.gathered);
            }
            if (entry.counted) {
                bounds.add(sum.subtract(known.getOrDefault(entry.meter, BigDecimal.ZERO))
                        .add(entry.gathered));
            }
        }
        return bounds.stream().sorted().map(converter::pooled).iterator();
    }
}
