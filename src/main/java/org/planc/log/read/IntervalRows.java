package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.schema.Labels;
import org.planc.log.schema.NameSet;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/**
 * A log of {@code lives} for a fit, in which each failure came after the age {@code from} and by the age {@code to}. With no {@code
 * from}, each row is an inspection, and a failure came after the last one that its unit passed.
 */
final class IntervalRows extends RowReader {
    /** What a status can say. */
    static final Set<Word> CODES =
            Stream.concat(FATES.stream(), Stream.of(Word.BETWEEN)).collect(Collectors.toUnmodifiableSet());

    private static final String CHOICES = "`failed`, `survived`, `left` or `interval`";

    /** What a row says of its units. The first four are in the order of R's codes. */
    private enum Fate {
        SURVIVED,
        EXACT,
        LEFT,
        INTERVAL,
        /** The ages must show when. */
        FAILED
    }

    /** The latest inspection of a unit that has a name. */
    private record Seen(BigDecimal entry, BigDecimal age, boolean failed, long count, long row) {}

    private final @Nullable Amounts froms = amountsIfAny(LogRole.FROM);
    private final Amounts tos = new Amounts(timeUnit, LogRole.TO);
    private final @Nullable Amounts entries = amountsIfAny(LogRole.ENTRY);
    private final boolean codedAsInR = froms != null
            && table.has(LogRole.STATUS)
            && table.required(LogRole.STATUS).holdsIntervalCodes();
    private final boolean marksWindows = outcomes.marksWindows();
    private final NameSet names = new NameSet();
    private final Map<String, Seen> inspected = new LinkedHashMap<>();

    IntervalRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    static boolean isLeft(String code) {
        return Vocabulary.isIn("left censored", code);
    }

    @Override
    void read(Row row) {
        int before = faults.count();
        BigDecimal from = froms == null || Labels.isOpenEnd(cell(row, LogRole.FROM)) ? null : froms.read(row);
        BigDecimal to = froms != null && Labels.isOpenEnd(cell(row, LogRole.TO)) ? null : tos.read(row);
        Fate fate = fate(row, to != null);
        // R takes any number for a second age that it does not need.
        to = codedAsInR && fate != Fate.INTERVAL && from != null && to != null && to.compareTo(from) < 0 ? null : to;
        long count = table.has(LogRole.FAILED) ? failures(row, LogRole.FAILED) : weight(row);
        long passed = cell(row, LogRole.PASSED).isEmpty() ? 0 : count(row, LogRole.PASSED);
        BigDecimal last = to != null ? to : from;
        if (faults.count() > before || fate == null || count < 0 || passed < 0) {
            return;
        } else if (last == null) {
            at(row, LogRole.FROM)
                    .error(Code.BAD_CELL, "this row gives neither of its two ages")
                    .help("give one or both", row.skipped());
            return;
        }
        BigDecimal entry = entry(row, entries, last);
        if (entry == null || !addToTotals(row, count + passed, fate == Fate.SURVIVED ? 0 : count)) {
            return;
        } else if (froms == null) {
            inspect(row, new Seen(entry, last, fate != Fate.SURVIVED, count, row.number()), fate);
        } else if (!unitName(row).isEmpty() && !names.add(unitName(row))) {
            at(row, LogRole.UNIT)
                    .error(Code.BAD_ROW, "this unit has an earlier row")
                    .help("give each unit one row", ignore(LogRole.UNIT, "each row is a unit of its own"));
        } else if (agrees(row, fate, from, to)) {
            add(
                    row,
                    fate,
                    entry,
                    fate == Fate.EXACT ? last : fate == Fate.LEFT || from == null ? BigDecimal.ZERO : from,
                    last,
                    count);
            intervals.survived(entry, last, passed, row.number());
        }
    }

    private void add(Row row, Fate fate, BigDecimal entry, BigDecimal from, BigDecimal to, long count) {
        if (fate == Fate.SURVIVED) {
            intervals.survived(entry, to, count, row.number());
        } else if (Word.of(outcomes.cell(row)) == Word.EXCUSED) {
            intervals.failed(entry, from.max(entry), to, count, counted(row, Word.EXCUSED, count), row.number());
        } else {
            failedBetween(row, entry, from, to, count);
        }
    }

    /** Nothing once a fault is reported. */
    private @Nullable Fate fate(Row row, boolean hasEnd) {
        String code = outcomes.cell(row);
        boolean marked = Spellings.marksSurvivor(cell(row, LogRole.TO));
        if (!table.has(LogRole.STATUS)) {
            return hasEnd && !marked ? Fate.FAILED : Fate.SURVIVED;
        } else if (codedAsInR && Vocabulary.key(code).matches("[0-3]")) {
            return Fate.values()[(int) Numerals.whole(code)];
        }
        Word word = outcomes.of(row, CODES, CHOICES);
        if (word == null || word == Word.BETWEEN) {
            return word == null ? null : isLeft(code) ? Fate.LEFT : Fate.INTERVAL;
        }
        boolean exact = Vocabulary.isIn("exact", code) || (marksWindows && !outcomes.isOverruled(row));
        return !word.isFailure() ? Fate.SURVIVED : exact ? Fate.EXACT : Fate.FAILED;
    }

