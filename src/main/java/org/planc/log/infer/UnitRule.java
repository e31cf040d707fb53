package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FAILURE_TIME;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.SURVIVAL_TIME;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Roles;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Tells trials, lives and meters apart, in a log whose rows are of units. */
final class UnitRule {
    private UnitRule() {}

    /** Failure times in one column and survivors' in another, or one column of times with a count of each. */
    static @Nullable Survey twoLists(Survey survey) {
        Predicate<Column> numbers = it -> it.holdsAmounts() && !it.holdsDates();
        Predicate<Column> lived =
                Meaning.SURVIVAL_TIME.or(Meaning.CENSORED).or(Meaning.LIFE.and(it -> it.heading.has("survival")));
        Predicate<Column> ended = it -> it.means(Meaning.FAILED, Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE);
        List<Column> survivors = survey.candidates(survey.has(PASSED) ? PASSED : SURVIVAL_TIME, numbers.and(lived));
        List<Column> failures = survey.candidates(survey.has(FAILED) ? FAILED : FAILURE_TIME, numbers.and(ended));
        if (survivors.size() != 1 || failures.size() != 1 || survey.outcome() != null) {
            // Beside a time and a status, a time of failure is no list.
            boolean beside = !survey.has(SURVIVAL_TIME)
                    && !TimeColumns.ages(survey).isEmpty()
                    && OutcomeColumns.find(survey, false).outcome() != null;
            return survey.has(FAILURE_TIME, SURVIVAL_TIME) && !beside ? survey.as(LIVES) : null;
        }
        Column survived = survivors.get(0);
        Column failed = failures.get(0);
        boolean open = !survey.has(FAILURE_TIME, SURVIVAL_TIME);
        boolean censored = survey.has(PASSED) || survived.means(Meaning.CENSORED);
        boolean counts = censored && (survey.has(FAILED) || failed.means(Meaning.FAILED));
        if (open && TimeColumns.ages(survey).stream().anyMatch(it -> it != failed && it != survived)) {
            boolean flags = !survey.has(PASSED) && failed.isBinary() && survived.isBinary();
            Survey counted = survey.with(FAILED, failed).with(PASSED, survived).as(LIVES);
            return counts && !flags ? TimeColumns.withEntry(TimeColumns.withAge(counted)) : null;
        }
        boolean noList = censored && (survived.isBinary() || (!counts && survived.isEmpty()));
        if (open && (survey.has(FAILED, PASSED) || noList)) {
            return null;
        }
        boolean paired =
                failed.unit() == null && failed.holdsCounts() && failed.filled.size() == survived.filled.size();
        if (open && counts && paired && survey.told() == null && (survived.isAbout("survival") || failed.has("0"))) {
            String text = "these two columns could be lists of times, or counts";
            List<Choice> choices = List.of(asKind(LIVES, "they are times"), survived.as(PASSED, "they are counts"));
            throw survey.ask(Code.AMBIGUOUS_KIND, survived, text, "", choices);
        }
        Survey lists = survey.with(FAILURE_TIME, failed).with(SURVIVAL_TIME, survived);
        Predicate<Column> count =
                Meaning.COUNT.or(Meaning.QUANTITY).and(it -> it.hasCounts() && !it.isIndex() && !it.all("1"::equals));
        lists.refuse(count, "a count cannot go with two lists of times", "give each row one time and a status");
        return lists.as(LIVES);
    }

    /** A row for each unit or each trial, or for each reading of a unit. */
    static @Nullable Survey find(Survey blank) {
        LogKind told = blank.told();
        Column outcome = blank.outcome();
        if (told == TRIALS
                || (told == null
                        && outcome != null
                        && isResult(blank, outcome)
                        && !blank.purpose().isForLives())) {
            Predicate<Column> codes = Meaning.UNKNOWN.and(
                    it -> outcome == null && !it.isEmpty() && it.values().size() <= 2);
            Survey survey = blank.choose(RESULT, blank.free(codes));
            return survey.outcome() == null ? null : ofTrials(survey);
        }
        Predicate<Column> weak =
                it -> it.all(Dates::isClock) || it.isEmpty() || (!it.isKnownWhole() && it.unit() == null);
        boolean untimed = blank.has(START, END)
                || (!blank.has(TIME) && TimeColumns.ages(blank).stream().allMatch(weak));
        Survey spanned = untimed && told != METERS ? TimeColumns.withSpan(blank) : null;
        if (spanned != null) {
            return ofSpans(spanned);
        }
        Survey survey = TimeColumns.withDate(
                blank.anyFree(OutcomeColumns.DATES_OF_FAILURE) ? OutcomeColumns.withRemarks(blank) : blank);
        int ages = survey.free(it -> it.meaning().isAge() && it.holdsAmounts()).size() + (survey.has(TIME) ? 1 : 0);
        survey = TimeColumns.withAge(
                outcome != null && isOfLives(outcome) && ages < 2 ? survey : TimeColumns.withClock(survey, false));
        Column time = survey.column(TIME);
        if (time == null) {
            return (outcome == null || told != null) ? null : withoutTimes(survey, outcome);
        } else if (survey.has(DATE) && !survey.isStated(time) && TimeColumns.CLOCKS.test(time)) {
            Option undated = survey.required(DATE).unread();
            Choice run = time.as(TIME, "it is the time that has run").and(undated);
            String text = time.quoted() + " looks like a time of day, and no other column says how long the units ran";
            throw survey.ask(Code.AMBIGUOUS_DATE, time, text, "", List.of(run));
        }
        Survey counted = told == null ? ofFailureCounts(survey, time) : null;
        return counted != null ? counted : ofTimes(OutcomeColumns.withCount(OutcomeColumns.withRemarks(survey)), time);
    }

