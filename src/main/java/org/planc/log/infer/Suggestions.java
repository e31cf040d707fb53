package org.planc.log.infer;

import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Roles;
import org.planc.log.table.Schema;
import org.planc.model.log.LogKind;
import org.planc.model.requirement.Requirement;

/** The readings that a sheet's values allow, where its headings do not say enough. Each is tried before it is offered. */
final class Suggestions {
    static final int MOST_COLUMNS = 8;

    private Suggestions() {}

    /** For times that could be those of several kinds of log. */
    static Doubt kindOfTimes(Survey survey, Column time, String gap, String total, String age) throws IOException {
        List<Choice> choices = new ArrayList<>(List.of(Survey.choice(GAPS, "it is " + gap)));
        if (time.onlyFalls(survey.mark())) {
            choices.add(Survey.choice(CUMULATIVE, "it is " + total + ", newest first")
                    .and(List.of(Setting.NEWEST_FIRST.on())));
        } else if (time.neverFalls(survey.mark())) {
            choices.add(Survey.choice(CUMULATIVE, "it is " + total));
        }
        choices.add(Survey.choice(LIVES, "it is " + age));
        new ColumnRivals(survey.as(LIVES))
                .all().stream()
                        .filter(rival ->
                                rival.evident() && !rival.other().options().contains(Setting.KIND.of("meters")))
                        .forEach(rival -> choices.add(Survey.choice(
                                        LIVES,
                                        "it is each unit's age, and "
                                                + rival.other().label())
                                .and(rival.other().options())));
        survey
                .candidates(
                        UNIT,
                        column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE, Meaning.UNKNOWN)
                                && !column.holdsDates())
                .stream()
                .filter(column -> column.repeats() && (!column.means(Meaning.UNKNOWN) || !column.holdsAmounts()))
                .limit(2)
                .forEach(column -> choices.add(Survey.choice(
                                METERS, "it is the age of each " + column.quoted() + ", which was repaired and ran on")
                        .and(List.of(Roles.option(UNIT, column)))));
        if (time.heading.name().length() == 1 && !survey.isStated(time)) {
            // A lone letter may be no unit at all.
            choices.addAll(batches(survey.with(survey.roles().without(List.of(TIME)))));
        }
        return survey.doubt(
                Code.AMBIGUOUS_KIND,
                time,
                time.quoted() + " does not say which kind of log this is",
                Doubt.Settled.NEVER,
                choices);
    }

    /** For a sheet in which no rule finds a log. */
    static Doubt noKind(Survey survey) {
        LogKind stated = survey.said().kind();
        Row header = survey.sample().header().row();
        List<Column> numbers = survey.sample().columns().stream()
                .filter(column -> !survey.roles().ignored().contains(column)
                        && column.hasAmounts()
                        && !column.isIndex()
                        && (survey.isStated(column) || !Rivals.isHarmless(column)))
                .filter(column ->
                        !column.means(Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE, Meaning.LOT, Meaning.BATCH))
                .toList();
        boolean fated = survey.roles().outcome() != null
                || survey.anyFree(column -> column.says(Word.PASS, Word.SURVIVAL) || column.means(Meaning.RESULT));
        if (numbers.isEmpty()
                && !survey.isForTrials()
                && survey.allows(LIVES, METERS, GAPS, CUMULATIVE, GROUPS)
                && !survey.anyFree(
                        column -> column.means(Meaning.START) && survey.anyFree(other -> other.means(Meaning.END)))
                && survey.sample().rows().size() > 1
                && survey.anyFree(column -> column.holdsDates() || column.means(Meaning.DOWNTIME))
                && !(fated && stated == null && survey.roles().outcome() == null)) {
            return new Doubt(
                    Code.NO_EXPOSURE,
                    header,
                    -1,
                    "this log has no exposure: nothing in it says how long any unit ran",
                    "add each unit's running time or meter readings, or the date on which each started; `planc estimate` also takes the totals",
                    Doubt.Settled.NEVER,
                    List.of());
        }
        List<Choice> choices = new ArrayList<>();
        for (Column time : survey.isForTrials() || survey.has(TIME, GAP, EXPOSURE)
                ? List.<Column>of()
                : numbers.stream()
                        .filter(survey.roles()::isFree)
                        .limit(MOST_COLUMNS)
                        .toList()) {
            choices.add(Survey.choice(TIME, time, time.quoted() + " holds the times"));
        }
        if (survey.allows(TRIALS, GROUPS)) {
            choices.addAll(batches(survey));
            survey
                    .free(column -> !column.isEmpty()
                            && !Rivals.isHarmless(column)
                            && (survey.isForTrials() || survey.purpose().plan() == null)
                            && ((column.values().size() <= 2 && column.repeats())
                                    || 2 * column.filled.size() < column.cells.size()))
                    .stream()
                    .limit(2)
                    .forEach(column -> choices.add(
                            Survey.choice(RESULT, column, column.quoted() + " is the result of each trial")));
        }
        String needs = stated != null
                ? Schema.needs(stated)
                : survey.purpose().is(Requirement::hasReadOuts)
                        ? Schema.needs(READOUTS)
                        : survey.isForTrials()
                                ? Schema.needs(TRIALS)
                                : "`time` and `status`, or `tested` and `failed`, or `time between failures (h)`";
        return new Doubt(
                stated == null ? Code.AMBIGUOUS_KIND : Code.BAD_HEADER,
                header,
                -1,
                stated == null
                        ? "this header does not say which kind of log it is"
                        : "cannot find the columns of a log of " + stated.spelling() + " here",
                "name the columns " + needs + ", or say which is which, as in " + Setting.COLUMN.to("ROLE=HEADER"),
                Doubt.Settled.NEVER,
                choices);
    }

    /** Each pair of counts in which one never exceeds the other. */
    private static List<Choice> batches(Survey survey) {
        Predicate<Column> counts = column -> column.hasCounts()
                && (!column.isIndex() || column.cells.size() < 4)
                && !column.means(Meaning.OTHER, Meaning.INDEX, Meaning.LOT, Meaning.BATCH);
        return pairs(
                survey.candidates(FAILED, counts),
                survey.candidates(TESTED, counts),
                survey,
                (failed, other) -> Stream.of(
                        new Choice(
                                failed.quoted() + " counts the failures among " + other.quoted(),
                                Roles.option(TESTED, other),
                                Roles.option(FAILED, failed)),
                        new Choice(
                                failed.quoted() + " counts the failures, and " + other.quoted() + " the passes",
                                Roles.option(PASSED, other),
                                Roles.option(FAILED, failed))));
    }

    /** Each pair of amounts that could be a start and an end. */
    static List<Choice> spans(Survey survey, List<Column> numbers) {
        return pairs(
                numbers.stream().filter(column -> column.any("0"::equals)).toList(),
                numbers,
                survey,
                (start, end) -> Stream.of(new Choice(
                        "each row runs from " + start.quoted() + " to " + end.quoted(),
                        Roles.option(START, start),
                        Roles.option(END, end))));
    }

    private static List<Choice> pairs(
            List<Column> lesser,
            List<Column> greater,
            Survey survey,
            BiFunction<Column, Column, Stream<Choice>> choices) {
        return lesser.stream()
                .limit(MOST_COLUMNS)
                .flatMap(one -> greater.stream()
                        .limit(MOST_COLUMNS)
                        .filter(other -> other != one && Rivals.neverExceeds(one, other, survey.mark()))
                        .flatMap(other -> choices.apply(one, other)))
                .limit(MOST_COLUMNS)
                .toList();
    }
}
