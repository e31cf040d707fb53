package org.planc.log;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.Numerals.Numeral;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.Decimals;
import org.planc.model.Quantity;
import org.planc.model.Unit;

/** Reads the column of times: numbers, numbers with a unit, and durations, all as exact amounts of the base unit. */
final class Amounts {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\p{Z}?(\\p{L}+)");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)([-\u2212])?(?:(\\d{1,9}) ?(?:d|days?),? )?(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?");
    private static final Pattern ISO = Pattern.compile(
            "(?i)(-)?P(?=T?\\d)(?:(\\d{1,9})D)?(?:T(?:(\\d{1,9})H)?(?:(\\d{1,9})M)?(?:(\\d{1,9}(?:[.,]\\d{1,9})?)S)?)?");
    private static final List<Unit> DURATION_PARTS = List.of(Unit.DAY, Unit.HOUR, Unit.MINUTE, Unit.SECOND);

    private final Layout layout;
    private final Faults faults;
    private final Unit unit;
    private boolean unitNamed;

    /** The file's decimal mark, once a flag or a survey has settled it; {@code EITHER} if nothing can. */
    private char mark;

    Amounts(Layout layout, Unit unit, @Nullable Character statedMark, Faults faults) {
        this.layout = layout;
        this.unit = unit;
        this.faults = faults;
        this.mark = statedMark == null ? Numerals.NO_MARK : statedMark;
    }

    /** The unit of all that this reads. */
    Unit baseUnit() {
        return unit.base();
    }

    /** Whether any cell has shown its own unit. */
    boolean sawUnit() {
        return unitNamed;
    }

    /** The row's time, or nothing once its fault is reported. */
    @Nullable
    BigDecimal read(Row row) {
        String cell = row.cell(layout.times());
        Numeral numeral = Numerals.parse(cell);
        Quantity amount = numeral != null ? number(row, numeral, unit) : spelt(row, cell);
        if (amount == null) {
            return null;
        } else if (amount.unit().dimension() != unit.dimension()) {
            error(
                    Code.MIXED_DIMENSIONS,
                    row,
                    "this counts " + amount.unit().dimension().noun() + ", not "
                            + unit.dimension().noun(),
                    "give it in " + unit.symbol() + ", or name the unit in the header");
        } else if (amount.amount().signum() < 0) {
            error(Code.OUT_OF_RANGE, row, "a time cannot be negative", "correct this row");
        } else {
            return amount.inBaseUnit();
        }
        return null;
    }

    private @Nullable Quantity spelt(Row row, String cell) {
        Matcher clock = CLOCK.matcher(cell);
        Matcher iso = ISO.matcher(cell);
        Matcher withUnit = WITH_UNIT.matcher(cell);
        if (clock.matches() && clock.group(5) == null && (unit == Unit.MINUTE || unit == Unit.SECOND)) {
            error(
                    Code.BAD_CELL,
                    row,
                    Wording.quote(cell) + " could be hours and minutes, or minutes and seconds",
                    "write it as h:mm:ss");
            return null;
        } else if (clock.matches() || iso.matches()) {
            unitNamed = true;
            return duration(clock.matches() ? clock : iso);
        } else if (withUnit.matches()) {
            Numeral numeral = Numerals.parse(withUnit.group(1));
            Optional<Unit> own = Unit.spelt(withUnit.group(2));
            if (numeral != null && own.isPresent()) {
                unitNamed = true;
                return number(row, numeral, own.get());
            }
        }
        error(
                Code.BAD_CELL,
                row,
                cell.isEmpty() ? "this row has no time" : Wording.quote(cell) + " is not a number or a duration",
                "write it like `175.5` or `175:30:00`, or remove the row"
                        + (Timestamps.looksLikeDate(cell) ? "; only a log of events takes dates" : ""));
        return null;
    }

    private static Quantity duration(Matcher parts) {
        BigDecimal seconds = BigDecimal.ZERO;
        for (int i = 0; i < DURATION_PARTS.size(); i++) {
            String part = parts.group(i + 2);
            if (part != null) {
                seconds = seconds.add(
                        new Quantity(new BigDecimal(part.replace(',', '.')), DURATION_PARTS.get(i)).inBaseUnit());
            }
        }
        return new Quantity(parts.group(1) == null ? seconds : seconds.negate(), Unit.SECOND);
    }

    private @Nullable Quantity number(Row row, Numeral numeral, Unit of) {
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.NO_MARK) {
            mark = survey();
        }
        if (numeral.mark() == Numerals.EITHER && mark == Numerals.EITHER) {
            faults.firstError(
                    Code.AMBIGUOUS_NUMBER,
                    row,
                    layout.times(),
                    Wording.quote(numeral.text()) + " could be " + Decimals.plain(numeral.value('.')) + " or "
                            + Decimals.plain(numeral.value(',')) + ", and no other row tells which",
                    "add `--decimal point` or `--decimal comma`, for the mark before the decimals");
            return null;
        }
        char own = numeral.mark() == '.' || numeral.mark() == ',' ? numeral.mark() : mark;
        if (own != mark
                && (mark == '.' || mark == ',')
                && !layout.header().sheet().isTyped()) {
            error(
                    Code.BAD_CELL,
                    row,
                    Wording.quote(numeral.text()) + " does not use this log's decimal mark, `" + mark + "`",
                    "use one mark in the whole column");
            return null;
        }
        return new Quantity(numeral.value(own), of);
    }

    /** Looks through the column for a number that has only one reading. */
    private char survey() {
        Survey survey = new Survey();
        try {
            layout.scan(survey);
        } catch (IOException failure) {
            // The main reading will come to the same fault, and report it.
            return Numerals.EITHER;
        }
        if (survey.found != Numerals.NO_MARK) {
            return survey.found;
        }
        // Two signs are left. Spreadsheets pair semicolons with decimal commas, and commas with decimal points. And a
        // column whose only whole numbers are below 1000 has the look of one that groups its thousands.
        String delimiter = layout.header().sheet().separator();
        boolean looksGrouped = survey.smallWholes && !survey.largeWholes;
        if (survey.commas && survey.points) {
            return Numerals.EITHER;
        } else if (delimiter.equals(";")) {
            return looksGrouped == survey.points ? ',' : Numerals.EITHER;
        } else if (delimiter.equals(",")) {
            return survey.points || looksGrouped ? '.' : Numerals.EITHER;
        }
        return survey.points && !looksGrouped ? '.' : Numerals.EITHER;
    }

    private final class Survey implements Predicate<Row> {
        char found = Numerals.NO_MARK;
        boolean commas;
        boolean points;
        boolean smallWholes;
        boolean largeWholes;

        @Override
        public boolean test(Row row) {
            String cell = row.cell(layout.times());
            Matcher withUnit = WITH_UNIT.matcher(cell);
            Numeral numeral = Numerals.parse(withUnit.matches() ? withUnit.group(1) : cell);
            if (numeral == null) {
                return true;
            } else if (numeral.mark() == Numerals.EITHER) {
                commas |= numeral.text().contains(",");
                points |= numeral.text().contains(".");
            } else if (numeral.mark() == Numerals.NO_MARK) {
                smallWholes |= numeral.text().length() <= 3;
                largeWholes |= numeral.text().length() > 3;
            } else if (numeral.mark() == ',' || !layout.header().sheet().isTyped()) {
                found = numeral.mark();
            }
            return found == Numerals.NO_MARK;
        }
    }

    private void error(Code code, Row row, String message, String help) {
        faults.error(code, row, layout.times(), message, help);
    }
}
