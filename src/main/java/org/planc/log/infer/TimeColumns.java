package org.planc.log.infer;

import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.END_CLOCK;
import static org.planc.model.log.LogRole.ENTRY;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.START_CLOCK;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.TIME_UNIT;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;

/** Finds the columns that say when, and for how long: dates, times of day, and amounts of time. */
final class TimeColumns {
    private TimeColumns() {}

    /** With a start and an end that are both dates or both amounts, each with any time of day beside it; null if there are none. */
    static @Nullable Survey withSpan(Survey survey) {
        Predicate<Column> isStart = column -> column.means(Meaning.START, Meaning.ENTRY) && !isClock(column);
        Predicate<Column> isEnd = column -> !isClock(column)
                && !isStart.test(column)
                && (column.means(Meaning.END) || (column.holdsDates() && column.heading.mentions(Meaning.FAILED)));
        for (Predicate<Column> fits : List.<Predicate<Column>>of(
                column -> column.isEmpty() || column.hasAmounts(), column -> column.isEmpty() || column.holdsDates())) {
            if (survey.offers(START, isStart.and(fits)) && survey.offers(END, isEnd.and(fits))) {
                Survey spanned = survey.assign(START, isStart.and(fits)).assign(END, isEnd.and(fits));
                return withClockAfter(
                        withClockAfter(spanned, START, START_CLOCK, Meaning.START), END, END_CLOCK, Meaning.END);
            }
        }
        return null;
    }

    /** Whether there are dates of a start and of an end that no role has claimed. */
    static boolean offersSpan(Survey survey) {
        return Stream.of(Meaning.START, Meaning.END)
                .allMatch(meaning -> survey.anyFree(column -> column.means(meaning) && column.holdsDates()));
    }

    private static Survey withClockAfter(Survey survey, LogRole date, LogRole clock, Meaning meaning) {
        Column day = survey.required(date);
        return survey.assign(
                clock,
                column -> day.holdsDates()
                        && column.all(cell -> Dates.clock(cell) != null)
                        && column.unit() == null
                        && (column.means(meaning)
                                || (column.index() == day.index() + 1 && column.means(Meaning.TIME, Meaning.CLOCK))));
    }

    static boolean isClock(Column column) {
        return column.unit() == null && column.all(Dates::isClock);
    }

    /** With the date of each row. A full timestamp says more than a date, and a known heading more than another. */
    static Survey withDate(Survey survey) {
        Column time = survey.column(TIME);
        return survey.has(DATE)
                ? survey
                : time != null && time.holdsDates()
                        ? survey.recast(TIME, DATE)
                        : survey.with(
                                DATE,
                                survey.free(column -> column.holdsDates() && !column.means(Meaning.START)).stream()
                                        .min(Comparator.comparing((Column column) ->
                                                        !column.means(Meaning.TIME) && !column.heading.has("timestamp"))
                                                .thenComparing(column -> !column.means(Meaning.DATE))
                                                .thenComparing(column -> column.heading.match()))
                                        .orElse(null));
    }

    /** With a date that only orders the rows and dates the failures, if just one column is plainly that of the test. */
    static Survey withPlainDate(Survey survey) {
        List<Column> dates = survey.candidates(
                DATE,
                column -> column.holdsDates()
                        && !column.means(Meaning.START)
                        && (column.isKnownWhole()
                                || column.heading.mentions(Meaning.FAILED)
                                || column.isAbout("a test")));
        return dates.size() != 1
                ? survey
                : survey.with(DATE, dates.get(0))
                        .first(
                                CLOCK,
                                column -> column.means(Meaning.CLOCK, Meaning.TIME) && column.all(Dates::isClock));
    }

    /**
     * With a time of day beside the date.
     *
     * @param digitsToo whether bare numbers such as 0830 may be one, as they may where the log needs no other times
     */
    static Survey withClock(Survey survey, boolean digitsToo) {
        Column date = survey.column(DATE);
        Column stated = survey.column(TIME);
        if (date == null || survey.has(CLOCK)) {
            return survey;
        } else if (stated != null && (isClock(stated) || (digitsToo && hasLeadingZeros(stated)))) {
            return survey.recast(TIME, CLOCK);
        }
        for (Column column :
                survey.free(each -> each.unit() == null || each.heading.name().equals("hour"))) {
            boolean named = column.means(Meaning.TIME, Meaning.CLOCK)
                    || column.heading.name().equals("hour");
            boolean beside = column.index() == date.index() + 1 && column.means(Meaning.UNKNOWN, Meaning.FAILURE_TIME);
            if (column.means(Meaning.CLOCK)
                    || ((named || beside)
                            && !column.isEmpty()
                            && column.mostly(Dates::isClock)
                            && column.all(cell -> Spellings.duration(cell) == null || Dates.isClock(cell)))
                    || (named && digitsToo && stated == null && digitsAreClock(survey, column, date))) {
                return survey.with(CLOCK, column);
            }
        }
        return survey;
    }

