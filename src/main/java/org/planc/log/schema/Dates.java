package org.planc.log.schema;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which people write a date, and a time of day. */
public final class Dates {
    /** Its groups are three parts of a date with their separator second, and then the time, "a" or "p", and the offset. */
    public static final Pattern STAMP = Pattern.compile("(?i)(?:" + Vocabulary.anyOf("weekday") + "[a-z]*,? )?"
            + "(\\d{1,4}|\\p{L}{3,9})([-/. ]) ?(\\d{1,2}|\\p{L}{3,9})(?:\\2 ?|, |(?<=\\p{L})\\.?[ -])(\\d{1,4})"
            + "(?:(?:T|,?\\p{Z}+)(\\d{1,2})[:h](\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\p{Z}?([ap])m| uhr)?"
            + "\\p{Z}?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    /** In place of an instant. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");

    /** Spreadsheets count days from 1900, so these are the years 1982 to 2064. */
    private static final Pattern DAY_NUMBER = Pattern.compile("[345]\\d{4}([.,]\\d+)?");

    private static final Pattern WITH_COLON = Pattern.compile("([01]?\\d|2[0-3]):[0-5]\\d(?!\\d).{0,30}");
    private static final Pattern WITH_WORD =
            Pattern.compile("(?i)([01]?\\d|2[0-3])(?: ?h ?([0-5]\\d)?|(?:\\.([0-5]\\d))? ?(?:uhr|([ap]m)))");
    private static final Pattern DIGITS = Pattern.compile("(?i)([01]?\\d|2[0-3])(?:\\.?([0-5]\\d))?(?: ?h| ?hrs)?");
    private static final Map<String, Integer> MONTHS =
            Vocabulary.index(IntStream.rangeClosed(1, 12).boxed().toList(), month -> "month " + month);

    private Dates() {}

    public static boolean isDate(String cell) {
        boolean may = cell.length() > 5 && Numerals.parse(cell) == null;
        return may && STAMP.matcher(cell).matches();
    }

    /** Whether a number could be a date that a spreadsheet saved as its count of days. */
    public static boolean isDayNumber(String cell) {
        return DAY_NUMBER.matcher(cell).matches();
    }

