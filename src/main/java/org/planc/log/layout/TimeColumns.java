package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;

/** Finds the columns that say when, and for how long: dates, times of day, and amounts of time. */
final class TimeColumns {
    private final Survey survey;
    private final Unit.@Nullable Dimension dimension;

    TimeColumns(Survey survey) {
        this.survey = survey;
        Unit unit = survey.plan != null && !survey.isForTrials()
                ? survey.plan.scale().unit()
                : survey.options.unit();
        this.dimension = unit == null ? null : unit.dimension();
    }

    /** Finds a start and an end that are both dates or both amounts, each with any time of day beside it. */
    boolean findSpan() {
        Predicate<Column> isStart = column -> column.means(Meaning.START) && !isClock(column);
        Predicate<Column> isEnd = column -> !isClock(column)
                && !column.means(Meaning.START)
                && (column.means(Meaning.END) || (column.holdsDates() && column.heading.mentions(Meaning.FAILED)));
        for (boolean dated : new boolean[] {false, true}) {
            Predicate<Column> fits = column -> column.filled.isEmpty()
                    || (dated ? column.holdsDates() : !column.holdsDates() && column.holdsAmounts());
            if ((survey.has(LogRole.START) || !survey.free(isStart.and(fits)).isEmpty())
                    && (survey.has(LogRole.END) || !survey.free(isEnd.and(fits)).isEmpty())) {
                survey.assign(LogRole.START, isStart.and(fits));
                survey.assign(LogRole.END, isEnd.and(fits));
                clockAfter(LogRole.START, LogRole.START_CLOCK, Meaning.START);
                clockAfter(LogRole.END, LogRole.END_CLOCK, Meaning.END);
                return true;
            }
        }
        return false;
    }

    /** Whether there are a start and an end that no role has claimed. */
    boolean offersSpan() {
        return Stream.of(Meaning.START, Meaning.END)
                .noneMatch(meaning -> survey.free(column -> column.means(meaning) && column.holdsDates())
                        .isEmpty());
    }

    private void clockAfter(LogRole date, LogRole clock, Meaning meaning) {
        Column day = requireNonNull(survey.roles.get(date));
        if (day.holdsDates()) {
            survey.assign(
                    clock,
                    column -> column.all(cell -> Dates.clock(cell) != null)
                            && column.unit() == null
                            && (column.means(meaning)
                                    || (column.index() == day.index() + 1
                                            && column.means(Meaning.TIME, Meaning.CLOCK))));
        }
    }

    private static boolean isClock(Column column) {
        return column.unit() == null && column.all(Dates::isClock);
    }

    /** Finds the date of each row, and its time of day if that has a column of its own. */
    void findDate() {
        Column time = survey.roles.get(LogRole.TIME);
        if (time != null && time.holdsDates() && !survey.has(LogRole.DATE)) {
            survey.recast(LogRole.TIME, LogRole.DATE);
        }
        if (!survey.has(LogRole.DATE)) {
            // A full timestamp says more than a date, and a known heading more than another.
            survey.free(column -> column.holdsDates() && !column.means(Meaning.START)).stream()
                    .min(Comparator.comparing(
                                    (Column column) -> !column.means(Meaning.TIME) && !column.heading.has("timestamp"))
                            .thenComparing(column -> !column.means(Meaning.DATE))
                            .thenComparing(column -> column.heading.match()))
                    .ifPresent(column -> survey.roles.put(LogRole.DATE, column));
        }
    }

    /**
     * Finds a time of day beside the date.
     *
     * @param digitsToo whether bare numbers such as 0830 may be one, as they may where the log needs no other times
     */
    void findClock(boolean digitsToo) {
        Column date = survey.roles.get(LogRole.DATE);
        Column stated = survey.roles.get(LogRole.TIME);
        if (date == null || survey.has(LogRole.CLOCK)) {
            return;
        } else if (stated != null && (isClock(stated) || (digitsToo && hasLeadingZeros(stated)))) {
            survey.recast(LogRole.TIME, LogRole.CLOCK);
            return;
        }
        for (Column column :
                survey.free(each -> each.unit() == null || each.heading.name().equals("hour"))) {
            boolean named = column.means(Meaning.TIME, Meaning.CLOCK)
                    || column.heading.name().equals("hour");
            boolean beside = column.index() == date.index() + 1 && column.means(Meaning.UNKNOWN, Meaning.FAILURE_TIME);
            if (column.means(Meaning.CLOCK)
                    || ((named || beside)
                            && !column.filled.isEmpty()
                            && column.mostly(Dates::isClock)
                            && column.all(cell -> Spellings.duration(cell) == null || Dates.isClock(cell)))
                    || (named && digitsToo && stated == null && digitsAreClock(column, date))) {
                survey.roles.put(LogRole.CLOCK, column);
                return;
            }
        }
        if (digitsToo && !date.any(cell -> cell.contains(":"))) {
            for (Column column : survey.free(each -> each.means(Meaning.UNKNOWN, Meaning.OTHER) && isClock(each))) {
                throw survey.mayBe(LogRole.CLOCK, column, "it is the time of day");
            }
        }
    }

    private static boolean hasLeadingZeros(Column column) {
        return column.all(cell -> Dates.clock(cell) != null) && column.any(cell -> cell.matches("0\\d\\.?\\d\\d.*"));
    }

