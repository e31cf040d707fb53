package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Numerals.Numeral;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Table;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** Reads a column of times: numbers, numbers with a unit, and durations, all as exact amounts of the base unit. */
final class Amounts {
    private final Reading reading;
    private final Table table;
    private final Column column;
    private final TimeUnit logUnit;
    private final Unit unit;
    private final int unitColumn;
    private final boolean marked;
    private final Faults faults;

    /** The file's decimal mark, once a flag or a survey has settled it; {@code EITHER} if nothing can. */
    private char mark;

    Amounts(Reading reading, Column column, TimeUnit logUnit) {
        this.reading = reading;
        this.table = reading.table();
        this.column = column;
        this.logUnit = logUnit;
        this.unit = requireNonNullElse(column.unit(), logUnit.unit());
        this.unitColumn = table.index(LogRole.TIME_UNIT);
        this.marked = table.kind() == LogKind.LIVES || table.kind() == LogKind.METERS;
        this.faults = reading.faults();
        this.mark = table.layout().has(Setting.DECIMAL) ? table.sample().mark(table.layout()) : Numerals.NO_MARK;
    }

    static Choice[] marks() {
        return new Choice[] {
            new Choice("a point marks the decimals", Setting.DECIMAL.of("point")),
            new Choice("a comma does", Setting.DECIMAL.of("comma"))
        };
    }

    int index() {
        return column.index();
    }

    /** The row's time, or nothing once its fault is reported. */
    @Nullable
    BigDecimal read(Row row) {
        String cell = row.cell(column.index());
        Quantity amount = spelt(row, marked ? Spellings.withoutSurvivorMark(cell) : cell);
        if (amount == null) {
            return null;
        } else if (amount.unit().dimension() != logUnit.unit().dimension()) {
            error(
                    Code.MIXED_DIMENSIONS,
                    row,
                    "this counts " + amount.unit().dimension().noun() + ", not "
                            + logUnit.unit().dimension().noun(),
                    "give it in " + logUnit.unit().symbol() + ", or name the unit in the header");
        } else if (amount.amount().signum() < 0) {
            error(Code.OUT_OF_RANGE, row, "a time cannot be negative", "correct this row");
        } else {
            return amount.inBaseUnit();
        }
        return null;
    }

    private @Nullable Quantity spelt(Row row, String cell) {
        Spellings.Written written = Spellings.number(cell);
        if (written != null && written.unit() != null) {
            logUnit.seenInACell();
            return number(row, written.numeral(), written.unit());
        } else if (written != null) {
            Unit own = unitOf(row);
            Quantity amount = own == null ? null : number(row, written.numeral(), own);
            return amount == null || column.heading.scale().compareTo(BigDecimal.ONE) == 0
                    ? amount
                    : amount.times(column.heading.scale());
        }
        Quantity duration = Spellings.duration(cell);
        if (duration == null) {
            error(
                    Code.BAD_CELL,
                    row,
                    cell.isEmpty() ? "this row has no time" : Wording.quote(cell) + " is not a number or a duration",
                    "write it like `175.5` or `175:30:00`, or remove the row"
                            + (Dates.isDate(cell) ? "; dates need a log of events, or a start and an end" : ""));
            return null;
        } else if (Spellings.hasTwoParts(cell) && (unit == Unit.MINUTE || unit == Unit.SECOND)) {
            error(
                    Code.BAD_CELL,
                    row,
                    Wording.quote(cell) + " could be hours and minutes, or minutes and seconds",
                    "write it as h:mm:ss");
            return null;
        }
        logUnit.seenInACell();
        return duration;
    }

    /** The unit of a bare number, which a column beside it may give. */
    private @Nullable Unit unitOf(Row row) {
        String cell = row.cell(unitColumn);
        if (unitColumn < 0 || (cell.isEmpty() && column.unit() != null)) {
            return unit;
        }
        Unit own = Vocabulary.unit(Vocabulary.plain(cell));
        if (own == null) {
            faults.error(
                    Code.BAD_CELL,
                    row,
                    unitColumn,
                    cell.isEmpty()
                            ? "this row does not give the unit of its time"
                            : Wording.quote(cell) + " is no unit that planc knows",
                    "write one such as `h`, `days` or `cycles`");
        } else if (column.unit() != null && own != column.unit()) {
            faults.error(
                    Code.BAD_CELL,
                    row,
                    unitColumn,
                    "this row is in " + own.symbol() + ", but " + column.quoted() + " is in " + unit.symbol(),
                    "take the unit out of the heading",
                    new Choice(
                            "the heading is right",
                            Setting.IGNORE.of(table.required(LogRole.TIME_UNIT).reference())));
            return null;
        }
        return own;
    }

    private @Nullable Quantity number(Row row, Numeral numeral, Unit of) {
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.NO_MARK) {
            mark = survey();
            if (mark != Numerals.EITHER) {
                reading.settled().add(Setting.DECIMAL.of(mark == ',' ? "comma" : "point"));
            }
        }
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.EITHER) {
            faults.firstError(
                    Code.AMBIGUOUS_NUMBER,
                    row,
                    column.index(),
                    Wording.quote(numeral.text()) + " could be " + Decimals.plain(numeral.value('.')) + " or "
                            + Decimals.plain(numeral.value(',')) + ", and no other row tells which",
                    "",
                    marks());
            return null;
        }
        char own = numeral.mark() == '.' || numeral.mark() == ',' ? numeral.mark() : mark;
        if (own != mark
                && (mark == '.' || mark == ',')
                && !table.header().sheet().isTyped()) {
            error(
                    Code.BAD_CELL,
                    row,
                    Wording.quote(numeral.text()) + " does not use this log's decimal mark, `" + mark + "`",
                    "use one mark in the whole column");
            return null;
        }
        return new Quantity(numeral.value(own), of);
    }

    /** Looks through the times for a number that has only one reading. */
    private char survey() {
        Marks survey = new Marks();
        try {
            table.header().scan(survey);
        } catch (IOException failure) {
            // The main reading will come to the same fault, and report it.
            return Numerals.EITHER;
        }
        if (survey.found != Numerals.NO_MARK) {
            return survey.found;
        }
        Character advised = survey.commas && survey.points
                ? null
                : reading.advisor().decimalMark(survey.points ? '.' : ',', survey.smallWholes && !survey.largeWholes);
        return requireNonNullElse(advised, Numerals.EITHER);
    }

    private final class Marks implements Predicate<Row> {
        private final List<Column> columns = table.amountColumns();
        char found = Numerals.NO_MARK;
        boolean commas;
        boolean points;
        boolean smallWholes;
        boolean largeWholes;

        @Override
        public boolean test(Row row) {
            for (Column each : columns) {
                look(row.cell(each.index()));
            }
            return found == Numerals.NO_MARK;
        }

        private void look(String cell) {
            Spellings.Written written = Spellings.number(Spellings.withoutSurvivorMark(cell));
            Numeral numeral = written == null ? null : written.numeral();
            if (numeral == null || found != Numerals.NO_MARK) {
                return;
            } else if (numeral.mark() == Numerals.EITHER) {
                commas |= numeral.text().contains(",");
                points |= numeral.text().contains(".");
            } else if (numeral.mark() == Numerals.NO_MARK) {
                smallWholes |= numeral.text().length() <= 3;
                largeWholes |= numeral.text().length() > 3;
            } else if (numeral.mark() == ',' || !table.header().sheet().isTyped()) {
                found = numeral.mark();
            }
        }
    }

    private void error(Code code, Row row, String message, String help) {
        faults.error(code, row, column.index(), message, help);
    }
}
