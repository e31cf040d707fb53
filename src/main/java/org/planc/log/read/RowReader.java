package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.history.Event;
import org.planc.history.ExposureConverter;
import org.planc.history.History;
import org.planc.history.IntervalHistory;
import org.planc.history.Units;
import org.planc.log.schema.Column;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observation.LoggedFailure;
import org.planc.model.log.Observer;

/** Turns the rows of one kind of log into observations. */
abstract class RowReader extends ReaderPart {
    private static final long MOST_UNITS = 1_000_000_000_000_000L;
    private static final long MOST_FAILURES = 100_000_000;

    /** What can be said of a unit at the end of its time. */
    static final Set<Word> FATES =
            EnumSet.of(Word.FAILURE, Word.EXCUSED, Word.PASS, Word.SURVIVAL, Word.SUSPENSION, Word.END, Word.READING);

    final Observer observer;
    final TimeUnit timeUnit;
    final Timestamps timestamps;
    final Outcomes outcomes;
    final ExposureConverter converter;
    final History test;
    final IntervalHistory intervals;

    /** The decimal mark of the log, once a count has needed it. */
    private @Nullable Character mark;

    /** The units or trials so far, and their failures, be they counted or not. */
    long totalUnits;

    long totalFailures;

    RowReader(StrictReader whole, Observer observer) {
        super(whole);
        this.observer = observer;
        this.timeUnit = whole.timeUnit;
        this.timestamps = whole.timestamps;
        this.outcomes = whole.outcomes;
        this.converter = whole.converter;
        this.test = new History(whole, converter, observer);
        this.intervals = new IntervalHistory(test);
    }

    abstract void read(Row row);

    /** Reads a row, and sees to it that no count in its further columns goes unused, whatever the kind of log. */
    final void take(Row row) {
        long unitsBefore = totalUnits;
        long failuresBefore = totalFailures;
        read(row);
        for (Column column : hasFaults() ? List.<Column>of() : table.roles().more()) {
            long given = outcomes.further(row, column);
            long used = totalFailures - failuresBefore;
            // An item with several defects is one failed trial.
            long due = table.kind() == LogKind.TRIALS ? Math.min(given, Math.max(1, totalUnits - unitsBefore)) : given;
            if (used < due || (used > due && due > 1 && table.has(LogRole.COUNT))) {
                String message = "this cell gives %s, but the rest of its row reads as %s";
                at(row, column)
                        .error(Code.BAD_ROW, message, Wording.count(given, "failure"), used)
                        .help("give each failure a row of its own", column.ignored());
            }
        }
    }

    /** Called after the last row, if none had a fault. */
    void finish() {}

    final void close() {
        finish();
        observer.see(new Observation.Clock(converter.metered, timestamps.latest));
    }

    final @Nullable Amounts amountsIfAny(LogRole role) {
        return table.has(role) ? new Amounts(timeUnit, role) : null;
    }

    /** The age at which a row's units were first watched, up to their last; nothing once a fault is reported. */
    final @Nullable BigDecimal entry(Row row, @Nullable Amounts entries, BigDecimal last) {
        // An empty cell is a unit that was watched from new.
        BigDecimal entry = entries == null || cell(row, LogRole.ENTRY).isEmpty() ? BigDecimal.ZERO : entries.read(row);
        if (entry != null && entry.compareTo(last) > 0) {
            at(row, LogRole.ENTRY)
                    .error(Code.RUNS_BACKWARDS, "this unit's entry age is past its last one")
                    .help("give both as ages since it was new");
            return null;
        }
        return entry;
    }

    /** The whole number under a role; -1 once a fault is reported. */
    final long count(Row row, LogRole role) {
        Column column = table.required(role);
        String cell = column.in(row);
        long count = Numerals.whole(cell);
        if (count >= 1000 && requireNonNull(Numerals.parse(cell)).mark() == Numerals.EITHER) {
            count = ofTwoReadings(row, column, count);
        }
        if (count < 0 && role == LogRole.FAILED && cell.isEmpty()) {
            Choice none = new Choice("an empty cell means no failure", Setting.SURVIVED.of(""));
            refuse(row, column, "a whole number, 0 or more", none);
        } else if (count < 0) {
            refuse(row, column, "a whole number, 0 or more");
        }
        return count;
    }

    /** A count such as {@code 1.000} is a thousand, unless the log's other numbers have that mark before their decimals. */
    private long ofTwoReadings(Row row, Column column, long grouped) {
        String cell = column.in(row);
        char separator = cell.charAt(cell.length() - 4);
        if (mark == null) {
            mark = layout.has(Setting.DECIMAL) ? table.sample().mark() : markOfOtherNumbers();
        }
        boolean open = mark == Numerals.NO_MARK && separator == '.';
        if (open && column.all(each -> each.endsWith(".000")) && table.sample().mark() == '.') {
            at(row, column)
                    .firstError(Code.AMBIGUOUS_NUMBER, "`%s` could be %s or %s", cell, grouped / 1000, grouped)
                    .ask(Amounts.POINT, Amounts.COMMA);
        }
        return mark != separator ? grouped : grouped % 1000 == 0 ? grouped / 1000 : -1;
    }