    /** Bare numbers beside dates are a time of day, the time since the start, or a meter. */
    private boolean digitsAreClock(Column column, Column date) {
        if (!column.all(cell -> Dates.clock(cell) != null) || date.values().size() == 1) {
            return hasLeadingZeros(column);
        } else if (hasLeadingZeros(column)) {
            return true;
        } else if (column.filled.get(0).equals("0")) {
            return false;
        } else if (!column.neverFalls(survey.mark)) {
            return true;
        }
        throw survey.doubt(
                Code.AMBIGUOUS_DATE,
                column,
                column.quoted() + " could be the time of day, or the time that has run",
                Doubt.Settled.BY_TOTALS,
                Doubt.Choice.column(LogRole.CLOCK, column, "it is the time of day"),
                Doubt.Choice.column(LogRole.TIME, column, "it is the time that has run"));
    }

    /** The columns that could be each unit's age, with the likeliest alone if one stands out. */
    List<Column> ages() {
        Column stated = survey.roles.get(LogRole.TIME);
        if (stated != null) {
            return List.of(stated);
        }
        List<Column> ages =
                survey.free(column -> column.meaning().isAge() && !column.holdsDates() && column.holdsAmounts());
        ages = narrowed(ages, column -> !column.filled.isEmpty());
        ages = narrowed(ages, column -> !(column.isIndex() && column.means(Meaning.ACCUMULATED, Meaning.LIFE)));
        if (dimension != null) {
            ages = narrowed(
                    ages, column -> column.unit() == null || column.unit().dimension() == dimension);
            ages = dimension == Unit.Dimension.TIME ? ages : narrowed(ages, column -> column.unit() != null);
        }
        ages = narrowed(ages, column -> !column.means(Meaning.LIFE) || column.heading.isKnownWhole());
        return narrowed(
                ages,
                column -> column.means(Meaning.TIME)
                        || (column.heading.name().matches("(age|life)\\b.*")
                                && survey.free(other -> other.means(Meaning.TIME) && other.holdsAmounts())
                                        .isEmpty()
                                && column.unit() != Unit.YEAR));
    }

    private static List<Column> narrowed(List<Column> columns, Predicate<Column> test) {
        return columns.stream().anyMatch(test) ? columns.stream().filter(test).toList() : columns;
    }

    /** Finds a column that gives the unit of each row's time. */
    void findUnitColumn() {
        Predicate<Column> namesUnits = column -> column.all(cell -> Vocabulary.unit(Vocabulary.plain(cell)) != null)
                // Units may well be named S, H and D.
                && (column.any(cell -> cell.length() > 1)
                        || column.means(Meaning.TIME_UNIT)
                        || column.all(cell -> cell.matches("[hds]")));
        survey.assign(
                LogRole.TIME_UNIT,
                column -> (column.means(Meaning.TIME_UNIT) && !column.filled.isEmpty())
                        ? column.any(cell -> Vocabulary.unit(Vocabulary.plain(cell)) != null)
                                || !column.heading.name().matches("measure|uom")
                        : column.means(Meaning.UNIT, Meaning.QUANTITY, Meaning.UNKNOWN, Meaning.EQUIPMENT)
                                && namesUnits.test(column));
    }

    /** For a log of trials that could also be read as another kind. */
    void noteUnreadTimes(LogKind other) {
        List<Column> ages = ages();
        if (survey.plan == null
                && survey.options.kind() == null
                && !ages.isEmpty()
                && !ages.get(0).all(Dates::isClock)) {
            survey.notes.add("each trial counts as one, however long it ran; to use the times under "
                    + ages.get(0).quoted() + ", add " + Setting.KIND.to(other.spelling()));
        } else if (survey.plan == null && survey.options.kind() == null && other == LogKind.LIVES && offersSpan()) {
            survey.notes.add("each trial counts as one, however long it ran; to use its start and end, add "
                    + Setting.KIND.to(other.spelling()));
        }
    }

    /** Gives the role of time to the likeliest column. */
    @Nullable
    Column assignAge() {
        if (!survey.has(LogRole.TIME)) {
            List<Column> ages = ages();
            if (ages.isEmpty() && survey.options.kind() != null) {
                ages = survey.free(column -> column.meaning().isAmount() && column.holdsAmounts());
            }
            if (ages.isEmpty()) {
                // A time column whose cells are all at fault is still the time column, so that they are reported.
                ages = survey.free(
                        column -> column.means(Meaning.TIME) && !column.holdsDates() && !column.all(Dates::isClock));
            }
            survey.choose(
                    LogRole.TIME,
                    ages.isEmpty()
                                    && survey.options.kind() != null
                                    && survey.has(LogRole.EVENT, LogRole.STATUS, LogRole.RESULT)
                            ? unknownAmounts()
                            : ages);
        }
        return survey.roles.get(LogRole.TIME);
    }

    /** Columns of numbers whose headings say nothing. */
    List<Column> unknownAmounts() {
        return survey.free(column ->
                (column.means(Meaning.UNKNOWN) || column.heading.name().matches("day|week|month|year|cycle|min|mtbf"))
                        && !column.filled.isEmpty()
                        && column.holdsAmounts()
                        && !column.holdsDates()
                        && !(column.isIndex() && survey.columns.size() > 1));
    }
}
