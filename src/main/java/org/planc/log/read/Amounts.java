package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Numerals.Numeral;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** Reads a column of times: numbers, numbers with a unit, and durations, all as exact amounts of the base unit. */
final class Amounts extends ReaderPart {
    static final Choice POINT = new Choice("a point marks the decimals", Setting.DECIMAL.of("point"));
    static final Choice COMMA = new Choice("a comma does", Setting.DECIMAL.of("comma"));

    private final Column column;
    private final TimeUnit logUnit;
    private final Unit unit;

    /** The file's decimal mark, once a flag or a survey has settled it; {@code EITHER} if nothing can. */
    private char mark;

    Amounts(TimeUnit logUnit, LogRole role) {
        super(logUnit);
        this.column = table.required(role);
        this.logUnit = logUnit;
        this.unit = requireNonNullElse(column.unit(), logUnit.unit);
        this.mark = layout.has(Setting.DECIMAL) ? table.sample().mark() : Numerals.NO_MARK;
    }

    /** The row's time, or nothing once its fault is reported. */
    @Nullable
    BigDecimal read(Row row) {
        String cell = column.in(row);
        boolean ofAges = table.kind() == LogKind.LIVES || table.kind() == LogKind.METERS;
        Quantity amount = spelt(row, ofAges ? Spellings.withoutSurvivorMark(cell) : cell);
        Unit.Dimension wanted = logUnit.unit.dimension();
        if (amount != null && amount.unit().dimension() != wanted) {
            String message = "this counts " + amount.unit().dimension().noun() + ", not " + wanted.noun();
            String help = "give it in " + logUnit.unit.symbol() + ", or name the unit in the header";
            at(row, column).error(Code.MIXED_DIMENSIONS, message).help(help);
        } else if (amount != null && amount.amount().signum() < 0) {
            String message = "a time cannot be negative";
            at(row, column).error(Code.OUT_OF_RANGE, message).help("correct this row");
        } else if (amount != null) {
            return amount.inBaseUnit();
        }
        return null;
    }

    private @Nullable Quantity spelt(Row row, String cell) {
        Spellings.Written written = Spellings.number(cell);
        if (written != null && written.unit() != null) {
            logUnit.shownInCells = true;
            return number(row, written.numeral(), written.unit());
        } else if (written != null) {
            Unit own = unitOf(row);
            Quantity amount = own == null ? null : number(row, written.numeral(), own);
            BigDecimal scale = column.heading.scale();
            return amount == null || scale.compareTo(BigDecimal.ONE) == 0 ? amount : amount.times(scale);
        }
        Quantity duration = Spellings.duration(cell);
        if (duration == null) {
            String message = cell.isEmpty() ? "this row has no time" : "`%s` is not a number or a duration";
            String ofDates = Dates.isDate(cell) ? "; dates need a log of events, or a start and an end" : "";
            String help = "write it like `175.5` or `175:30:00`, or remove the row" + ofDates;
            at(row, column).error(Code.BAD_CELL, message, cell).help(help);
        } else if (Spellings.hasTwoParts(cell) && (unit == Unit.MINUTE || unit == Unit.SECOND)) {
            String message = "`%s` could be hours and minutes, or minutes and seconds";
            at(row, column).error(Code.BAD_CELL, message, cell).help("write it as h:mm:ss");
            return null;
        }
        logUnit.shownInCells |= duration != null;
        return duration;
    }

    /** The unit of a bare number, which a column beside it may give. */
    private @Nullable Unit unitOf(Row row) {
        String cell = cell(row, LogRole.TIME_UNIT);
        if (cell.isEmpty() && (column.unit() != null || !table.has(LogRole.TIME_UNIT))) {
            return unit;
        }
        Unit own = Vocabulary.unit(Vocabulary.plain(cell));
        Place beside = at(row, LogRole.TIME_UNIT);
        if (own == null) {
            String message =
                    cell.isEmpty() ? "this row does not give the unit of its time" : "`%s` is no unit that planc knows";
            beside.error(Code.BAD_CELL, message, cell).help("write one such as `h`, `days` or `cycles`");
        } else if (column.unit() != null && own != unit) {
            String message = "this row is in %s, but %s is in %s";
            beside.error(Code.BAD_CELL, message, own.symbol(), column.quoted(), unit.symbol())
                    .help("take the unit out of the heading", ignore(LogRole.TIME_UNIT, "the heading is right"));
            return null;
        }
        return own;
    }

    private @Nullable Quantity number(Row row, Numeral numeral, Unit of) {
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.NO_MARK) {
            mark = new Survey().mark();
            if (mark != Numerals.EITHER) {
                settled.addAll((mark == ',' ? COMMA : POINT).options());
            }
        }
        char own = isMark(numeral.mark()) ? numeral.mark() : mark;
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.EITHER) {
            String readings = Decimals.plain(numeral.value('.')) + " or " + Decimals.plain(numeral.value(','));
            String message = Wording.quote(numeral.text()) + " could be " + readings + ", and no other row tells which";
            at(row, column).firstError(Code.AMBIGUOUS_NUMBER, message).ask(POINT, COMMA);
        } else if (own != mark && isMark(mark) && !sheet.isTyped()) {
            String message = Wording.quote(numeral.text()) + " does not use this log's decimal mark, `" + mark + "`";
            at(row, column).error(Code.BAD_CELL, message).help("use one mark in the whole column");
        } else {
            return new Quantity(numeral.value(own), of);
        }
        return null;
    }

    static boolean isMark(char mark) {
        return mark == '.' || mark == ',';
    }

    /** Looks through the times for a number that has only one reading. */
    private final class Survey {
        private final List<Column> columns = table.amountColumns();
        private char found = Numerals.NO_MARK;
        private boolean commas;
        private boolean points;
        private boolean smallWholes;
        private boolean largeWholes;

        char mark() {
            boolean read = table.header().lookAhead(row -> columns.stream().noneMatch(each -> settles(each.in(row))));
            if (!read || found != Numerals.NO_MARK || (commas && points)) {
                return isMark(found) ? found : Numerals.EITHER;
            }
            Character advised = advisor.decimalMark(points ? '.' : ',', smallWholes && !largeWholes);
            return requireNonNullElse(advised, Numerals.EITHER);
        }

        private boolean settles(String cell) {
            Spellings.Written written = Spellings.number(Spellings.withoutSurvivorMark(cell));
            Numeral numeral = written == null ? null : written.numeral();
            if (numeral == null) {
                return false;
            } else if (numeral.mark() == Numerals.EITHER) {
                commas |= numeral.text().contains(",");
                points |= numeral.text().contains(".");
            } else if (numeral.mark() == Numerals.NO_MARK) {
                smallWholes |= numeral.text().length() <= 3;
                largeWholes |= numeral.text().length() > 3;
            } else if (numeral.mark() == ',' || !sheet.isTyped()) {
                found = numeral.mark();
            }
            return found != Numerals.NO_MARK;
        }
    }
}
