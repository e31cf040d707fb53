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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.planc.model.quantity.Quantity;

/**
 * A log of {@code meters}: readings of each unit's own meter, some of them failures. With no dates the units ran side by
 * side. With dates, a failure came when each other unit's meter stood somewhere between two of its readings.
 */
final class MeterRows extends RowReader {
    private static final Set<Word> WORDS = EnumSet.range(Word.FAILURE, Word.END);
    private static final String CHOICES = "`failure`, or `reading` for a row with none";
    private static final int MOST_AT_A_READING = 1000;

    /** One row. Once the rows are in order, {@code run} is its unit's running time and {@code since} the start of that life. */
    private static final class Entry {
        final Meter meter;
        final Word word;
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

    private final Amounts amounts = new Amounts(timeUnit, LogRole.TIME);
    private final @Nullable Amounts firstReadings = amountsIfAny(LogRole.ENTRY);

    /** Whether a row counts the failures since the reading before, which do not come at this one. */
    private final boolean tallied = table.has(tallyRole());

    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private String nameAbove = "";
    private boolean namesRepeat;
    private @Nullable Row firstReplacement;

    MeterRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal shown = amounts.read(row);
        BigDecimal date = table.has(LogRole.DATE) ? timestamps.read(row, LogRole.DATE) : BigDecimal.ZERO;
        boolean marked = Spellings.marksSurvivor(cell(row, LogRole.TIME))
                && outcomes.cell(row).isEmpty();
        Word word = Word.READING;
        if (!tallied) {
            word = marked ? outcomes.unlessFailed(row, word) : outcomes.of(row, WORDS, CHOICES);
        }
        String name = unitName(row);
        // As on a paper sheet, a name may stand only beside its unit's first row.
        namesRepeat |= !name.isEmpty() && meters.containsKey(name);
        nameAbove = name.isEmpty() && !namesRepeat ? nameAbove : name;
        if (nameAbove.isEmpty() && table.has(LogRole.UNIT)) {
            refuse(row, LogRole.UNIT, "the unit's name");
        } else if (shown != null && date != null && word != null) {
            add(row, word, date.doubleValue(), shown.doubleValue());
        }
    }

    /** Each failure has an entry of its own, and so has a row that is not one of them. */
    private void add(Row row, Word word, double date, double shown) {
        Meter meter = meters.computeIfAbsent(nameAbove, each -> new Meter());
        if (meter.label.isEmpty() && observer.wants(Observer.Detail.RECORD)) {
            meter.label = table.has(LogRole.UNIT) ? super.label(row) : "The unit";
        }
        if (firstReadings != null
                && meter.entry == 0
                && !cell(row, LogRole.ENTRY).isEmpty()) {
            meter.entry =
                    requireNonNullElse(firstReadings.read(row), BigDecimal.ZERO).doubleValue();
        }
        long failures = failuresIn(row, word, meter);
        boolean counted = counted(row, word.isFailure() ? word : Word.FAILURE, failures) > 0;
        for (long i = 0; i < failures; i++) {
            Entry entry = new Entry(meter, Word.FAILURE, date, shown, (int) row.number());
            entry.counted = counted;
            entries.add(entry);
        }
        if (failures == 0 || !word.isFailure()) {
            entries.add(new Entry(meter, word.isFailure() ? Word.READING : word, date, shown, (int) row.number()));
        }
        firstReplacement = firstReplacement == null && word == Word.REPLACE ? row : firstReplacement;
    }

    /** A row may leave its unit's name to one above it. */
    @Override
    String label(Row row) {
        return requireNonNull(meters.get(nameAbove)).label;
    }

    /** None, once a fault is reported. */
    private long failuresIn(Row row, Word word, Meter meter) {
        if (!tallied && !word.isFailure() && cell(row, LogRole.COUNT).isEmpty()) {
            return 0;
        }
        long count = tallied ? failures(row, tallyRole()) : weight(row);
        long more = count - (table.has(LogRole.CUMULATIVE_FAILED) ? meter.failed : 0);
        meter.failed = count;
        if (count >= 0 && more < 0) {
            faults.at(row)
                    .error(Code.RUNS_BACKWARDS, "this unit's failures so far are fewer than in its row before")
                    .help("correct or sort the rows");
        } else if (more > MOST_AT_A_READING) {
            faults.at(row)
                    .error(Code.TOO_LARGE, "this is past the limit of %s failures at one reading", MOST_AT_A_READING)
                    .help("check the counts");
        } else if (!tallied && !word.isFailure() && word != Word.REPLACE && more > 1) {
            refuse(row, LogRole.COUNT, "1 or nothing, and give each unit its own row");
        } else if (tallied && more > 0 && purpose.needsAges()) {
            requireKnownAge(row.number(), "a count of failures does not give the age at each");
        } else if (more > 0 && (tallied || word.isFailure()) && addToTotals(row, 0, more)) {
            return more;
        }
        return 0;
    }