    /** In a column that is known to hold dates, {@code 20240301} and a day number are spelt out. */
    public static String spelt(String cell) {
        if (cell.length() == 8 && COMPACT.matcher(cell).matches()) {
            return COMPACT.matcher(cell).replaceFirst("$1-$2-$3");
        } else if (cell.length() < 5 || !Character.isDigit(cell.charAt(4)) || !isDayNumber(cell)) {
            return cell;
        }
        long seconds = Math.round(Double.parseDouble(cell.replace(',', '.')) * 86_400);
        return LocalDateTime.of(1899, 12, 30, 0, 0).plusSeconds(seconds).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** A date as {@link #spelt} gives it, with the time of day from another column. */
    public static String joined(String date, String clock) {
        return (date.replace("T00:00:00", "") + " " + clock).strip();
    }

    /** A number, or that of a month from its name; 0 for any other word. */
    public static int number(String part) {
        return isName(part) ? MONTHS.getOrDefault(Vocabulary.plain(part), 0) : Integer.parseInt(part);
    }

    /** The day of a {@link #STAMP}. The order of day and month is asked for only where the year comes last. */
    public static LocalDate date(Matcher parts, boolean dayFirst) {
        int first = number(parts.group(1));
        int second = number(parts.group(3));
        int third = Integer.parseInt(parts.group(4));
        if (isYearFirst(parts)) {
            return LocalDate.of(first, second, third);
        }
        int year = parts.group(4).length() > 2 ? third : third + (third < 69 ? 2000 : 1900);
        return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    private static boolean isYearFirst(Matcher date) {
        return date.group(1).length() == 4 && !isName(date.group(1));
    }

    /** Whether its day and month are numbers before the year, which some write the other way round. */
    public static boolean hasOpenOrder(Matcher date) {
        return !isYearFirst(date) && !isName(date.group(1)) && !isName(date.group(3));
    }

    public static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    public static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(requireNonNullElse(parts.group(5), "0"));
        int minute = Integer.parseInt(requireNonNullElse(parts.group(6), "0"));
        int second = Integer.parseInt(requireNonNullElse(parts.group(7), "0"));
        int nanos = parts.group(8) == null ? 0 : Integer.parseInt((parts.group(8) + "00000000").substring(0, 9));
        if (parts.group(9) != null && hour <= 12) {
            hour = hour % 12 + (parts.group(9).equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(hour, minute, second, nanos);
    }

    /** Whether a cell has the look of a time of day, as {@code 8:30}, {@code 8h30} and {@code 2 PM} have. */
    public static boolean isClock(String cell) {
        return WITH_COLON.matcher(cell).matches() || WITH_WORD.matcher(cell).matches();
    }

    /** A time of day as {@link #STAMP} takes it, also from bare digits such as {@code 0830}; null if it can be none. */
    public static @Nullable String clock(String cell) {
        if (WITH_COLON.matcher(cell).matches()) {
            return cell;
        }
        Matcher word = WITH_WORD.matcher(cell);
        if (word.matches()) {
            String minutes = word.group(2) != null ? word.group(2) : requireNonNullElse(word.group(3), "00");
            return word.group(1) + ":" + minutes + requireNonNullElse(word.group(4), "");
        }
        Matcher digits = DIGITS.matcher(cell);
        return digits.matches() ? digits.group(1) + ":" + requireNonNullElse(digits.group(2), "00") : null;
    }

    /** A date as it is written, with the time of day that another cell may give. */
    public static String withClock(String date, String clock) {
        String time = clock.isEmpty() ? null : clock(clock);
        return time == null ? spelt(date) : joined(spelt(date), time);
    }

    /**
     * Instants that serve only to compare some dates. Where day and month could be either way round, it takes the way in which the
     * most are dates, and then the way in which they turn least often.
     */
    public static long[] inOrder(List<String> dates, @Nullable Boolean dayFirst) {
        Comparator<long[]> likeliest = Comparator.<long[]>comparingInt(instants -> -known(instants).length)
                .thenComparingLong(instants -> Math.min(moves(instants, -1), moves(instants, 1)))
                .thenComparingLong(instants -> moves(instants, -1));
        Function<Boolean, long[]> read =
                order -> dates.stream().mapToLong(date -> instant(date, order)).toArray();
        Stream<Boolean> orders = dayFirst == null ? Stream.of(true, false) : Stream.of(dayFirst);
        return orders.map(read).min(likeliest).orElseThrow();
    }

    /** A number that orders periods such as {@code 12}, {@code W12}, {@code 2024-03} and {@code Mar 2024}. */
    public static long placeOfPeriod(String cell) {
        long place = 0;
        for (String part : Vocabulary.plain(cell).split(" |(?<=\\D)(?=\\d)", -1)) {
            int number = part.matches("\\d{1,4}|\\D+") ? number(part) : 0;
            place += number > 1900 ? 1000L * number : number;
        }
        return place == 0 ? UNKNOWN : place;
    }

    private static long[] known(long[] instants) {
        return Arrays.stream(instants).filter(each -> each != UNKNOWN).toArray();
    }

    /** How often the known instants rise, for 1, or fall, for -1. */
    public static long moves(long[] instants, int way) {
        long[] known = known(instants);
        IntPredicate moves = i -> Long.compare(known[i], known[i - 1]) == way;
        return IntStream.range(1, known.length).filter(moves).count();
    }

    private static long instant(String text, boolean dayFirst) {
        Matcher parts = STAMP.matcher(text);
        if (!parts.matches()) {
            return UNKNOWN;
        }
        boolean dayLeads = isName(parts.group(3)) || parts.group(2).equals(".") || dayFirst;
        try {
            return date(parts, dayLeads && !isName(parts.group(1))).toEpochSecond(time(parts), ZoneOffset.UTC);
        } catch (DateTimeException | NumberFormatException noSuchDate) {
            return UNKNOWN;
        }
    }
}
