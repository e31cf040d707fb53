package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Roles;
import org.planc.model.log.LogKind;

/** Recognises logs in which units start and stop, and tells a shared clock from their own meters. */
final class EventRule {
    private EventRule() {}

    /** Whether units start and stop. An end that names no unit ends them all, so that row is no life. */
    static boolean applies(Survey survey) {
        Column outcome = requireNonNull(survey.roles().outcome());
        List<Column> units = survey.candidates(UNIT, column -> column.means(Meaning.UNIT));
        if (outcome.says(Word.START)) {
            return true;
        } else if (survey.said().kind() != null || !outcome.means(Meaning.EVENT) || units.isEmpty()) {
            return false;
        }
        return outcome.isEmpty()
                || (TimeColumns.ages(survey).isEmpty()
                        && !survey.offers(START, column -> column.means(Meaning.START))
                        && !outcome.says(Word.PASS)
                        && survey.offers(DATE, Column::holdsDates))
                || IntStream.range(0, outcome.cells.size())
                        .anyMatch(i -> Word.of(outcome.cells.get(i)) == Word.END
                                && Labels.namesEveryUnit(units.get(0).cells.get(i)));
    }

    /** Starts and failures are timed by dates, by one clock that all the units share, or by each unit's meter. */
    static @Nullable Survey find(Survey blank) throws IOException {
        LogKind stated = blank.said().kind();
        Survey survey = UnitColumns.ofEvents(TimeColumns.withClock(TimeColumns.withDate(blank), stated != METERS));
        List<Column> ages = TimeColumns.ages(survey);
        if (ages.isEmpty() && !survey.has(DATE)) {
            ages = survey.free(column -> column.means(Meaning.TIME, Meaning.DATE) || column.isHeaded("a bare time"));
        }
        LogKind kind =
                ages.isEmpty() ? (survey.has(DATE) && stated != METERS ? EVENTS : null) : kind(survey, ages.get(0));
        if (kind == null) {
            return null;
        }
        boolean byDates = kind == EVENTS && survey.has(DATE) && (ages.isEmpty() || !isUsual(survey, ages.get(0)));
        survey = byDates ? survey : survey.choose(TIME, ages);
        if (kind == METERS) {
            return OutcomeColumns.withCount(survey).as(METERS);
        }
        for (Column count : survey.free(column -> column.means(Meaning.COUNT, Meaning.QUANTITY)
                && column.isKnownWhole()
                && column.holdsCounts()
                && !column.isIndex()
                && column.any(cell -> Numerals.whole(cell) > 1))) {
            throw survey.cannotUse(
                    count, "a log of events cannot use " + count.quoted(), "give each unit its own rows");
        }
        return survey.as(EVENTS);
    }

    private static boolean isUsual(Survey survey, Column time) {
        return time.means(Meaning.TIME, Meaning.DATE) || TimeColumns.isPlainAge(time) || survey.isStated(time);
    }

    private static LogKind kind(Survey survey, Column time) throws IOException {
        Column unit = survey.column(UNIT);
        boolean shared = time.neverFalls(survey.mark()) || time.onlyFalls(survey.mark());
        boolean usual = isUsual(survey, time);
        boolean own = time.filled.size()
                        >= requireNonNull(survey.roles().outcome()).filled.size() - 1
                && (unit == null
                        ? time.neverFalls(survey.mark())
                        : UnitColumns.course(survey, unit, time, false, false).compareTo(UnitColumns.Course.UNCLEAR)
                                <= 0);
        if (survey.said().kind() != null) {
            return survey.said().kind();
        } else if (survey.has(DATE) && !usual) {
            if (time.means(Meaning.METER) || (own && time.isKnownWhole())) {
                throw survey.doubt(
                        Code.AMBIGUOUS_KIND,
                        time,
                        "the dates and " + time.quoted() + " do not give the same running time",
                        Doubt.Settled.IF_ONE_AGREES,
                        List.of(
                                Survey.choice(EVENTS, "the units ran all the time between the dates"),
                                Survey.choice(METERS, time.quoted() + " is each unit's meter"),
                                Survey.choice(EVENTS, time.quoted() + " is the test's clock")
                                        .and(List.of(Roles.option(TIME, time)))));
            }
            return EVENTS;
        } else if (time.means(Meaning.METER) || (own && !shared && (survey.has(DATE) || !usual))) {
            return METERS;
        } else if (own && (!usual || unit == null)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    time,
                    time.quoted() + " could be the test's clock, or each unit's meter",
                    Doubt.Settled.IF_ALL_AGREE,
                    List.of(
                            Survey.choice(EVENTS, "it is the test's clock"),
                            Survey.choice(METERS, "it is each unit's meter")));
        }
        return EVENTS;
    }
}
