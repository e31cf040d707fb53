package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.log.infer.Survey.narrowed;
import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TIME;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Ordinals;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;

/** Finds the columns that say when, and for how long: dates, times of day, and amounts of time. */
final class TimeColumns {
    static final Predicate<Column> CLOCKS = it -> it.unit() == null && it.all(Dates::isClock);
    static final Predicate<Column> ENTRIES = Meaning.ENTRY.or(Meaning.START.and(it -> it.heading.has("entry")));

    private TimeColumns() {}

    /** With a start and an end that are both dates or both amounts, each with any time of day beside it; null if there are none. */
    static @Nullable Survey withSpan(Survey survey) {
        Predicate<Column> start = Meaning.START.or(Meaning.ENTRY).and(CLOCKS.negate());
        Predicate<Column> ended = Meaning.END.or(it -> it.holdsDates() && it.mentions(Meaning.FAILED));
        Predicate<Column> end = ended.and(CLOCKS.or(start).negate());
        for (Predicate<Column> form : List.<Predicate<Column>>of(Column::hasAmounts, Column::holdsDates)) {
            Predicate<Column> fits = form.or(Column::isEmpty);
            if (survey.offers(START, start.and(fits)) && survey.offers(END, end.and(fits))) {
                Survey span = survey.assign(START, start.and(fits)).assign(END, end.and(fits));
                span = span.assign(LogRole.START_CLOCK, clockOf(span.required(START), Meaning.START));
                return span.assign(LogRole.END_CLOCK, clockOf(span.required(END), Meaning.END));
            }
        }
        return null;
    }

    private static Predicate<Column> clockOf(Column day, Meaning meaning) {
        Predicate<Column> beside = it -> it.index() == day.index() + 1 && it.means(Meaning.TIME, Meaning.CLOCK);
        return meaning.or(beside).and(it -> day.holdsDates() && it.unit() == null && couldBeClock(it));
    }

    /** Whether there are dates of a start and of an end that no role has claimed. */
    static boolean offersSpan(Survey survey) {
        return survey.anyFree(Meaning.START.and(Column::holdsDates))
                && survey.anyFree(Meaning.END.and(Column::holdsDates));
    }

    /** With the date of each row. A full timestamp says more than a date, and a known heading more than another. */
    static Survey withDate(Survey survey) {
        if (!survey.has(DATE) && survey.has(TIME) && survey.required(TIME).holdsDates()) {
            return survey.recast(TIME, DATE);
        }
        List<Column> dates = survey.candidates(DATE, it -> it.holdsDates() && !it.means(Meaning.START));
        dates = narrowed(narrowed(dates, Meaning.TIME.or(it -> it.heading.has("timestamp"))), Meaning.DATE);
        return survey.firstBestKnown(DATE, dates);
    }

    /** With a date that only orders the rows and dates the failures, if just one column is plainly that of the test. */
    static Survey withPlainDate(Survey survey) {
        Predicate<Column> plain = it -> it.isKnownWhole() || it.mentions(Meaning.FAILED) || it.isAbout("a test");
        List<Column> dates = survey.candidates(DATE, plain.and(it -> it.holdsDates() && !it.means(Meaning.START)));
        Predicate<Column> clock = it -> it.means(Meaning.CLOCK, Meaning.TIME) && it.all(Dates::isClock);
        return dates.size() != 1 ? survey : survey.with(DATE, dates.get(0)).first(CLOCK, clock);
    }

