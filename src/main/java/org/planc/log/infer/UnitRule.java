package org.planc.log.infer;

import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.ENTRY;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FAILURE_TIME;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.SURVIVAL_TIME;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Roles;
import org.planc.model.log.LogKind;
import org.planc.model.requirement.UnitsOnTest;

/** Tells trials, lives and meters apart, in a log whose rows are of units. */
final class UnitRule {
    private UnitRule() {}

    /** Failure times in one column and survivors' in another, or one column of times with a count of each. */
    static @Nullable Survey twoLists(Survey survey) {
        Predicate<Column> numbers = column -> column.holdsAmounts() && !column.holdsDates();
        List<Column> survivors = survey.candidates(
                survey.has(PASSED) ? PASSED : SURVIVAL_TIME,
                numbers.and(column -> column.means(Meaning.SURVIVAL_TIME, Meaning.CENSORED)
                        || (column.means(Meaning.LIFE) && column.heading.has("survival"))));
        List<Column> failures = survey.candidates(
                survey.has(FAILED) ? FAILED : FAILURE_TIME,
                numbers.and(column -> column.means(Meaning.FAILED, Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE)));
        if (survivors.size() != 1 || failures.size() != 1 || survey.roles().outcome() != null) {
            return survey.has(FAILURE_TIME, SURVIVAL_TIME) ? survey.as(LIVES) : null;
        }
        Column survived = survivors.get(0);
        Column failed = failures.get(0);
        if (!survey.has(FAILURE_TIME, SURVIVAL_TIME)) {
            if (TimeColumns.ages(survey).stream().anyMatch(column -> column != failed && column != survived)) {
                boolean counts = (survey.has(FAILED) || failed.means(Meaning.FAILED))
                        && (survey.has(PASSED) || survived.means(Meaning.CENSORED));
                return counts && (survey.has(PASSED) || !(failed.isBinary() && survived.isBinary()))
                        ? TimeColumns.withEntry(TimeColumns.withAge(
                                        survey.with(FAILED, failed).with(PASSED, survived)))
                                .as(LIVES)
                        : null;
            } else if (survey.has(FAILED, PASSED)
                    || (survived.means(Meaning.CENSORED)
                            && (survived.isBinary() || (!failed.means(Meaning.FAILED) && survived.isEmpty())))) {
                return null;
            } else if (survey.said().kind() == null
                    && failed.means(Meaning.FAILED)
                    && failed.unit() == null
                    && survived.means(Meaning.CENSORED)
                    && failed.holdsCounts()
                    && failed.filled.size() == survived.filled.size()
                    && (survived.isAbout("survival") || failed.any("0"::equals))) {
                throw survey.doubt(
                        Code.AMBIGUOUS_KIND,
                        survived,
                        "these two columns could be lists of times, or counts",
                        Doubt.Settled.NEVER,
                        List.of(
                                Survey.choice(LIVES, "they are times"),
                                Survey.choice(PASSED, survived, "they are counts")));
            }
        }
        Survey lists = survey.with(FAILURE_TIME, failed).with(SURVIVAL_TIME, survived);
        for (Column count : lists.free(column -> column.means(Meaning.COUNT, Meaning.QUANTITY)
                && column.hasCounts()
                && !column.isIndex()
                && !column.all("1"::equals))) {
            throw survey.cannotUse(
                    count, "a count cannot go with two lists of times", "give each row one time and a status");
        }
        return lists.as(LIVES);
    }

