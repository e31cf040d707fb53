package org.planc.log.layout;

import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.METERS;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises logs in which units start and stop, and tells a shared clock from their own meters. */
final class EventRule {
    private final Survey survey;
    private final @Nullable LogKind stated;
    private final TimeColumns times;
    private final OutcomeColumns outcomes;
    private final UnitColumns units;

    EventRule(Survey survey) {
        this.survey = survey;
        this.stated = survey.options.kind();
        this.times = new TimeColumns(survey);
        this.outcomes = new OutcomeColumns(survey);
        this.units = new UnitColumns(survey);
    }

    /** Whether units start and stop. An end that names no unit ends them all, so that row is no life. */
    boolean tellsOfEvents(Column outcome) {
        if (outcome.says(Word.START)) {
            return true;
        } else if (stated != null
                || !outcome.means(Meaning.EVENT)
                || survey.free(column -> column.means(Meaning.UNIT)).isEmpty()) {
            return false;
        }
        Column unit = survey.free(column -> column.means(Meaning.UNIT)).get(0);
        return outcome.filled.isEmpty()
                || (times.ages().isEmpty()
                        && survey.free(column -> column.means(Meaning.START)).isEmpty()
                        && !outcome.says(Word.PASS))
                || IntStream.range(0, unit.cells.size())
                        .anyMatch(i -> Word.of(outcome.cells.get(i)) == Word.END
                                && unit.cells.get(i).matches("(?i)|all|\\*|-"));
    }

    /** Starts and failures are timed by dates, by one clock that all the units share, or by each unit's meter. */
    @Nullable
    LogKind ofEvents(Column outcome) throws IOException {
        outcomes.readCodes(true, false);
        times.findDate();
        times.findClock(stated != METERS);
        Column unit = units.findForEvents();
        for (Column count : survey.free(column -> column.means(Meaning.COUNT, Meaning.QUANTITY)
                && column.heading.isKnownWhole()
                && column.holdsCounts()
                && !column.isIndex()
                && column.any(cell -> Numerals.whole(cell) > 1))) {
            throw survey.cannotUse(
                    count, "a log of events has a row for each unit, so it cannot use " + count.quoted());
        }
        List<Column> ages = times.ages();
        if (ages.isEmpty() && !survey.has(LogRole.DATE)) {
            ages = survey.free(column -> column.means(Meaning.TIME, Meaning.DATE)
                    || column.heading.name().matches("day|week|cycle"));
        }
        if (ages.isEmpty()) {
            return survey.has(LogRole.DATE) && stated != METERS ? EVENTS : null;
        }
        Column time = ages.get(0);
        boolean shared = time.neverFalls(survey.mark);
        boolean usual = time.means(Meaning.TIME, Meaning.DATE)
                || time.heading.name().matches("(age|life)\\b.*")
                || survey.isStated(time);
        boolean own = time.filled.size() >= outcome.filled.size() - 1
                && (unit == null
                        ? shared
                        : units.course(unit, time, survey.codes, false, false).compareTo(UnitColumns.Course.UNCLEAR)
                                <= 0);
        if (survey.has(LogRole.DATE) && !usual && stated != METERS) {
            if (stated == null && (time.means(Meaning.METER) || (own && time.heading.isKnownWhole()))) {
                throw survey.doubt(
                        Code.AMBIGUOUS_KIND,
                        time,
                        "the dates and " + time.quoted() + " do not give the same running time",
                        Doubt.Settled.BY_A_WITNESS,
                        Doubt.Choice.kind(EVENTS, "the units ran all the time between the dates"),
                        Doubt.Choice.kind(METERS, time.quoted() + " is each unit's meter"),
                        Doubt.Choice.kind(EVENTS, time.quoted() + " is the test's clock")
                                .and(Doubt.Choice.column(LogRole.TIME, time, "")));
            }
            return EVENTS;
        }
        survey.choose(LogRole.TIME, survey.has(LogRole.TIME) ? List.of() : ages);
        if (stated != null) {
            return stated;
        } else if (time.means(Meaning.METER) || (own && !shared && (survey.has(LogRole.DATE) || !usual))) {
            return METERS;
        } else if (own && (!usual || unit == null)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    time,
                    time.quoted() + " could be the test's clock, or each unit's meter",
                    Doubt.Settled.BY_TOTALS,
                    Doubt.Choice.kind(EVENTS, "it is the test's clock"),
                    Doubt.Choice.kind(METERS, "it is each unit's meter"));
        }
        return EVENTS;
    }
}