    /** With a time of day beside the date. With {@code digitsToo} bare numbers may be one, as where a log needs no other times. */
    static Survey withClock(Survey survey, boolean digitsToo) {
        Column date = survey.column(DATE);
        Column time = survey.column(TIME);
        if (date == null || survey.has(CLOCK)) {
            return survey;
        } else if (time != null && (CLOCKS.test(time) || (digitsToo && hasLeadingZeros(time)))) {
            return survey.recast(TIME, CLOCK);
        }
        for (Column column : survey.free(it -> it.unit() == null || it.isHeaded("a clock"))) {
            boolean named = column.means(Meaning.TIME, Meaning.CLOCK) || column.isHeaded("a clock");
            boolean beside = column.index() == date.index() + 1 && column.means(Meaning.UNKNOWN, Meaning.FAILURE_TIME);
            boolean spelt = column.all(cell -> Spellings.duration(cell) == null || Dates.isClock(cell));
            if (column.means(Meaning.CLOCK)
                    || ((named || beside) && spelt && column.mostly(Dates::isClock))
                    || (named && digitsToo && time == null && digitsAreClock(survey, column, date))) {
                return survey.with(CLOCK, column);
            }
        }
        return survey;
    }

    private static boolean hasLeadingZeros(Column column) {
        return couldBeClock(column) && column.any(cell -> cell.matches("0\\d\\.?\\d\\d.*"));
    }

    /** Bare numbers beside dates are a time of day, the time since the start, or a meter. */
    private static boolean digitsAreClock(Survey survey, Column column, Column date) {
        boolean several = date.values().size() != 1;
        boolean could = couldBeClock(column) && several && !column.filled.get(0).equals("0");
        if (could && !hasLeadingZeros(column) && column.neverFalls()) {
            Choice clock = column.as(CLOCK, "it is the time of day");
            String text = column.quoted() + " could be the time of day, or the time that has run";
            throw survey.askUnlessAlike(
                    Code.AMBIGUOUS_DATE, column, text, clock, column.as(TIME, "it is the time that has run"));
        }
        return could || hasLeadingZeros(column);
    }

    /** The columns that could be each unit's age, with the likeliest alone if one stands out. */
    static List<Column> ages(Survey survey) {
        Requirement plan = survey.purpose().requirement();
        Unit stated = survey.said().unit();
        Unit counted =
                plan != null && survey.purpose().isForLives() ? plan.scale().unit() : stated;
        List<Column> ages =
                survey.candidates(TIME, it -> it.meaning().isAge() && !it.holdsDates() && it.holdsAmounts());
        ages = narrowed(ages, it -> !it.isEmpty() && !it.heading.name().endsWith(" in"));
        ages = narrowed(ages, it -> !(it.means(Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE) && it.hasGaps()));
        ages = narrowed(ages, it -> !(it.isIndex() && it.means(Meaning.ACCUMULATED, Meaning.LIFE)));
        ages = narrowed(ages, it -> it.unit() != null || it.heading.foreignUnit() == null);
        if (counted != null) {
            ages = narrowed(ages, it -> it.unit() == null || it.unit().dimension() == counted.dimension());
            ages = narrowed(ages, it -> it.unit() != null || counted.dimension() == Unit.Dimension.TIME);
        }
        ages = narrowed(ages, it -> !it.means(Meaning.LIFE) || it.isKnownWhole());
        boolean plainTime = survey.anyFree(Meaning.TIME.and(Column::holdsAmounts));
        return narrowed(ages, Meaning.TIME.or(it -> isPlainAge(it) && !plainTime && it.unit() != Unit.YEAR));
    }

    /** Whether its heading starts with a word such as "age". */
    static boolean isPlainAge(Column column) {
        return Vocabulary.isIn("heading of an age", column.heading.name().split(" ", 2)[0]);
    }

    /** With a column that gives the unit of each row's time. Units on test may well be named S, H and D. */
    static Survey withUnitColumn(Survey survey) {
        Predicate<String> isUnit = cell -> Vocabulary.unit(Vocabulary.plain(cell)) != null;
        Predicate<Column> headed = Meaning.TIME_UNIT.and(
                it -> it.any(isUnit) || (!it.isEmpty() && it.heading.name().contains(" ")));
        Predicate<Column> vague = it -> it.means(Meaning.UNIT, Meaning.QUANTITY, Meaning.UNKNOWN, Meaning.EQUIPMENT);
        Predicate<Column> spelt = it -> it.any(cell -> cell.length() > 1) || it.all(cell -> cell.matches("[hds]"));
        return survey.assign(LogRole.TIME_UNIT, headed.or(vague.and(it -> it.all(isUnit) && spelt.test(it))));
    }