    /** A row for each unit or each trial, or for each reading of a unit. */
    static @Nullable Survey find(Survey blank) throws IOException {
        LogKind stated = blank.said().kind();
        Column outcome = blank.roles().outcome();
        boolean ofLives = outcome != null
                && (outcome.says(Word.SUSPENSION, Word.SURVIVAL, Word.END, Word.READING, Word.BETWEEN)
                        || outcome.means(Meaning.CENSOR));
        if (stated == TRIALS
                || (stated == null
                        && outcome != null
                        && isResult(blank, outcome, ofLives)
                        && (blank.purpose().plan() == null || blank.isForTrials()))) {
            Survey survey = outcome != null
                    ? blank
                    : blank.choose(
                            RESULT,
                            blank.free(column -> column.means(Meaning.UNKNOWN)
                                    && !column.isEmpty()
                                    && column.values().size() <= 2));
            return survey.roles().outcome() == null ? null : ofTrials(survey);
        }
        boolean untimed = blank.has(START, END)
                || (!blank.has(TIME)
                        && TimeColumns.ages(blank).stream()
                                .allMatch(column -> column.all(Dates::isClock)
                                        || column.isEmpty()
                                        || (!column.isKnownWhole() && column.unit() == null)));
        Survey spanned = untimed && stated != METERS ? TimeColumns.withSpan(blank) : null;
        if (spanned != null) {
            return ofSpans(spanned);
        }
        Survey survey = TimeColumns.withDate(
                blank.anyFree(OutcomeColumns::isDateOfFailure) ? OutcomeColumns.withRemarks(blank) : blank);
        if (!ofLives
                || survey.free(column -> column.meaning().isAge() && column.holdsAmounts())
                                .size()
                        > (survey.has(TIME) ? 0 : 1)) {
            survey = TimeColumns.withClock(survey, false);
        }
        survey = TimeColumns.withAge(survey);
        Column time = survey.column(TIME);
        if (time == null) {
            return outcome == null || stated != null ? null : withoutTimes(survey, outcome, ofLives);
        } else if (survey.has(DATE) && !survey.isStated(time) && TimeColumns.isClock(time)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_DATE,
                    time,
                    time.quoted() + " looks like a time of day, and no other column says how long the units ran",
                    Doubt.Settled.NEVER,
                    List.of(Survey.choice(TIME, time, "it is the time that has run")
                            .and(List.of(Setting.IGNORE.of(survey.required(DATE).reference())))));
        }
        Survey counted = stated == null ? ofFailureCounts(survey, time) : null;
        return counted != null
                ? counted
                : ofTimes(TimeColumns.withEntry(OutcomeColumns.withCount(OutcomeColumns.withRemarks(survey))), time);
    }

    private static @Nullable Survey ofTimes(Survey timed, Column time) throws IOException {
        LogKind stated = timed.said().kind();
        Survey survey = timed.roles().outcome() == null && !time.any(Spellings::marksSurvivor)
                ? withNoStatus(timed, time)
                : timed;
        Column outcome = survey.roles().outcome();
        if (outcome != null) {
            CodeGuess.of(survey).orElseThrow().requireSense(survey);
            requireSeveralUnits(survey, time, outcome);
        }
        return stated == null
                ? UnitColumns.livesOrMeters(survey)
                : (stated == METERS ? UnitColumns.ofEvents(survey) : UnitColumns.find(survey)).as(stated);
    }

    /** Whether the outcomes are those of trials. A column of results is; other passes are only where nothing times them. */
    private static boolean isResult(Survey survey, Column outcome, boolean ofLives) {
        boolean calledResult = survey.stated().has(RESULT);
        List<Column> ages = TimeColumns.ages(survey);
        if (survey.has(TIME, START) || (survey.isStated(outcome) && !calledResult && !ages.isEmpty())) {
            return false;
        } else if (calledResult || outcome.means(Meaning.RESULT)) {
            return !ofLives || survey.isForTrials();
        }
        boolean timed = TimeColumns.offersSpan(survey)
                || ages.stream().anyMatch(column -> column.isKnownWhole() || column.unit() != null);
        return outcome.says(Word.PASS) && !ofLives && (survey.isForTrials() || !timed);
    }

    /** Hours beside a number of failures are each unit's own, or those of a week or a month. Null if nothing tells. */
    private static @Nullable Survey ofFailureCounts(Survey survey, Column time) {
        Column outcome = survey.roles().outcome();
        List<Column> found = outcome != null
                ? List.of(outcome)
                : survey.candidates(FAILED, column -> column.means(Meaning.FAILED) && column.hasCounts());
        Column counts = found.size() == 1 ? found.get(0) : null;
        if (counts == null
                || !(counts.heading.isPlural() || survey.has(FAILED))
                || !counts.holdsCounts()
                || time.means(Meaning.METER)) {
            return null;
        }
        List<Column> names =
                survey.candidates(UNIT, column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT) && !column.isEmpty());
        boolean periodic = names.isEmpty()
                && (survey.has(DATE) || survey.anyFree(column -> Vocabulary.isIn("period", column.heading.name())));
        Survey counted = survey.with(survey.roles().without(Roles.OUTCOMES).with(FAILED, counts));
        if (periodic && !time.neverFalls(survey.mark())) {
            return counted.recast(TIME, GAP).as(GAPS);
        }
        return outcome == null && names.stream().anyMatch(column -> !column.repeats()) ? counted.as(GROUPS) : null;
    }

    private static Survey ofTrials(Survey survey) {
        Survey counted = UnitColumns.find(OutcomeColumns.withCount(survey));
        return (counted.has(COUNT) ? TimeColumns.withDate(counted) : counted).as(TRIALS);
    }

    /** With no times, it is a log of trials, unless its words are those of lives or of repairs, or some column could be its times. */
    private static @Nullable Survey withoutTimes(Survey survey, Column outcome, boolean ofLives) {
        List<Column> numbers = TimeColumns.unknownAmounts(survey);
        if (survey.isForTrials()) {
            return outcome.means(Meaning.CENSOR, Meaning.CENSORED) ? null : ofTrials(survey);
        } else if (!numbers.isEmpty() && (survey.purpose().plan() != null || ofLives || outcome.isBinary())) {
            List<Choice> choices = new ArrayList<>();
            numbers.stream()
                    .limit(Suggestions.MOST_COLUMNS)
                    .forEach(column -> choices.add(Survey.choice(TIME, column, column.quoted() + " holds the times")));
            choices.addAll(Suggestions.spans(survey, numbers));
            choices.add(Survey.choice(TRIALS, "each row is one trial"));
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    numbers.get(0),
                    "no heading here is one that planc knows for a time",
                    Doubt.Settled.NEVER,
                    choices);
        }
        boolean repairs = outcome.heading.isPlural()
                && survey.anyFree(column -> column.meaning().isAmount() || column.means(Meaning.START, Meaning.END));
        boolean passes = outcome.isEmpty()
                || outcome.isBinary()
                || outcome.meaning().isYesOrNo()
                || outcome.means(Meaning.RESULT)
                || outcome.says(Word.PASS, Word.SURVIVAL);
        if (repairs) {
            throw new Doubt(
                    Code.AMBIGUOUS_KIND,
                    survey.sample().header().row(),
                    outcome.index(),
                    "planc finds no running time beside " + outcome.quoted(),
                    "give each row its hours",
                    Doubt.Settled.NEVER,
                    List.of(Survey.choice(TRIALS, "each row is one trial")));
        }
        boolean codes = outcome.mostly(cell -> cell.length() < 2 || Word.of(cell) != null)
                || !outcome.meaning().isYesOrNo();
        return passes && codes && !outcome.means(Meaning.CENSOR, Meaning.CENSORED) ? ofTrials(survey) : null;
    }

    private static @Nullable Survey ofSpans(Survey spanned) {
        Survey survey = UnitColumns.find(OutcomeColumns.withCount(OutcomeColumns.withRemarks(spanned)));
        for (Column column :
                survey.free(each -> each.means(Meaning.DOWNTIME) && each.any(cell -> Spellings.size(cell, '.') > 0))) {
            throw survey.cannotUse(
                    column,
                    "planc would count all the time from start to end, with " + column.quoted() + " in it",
                    "give each unit's running time, or keep a log of events");
        }
        Column start = survey.required(START);
        boolean ages = !survey.isStated(start)
                && TimeColumns.isEntry(start)
                && start.hasAmounts()
                && !(survey.has(UNIT) && survey.required(UNIT).repeats());
        return survey.roles().outcome() == null
                        && !survey.required(END).heading.mentions(Meaning.FAILED)
                        && survey.said().kind() == null
                ? null
                : (ages ? survey.recast(START, ENTRY).recast(END, TIME) : survey).as(LIVES);
    }

    /** Times with no status are lives that all ended in failure, if the heading or the user says so. */
    private static Survey withNoStatus(Survey survey, Column time) throws IOException {
        LogKind stated = survey.said().kind();
        Predicate<Column> counts = column -> column.hasCounts() && !column.isIndex();
        Survey counted = survey.has(CUMULATIVE_FAILED)
                ? survey
                : survey.first(FAILED, counts.and(column -> column.means(Meaning.FAILED)));
        counted = counted.has(FAILED)
                ? counted
                : counted.first(CUMULATIVE_FAILED, counts.and(column -> column.means(Meaning.FAILED_SO_FAR)));
        boolean named = survey.offers(UNIT, column -> column.means(Meaning.UNIT));
        boolean ages = time.means(Meaning.TIME_TO_FAILURE)
                || (time.means(Meaning.FAILURE_TIME)
                        && (named
                                || !(time.neverFalls(survey.mark())
                                        || (time.onlyFalls(survey.mark()) && time.filled.size() > 2))));
        if (stated != null) {
            return counted;
        } else if (counted.has(FAILED, CUMULATIVE_FAILED)) {
            throw Suggestions.kindOfTimes(
                    survey, time, "each row's own exposure", "the exposure so far", "the age at which so many failed");
        } else if (ages
                && (named || !survey.purpose().is(plan -> plan.units().policy() != UnitsOnTest.Policy.NOT_REPLACED))) {
            return survey;
        }
        throw Suggestions.kindOfTimes(
                survey,
                time,
                "the time between failures",
                "the total exposure at each failure",
                "the age at which each unit failed");
    }

    /** A lone "end" after failures may close a log of pooled exposure, as well as one unit's life. */
    private static void requireSeveralUnits(Survey survey, Column time, Column outcome) throws IOException {
        boolean named = survey.has(COUNT, ENTRY)
                || survey.offers(UNIT, column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT));
        boolean usual = outcome.isPreferred() && outcome.means(Meaning.STATUS) && !outcome.says(Word.END);
        boolean pooledWords =
                outcome.all(cell -> cell.length() > 1 && (Word.of(cell) == Word.FAILURE || Word.of(cell) == Word.END))
                        && outcome.filled.stream()
                                        .filter(cell -> Word.of(cell) == Word.END)
                                        .count()
                                <= 1;
        boolean tallied = outcome.isBinary() && outcome.means(Meaning.FAILED) && outcome.heading.isPlural();
        if (survey.said().kind() == null
                && !named
                && !usual
                && !survey.isStated(time)
                && !time.means(Meaning.TIME_TO_FAILURE, Meaning.METER)
                && ((pooledWords && (outcome.says(Word.END) || outcome.means(Meaning.EVENT, Meaning.TYPE)))
                        || tallied)) {
            throw Suggestions.kindOfTimes(
                    survey,
                    time,
                    "the time since the row above",
                    "the total exposure so far",
                    "the age of a unit of its own");
        }
    }
}
