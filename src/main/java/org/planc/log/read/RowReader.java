package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Table;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.LoggedFailure;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** Turns the rows of one kind of log into a history. */
abstract class RowReader {
    private static final long MOST_UNITS = 1_000_000_000_000_000L;
    private static final long MOST_FAILURES = 100_000_000;

    /** What can be said of a unit at the end of its time. */
    static final Set<Word> FATES =
            EnumSet.of(Word.FAILURE, Word.EXCUSED, Word.PASS, Word.SURVIVAL, Word.SUSPENSION, Word.END, Word.READING);

    final Reading reading;
    final Table table;
    final Faults faults;
    final Observer observer;
    final TimeUnit timeUnit;
    final Timestamps timestamps;
    final Outcomes outcomes;
    final ExposureConverter converter;
    final PolicyWatch policy;

    /** The unit of every time that is read. */
    final Unit baseUnit;

    private final boolean weighted;
    /** The decimal mark of the log, once a count has needed it. */
    private @Nullable Character mark;

    private long units;
    private long failures;

    RowReader(Reading reading, Reading.Cells cells, Observer observer) {
        this.reading = reading;
        this.table = reading.table();
        this.weighted = table.has(LogRole.COUNT);
        this.faults = reading.faults();
        this.observer = observer;
        this.timeUnit = cells.timeUnit();
        this.timestamps = cells.timestamps();
        this.outcomes = cells.outcomes();
        this.converter = cells.converter();
        this.policy = new PolicyWatch(reading.purpose().plan(), faults);
        this.baseUnit = timeUnit.unit().base();
    }

    final Amounts amounts(LogRole role) {
        return new Amounts(reading, table.required(role), timeUnit);
    }

    final Faults.Place at(Row row, LogRole role) {
        return faults.at(row, table.index(role));
    }

    abstract void read(Row row);

    /** Called after the last row, if none had a fault. */
    void finish() {}

    final void close() {
        finish();
        observer.see(
                new Observation.Clock(converter.metered(), timestamps.latest().orElse(null)));
    }

    /** The whole number under a role; -1 once a fault is reported. */
    final long count(Row row, LogRole role) {
        String cell = row.cell(table.index(role));
        long count = Numerals.whole(cell);
        if (count >= 1000 && requireNonNull(Numerals.parse(cell)).mark() == Numerals.EITHER) {
            count = ofTwoReadings(row, table.required(role), count);
        }
        if (count < 0) {
            boolean blank =
                    role == LogRole.FAILED && row.cell(table.index(role)).isEmpty();
            Choice[] choices = blank
                    ? new Choice[] {new Choice("an empty cell means no failure", Setting.SURVIVED.of(""))}
                    : new Choice[0];
            cellFault(row, role, "a whole number, 0 or more", choices);
        }
        return count;
    }

    /** A count such as {@code 1.000} is a thousand, unless the log's other numbers have that mark before their decimals. */
    private long ofTwoReadings(Row row, Column column, long grouped) {
        String cell = row.cell(column.index());
        char separator = cell.charAt(cell.length() - 4);
        mark = mark != null
                ? mark
                : table.layout().has(Setting.DECIMAL)
                        ? table.sample().mark(table.layout())
                        : table.roles().columns().values().stream()
                                .filter(each -> each.hasAmounts()
                                        && each != table.column(LogRole.UNIT)
                                        && each != table.column(LogRole.LOT)
                                        && !table.header().sheet().isTyped())
                                .flatMap(each -> each.values().stream())
                                .map(Numerals::parse)
                                .filter(numeral -> numeral != null && (numeral.mark() == '.' || numeral.mark() == ','))
                                .map(Numerals.Numeral::mark)
                                .findFirst()
                                .orElse(Numerals.NO_MARK);
        if (mark == Numerals.NO_MARK
                && separator == '.'
                && column.all(each -> each.endsWith(".000"))
                && table.sample().mark(table.layout()) == '.') {
            faults.firstError(
                    Code.AMBIGUOUS_NUMBER,
                    row,
                    column.index(),
                    Wording.quote(cell) + " could be " + grouped / 1000 + " or " + grouped,
                    "",
                    Amounts.marks());
        }
        return mark != separator ? grouped : grouped % 1000 == 0 ? grouped / 1000 : -1;
    }

    /** The failures under a role, with those of any further columns; -1 once a fault is reported. */
    final long failures(Row row, LogRole role) {
        boolean none = row.cell(table.index(role)).isEmpty() && outcomes.isListed("", false);
        long count = none ? 0 : count(row, role);
        return count < 0 ? count : count + outcomes.further(row);
    }

    /** How many units or trials a row stands for; -1 once a fault is reported. */
    final long weight(Row row) {
        return weighted ? count(row, LogRole.COUNT) : 1;
    }

    /** So many units or trials, of which so many failed. */
    record Batch(long tested, long failed) {}