    /** With the role of time given to the likeliest column. One whose cells are all at fault still has it, so that they are reported. */
    static Survey withAge(Survey survey) {
        boolean told = survey.told() != null;
        Predicate<Column> amounts =
                it -> (told || it.means(Meaning.EXPOSURE)) && it.meaning().isAmount() && it.holdsAmounts();
        Predicate<Column> faulty = Meaning.TIME.and(it -> !it.holdsDates() && !it.all(Dates::isClock));
        List<Column> found = ages(survey);
        found = found.isEmpty() ? survey.free(amounts) : found;
        found = found.isEmpty() ? survey.free(faulty) : found;
        found = found.isEmpty() && told && survey.outcome() != null ? unknownAmounts(survey) : found;
        return survey.choose(TIME, found);
    }

    /** With the age at which each unit was first watched, if a heading says so. */
    static Survey withEntry(Survey survey) {
        return survey.assign(LogRole.ENTRY, ENTRIES.and(it -> it.hasAmounts() && !CLOCKS.test(it)));
    }

    /** Columns of numbers whose headings say nothing. */
    static List<Column> unknownAmounts(Survey survey) {
        boolean alone = survey.columns().size() == 1;
        Predicate<Column> unknown = Meaning.UNKNOWN.or(it -> it.isHeaded("a bare time"));
        return survey.free(unknown.and(it -> it.hasAmounts() && (alone || !it.isIndex())));
    }

    /** Whether the dates, the numbers or the times of a log show that it runs from the bottom up. */
    static boolean isNewestFirst(Survey survey) {
        LogKind kind = requireNonNull(survey.kind());
        Column time = survey.column(kind == LogKind.EVENTS ? TIME : LogRole.EXPOSURE);
        List<String> events = survey.outcome() == null ? List.of() : requireNonNull(survey.outcome()).filled;
        boolean startsLast = events.isEmpty() || Word.of(events.get(events.size() - 1)) == Word.START;
        boolean staged = kind == LogKind.READOUTS
                || (survey.purpose().isForTrials() && survey.purpose().isInspected());
        boolean fixed = !kind.isChronological() || staged || survey.said().order() != null;
        if (fixed || (kind == LogKind.EVENTS && !startsLast)) {
            return false;
        } else if (time != null) {
            boolean endsFirst = !events.isEmpty() && Word.of(events.get(0)) == Word.END;
            boolean total = time.mentions(Meaning.ACCUMULATED) && time.filled.size() > 2;
            if (!time.onlyFalls() || kind == LogKind.EVENTS || endsFirst || total) {
                return time.onlyFalls();
            }
        }
        BiFunction<LogRole, Integer, String> cell =
                (role, i) -> survey.has(role) ? survey.required(role).cells.get(i) : "";
        Stream<String> dates = survey.rows().mapToObj(i -> Dates.withClock(cell.apply(DATE, i), cell.apply(CLOCK, i)));
        LongStream numbers = survey.rows().mapToLong(i -> Ordinals.place(cell.apply(LogRole.SEQUENCE, i)));
        Boolean dayFirst = survey.said().is(Setting.DATES, "dmy");
        long[] order = survey.has(DATE) ? Dates.inOrder(dates.toList(), dayFirst) : numbers.toArray();
        // A single fall among many rows of one day may be a slip.
        return Dates.moves(order, 1) == 0 && Dates.moves(order, -1) >= Math.max(1, Math.min(2, order.length - 1));
    }

    /** Bare numbers such as 0830 pass too. */
    private static boolean couldBeClock(Column column) {
        return column.all(cell -> Dates.clock(cell) != null);
    }
}