    private static Survey ofTimes(Survey timed, Column time) {
        Survey survey = TimeColumns.withEntry(timed);
        Column outcome = survey.outcome();
        if (outcome != null) {
            requireNonNull(CodeGuess.of(survey)).requireSense(survey);
            requireSeveralUnits(survey, time, outcome);
        } else if (!time.any(Spellings::marksSurvivor)) {
            survey = withNoStatus(survey, time);
        }
        LogKind told = survey.told();
        return told == null
                ? UnitColumns.livesOrMeters(survey)
                : (told == METERS ? UnitColumns.ofEvents(survey) : UnitColumns.find(survey)).as(told);
    }

    private static boolean isOfLives(Column outcome) {
        return outcome.means(Meaning.CENSOR)
                || outcome.says(Word.SUSPENSION, Word.SURVIVAL, Word.END, Word.READING, Word.BETWEEN);
    }

    /** Whether the outcomes are those of trials. A column of results is; other passes are only where nothing times them. */
    private static boolean isResult(Survey survey, Column outcome) {
        boolean calledResult = survey.stated().has(RESULT);
        List<Column> ages = TimeColumns.ages(survey);
        if (survey.has(TIME, START) || (survey.isStated(outcome) && !calledResult && !ages.isEmpty())) {
            return false;
        } else if (calledResult || outcome.means(Meaning.RESULT)) {
            return !isOfLives(outcome) || survey.purpose().isForTrials();
        }
        boolean timed =
                TimeColumns.offersSpan(survey) || ages.stream().anyMatch(it -> it.isKnownWhole() || it.unit() != null);
        return outcome.says(Word.PASS)
                && !isOfLives(outcome)
                && (survey.purpose().isForTrials() || !timed);
    }

    /** Hours beside a number of failures are each unit's own, or those of a week or a month. Null if nothing tells. */
    private static @Nullable Survey ofFailureCounts(Survey survey, Column time) {
        Column outcome = survey.outcome();
        List<Column> found =
                outcome != null ? List.of(outcome) : survey.candidates(FAILED, Meaning.FAILED.and(Column::hasCounts));
        Column counts =
                found.size() == 1 && found.get(0).holdsCounts() && !time.means(Meaning.METER) ? found.get(0) : null;
        if (counts == null || !(counts.heading.isPlural() || survey.has(FAILED))) {
            return null;
        }
        List<Column> names = survey.candidates(UNIT, UnitColumns.NAMES);
        boolean periodic = survey.has(DATE) || survey.anyFree(it -> Vocabulary.isIn("period", it.heading.name()));
        Survey counted = survey.without(Roles.OUTCOMES).with(FAILED, counts);
        if (names.isEmpty() && periodic && !time.neverFalls()) {
            return counted.recast(TIME, LogRole.GAP).as(LogKind.GAPS);
        }
        return outcome == null && !names.stream().allMatch(Column::repeats) ? counted.as(LogKind.GROUPS) : null;
    }

    private static Survey ofTrials(Survey survey) {
        Survey counted = UnitColumns.find(OutcomeColumns.withCount(survey));
        return (counted.has(COUNT) ? TimeColumns.withDate(counted) : counted).as(TRIALS);
    }