    /** From any two of the numbers tested, failed and passed; nothing once a fault is reported. */
    final @Nullable Batch batch(Row row) {
        long tested = table.has(LogRole.TESTED) ? count(row, LogRole.TESTED) : 0;
        long failed = table.has(LogRole.FAILED) ? failures(row, LogRole.FAILED) : 0;
        long passed = table.has(LogRole.PASSED) ? count(row, LogRole.PASSED) : 0;
        if (tested < 0 || failed < 0 || passed < 0) {
            return null;
        } else if (!table.has(LogRole.TESTED)) {
            return new Batch(failed + passed, failed);
        } else if (failed > tested
                || failed - (table.has(LogRole.FAILED) ? outcomes.further(row) : 0) + passed > tested) {
            faults.error(
                    Code.OUT_OF_RANGE,
                    row,
                    table.index(failed > tested ? LogRole.FAILED : LogRole.PASSED),
                    "more " + (failed > tested ? "failed" : "passed") + " than were tested",
                    "check whether the two columns are swapped");
            return null;
        }
        return new Batch(
                tested, table.has(LogRole.FAILED) ? failed : Math.min(tested, tested - passed + outcomes.further(row)));
    }

    /** Adds a row's units or trials and its failures to the log's, unless that is past a limit. */
    final boolean isWithinLimits(Row row, long moreUnits, long moreFailures) {
        if (moreUnits > MOST_UNITS - units || moreFailures > MOST_FAILURES - failures) {
            faults.error(
                    Code.TOO_LARGE,
                    row,
                    -1,
                    "this takes the log past the limit of 1e15 " + (table.kind() == LogKind.TRIALS ? "trials" : "units")
                            + " or 1e8 failures",
                    "check the counts");
            return false;
        }
        units += moreUnits;
        failures += moreFailures;
        return true;
    }

    final String unitName(Row row) {
        return row.unitName(table.index(LogRole.UNIT), table.index(LogRole.LOT));
    }

    final void cellFault(Row row, LogRole role, String words, Choice... choices) {
        Column column = table.required(role);
        faults.error(Code.BAD_CELL, row, column.index(), column.refusalOf(row), "write " + words, choices);
    }

    /** Tells the history of units that are still on test, from their age on the log's clock. */
    final void running(BigDecimal age, long count) {
        observer.see(new Observation.Running(runningTime(age), count));
    }

    private Quantity runningTime(BigDecimal time) {
        return new Quantity(converter.metered() ? time : time.multiply(converter.duty()), baseUnit);
    }

    /** How many of a row's failures count. A report is told of them all. */
    final long counted(Row row, Word word, long count) {
        long counted = outcomes.counted(row, word, count);
        if (word.isFailure() && count > 0 && observer.wants(Observer.Detail.RECORD)) {
            observer.see(new LoggedFailure(
                    row.number(),
                    label(row),
                    date(row),
                    table.remarks().stream()
                            .map(column -> row.cell(column.index()))
                            .filter(cell -> !cell.isEmpty())
                            .collect(Collectors.joining("; ")),
                    count,
                    counted > 0));
        }
        return counted;
    }

    /** A log that is timed by its amounts may still say on which day a unit failed. */
    private String date(Row row) {
        return cells(
                row,
                table.hasDatedSpans()
                        ? Stream.of(LogRole.END, LogRole.END_CLOCK)
                        : Stream.of(LogRole.DATE, LogRole.CLOCK));
    }

    /** Its lot and unit, as a report names them. */
    String label(Row row) {
        return cells(row, Stream.of(LogRole.LOT, LogRole.UNIT));
    }

    private String cells(Row row, Stream<LogRole> roles) {
        return roles.map(role -> row.cell(table.index(role)))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Tells a report the age, on the log's clock, of the unit that failed in a row. */
    final void aged(long row, BigDecimal age) {
        if (observer.wants(Observer.Detail.RECORD)) {
            observer.see(new Observation.AgeAtFailure(row, runningTime(age)));
        }
    }

    /** Tells a report how long units ran, on the log's clock. */
    final void ran(String name, long row, long count, BigDecimal time) {
        if (observer.wants(Observer.Detail.RECORD) && count > 0) {
            observer.see(new Observation.Ran(name, row, count, runningTime(time)));
        }
    }

    /** The same for those of a row. A lot alone does not tell one unit from another. */
    final void ran(Row row, long count, BigDecimal time) {
        if (observer.wants(Observer.Detail.RECORD)) {
            ran(row.cell(table.index(LogRole.UNIT)).isEmpty() ? "" : label(row), row.number(), count, time);
        }
    }

    /** Refuses a unit that was not new when it started, where its age matters. */
    final void unknownAge(long row, String why, Choice... choices) {
        faults.error(
                Code.UNIT_STATE,
                row,
                reading.purpose().whyAges() + ", and " + why,
                "give the lives of new units, each from 0",
                choices);
    }

    final void life(BigDecimal entry, BigDecimal age, long failed, long survived, long row) {
        if (observer.wants(Observer.Detail.LIVES)) {
            observer.see(new Observation.Life(entry.doubleValue(), age.doubleValue(), failed, survived, row));
        }
    }
}
