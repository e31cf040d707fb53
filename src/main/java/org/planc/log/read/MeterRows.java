package org.planc.log.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;

/**
 * A log of {@code meters}: readings of each unit's own meter, some of them failures. With no dates the units ran side by
 * side. With dates, a failure came when each other unit's meter stood somewhere between two of its readings.
 */
final class MeterRows extends RowReader {
    private static final Set<Word> WORDS = EnumSet.range(Word.FAILURE, Word.END);

    /** One row. Once the rows are in order, {@code run} is its unit's running time and {@code since} the start of that life. */
    private static final class Entry {
        final Meter meter;
        final Word word;
        final double date;
        final int row;
        final double shown;
        boolean counted;
        double run;
        double since;

        /** Whether it is the last of its life. */
        boolean closes = true;

        Entry(Meter meter, Word word, double date, double shown, int row) {
            this.meter = meter;
            this.word = word;
            this.date = date;
            this.shown = shown;
            this.row = row;
        }
    }

    /** One unit, or one place in which units replace each other. */
    private static final class Meter {
        @Nullable
        Entry last;

        boolean repaired;
        String label = "";

        /** What it showed when it was first watched, and the failures so far, where the log gives them. */
        double entry;

        long failed;
    }

    private static final int MOST_AT_A_READING = 1000;

    private final Amounts amounts;
    private final @Nullable Amounts firstReadings;

    /** The role that counts the failures since the reading before, which do not come at this one. */
    private final @Nullable LogRole tally;

    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private String nameAbove = "";
    private boolean namesRepeat;
    private @Nullable Row firstReplacement;

    MeterRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.amounts = amounts(LogRole.TIME);
        this.firstReadings = table.has(LogRole.ENTRY) ? amounts(LogRole.ENTRY) : null;
        this.tally = Stream.of(LogRole.FAILED, LogRole.CUMULATIVE_FAILED)
                .filter(table::has)
                .findFirst()
                .orElse(null);
    }

    @Override
    void read(Row row) {
        BigDecimal shown = amounts.read(row);
        BigDecimal date = table.has(LogRole.DATE) ? timestamps.read(row, LogRole.DATE) : BigDecimal.ZERO;
        Word word = tally != null
                        || (Spellings.marksSurvivor(row.cell(amounts.index()))
                                && outcomes.cell(row).isEmpty())
                ? Word.READING
                : outcomes.of(row, WORDS, "`failure`, or `reading` for a row with none");
        String name = unitName(row);
        // As on a paper sheet, a name may stand only beside its unit's first row.
        namesRepeat |= !name.isEmpty() && meters.containsKey(name);
        nameAbove = name.isEmpty() && !namesRepeat ? nameAbove : name;
        if (nameAbove.isEmpty() && table.has(LogRole.UNIT)) {
            cellFault(row, LogRole.UNIT, "the unit's name");
        } else if (shown != null && date != null && word != null) {
            Meter meter = meters.computeIfAbsent(nameAbove, each -> new Meter());
            if (meter.label.isEmpty() && observer.wants(Observer.Detail.RECORD)) {
                meter.label = table.has(LogRole.UNIT) ? super.label(row) : "The unit";
            }
            if (firstReadings != null
                    && meter.entry == 0
                    && !row.cell(firstReadings.index()).isEmpty()) {
                meter.entry = requireNonNullElse(firstReadings.read(row), BigDecimal.ZERO)
                        .doubleValue();
            }
            long failures = failuresIn(row, word, meter);
            boolean counted = counted(row, word.isFailure() ? word : Word.FAILURE, failures) > 0;
            for (long i = word.isFailure() && failures > 0 ? 1 : 0; i <= failures; i++) {
                Word said = i < failures ? Word.FAILURE : word.isFailure() && failures == 0 ? Word.READING : word;
                Entry entry = new Entry(meter, said, date.doubleValue(), shown.doubleValue(), (int) row.number());
                entry.counted = counted && said.isFailure();
                entries.add(entry);
            }
            firstReplacement = firstReplacement == null && word == Word.REPLACE ? row : firstReplacement;
        }
    }

    /** None, once a fault is reported. */
    private long failuresIn(Row row, Word word, Meter meter) {
        boolean uncounted =
                !word.isFailure() && row.cell(table.index(LogRole.COUNT)).isEmpty();
        long count = tally != null ? failures(row, tally) : uncounted ? 0 : weight(row);
        long more = count - (tally == LogRole.CUMULATIVE_FAILED ? meter.failed : 0);
        meter.failed = count;
        if (count >= 0 && more < 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    -1,
                    "this unit's failures so far are fewer than in its row before",
                    "correct or sort the rows");
        } else if (more > MOST_AT_A_READING) {
            faults.error(
                    Code.TOO_LARGE,
                    row,
                    -1,
                    "this is past the limit of " + MOST_AT_A_READING + " failures at one reading",
                    "check the counts");
        } else if (tally == null && !word.isFailure() && word != Word.REPLACE && more > 1) {
            cellFault(row, LogRole.COUNT, "1 or nothing, and give each unit its own row");
        } else if (tally != null && more > 0 && reading.purpose().needsAges()) {
            unknownAge(row.number(), "a count of failures does not give the age at each");
        } else if (more > 0 && (tally != null || word.isFailure()) && isWithinLimits(row, 0, more)) {
            return more;
        }
        return 0;
    }

    /** A count says only that its failures came by this reading. */
    private void tell(Observation observation) {
        observer.see(
                tally != null && observation instanceof Observation.Failures seen
                        ? new Observation.Failures(
                                seen.count(), converter.pooled(BigDecimal.ZERO), seen.latest(), seen.row())
                        : observation);
    }

    @Override
    void finish() {
        String replaced = firstReplacement == null ? "" : outcomes.cell(firstReplacement);
        if (firstReplacement != null
                && outcomes.codes(true).isEmpty()
                && !table.layout().has(Setting.FAILED)
                && !outcomes.isListed(replaced, false)) {
            faults.error(
                    Code.AMBIGUOUS_CODE,
                    firstReplacement,
                    table.index(LogRole.STATUS),
                    "this log has replacements and no failures, so each replacement may stand for one",
                    "",
                    new Choice("it does", Setting.FAILED.of(replaced)),
                    new Choice("it does not", Setting.SURVIVED.of(replaced)));
        }
        if (entries.get(0).date > entries.get(entries.size() - 1).date) {
            Collections.reverse(entries);
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.date));
        entries.forEach(this::follow);
        if (observer.wants(Observer.Detail.RECORD)) {
            entries.stream()
                    .filter(entry -> entry.word.isFailure())
                    .forEach(entry ->
                            aged(entry.row, Decimals.shortest(entry.run).subtract(Decimals.shortest(entry.since))));
        }
        reading.notes()
                .add("exposure is the sum of each unit's last reading"
                        + (entries.stream().anyMatch(entry -> entry.run != entry.shown)
                                ? ", counted from its start or its replacement"
                                : ""));
        for (Meter meter : meters.values()) {
            Entry last = requireNonNull(meter.last);
            running(
                    Decimals.shortest(last.word == Word.REPLACE ? 0 : last.run - last.since),
                    last.word.isFailure() ? 0 : 1);
            ran(meter.label, last.row, 1, Decimals.shortest(last.run));
        }
        if (observer.wants(Observer.Detail.LIVES)) {
            lives();
        }
        if (faults.count() > 0 || !observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        } else if (table.has(LogRole.DATE) && meters.size() > 1 && !converter.needsCommonAge()) {
            replayByDate();
        } else {
            replaySideBySide();
        }
    }

    /** A row may leave its unit's name to one above it. */
    @Override
    String label(Row row) {
        return requireNonNull(meters.get(nameAbove)).label;
    }

    private void lives() {
        Set<Meter> failed = new HashSet<>();
        for (Entry entry : entries) {
            boolean survives = entry.closes && !failed.remove(entry.meter);
            if (entry.counted || survives) {
                observer.see(new Observation.Life(
                        0,
                        Decimals.shortest(entry.run)
                                .subtract(Decimals.shortest(entry.since))
                                .doubleValue(),
                        entry.counted ? 1 : 0,
                        entry.counted ? 0 : 1,
                        entry.row));
            }
            if (entry.counted && !entry.closes) {
                failed.add(entry.meter);
            }
        }
    }

    /** Works out an entry's running time from its unit's entry before. */
    private void follow(Entry entry) {
        Entry last = entry.meter.last;
        entry.meter.last = entry;
        if (last == null) {
            entry.run = entry.word == Word.START
                    ? 0
                    : Decimals.shortest(entry.shown)
                            .subtract(Decimals.shortest(entry.meter.entry))
                            .doubleValue();
            if (entry.run < 0) {
                faults.error(
                        Code.RUNS_BACKWARDS,
                        entry.row,
                        "this unit's entry age is past its first reading",
                        "give both as its meter showed them");
            }
            if (entry.run != entry.shown && reading.purpose().needsAges()) {
                unknownAge(entry.row, "this one has run before");
            }
            return;
        }
        boolean reset = entry.shown < last.shown;
        if (reset && entry.word != Word.REPLACE && last.word != Word.REPLACE) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    entry.row,
                    "this unit's meter runs backwards: it showed more in row " + last.row,
                    "correct or sort the rows; if a new unit took its place, add a row that says `replace`");
        }
        // What a meter gains between an end and the next start was not on test.
        boolean unwatched = entry.word == Word.START
                && (last.word == Word.END || last.word == Word.STOP)
                && entry.shown > last.shown;
        if (unwatched && reading.purpose().needsAges()) {
            unknownAge(entry.row, "this one has run while it was off test");
        }
        BigDecimal more = unwatched
                ? BigDecimal.ZERO
                : !reset
                        ? Decimals.shortest(entry.shown).subtract(Decimals.shortest(last.shown))
                        : entry.word == Word.REPLACE ? BigDecimal.ZERO : Decimals.shortest(entry.shown);
        entry.run = Decimals.shortest(last.run).add(more).doubleValue();
        last.closes = last.word == Word.REPLACE;
        entry.since = last.closes ? last.run : last.since;
        entry.meter.repaired = !last.closes && (entry.meter.repaired || last.word.isFailure());
        if (entry.counted
                && last.word.isFailure()
                && more.signum() == 0
                && entry.date > last.date
                && tally == null
                && !table.has(LogRole.COUNT)) {
            entry.counted = false;
            reading.notes().add("a failure that later rows repeat at the same reading is counted once");
        }
        if (entry.meter.repaired && more.signum() > 0 && reading.purpose().needsAges()) {
            unknownAge(entry.row, "a repair leaves that unknown");
        } else if ((entry.meter.repaired || last.closes) && more.signum() > 0) {
            policy.ranOn(entry.row, table.header().row());
        }
    }

    private void replaySideBySide() {
        // A table that counts the clock has come only as far as the unit that was read least far.
        double common = meters.values().stream()
                .map(meter -> requireNonNull(meter.last))
                .filter(last -> !last.word.isFailure())
                .mapToDouble(last -> last.run)
                .min()
                .orElse(Double.MAX_VALUE);
        boolean clipped =
                converter.needsCommonAge() && entries.stream().noneMatch(entry -> entry.counted && entry.run > common);
        Timeline timeline = new Timeline(converter);
        for (Entry entry : entries) {
            double end = clipped ? Math.min(common, entry.run) : entry.run;
            timeline.add(
                    entry.closes ? Math.min(entry.since, end) : 0,
                    end,
                    entry.closes ? 1 : 0,
                    entry.counted ? 1 : 0,
                    entry.row);
        }
        timeline.replay(this::tell, policy, table.header().row(), !converter.needsCommonAge());
    }

    private void replayByDate() {
        policy.running(meters.size(), table.header().row());
        boolean exact = timestamps.sawTimeOfDay();
        List<BigDecimal> earliest = new ArrayList<>();
        List<BigDecimal> latest = new ArrayList<>();
        Map<Meter, BigDecimal> totals = new HashMap<>();
        List<BigDecimal> gathered = gathered(totals);
        bound(gathered, new HashMap<>(), false, exact, earliest);
        BigDecimal whole = totals.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        bound(gathered, totals, true, exact, latest);
        int next = 0;
        for (Entry entry : entries) {
            if (entry.counted) {
                tell(new Observation.Failures(
                        1, converter.pooled(earliest.get(next)), converter.pooled(latest.get(next++)), entry.row));
            }
        }
        entries.stream()
                .filter(entry -> !entry.counted)
                .forEach(entry -> observer.see(new Observation.Reached(converter.pooled(whole), entry.row)));
    }

    /** The exposure of each entry's unit so far. It leaves each unit's last in a map. */
    private List<BigDecimal> gathered(Map<Meter, BigDecimal> totals) {
        Map<Meter, BigDecimal> retired = new HashMap<>();
        List<BigDecimal> gathered = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            BigDecimal sum = retired.getOrDefault(entry.meter, BigDecimal.ZERO)
                    .add(converter.ofLife(Decimals.shortest(entry.run).subtract(Decimals.shortest(entry.since))));
            gathered.add(sum);
            totals.put(entry.meter, sum);
            if (entry.closes) {
                retired.put(entry.meter, sum);
            }
        }
        return gathered;
    }

    /**
     * Bounds the total exposure at each failure, by the other units' readings before it or after it, and sorts the bounds.
     *
     * @param known each unit's exposure at the end from which the entries are gone through
     * @param exact whether rows of one date are of one instant, and not only of one day
     */
    private void bound(
            List<BigDecimal> gathered,
            Map<Meter, BigDecimal> known,
            boolean backwards,
            boolean exact,
            List<BigDecimal> bounds) {
        int size = entries.size();
        IntUnaryOperator index = step -> backwards ? size - 1 - step : step;
        BigDecimal sum = known.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        int taken = 0;
        for (int step = 0; step < size; step++) {
            Entry entry = entries.get(index.applyAsInt(step));
            for (; taken < size; taken++) {
                Entry other = entries.get(index.applyAsInt(taken));
                if (other.date == entry.date ? !exact : taken > step) {
                    break;
                }
                BigDecimal own = gathered.get(index.applyAsInt(taken));
                sum = sum.add(own).subtract(requireNonNullElse(known.put(other.meter, own), BigDecimal.ZERO));
            }
            if (entry.counted) {
                bounds.add(sum.subtract(known.getOrDefault(entry.meter, BigDecimal.ZERO))
                        .add(gathered.get(index.applyAsInt(step))));
            }
        }
        Collections.sort(bounds);
    }
}