    private static boolean hasLeadingZeros(Column column) {
        return column.all(cell -> Dates.clock(cell) != null) && column.any(cell -> cell.matches("0\\d\\.?\\d\\d.*"));
    }

    /** Bare numbers beside dates are a time of day, the time since the start, or a meter. */
    private static boolean digitsAreClock(Survey survey, Column column, Column date) {
        if (hasLeadingZeros(column)
                || !column.all(cell -> Dates.clock(cell) != null)
                || date.values().size() == 1
                || column.filled.get(0).equals("0")) {
            return hasLeadingZeros(column);
        } else if (!column.neverFalls(survey.mark())) {
            return true;
        }
        throw survey.doubt(
                Code.AMBIGUOUS_DATE,
                column,
                column.quoted() + " could be the time of day, or the time that has run",
                Doubt.Settled.IF_ALL_AGREE,
                List.of(
                        Survey.choice(CLOCK, column, "it is the time of day"),
                        Survey.choice(TIME, column, "it is the time that has run")));
    }

    /** The columns that could be each unit's age, with the likeliest alone if one stands out. */
    static List<Column> ages(Survey survey) {
        Requirement plan = survey.purpose().requirement();
        Unit counted = plan != null && !plan.isPassFail()
                ? plan.scale().unit()
                : survey.said().unit();
        boolean plainTime = survey.anyFree(column -> column.means(Meaning.TIME) && column.holdsAmounts());
        List<Column> ages = survey.candidates(
                TIME, column -> column.meaning().isAge() && !column.holdsDates() && column.holdsAmounts());
        for (Predicate<Column> sign : List.<Predicate<Column>>of(
                column -> !column.isEmpty(),
                column -> !(column.isIndex() && column.means(Meaning.ACCUMULATED, Meaning.LIFE)),
                column -> column.unit() != null || column.heading.foreignUnit() == null,
                column -> counted == null
                        || column.unit() == null
                        || column.unit().dimension() == counted.dimension(),
                column -> counted == null || counted.dimension() == Unit.Dimension.TIME || column.unit() != null,
                column -> !column.means(Meaning.LIFE) || column.isKnownWhole(),
                column -> column.means(Meaning.TIME)
                        || (isPlainAge(column) && !plainTime && column.unit() != Unit.YEAR))) {
            ages = ages.stream().anyMatch(sign) ? ages.stream().filter(sign).toList() : ages;
        }
        return ages;
    }

    /** Whether its heading starts with a word such as "age". */
    static boolean isPlainAge(Column column) {
        return Vocabulary.isIn("heading of an age", column.heading.name().split(" ", 2)[0]);
    }

    /** With a column that gives the unit of each row's time. Units on test may well be named S, H and D. */
    static Survey withUnitColumn(Survey survey) {
        Predicate<String> isUnit = cell -> Vocabulary.unit(Vocabulary.plain(cell)) != null;
        return survey.assign(
                TIME_UNIT,
                column -> column.means(Meaning.TIME_UNIT)
                        ? column.any(isUnit)
                                || (!column.isEmpty() && column.heading.name().contains(" "))
                        : column.means(Meaning.UNIT, Meaning.QUANTITY, Meaning.UNKNOWN, Meaning.EQUIPMENT)
                                && column.all(isUnit)
                                && (column.any(cell -> cell.length() > 1)
                                        || column.all(cell -> cell.matches("[hds]"))));
    }

    /** With the role of time given to the likeliest column, if there is one. */
    static Survey withAge(Survey survey) {
        boolean told = survey.said().kind() != null;
        return survey.choose(
                TIME,
                Stream.<Supplier<List<Column>>>of(
                                () -> ages(survey),
                                () -> survey.free(column -> (told || column.means(Meaning.EXPOSURE))
                                        && column.meaning().isAmount()
                                        && column.holdsAmounts()),
                                // A time column whose cells are all at fault is still the time column, so that they are
                                // reported.
                                () -> survey.free(column -> column.means(Meaning.TIME)
                                        && !column.holdsDates()
                                        && !column.all(Dates::isClock)),
                                () -> told && survey.roles().outcome() != null ? unknownAmounts(survey) : List.of())
                        .map(Supplier::get)
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElse(List.of()));
    }

    /** With the age at which each unit was first watched, if a heading says so. */
    static Survey withEntry(Survey survey) {
        return survey.assign(ENTRY, column -> isEntry(column) && column.hasAmounts() && !isClock(column));
    }

    static boolean isEntry(Column column) {
        return column.means(Meaning.ENTRY) || (column.means(Meaning.START) && column.heading.has("entry"));
    }

    /** Columns of numbers whose headings say nothing. */
    static List<Column> unknownAmounts(Survey survey) {
        return survey.free(column -> (column.means(Meaning.UNKNOWN) || column.isHeaded("a bare time"))
                && column.hasAmounts()
                && !(column.isIndex() && survey.sample().columns().size() > 1));
    }
}