    /** With no times, it is a log of trials, unless its words are those of lives or of repairs, or some column could be its times. */
    private static @Nullable Survey withoutTimes(Survey survey, Column outcome) {
        List<Column> numbers = TimeColumns.unknownAmounts(survey);
        boolean censoring = outcome.means(Meaning.CENSOR, Meaning.CENSORED);
        if (survey.purpose().isForTrials()) {
            return censoring ? null : ofTrials(survey);
        } else if (!numbers.isEmpty() && (survey.purpose().isForLives() || isOfLives(outcome) || outcome.isBinary())) {
            throw Suggestions.noTimes(survey, numbers);
        } else if (outcome.heading.isPlural()
                && survey.anyFree(it -> it.meaning().isAmount() || it.means(Meaning.START, Meaning.END))) {
            List<Choice> trials = List.of(asKind(TRIALS, "each row is one trial"));
            String text = "planc finds no running time beside " + outcome.quoted();
            throw survey.ask(Code.AMBIGUOUS_KIND, outcome, text, "give each row its hours", trials);
        }
        boolean answers = outcome.mostly(cell -> cell.length() < 2 || Word.of(cell) != null);
        boolean results = outcome.means(Meaning.RESULT) || outcome.says(Word.PASS, Word.SURVIVAL);
        boolean passes = outcome.meaning().isYesOrNo() ? answers : outcome.isEmpty() || outcome.isBinary() || results;
        return passes && !censoring ? ofTrials(survey) : null;
    }

    private static @Nullable Survey ofSpans(Survey spanned) {
        Survey survey = UnitColumns.find(OutcomeColumns.withCount(OutcomeColumns.withRemarks(spanned)));
        String why = "planc would count all the time from start to end, with %s in it";
        Predicate<Column> downtime = Meaning.DOWNTIME.and(it -> it.any(cell -> Spellings.size(cell, '.') > 0));
        survey.refuse(downtime, why, "give each unit's running time, or keep a log of events");
        Column start = survey.required(START);
        boolean repeats = survey.has(UNIT) && survey.required(UNIT).repeats();
        boolean ages = !survey.isStated(start) && TimeColumns.ENTRIES.test(start) && start.hasAmounts() && !repeats;
        boolean fated =
                survey.outcome() != null || survey.required(END).mentions(Meaning.FAILED) || survey.told() != null;
        return !fated ? null : (ages ? survey.recast(START, LogRole.ENTRY).recast(END, TIME) : survey).as(LIVES);
    }

    /** Times with no status are lives that all ended in failure, if the heading or the user says so. */
    private static Survey withNoStatus(Survey survey, Column time) {
        Predicate<Column> counts = it -> it.hasCounts() && !it.isIndex();
        Survey counted = survey.has(CUMULATIVE_FAILED) ? survey : survey.first(FAILED, counts.and(Meaning.FAILED));
        counted = counted.has(FAILED) ? counted : counted.first(CUMULATIVE_FAILED, counts.and(Meaning.FAILED_SO_FAR));
        boolean named = survey.offers(UNIT, Meaning.UNIT);
        boolean ordered = time.neverFalls() || (time.onlyFalls() && time.filled.size() > 2);
        boolean ages = time.means(Meaning.TIME_TO_FAILURE) || (time.means(Meaning.FAILURE_TIME) && (named || !ordered));
        if (survey.told() != null) {
            return counted;
        } else if (counted.has(FAILED, CUMULATIVE_FAILED)) {
            throw Suggestions.kindOfTimes(
                    survey, "each row's own exposure", "the exposure so far", "the age at which so many failed");
        } else if (ages
                && (named || !survey.purpose().is(plan -> plan.units().policy() != UnitsOnTest.Policy.NOT_REPLACED))) {
            return survey;
        }
        String total = "the total exposure at each failure";
        throw Suggestions.kindOfTimes(survey, "the time between failures", total, "the age at which each unit failed");
    }

    /** A lone "end" after failures may close a log of pooled exposure, as well as one unit's life. */
    private static void requireSeveralUnits(Survey survey, Column time, Column outcome) {
        boolean named = survey.has(COUNT, LogRole.ENTRY) || survey.offers(UNIT, Meaning.UNIT.or(Meaning.EQUIPMENT));
        boolean told =
                survey.told() != null || survey.isStated(time) || time.means(Meaning.TIME_TO_FAILURE, Meaning.METER);
        long ends =
                outcome.filled.stream().map(Word::of).filter(Word.END::equals).count();
        boolean failures =
                outcome.all(cell -> cell.length() > 1 && (Word.of(cell) == Word.FAILURE || Word.of(cell) == Word.END));
        boolean events = failures && (ends == 1 || (ends == 0 && outcome.means(Meaning.EVENT, Meaning.TYPE)));
        boolean tallied = outcome.isBinary() && outcome.means(Meaning.FAILED) && outcome.heading.isPlural();
        if (!told && !named && (events || tallied)) {
            String gap = "the time since the row above";
            throw Suggestions.kindOfTimes(survey, gap, "the total exposure so far", "the age of a unit of its own");
        }
    }
}
