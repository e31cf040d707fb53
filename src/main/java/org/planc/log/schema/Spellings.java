package org.planc.log.schema;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.log.schema.Numerals.Numeral;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** The ways in which people write an amount of time in one cell. */
public final class Spellings {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\p{Z}?(\\p{L}+)\\.?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)([-\u2212])?(?:(\\d{1,9}) ?(?:d|days?|j|jours?|tage?),? )?(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?");
    private static final Pattern ISO = Pattern.compile(
            "(?i)(-)?P(?=T?\\d)(?:(\\d{1,9})D)?(?:T(?:(\\d{1,9})H)?(?:(\\d{1,9})M)?(?:(\\d{1,9}(?:[.,]\\d{1,9})?)S)?)?");

    /** Such as {@code 7d 07h 30m} or {@code 175h30}. It has days or hours, so {@code m} cannot be metres. */
    private static final Pattern PARTS = Pattern.compile(
            "(?i)(-)?(?=\\d+ ?[djh])(?:(\\d{1,9}) ?(?:d|j|days?),? ?)?(?:(\\d{1,9}) ?(?:h|hrs?|hours?) ?)?"
                    + "(?:([0-5]?\\d) ?(?:m|mn|min|mins|minutes?|(?<=h ?\\d\\d)$) ?)?(?:([0-5]?\\d) ?s)?");

    private static final List<Unit> DURATION_PARTS = List.of(Unit.DAY, Unit.HOUR, Unit.MINUTE, Unit.SECOND);
    private static final int LONGEST = 80;

    /** A number, with the unit that follows it if there is one. */
    public record Written(Numeral numeral, @Nullable Unit unit) {}

    private Spellings() {}

    public static @Nullable Written number(String cell) {
        Numeral numeral = Numerals.parse(cell);
        if (numeral != null) {
            return new Written(numeral, null);
        }
        Matcher parts = WITH_UNIT.matcher(cell);
        if (cell.length() > LONGEST || !parts.matches()) {
            return null;
        }
        numeral = Numerals.parse(parts.group(1));
        Unit unit = Vocabulary.unit(Vocabulary.plain(parts.group(2)));
        return numeral == null || unit == null ? null : new Written(numeral, unit);
    }

    /** A duration that is written in parts, in seconds. */
    public static @Nullable Quantity duration(String cell) {
        for (Pattern form : List.of(CLOCK, ISO, PARTS)) {
            Matcher parts = form.matcher(cell);
            if (parts.matches()) {
                BigDecimal seconds = BigDecimal.ZERO;
                for (int i = 0; i < DURATION_PARTS.size(); i++) {
                    String part = requireNonNullElse(parts.group(i + 2), "0").replace(',', '.');
                    seconds = seconds.add(new Quantity(new BigDecimal(part), DURATION_PARTS.get(i)).inBaseUnit());
                }
                return new Quantity(parts.group(1) == null ? seconds : seconds.negate(), Unit.SECOND);
            }
        }
        return null;
    }

    /** Whether it is like {@code 12:30}, which is hours and minutes to some and minutes and seconds to others. */
    public static boolean hasTwoParts(String cell) {
        Matcher parts = CLOCK.matcher(cell);
        return parts.matches() && parts.group(5) == null;
    }

    /** Whether a time is marked as that of a survivor, as in {@code 1000+} or {@code >1000}. */
    public static boolean marksSurvivor(String cell) {
        return cell.length() > 1 && (cell.charAt(cell.length() - 1) == '+' || cell.charAt(0) == '>');
    }

    public static String withoutSurvivorMark(String cell) {
        return !marksSurvivor(cell)
                ? cell
                : (cell.charAt(0) == '>' ? cell.substring(1) : cell.substring(0, cell.length() - 1)).strip();
    }

    public static boolean isAmount(String cell) {
        return !Double.isNaN(size(cell, '.'));
    }

    /**
     * The rough size of an amount, to compare the cells of one column; NaN if it is none. No result rests on it.
     *
     * @param mark the decimal mark of a number that has two readings
     */
    public static double size(String cell, char mark) {
        double digits = 0;
        double divisor = 0;
        int at = 0;
        // Nearly every cell is digits with at most a point, and is spared the patterns.
        for (; at < cell.length() && at < LONGEST; at++) {
            char each = cell.charAt(at);
            if (each >= '0' && each <= '9') {
                digits = 10 * digits + (each - '0');
                divisor *= 10;
            } else if (each == '.' && divisor == 0 && (mark == '.' || cell.length() - at != 4)) {
                divisor = 1;
            } else {
                break;
            }
        }
        if (at == cell.length()) {
            return at == 0 ? Double.NaN : digits / Math.max(1, divisor);
        }
        Written written = number(withoutSurvivorMark(cell));
        if (written != null) {
            char own = written.numeral().mark();
            return written.numeral().value(own == Numerals.EITHER ? mark : own).doubleValue();
        }
        Quantity amount = duration(cell);
        return amount == null ? Double.NaN : amount.in(Unit.HOUR).doubleValue();
    }
}
