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
import org.jspecify.annotations.Nullable;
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
    }

    private final Amounts amounts;
    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private String nameAbove = "";
    private boolean namesRepeat;
    private @Nullable Row firstReplacement;

    MeterRows(Reading reading) {
        super(reading);
        this.amounts = reading.amounts(LogRole.TIME);
    }

    @Override
    void read(Row row) {
        BigDecimal shown = amounts.read(row);
        BigDecimal date = table.has(LogRole.DATE) ? reading.timestamps().read(row, LogRole.DATE) : BigDecimal.ZERO;
        Word word = Spellings.marksSurvivor(row.cell(amounts.index()))
                        && outcomes.cell(row).isEmpty()
                ? Word.READING
                : outcomes.of(row, WORDS, "`failure`, or `reading` for a row with none");
        String name = unitName(row);
        // As on a paper sheet, a name may stand only beside its unit's first row.
        namesRepeat |= !name.isEmpty() && meters.containsKey(name);
        nameAbove = name.isEmpty() && !namesRepeat ? nameAbove : name;
        if (nameAbove.isEmpty() && table.has(LogRole.UNIT)) {
            cellFault(row, LogRole.UNIT, "the unit's name");
        } else if (shown != null && date != null && word != null) {
            Entry entry = new Entry(
                    meters.computeIfAbsent(nameAbove, each -> new Meter()),
                    word,
                    date.doubleValue(),
                    shown.doubleValue(),
                    (int) row.number());
            if (entry.meter.label.isEmpty() && observer.wants(Observer.Detail.RECORD)) {
                entry.meter.label = table.has(LogRole.UNIT) ? super.label(row) : "The unit";
            }
            entry.counted = counted(row, word, 1) > 0;
            entries.add(entry);
            firstReplacement = firstReplacement == null && word == Word.REPLACE ? row : firstReplacement;
        }
    }

    @Override
    void finish() {
        if (firstReplacement != null
                && !outcomes.sawFailure()
                && reading.options().failureCodes().isEmpty()) {
            faults.error(
                    Code.AMBIGUOUS_CODE,
                    firstReplacement,
                    table.index(LogRole.STATUS),
                    "this log has replacements and no failures, so each replacement may stand for one",
                    "add " + Setting.FAILED.to(outcomes.cell(firstReplacement)) + " if it does, or "
                            + Setting.FAILED.to("none") + " if it does not");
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
            entry.run = entry.word == Word.START ? 0 : entry.shown;
            if (entry.run != entry.shown && !converter.lives().isExponential()) {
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
        BigDecimal more = !reset
                ? Decimals.shortest(entry.shown).subtract(Decimals.shortest(last.shown))
                : entry.word == Word.REPLACE ? BigDecimal.ZERO : Decimals.shortest(entry.shown);
        entry.run = Decimals.shortest(last.run).add(more).doubleValue();
        last.closes = last.word == Word.REPLACE;
        entry.since = last.closes ? last.run : last.since;
        entry.meter.repaired = !last.closes && (entry.meter.repaired || last.word.isFailure());
        if (entry.counted && last.word.isFailure() && more.signum() == 0 && entry.date > last.date) {
            entry.counted = false;
            reading.notes().add("a failure that later rows repeat at the same reading is counted once");
        }
        if (entry.meter.repaired && more.signum() > 0 && !converter.lives().isExponential()) {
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
        timeline.replay(observer, policy, table.header().row(), !converter.needsCommonAge());
    }

    private void replayByDate() {
        policy.running(meters.size(), table.header().row());
        boolean exact = reading.timestamps().sawTimeOfDay();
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
                observer.see(new Observation.Failures(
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
