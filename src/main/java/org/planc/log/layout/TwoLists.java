package org.planc.log.layout;

import static org.planc.model.log.LogKind.LIVES;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises lives that are kept with the failures in one column and the survivors in another. */
final class TwoLists {
    private final Survey survey;
    private final @Nullable LogKind stated;
    private final TimeColumns times;
    private final OutcomeColumns outcomes;

    TwoLists(Survey survey) {
        this.survey = survey;
        this.stated = survey.options.kind();
        this.times = new TimeColumns(survey);
        this.outcomes = new OutcomeColumns(survey);
    }

    /** Failure times in one column and survivors' in another, or one column of times with a count of each. */
    boolean find() {
        if (survey.has(LogRole.FAILURE_TIME, LogRole.SURVIVAL_TIME)) {
            return true;
        }
        Predicate<Column> numbers = column -> column.holdsAmounts() && !column.holdsDates();
        List<Column> survivors = survey.free(numbers.and(column -> column.means(Meaning.SURVIVAL_TIME, Meaning.CENSORED)
                || column.heading.name().startsWith("survival time")));
        List<Column> failures = survey.free(
                numbers.and(column -> column.means(Meaning.FAILED, Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE)));
        if (survivors.size() != 1 || failures.size() != 1 || outcomes.outcome() != null) {
            return false;
        }
        Column survived = survivors.get(0);
        Column failed = failures.get(0);
        if (times.ages().stream().anyMatch(column -> column != failed && column != survived)) {
            if ((failed.isBinary() && survived.isBinary())
                    || !failed.means(Meaning.FAILED)
                    || !survived.means(Meaning.CENSORED)) {
                return false;
            }
            survey.roles.put(LogRole.FAILED, failed);
            survey.roles.put(LogRole.PASSED, survived);
            return times.assignAge() != null;
        } else if (survived.means(Meaning.CENSORED)
                && (survived.isBinary() || (!failed.means(Meaning.FAILED) && survived.filled.isEmpty()))) {
            return false;
        }
        boolean couldCount = failed.means(Meaning.FAILED)
                && failed.unit() == null
                && survived.means(Meaning.CENSORED)
                && failed.holdsCounts()
                && failed.filled.size() == survived.filled.size();
        if (stated == null && couldCount && (survived.heading.name().startsWith("surviv") || failed.any("0"::equals))) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    survived,
                    "these two columns could be lists of times, or counts",
                    Doubt.Settled.NEVER,
                    Doubt.Choice.kind(LIVES, "they are times"),
                    Doubt.Choice.column(LogRole.PASSED, survived, "they are counts"));
        }
        survey.roles.put(LogRole.FAILURE_TIME, failed);
        survey.roles.put(LogRole.SURVIVAL_TIME, survived);
        for (Column count : survey.free(column -> column.means(Meaning.COUNT, Meaning.QUANTITY)
                && column.holdsCounts()
                && !column.isIndex()
                && !column.all("1"::equals)
                && !column.filled.isEmpty())) {
            throw survey.cannotUse(
                    count, "a count cannot go with two lists of times; give each row one time and a status");
        }
        return true;
    }
}
