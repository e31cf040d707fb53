package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.log.infer.UnitColumns.Course;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Word;
import org.planc.model.log.LogKind;

/** Recognises logs in which units start and stop, and tells a shared clock from their own meters. */
final class EventRule {
    private EventRule() {}

    /** Whether units start and stop. An end that names no unit ends them all, so that row is no life. */
    static boolean applies(Survey survey) {
        Column events = requireNonNull(survey.outcome());
        Column units = survey.first(UNIT, Meaning.UNIT).column(UNIT);
        if (events.says(Word.START) || survey.told() != null || !events.means(Meaning.EVENT) || units == null) {
            return events.says(Word.START);
        }
        boolean timed = !TimeColumns.ages(survey).isEmpty() || survey.offers(START, Meaning.START);
        IntPredicate endsAll =
                i -> Word.of(events.cells.get(i)) == Word.END && Labels.namesEveryUnit(units.cells.get(i));
        boolean dated = !timed && !events.says(Word.PASS) && survey.offers(DATE, Column::holdsDates);
        return events.isEmpty() || dated || survey.rows().anyMatch(endsAll);
    }

    /** Starts and failures are timed by dates, by one clock that all the units share, or by each unit's meter. */
    static @Nullable Survey find(Survey blank) {
        Survey survey =
                UnitColumns.ofEvents(TimeColumns.withClock(TimeColumns.withDate(blank), blank.told() != METERS));
        List<Column> ages = TimeColumns.ages(survey);
        if (ages.isEmpty() && !survey.has(DATE)) {
            ages = survey.free(it -> it.means(Meaning.TIME, Meaning.DATE) || it.isHeaded("a bare time"));
        }
        if (ages.isEmpty() && (!survey.has(DATE) || survey.told() == METERS)) {
            return null;
        } else if (!ages.isEmpty() && kind(survey, ages.get(0)) == METERS) {
            return OutcomeColumns.withCount(survey.choose(TIME, ages)).as(METERS);
        }
        boolean byDates = survey.has(DATE) && (ages.isEmpty() || !isUsual(survey, ages.get(0)));
        survey = byDates ? survey : survey.choose(TIME, ages);
        Predicate<Column> headed = it -> it.means(Meaning.COUNT, Meaning.QUANTITY) && it.isKnownWhole();
        Predicate<Column> counts = headed.and(it -> it.holdsCounts() && !it.isIndex() && it.greatest() > 1);
        survey.refuse(counts, "a log of events cannot use %s", "give each unit its own rows");
        return survey.as(EVENTS);
    }

    private static boolean isUsual(Survey survey, Column time) {
        return time.means(Meaning.TIME, Meaning.DATE) || TimeColumns.isPlainAge(time) || survey.isStated(time);
    }

    private static LogKind kind(Survey survey, Column time) {
        Column unit = survey.column(UNIT);
        String name = time.quoted();
        boolean shared = time.neverFalls() || time.onlyFalls();
        boolean usual = isUsual(survey, time);
        Course course = unit == null ? null : UnitColumns.course(survey, unit, time);
        boolean rises = unit == null ? time.neverFalls() : course != Course.FALLING && course != Course.MIXED;
        int events = requireNonNull(survey.outcome()).filled.size();
        boolean own = rises && time.filled.size() >= events - 1;
        if (survey.told() != null) {
            return requireNonNull(survey.told());
        } else if (survey.has(DATE) && !usual && (time.means(Meaning.METER) || (own && time.isKnownWhole()))) {
            Choice dates = asKind(EVENTS, "the units ran all the time between the dates");
            Choice meter = asKind(METERS, name + " is each unit's meter");
            Choice clock = asKind(EVENTS, name + " is the test's clock").and(time.as(TIME));
            String text = "the dates and " + name + " do not give the same running time";
            throw survey.askKind(time, text, dates, meter, clock).settled(Doubt.Settled.IF_ONE_AGREES);
        } else if (survey.has(DATE) && !usual) {
            return EVENTS;
        } else if (time.means(Meaning.METER) || (own && !shared && (survey.has(DATE) || !usual))) {
            return METERS;
        } else if (own && (!usual || unit == null)) {
            Choice clock = asKind(EVENTS, "it is the test's clock");
            String text = name + " could be the test's clock, or each unit's meter";
            throw survey.askKind(time, text, clock, asKind(METERS, "it is each unit's meter"));
        }
        return EVENTS;
    }
}
