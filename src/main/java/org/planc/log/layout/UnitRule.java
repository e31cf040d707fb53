package org.planc.log.layout;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.TRIALS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** Tells trials, lives and meters apart, in a log whose rows are of units. */
final class UnitRule {
    private final Survey survey;
    private final @Nullable LogKind stated;
    private final @Nullable Requirement plan;
    private final boolean forTrials;
    private final TimeColumns times;
    private final OutcomeColumns outcomes;
    private final UnitColumns units;

    UnitRule(Survey survey) {
        this.survey = survey;
        this.stated = survey.options.kind();
        this.plan = survey.plan;
        this.forTrials = survey.isForTrials();
        this.times = new TimeColumns(survey);
        this.outcomes = new OutcomeColumns(survey);
        this.units = new UnitColumns(survey);
    }

    /** A row for each unit or each trial, or for each reading of a unit. */
    @Nullable
    LogKind ofUnits(@Nullable Column outcome) throws IOException {
        boolean ofLives = outcome != null
                && (outcome.says(Word.SUSPENSION, Word.SURVIVAL, Word.END, Word.READING)
                        || outcome.means(Meaning.CENSOR));
        boolean isResult = outcome != null && isResult(outcome, ofLives);
        if (outcome != null && (stated == TRIALS || (stated == null && isResult && (plan == null || forTrials)))) {
            times.noteUnreadTimes(LIVES);
            return ofTrials();
        } else if (stated == TRIALS) {
            survey.choose(
                    LogRole.RESULT,
                    survey.free(column -> column.means(Meaning.UNKNOWN)
                            && !column.filled.isEmpty()
                            && column.values().size() <= 2));
            return survey.has(LogRole.RESULT) ? ofTrials() : null;
        }
        boolean spanned = (survey.has(LogRole.START, LogRole.END)
                        || times.ages().stream()
                                .allMatch(column -> column.all(Dates::isClock)
                                        || column.filled.isEmpty()
                                        || (!column.heading.isKnownWhole() && column.unit() == null)))
                && stated != METERS
                && times.findSpan();
        if (spanned) {
            return ofSpans();
        }
        times.findDate();
        if (!ofLives
                || survey.free(column -> column.meaning().isAge() && column.holdsAmounts())
                                .size()
                        > 1) {
            times.findClock(false);
        }
        Column time = times.assignAge();
        if (time == null) {
            return outcome == null || stated != null ? null : withoutTimes(outcome, ofLives);
        }
        if (survey.has(LogRole.DATE) && !survey.isStated(time) && time.unit() == null && time.all(Dates::isClock)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_DATE,
                    time,
                    time.quoted() + " looks like a time of day, and no other column says how long the units ran",
                    Doubt.Settled.NEVER,
                    Doubt.Choice.column(LogRole.TIME, time, "it is the time that has run"));
        }
        LogKind counted = stated == null ? ofFailureCounts(time, outcome) : null;
        if (counted != null) {
            return counted;
        }
        boolean remarks = outcomes.findRemarks();
        outcomes.readCodes(true, remarks);
        outcomes.findCount();
        for (Column column : survey.free(each -> each.means(Meaning.LAST_INSPECTED)
                && !each.filled.isEmpty()
                && !each.holdsDates()
                && !each.cells.equals(time.cells))) {
            throw survey.cannotUse(
                    column,
                    "with " + column.quoted()
                            + ", a failure is known only to lie between two inspections, which planc cannot judge");
        }
        if (survey.codes == null && !time.any(Spellings::marksSurvivor) && !allAreFailures(time)) {
            return null;
        } else if (survey.codes != null) {
            survey.codes.requireSense(survey);
            requireSeveralUnits(time, survey.codes.column());
            outcomes.doubtUnknownCounts(survey.codes);
        }
        if (stated != null) {
            units.findForStated(stated);
            return stated;
        }
        return units.livesOrMeters(time, survey.codes);
    }

    /** Whether the outcomes are those of trials. A column of results is; other passes are only where nothing times them. */
    private boolean isResult(Column outcome, boolean ofLives) {
        boolean calledResult = survey.options.columns().containsKey(LogRole.RESULT);
        boolean calledStatus = survey.isStated(outcome) && !calledResult;
        if (survey.has(LogRole.TIME, LogRole.START)
                || (calledStatus && !times.ages().isEmpty())) {
            return false;
        } else if (calledResult || outcome.means(Meaning.RESULT)) {
            return !ofLives || forTrials;
        }
        boolean timed = times.offersSpan()
                || times.ages().stream().anyMatch(column -> column.heading.isKnownWhole() || column.unit() != null);
        return outcome.says(Word.PASS) && !ofLives && (forTrials || !timed);
    }

    /** Hours beside a number of failures are each unit's own, or those of a week or a month. Null if nothing tells. */
    private @Nullable LogKind ofFailureCounts(Column time, @Nullable Column outcome) {
        List<Column> counts = outcome != null
                ? List.of(outcome)
                : survey.free(each -> each.means(Meaning.FAILED) && each.holdsCounts() && !each.filled.isEmpty());
        if (counts.size() != 1
                || !counts.get(0).heading.isPlural()
                || !counts.get(0).holdsCounts()
                || time.means(Meaning.METER)) {
            return null;
        }
        List<Column> names =
                survey.free(column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT) && !column.filled.isEmpty());
        boolean periodic = names.isEmpty()
                && (survey.has(LogRole.DATE)
                        || !survey.free(column -> Vocabulary.section("period").contains(column.heading.name()))
                                .isEmpty());
        if (periodic && !time.neverFalls(survey.mark)) {
            survey.roles.remove(LogRole.STATUS);
            survey.recast(LogRole.TIME, LogRole.GAP);
            survey.roles.put(LogRole.FAILED, counts.get(0));
            return GAPS;
        } else if (outcome == null
                && names.stream().anyMatch(column -> column.values().size() == column.filled.size())) {
            survey.roles.put(LogRole.FAILED, counts.get(0));
            return GROUPS;
        }
        return null;
    }

    private LogKind ofTrials() {
        outcomes.readCodes(false, false);
        outcomes.findCount();
        if (survey.has(LogRole.COUNT)) {
            times.findDate();
        }
        units.find();
        return TRIALS;
    }

    /** With no times, it is a log of trials, unless its words are those of lives and some column could be their times. */
    private @Nullable LogKind withoutTimes(Column outcome, boolean ofLives) {
        List<Column> numbers = times.unknownAmounts();
        if (!numbers.isEmpty() && !forTrials && (plan != null || ofLives || outcome.isBinary())) {
            List<Doubt.Choice> choices = new ArrayList<>();
            numbers.stream()
                    .limit(3)
                    .forEach(column -> choices.add(
                            Doubt.Choice.column(LogRole.TIME, column, column.quoted() + " holds the times")));
            if (plan == null) {
                choices.add(Doubt.Choice.kind(TRIALS, "each row is one trial"));
            }
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    numbers.get(0),
                    "no heading here is one that planc knows for a time",
                    Doubt.Settled.NEVER,
                    choices.toArray(Doubt.Choice[]::new));
        }
        // Under "failed", zeros and ones may be counts whose sample size stands under a heading that is not known.
        for (Column column : outcome.isBinary() && outcome.means(Meaning.FAILED) ? numbers : List.<Column>of()) {
            throw survey.mayBe(LogRole.TESTED, column, "it is the number tested");
        }
        if (outcome.heading.isPlural()
                && !forTrials
                && !survey.free(column -> column.meaning().isAmount() || column.means(Meaning.START, Meaning.END))
                        .isEmpty()) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    outcome,
                    "planc finds no running time beside " + outcome.quoted() + "; give each row its hours",
                    Doubt.Settled.NEVER,
                    Doubt.Choice.kind(TRIALS, "each row is one trial"));
        }
        return outcome.means(Meaning.CENSOR, Meaning.CENSORED) ? null : ofTrials();
    }

    private @Nullable LogKind ofSpans() {
        outcomes.readCodes(true, outcomes.findRemarks());
        outcomes.findCount();
        units.find();
        for (Column column :
                survey.free(each -> each.means(Meaning.DOWNTIME) && each.any(cell -> Spellings.size(cell, '.') > 0))) {
            throw survey.cannotUse(
                    column,
                    "planc would count all the time from start to end, with " + column.quoted()
                            + " in it; give each unit's running time, or keep a log of events");
        }
        return survey.codes != null
                        || requireNonNull(survey.roles.get(LogRole.END)).heading.mentions(Meaning.FAILED)
                ? LIVES
                : null;
    }

    /** Times with no status are lives that all ended in failure, if the heading or the user says so. */
    private boolean allAreFailures(Column time) {
        for (Column column : survey.free(each -> each.means(Meaning.FAILED, Meaning.FAILED_SO_FAR)
                && each.holdsCounts()
                && !each.filled.isEmpty()
                && !each.isIndex())) {
            if (stated == LIVES && column.means(Meaning.FAILED)) {
                survey.roles.put(LogRole.FAILED, column);
                return true;
            }
            throw kindOfTimes(
                    time, "each row's own exposure", "the exposure so far", "the age at which so many failed");
        }
        if (survey.has(LogRole.FAILED)) {
            return true;
        }
        for (Column column : survey.free(each -> each.means(Meaning.UNKNOWN, Meaning.TYPE)
                && each.values().size() == 2
                && (each.isBinary() || each.all(cell -> cell.length() == 1 || Word.of(cell) != null)))) {
            throw survey.mayBe(LogRole.STATUS, column, "it says which units failed");
        }
        outcomes.doubtSurvivors();
        boolean replaced = plan != null && plan.units().policy() != UnitsOnTest.Policy.NOT_REPLACED;
        boolean named = !survey.free(column -> column.means(Meaning.UNIT)).isEmpty();
        boolean ages = time.means(Meaning.TIME_TO_FAILURE)
                || (time.means(Meaning.FAILURE_TIME) && (named || !time.neverFalls(survey.mark)));
        if (stated == LIVES || (stated == null && ages && (named || !replaced))) {
            survey.notes.add("no column gives a status, so every unit is taken to have failed");
            return true;
        } else if (stated == null) {
            throw kindOfTimes(
                    time,
                    "the time between failures",
                    "the total exposure at each failure",
                    "the age at which each unit failed");
        }
        return false;
    }

    /** A lone "end" after failures may close a log of pooled exposure, as well as one unit's life. */
    private void requireSeveralUnits(Column time, Column outcome) {
        boolean named = survey.has(LogRole.UNIT, LogRole.COUNT)
                || !survey.free(column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT))
                        .isEmpty();
        boolean usual = outcome.heading.match() == Heading.Match.PREFERRED
                && outcome.means(Meaning.STATUS)
                && !outcome.says(Word.END);
        boolean pooledWords =
                outcome.all(cell -> cell.length() > 1 && (Word.of(cell) == Word.FAILURE || Word.of(cell) == Word.END))
                        && outcome.filled.stream()
                                        .filter(cell -> Word.of(cell) == Word.END)
                                        .count()
                                <= 1;
        boolean tallied = outcome.isBinary() && outcome.means(Meaning.FAILED) && outcome.heading.isPlural();
        if (stated == null
                && !named
                && !usual
                && !survey.isStated(time)
                && !time.means(Meaning.TIME_TO_FAILURE, Meaning.METER)
                && ((pooledWords && (outcome.says(Word.END) || outcome.means(Meaning.EVENT, Meaning.TYPE)))
                        || tallied)) {
            throw kindOfTimes(
                    time, "the time since the row above", "the total exposure so far", "the age of a unit of its own");
        }
    }

    private Doubt kindOfTimes(Column time, String gap, String total, String age) {
        List<Doubt.Choice> choices = new ArrayList<>();
        choices.add(Doubt.Choice.kind(GAPS, "it is " + gap));
        if (time.neverFalls(survey.mark)) {
            choices.add(Doubt.Choice.kind(CUMULATIVE, "it is " + total));
        }
        choices.add(Doubt.Choice.kind(LIVES, "it is " + age));
        return survey.doubt(
                Code.AMBIGUOUS_KIND,
                time,
                time.quoted() + " does not say which kind of log this is",
                Doubt.Settled.NEVER,
                choices.toArray(Doubt.Choice[]::new));
    }
}