    @Override
    void finish() {
        if (firstReplacement != null && outcomes.codes(true).isEmpty() && !layout.has(Setting.FAILED)) {
            askAboutReplacements(firstReplacement, outcomes.cell(firstReplacement));
        }
        if (entries.get(0).date > entries.get(entries.size() - 1).date) {
            Collections.reverse(entries);
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.date));
        entries.forEach(this::follow);
        boolean fromZero = entries.stream().allMatch(entry -> entry.run == entry.shown);
        notes.add("exposure is the sum of each unit's last reading"
                + (fromZero ? "" : ", counted from its start or its replacement"));
        for (Meter meter : meters.values()) {
            Entry last = requireNonNull(meter.last);
            double age = last.word == Word.REPLACE ? 0 : last.run - last.since;
            running(Decimals.shortest(age), last.word.isFailure() ? 0 : 1);
            ran(meter.label, last.row, 1, Decimals.shortest(last.run));
        }
        if (observer.wants(Observer.Detail.LIVES) || observer.wants(Observer.Detail.RECORD)) {
            tellAges();
        }
        if (hasFaults() || !observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        } else if (table.has(LogRole.DATE) && meters.size() > 1 && !converter.needsCommonAge) {
            replayByDate();
        } else {
            replaySideBySide();
        }
    }

    private void askAboutReplacements(Row first, String code) {
        if (!outcomes.isListed(code, false)) {
            String message = "this log has replacements and no failures, so each replacement may stand for one";
            Choice failed = new Choice("it does", Setting.FAILED.of(code));
            Choice survived = new Choice("it does not", Setting.SURVIVED.of(code));
            at(first, LogRole.STATUS).error(Code.AMBIGUOUS_CODE, message).ask(failed, survived);
        }
    }

    private void tellAges() {
        Set<Meter> failed = new HashSet<>();
        for (Entry entry : entries) {
            boolean survives = entry.closes && !failed.remove(entry.meter);
            if (entry.word.isFailure()) {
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
            entry.run = entry.word == Word.START
                    ? 0
                    : minus(entry.shown, entry.meter.entry).doubleValue();
            if (entry.run < 0) {
                faults.at(new Row(entry.row, List.of()))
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
        last.closes = last.word == Word.REPLACE;
        entry.since = last.closes ? last.run : last.since;
        entry.meter.repaired = !last.closes && (entry.meter.repaired || last.word.isFailure());
        boolean repeated = last.word.isFailure() && more.signum() == 0 && entry.date > last.date;
        if (entry.counted && repeated && !tallied && !table.has(LogRole.COUNT)) {
            entry.counted = false;
            notes.add("a failure that later rows repeat at the same reading is counted once");
        }
        if (entry.meter.repaired && more.signum() > 0 && purpose.needsAges()) {
            requireKnownAge(entry.row, "a repair leaves that unknown");
        } else if ((entry.meter.repaired || last.closes) && more.signum() > 0) {
            policy.ranOn(entry.row);
        }
    }

    /** The running time between two entries of a meter. What it gains between an end and the next start was not on test. */
    private BigDecimal gain(Entry last, Entry entry) {
        boolean restarts = entry.word == Word.START && (last.word == Word.END || last.word == Word.STOP);
        if (restarts && entry.shown > last.shown) {
            requireKnownAge(entry.row, "this one has run while it was off test");
            return BigDecimal.ZERO;
        } else if (entry.shown >= last.shown) {
            return minus(entry.shown, last.shown);
        } else if (entry.word != Word.REPLACE && last.word != Word.REPLACE) {
            faults.at(new Row(entry.row, List.of()))
                    .error(Code.RUNS_BACKWARDS, "this unit's meter runs backwards: it showed more in row %s", last.row)
                    .help("correct or sort the rows; if a new unit took its place, add a row that says `replace`");
        }
        return entry.word == Word.REPLACE ? BigDecimal.ZERO : Decimals.shortest(entry.shown);
    }

    /** A count says only that its failures came by this reading. */
    private void tell(Observation observation) {
        if (tallied && observation instanceof Observation.Failures seen) {
            Quantity nothing = converter.pooled(BigDecimal.ZERO);
            observer.see(new Observation.Failures(seen.count(), nothing, seen.latest(), seen.row()));
        } else {
            observer.see(observation);
        }
    }

    private void replaySideBySide() {
        // A table that counts the clock has come only as far as the unit that was read least far.
        double common = entries.stream()
                .filter(entry -> entry == entry.meter.last && !entry.word.isFailure())
                .mapToDouble(last -> last.run)
                .min()
                .orElse(Double.MAX_VALUE);
        boolean clipped =
                converter.needsCommonAge && entries.stream().noneMatch(each -> each.counted && each.run > common);
        Timeline timeline = new Timeline(converter);
        for (Entry entry : entries) {
            double end = clipped ? Math.min(common, entry.run) : entry.run;
            double start = entry.closes ? Math.min(entry.since, end) : 0;
            timeline.add(start, end, entry.closes ? 1 : 0, entry.counted ? 1 : 0, entry.row);
        }
        timeline.replay(this::tell, policy, !converter.needsCommonAge);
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
        entries.stream()
                .filter(entry -> entry.counted)
                .forEach(entry -> tell(new Observation.Failures(1, earliest.next(), latest.next(), entry.row)));
        entries.stream().filter(entry -> !entry.counted).forEach(entry -> reach(whole, 0, entry.row));
    }

    /**
     * Bounds the total exposure at each failure by the other units' readings that come before it in a list, and sorts the bounds.
     * Rows of one date are of one instant only in a log that has times of day.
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
                if (other.date == entry.date ? !timestamps.sawTimeOfDay : taken > step) {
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