    /** Whether the ages of a row are those that its fate needs. A missing one is null. */
    private boolean agrees(Row row, Fate fate, @Nullable BigDecimal from, @Nullable BigDecimal to) {
        boolean both = from != null && to != null;
        int order = from != null && to != null ? from.compareTo(to) : 0;
        boolean apart = order < 0 && requireNonNull(from).signum() > 0;
        if (order > 0) {
            at(row, LogRole.TO)
                    .error(Code.RUNS_BACKWARDS, "this ends before it starts")
                    .help("correct this row");
            return false;
        }
        String help = switch (fate) {
            // Weibull++ gives a survivor's age under "state end time", whatever its last inspection was.
            case SURVIVED ->
                apart
                                && !table.required(LogRole.TO).meaning().isAge()
                                && !Spellings.marksSurvivor(cell(row, LogRole.TO))
                        ? "a survivor has one age: give it under `from`, and leave `to` empty"
                        : to == null
                                        && table.has(LogRole.FAILED)
                                        && Numerals.whole(cell(row, LogRole.FAILED)) > 0
                                        && table.has(LogRole.PASSED)
                                ? "give the age by which these units had failed under `to`"
                                : null;
            case EXACT ->
                order < 0 ? "give a failure at a known age that age in both columns, or mark it `interval`" : null;
            case LEFT ->
                apart ? "a left-censored failure has one age, by which it came; with two, mark it `interval`" : null;
            case INTERVAL ->
                order == 0
                        ? "give the last age at which the unit worked, and the later one by which it had failed"
                        : null;
            case FAILED ->
                to == null || (!both && table.has(LogRole.STATUS)) || Spellings.marksSurvivor(cell(row, LogRole.TO))
                        ? "give both ages: the same one twice if the unit failed at it, or 0 and that one if it failed at some time before"
                        : null;
        };
        if (help != null) {
            at(row, table.has(LogRole.STATUS) ? LogRole.STATUS : LogRole.TO)
                    .error(Code.BAD_ROW, "the ages in this row do not fit what it says of its units")
                    .help(help);
        }
        return help == null;
    }

    /** A unit with a name may have a row for each of its inspections. */
    private void inspect(Row row, Seen now, Fate fate) {
        String name = unitName(row);
        Seen before = name.isEmpty() ? null : inspected.get(name);
        if (before != null && (now.age.compareTo(before.age) <= 0 || now.count != before.count)) {
            at(row, LogRole.TO)
                    .error(Code.RUNS_BACKWARDS, "this is no later inspection of the unit of row %s", before.row)
                    .help("sort each unit's rows by age", ignore(LogRole.UNIT, "each row is a unit of its own"));
        } else if (before != null && before.failed && !now.failed) {
            at(row, LogRole.STATUS)
                    .error(
                            Code.UNIT_STATE,
                            "this unit had failed in row %s, and a fit needs each life from new",
                            before.row)
                    .help("give a new unit a name of its own", row.skipped());
        } else if (before == null || !before.failed) {
            BigDecimal entry = before == null ? now.entry : before.entry;
            BigDecimal from = fate == Fate.EXACT ? now.age : before == null ? BigDecimal.ZERO : before.age;
            if (now.failed || name.isEmpty()) {
                add(row, fate, entry, from, now.age, now.count);
            }
            if (!name.isEmpty()) {
                inspected.put(name, new Seen(entry, now.age, now.failed, now.count, now.row));
            }
        }
    }

    @Override
    void finish() {
        inspected.values().stream()
                .filter(unit -> !unit.failed)
                .forEach(unit -> intervals.survived(unit.entry, unit.age, unit.count, unit.row));
        if (froms == null) {
            notes.add(
                    "each row is an inspection, and a failure came at some time since the last one that its unit passed, or since new");
        } else if (codedAsInR) {
            notes.add(
                    "the codes are R's: 0 is a survivor, 1 a failure at that age, 2 one before it, and 3 one between two ages");
        } else if (!table.has(LogRole.STATUS)) {
            notes.add("a row with no age under " + table.required(LogRole.TO).quoted() + " is of survivors");
        }
        if (table.has(LogRole.PASSED)) {
            notes.add("the units under " + table.required(LogRole.PASSED).quoted()
                    + " were last seen working at the end of their row");
        }
    }
}
