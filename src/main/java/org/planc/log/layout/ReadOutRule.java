package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.planc.log.cell.Numerals;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises a log with a row for each inspection, and tells it from one with a row for each unit. */
final class ReadOutRule {
    private final Survey survey;
    private final TimeColumns times;

    ReadOutRule(Survey survey) {
        this.survey = survey;
        this.times = new TimeColumns(survey);
    }

    /** Whether it is one, in which case its columns have their roles. */
    boolean find(boolean stated) {
        Predicate<Column> counts = column -> column.holdsCounts() && !column.isMeter();
        Predicate<Column> failed = column -> column.unit() == null
                && (column.holdsScores()
                        ? !column.means(Meaning.FAILED_SO_FAR, Meaning.NOTE)
                                && (column.means(Meaning.RESULT) || column.heading.mentions(Meaning.FAILED))
                        : counts.test(column) && column.means(Meaning.FAILED));
        Predicate<Column> soFar =
                column -> (counts.test(column) || column.holdsScores()) && column.means(Meaning.FAILED_SO_FAR);
        boolean counted = survey.has(LogRole.FAILED, LogRole.CUMULATIVE_FAILED)
                || !survey.free(failed.or(soFar)).isEmpty();
        if (!counted || (!stated && isOfUnits(survey.free(failed)))) {
            return false;
        }
        if (!survey.has(LogRole.CUMULATIVE_FAILED) && survey.assign(LogRole.FAILED, failed) == null) {
            survey.assign(LogRole.CUMULATIVE_FAILED, soFar);
        }
        OtherFailures.refuse(survey, LogKind.READOUTS);
        survey.assign(
                LogRole.PASSED,
                counts.and(column ->
                        !column.filled.isEmpty() && column.means(Meaning.PASSED) && column.heading.isKnownWhole()));
        survey.assign(
                LogRole.TESTED,
                counts.and(column -> !column.filled.isEmpty() && column.means(Meaning.TESTED, Meaning.QUANTITY)));
        if (times.assignAge() == null) {
            survey.choose(
                    LogRole.TIME,
                    survey.free(column -> column.holdsAmounts()
                            && !column.holdsDates()
                            && !column.isIndex()
                            && !column.filled.isEmpty()
                            && (column.means(Meaning.UNKNOWN, Meaning.EXPOSURE, Meaning.END)
                                    || column.heading.name().matches(".*(read|inspect|check).*"))));
        }

        return survey.has(LogRole.TIME);
    }

    /** With a status, a weight, a unit's name or a column of survivors, a row is of some units and not of an inspection. */
    private boolean isOfUnits(List<Column> failed) {
        boolean flags = failed.stream().anyMatch(column -> column.isBinary() && !column.heading.isPlural());
        boolean repeats = !survey.has(LogRole.LOT)
                && survey.sample.size()
                        >= Math.min(
                                Survey.SAMPLED_ROWS,
                                requireNonNull(survey.plan).units().count())
                && times.ages().stream().anyMatch(column -> column.values().size() < column.filled.size());
        return survey.has(LogRole.STATUS, LogRole.EVENT, LogRole.UNIT, LogRole.COUNT)
                || !survey.free(column -> column.means(Meaning.CENSORED)
                                && column.any("0"::equals)
                                && column.any(cell -> Numerals.whole(cell) > 0))
                        .isEmpty()
                || (flags
                        && (repeats
                                || !survey.free(column ->
                                                column.means(Meaning.UNIT, Meaning.COUNT) && !column.filled.isEmpty())
                                        .isEmpty()));
    }
}
