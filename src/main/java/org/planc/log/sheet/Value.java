package org.planc.log.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.planc.model.quantity.Decimals;

/**
 * What a cell stores. Numbers, dates and durations are spelt as text that has only one reading.
 *
 * @param number what it is worth in a formula; NaN for text
 */
record Value(String text, double number) {
    /** Day 0 of a spreadsheet's calendar, unless the file names another. */
    static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);

    /** A spreadsheet shows 15 digits; any more are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_EVEN);

    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final double LAST_DAY = 2_958_466;

    /** No double needs more digits, or a larger exponent. */
    private static final int MOST_DIGITS = 1100;

    private static final Pattern ISO_DURATION = Pattern.compile(
            "(-?)P(?:0+Y)?(?:0+M)?(?:(\\d{1,9})D)?(?:T(?:(\\d{1,12})H)?(?:(\\d{1,12})M)?(?:(\\d{1,12}(?:\\.\\d{1,30})?)S)?)?");
    private static final int[] SECONDS_IN = {86_400, 3600, 60, 1};

    static Value of(String text) {
        return new Value(text, Double.NaN);
    }

    static Value truth(String stored) throws Sheet.Unreadable {
        Archive.expect(Xml.isTrue(stored) || stored.equals("0") || stored.equalsIgnoreCase("false"));
        return Xml.isTrue(stored) ? new Value("TRUE", 1) : new Value("FALSE", 0);
    }

    static Value decimal(String stored, CellFormat format, LocalDate epoch) throws Sheet.Unreadable {
        Archive.expect(stored.length() <= MOST_DIGITS);
        BigDecimal number;
        try {
            number = new BigDecimal(stored.strip());
        } catch (NumberFormatException malformed) {
            throw Archive.damaged();
        }
        Archive.expect(Math.abs((long) number.scale()) <= MOST_DIGITS);
        double days = number.doubleValue();
        if (format == CellFormat.NUMBER || Math.abs(days) >= LAST_DAY) {
            BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
            // The exponent keeps 1.234 from being read as a thousand.
            return new Value(Decimals.compact(shown) + (shown.scale() == 3 ? "e0" : ""), days);
        }
        return time(Math.round(days * MILLIS_PER_DAY), format, epoch);
    }

    /** A date, a time of day or a duration in ISO 8601. Any other spelling is left for the log's reader to judge. */
    static Value iso(String stored, CellFormat format, LocalDate epoch) {
        Matcher duration = ISO_DURATION.matcher(stored);
        if (duration.matches() && !stored.endsWith("P")) {
            double seconds = 0;
            for (int part = 0; part < SECONDS_IN.length; part++) {
                String count = duration.group(part + 2);
                seconds += count == null ? 0 : Double.parseDouble(count) * SECONDS_IN[part];
            }
            return duration(Math.round(seconds * 1000) * (stored.startsWith("-") ? -1 : 1));
        }
        // A spreadsheet has no zones, and shows the same clock time with or without the Z.
        String local = stored.substring(stored.startsWith("T") ? 1 : 0).replace("Z", "");
        try {
            if (local.indexOf(':') == 2) {
                return duration(Math.round(LocalTime.parse(local).toNanoOfDay() / 1e6));
            }
            LocalDateTime moment = LocalDateTime.parse(local.contains("T") ? local : local + "T00:00");
            long millis = Duration.between(epoch.atStartOfDay(), moment.plusNanos(500_000))
                    .toMillis();
            return time(millis, format == CellFormat.DURATION ? format : CellFormat.DATE, epoch);
        } catch (DateTimeException | ArithmeticException otherSpelling) {
            return of(stored);
        }
    }

    private static Value time(long millis, CellFormat format, LocalDate epoch) {
        double days = millis / MILLIS_PER_DAY;
        // A "date" in the first days of the calendar is a duration that lost its format.
        if (format == CellFormat.DATE && days > 60) {
            LocalDateTime moment = epoch.atStartOfDay().plus(Duration.ofMillis(millis));
            return new Value(moment.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME), days);
        }
        return duration(millis);
    }

    private static Value duration(long millis) {
        long length = Math.abs(millis);
        String text = (millis < 0 ? "-" : "") + length / 3_600_000
                + ":" + padded(length / 60_000 % 60, 100)
                + ":" + padded(length / 1000 % 60, 100)
                + "." + padded(length % 1000, 1000);
        return new Value(text, millis / MILLIS_PER_DAY);
    }

    private static String padded(long value, int bound) {
        return Long.toString(bound + value).substring(1);
    }

    boolean isBlank() {
        return text.chars().allMatch(each -> Row.isSpace((char) each));
    }

    boolean isZero() {
        return number == 0 || text.equals("0");
    }
}