    private char markOfOtherNumbers() {
        return table.roles().columns().values().stream()
                .filter(each -> each.hasAmounts() && !sheet.isTyped())
                .filter(each -> each != table.column(LogRole.UNIT) && each != table.column(LogRole.LOT))
                .flatMap(each -> each.values().stream().map(Numerals::parse))
                .filter(numeral -> numeral != null && Amounts.isMark(numeral.mark()))
                .map(Numerals.Numeral::mark)
                .findFirst()
                .orElse(Numerals.NO_MARK);
    }

    /** The failures under a role, with those of any further columns; -1 once a fault is reported. */
    final long failures(Row row, LogRole role) {
        long count = cell(row, role).isEmpty() && outcomes.isListed("", false) ? 0 : count(row, role);
        return count < 0 ? count : count + outcomes.further(row);
    }

    /** How many units or trials a row stands for; -1 once a fault is reported. */
    final long weight(Row row) {
        return table.has(LogRole.COUNT) ? count(row, LogRole.COUNT) : 1;
    }

    /** So many units or trials, of which so many failed. */
    record Batch(long tested, long failed) {}

    /** From any two of the numbers tested, failed and passed; nothing once a fault is reported. */
    final @Nullable Batch batch(Row row) {
        boolean countsFailed = table.has(LogRole.FAILED);
        long tested = table.has(LogRole.TESTED) ? count(row, LogRole.TESTED) : 0;
        long failed = countsFailed ? failures(row, LogRole.FAILED) : 0;
        long passed = table.has(LogRole.PASSED) ? count(row, LogRole.PASSED) : 0;
        if (tested < 0 || failed < 0 || passed < 0) {
            return null;
        } else if (!table.has(LogRole.TESTED)) {
            return new Batch(failed + passed, failed);
        } else if (failed > tested || failed - (countsFailed ? outcomes.further(row) : 0) + passed > tested) {
            at(row, failed > tested ? LogRole.FAILED : LogRole.PASSED)
                    .error(Code.OUT_OF_RANGE, "more %s than were tested", failed > tested ? "failed" : "passed")
                    .help("check whether the two columns are swapped");
            return null;
        }
        return new Batch(tested, countsFailed ? failed : Math.min(tested, tested - passed + outcomes.further(row)));
    }

    /** Adds a row's units or trials and its failures to the totals, unless that is past a limit. */
    final boolean addToTotals(Row row, long units, long failures) {
        if (units > MOST_UNITS - totalUnits || failures > MOST_FAILURES - totalFailures) {
            String what = table.kind() == LogKind.TRIALS ? "trials" : "units";
            at(row).error(Code.TOO_LARGE, "this takes the log past the limit of 1e15 %s or 1e8 failures", what)
                    .help("check the counts");
            return false;
        }
        totalUnits += units;
        totalFailures += failures;
        return true;
    }

    final String unitName(Row row) {
        return row.unitName(table.index(LogRole.UNIT), table.index(LogRole.LOT));
    }

    /** Its lot and unit, as a report names them. */
    String label(Row row) {
        return joined(row, LogRole.LOT, LogRole.UNIT);
    }

    private String joined(Row row, LogRole first, LogRole second) {
        return (cell(row, first) + " " + cell(row, second)).trim();
    }

    /** How many of a row's failures count. A report is told of them all, with their day if the log gives it. */
    final long counted(Row row, Word word, long count) {
        long counted = outcomes.counted(row, word, count);
        if (counted > 0 && outcomes.isOverruled(row) && !table.kind().isChronological()) {
            test.leaveUntimed(row.number());
        }
        if (word.isFailure() && count > 0 && observer.wants(Observer.Detail.RECORD)) {
            String date = table.hasDatedSpans()
                    ? joined(row, LogRole.END, LogRole.END_CLOCK)
                    : joined(row, LogRole.DATE, LogRole.CLOCK);
            Stream<String> cells = table.remarks().stream().map(column -> column.in(row));
            String remarks = cells.filter(cell -> !cell.isEmpty()).collect(Collectors.joining("; "));
            observer.see(new LoggedFailure(row.number(), label(row), date, remarks, count, counted > 0));
        }
        return counted;
    }

    /** For a fit: so many units of a row failed after one age and by another. One that was first watched later worked until then. */
    final void failedBetween(Row row, BigDecimal entry, BigDecimal from, BigDecimal to, long units) {
        outcomes.modes.inWindows |= from.compareTo(to) < 0;
        intervals.failed(entry, from.max(entry), to, units, counted(row, Word.FAILURE, units), row.number());
    }

    /** So many units, of which so many have what the word says. A lot alone does not tell one unit from another. */
    final Units units(Row row, String name, long count, Word word, long alike) {
        boolean wanted = observer.wants(Observer.Detail.RECORD);
        boolean labelled = wanted && !cell(row, LogRole.UNIT).isEmpty();
        Event end = alike == count ? outcomes.event(row, word) : Event.PASS;
        return new Units(row, name, labelled ? label(row) : "", count, end, counted(row, word, alike));
    }
}
