package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Finds columns that count: so many tested, so many failed, so many passed. */
final class BatchColumns {
    private final Survey survey;

    BatchColumns(Survey survey) {
        this.survey = survey;
    }

    private static Predicate<Column> counting(Meaning... meanings) {
        return column -> column.means(meanings)
                && column.holdsCounts()
                && (column.unit() == null || column.foreignUnit() != null);
    }

    private boolean offers(LogRole role, Predicate<Column> test) {
        return survey.has(role) || !survey.free(test).isEmpty();
    }

    /**
     * Whether each row is a batch, in which case its columns have their roles.
     *
     * @param timed whether the log has a column of times too
     */
    boolean find(boolean timed) {
        Predicate<Column> failed =
                counting(Meaning.FAILED).and(column -> !column.filled.isEmpty() || column.heading.isKnownWhole());
        Predicate<Column> passed = counting(Meaning.PASSED).and(column -> !column.filled.isEmpty());
        Predicate<Column> tested = counting(Meaning.TESTED);
        boolean hasFailed = offers(LogRole.FAILED, failed);
        boolean hasPassed = offers(LogRole.PASSED, passed);
        if (!hasFailed && !hasPassed) {
            return !timed && findRunningTotals();
        } else if (!offers(LogRole.TESTED, tested)) {
            // Where failures are counted, "sample" and "total" head the number tested as often as not.
            tested = counting(Meaning.QUANTITY, Meaning.COUNT)
                    .or(column -> column.heading.name().matches("sample|total|size|echantillon|gesamt")
                            && column.holdsCounts()
                            && !timed
                            && column.values().size() < column.filled.size() + (column.means(Meaning.UNIT) ? 0 : 1))
                    .and(column -> !column.filled.isEmpty()
                            && !(column.isIndex() && column.filled.get(0).equals("1"))
                            && !(survey.plan != null
                                    && survey.plan.isInspected()
                                    && column.numbersSamples()
                                    && column.any("1"::equals)));
            if (survey.free(tested).isEmpty()
                    || survey.has(LogRole.COUNT)
                    || !quantityIsTested(survey.free(tested).get(0), failed, timed)) {
                return hasFailed && hasPassed && findPassedAndFailed(failed, passed);
            }
        }
        survey.assign(LogRole.TESTED, tested);
        if (survey.has(LogRole.PASSED) || survey.assign(LogRole.FAILED, failed) == null) {
            survey.assign(LogRole.PASSED, passed);
        } else if (!survey.options.columns().containsKey(LogRole.FAILED)) {
            survey.free(passed).forEach(this::requireAgreement);
        }
        return true;
    }

    private boolean findPassedAndFailed(Predicate<Column> failed, Predicate<Column> passed) {
        survey.assign(LogRole.FAILED, failed);
        survey.assign(LogRole.PASSED, passed);
        return true;
    }

    private boolean findRunningTotals() {
        if (!offers(LogRole.CUMULATIVE_FAILED, counting(Meaning.FAILED_SO_FAR))) {
            return false;
        }
        boolean found = survey.assign(LogRole.TESTED, counting(Meaning.TESTED)) != null
                || survey.assign(LogRole.CUMULATIVE_TESTED, counting(Meaning.TESTED_SO_FAR)) != null;
        return found && survey.assign(LogRole.CUMULATIVE_FAILED, counting(Meaning.FAILED_SO_FAR)) != null;
    }

    /** Beside a quantity, a 1 under "failed" is one failure among so many units, or says that they all failed. */
    private boolean quantityIsTested(Column quantity, Predicate<Column> failed, boolean timed) {
        Column flags = survey.has(LogRole.FAILED)
                ? survey.roles.get(LogRole.FAILED)
                : survey.free(failed).stream().findFirst().orElse(null);
        LogKind stated = survey.options.kind();
        if (flags == null
                || !flags.isBinary()
                || (flags.heading.isPlural() && stated != LogKind.LIVES)
                || stated == LogKind.GROUPS
                || survey.has(LogRole.FAILED)) {
            return true;
        } else if (stated == LogKind.LIVES || (timed && quantity.means(Meaning.COUNT))) {
            return false;
        }
        boolean differ = IntStream.range(0, flags.cells.size())
                .anyMatch(i -> Numerals.whole(flags.cells.get(i)) == 1 && Numerals.whole(quantity.cells.get(i)) > 1);
        if (differ && (timed || quantity.means(Meaning.COUNT))) {
            throw survey.doubt(
                    Code.AMBIGUOUS_CODE,
                    flags,
                    "a 1 under " + flags.quoted() + " could be a number of failures, or a yes",
                    Doubt.Settled.NEVER,
                    timed && stated == null
                            ? Doubt.Choice.kind(LogKind.GROUPS, "it is one failure in the row's " + quantity.quoted())
                            : Doubt.Choice.column(
                                    LogRole.TESTED, quantity, "it is one failure in the row's " + quantity.quoted()),
                    Doubt.Choice.column(LogRole.COUNT, quantity, "all of the row's " + quantity.quoted() + " failed"));
        }
        return !timed;
    }

    /** Where fewer failed than did not pass, and no other column accounts for the rest, one of the two is wrong. */
    private void requireAgreement(Column passed) {
        Column tested = requireNonNull(survey.roles.get(LogRole.TESTED));
        Column failed = requireNonNull(survey.roles.get(LogRole.FAILED));
        if (!passed.heading.isKnownWhole()
                || !survey.free(column -> column.means(Meaning.UNKNOWN, Meaning.CENSORED)
                                && !column.filled.isEmpty()
                                && column.holdsCounts())
                        .isEmpty()) {
            return;
        }
        for (int i = 0; i < passed.cells.size(); i++) {
            long good = Numerals.whole(passed.cells.get(i));
            long bad = Numerals.whole(failed.cells.get(i));
            if (good >= 0 && bad >= 0 && good + bad < Numerals.whole(tested.cells.get(i))) {
                throw new Doubt(
                        Code.BAD_ROW,
                        survey.sample.get(i),
                        failed.index(),
                        "those that passed and those that failed do not add up to those tested",
                        Doubt.Settled.NEVER,
                        List.of(
                                Doubt.Choice.column(LogRole.FAILED, failed, failed.quoted() + " is right"),
                                Doubt.Choice.column(LogRole.PASSED, passed, passed.quoted() + " is right")));
            }
        }
    }

    /** In a log of pooled exposure, finds a column that says how many failures each row has. */
    void findBesideExposure(LogKind kind) {
        if (survey.has(LogRole.FAILED, LogRole.CUMULATIVE_FAILED, LogRole.COUNT)) {
            return;
        }
        // A column that runs 1, 2, 3 only numbers the failures.
        Predicate<Column> tells = column -> !column.filled.isEmpty()
                && column.holdsCounts()
                && !column.all("1"::equals)
                && !(column.isIndex() && Numerals.whole(column.filled.get(0)) > 0);
        for (Column column : survey.free(tells.and(each -> each.means(Meaning.FAILED) && each.unit() == null))) {
            List<Column> events =
                    survey.free(each -> each.means(Meaning.EVENT, Meaning.STATUS) && each.says(Word.FAILURE));
            if (!events.isEmpty() && numbersTheFailures(column, events.get(0))) {
                return;
            }
            boolean atItsEnd = column.isBinary() && (kind == LogKind.GAPS || !column.heading.isPlural());
            if (atItsEnd) {
                return;
            } else if (kind == LogKind.GAPS
                    && column.neverFalls('.')
                    && column.values().size() == column.filled.size()
                    && !column.any("0"::equals)) {
                throw survey.mayBe(LogRole.FAILED, column, "it counts the failures in each row");
            } else if (kind == LogKind.CUMULATIVE
                    && column.neverFalls('.')
                    && column.filled.stream()
                                    .filter(cell -> Numerals.whole(cell) > 0)
                                    .count()
                            > 1) {
                throw survey.doubt(
                        Code.AMBIGUOUS_CODE,
                        column,
                        column.quoted() + " could be the failures since the row above, or all so far",
                        Doubt.Settled.BY_HISTORY,
                        Doubt.Choice.column(LogRole.FAILED, column, "it counts those since the row above"),
                        Doubt.Choice.column(LogRole.CUMULATIVE_FAILED, column, "it counts all so far"));
            }
            survey.roles.put(LogRole.FAILED, column);
            return;
        }
        if (survey.assign(LogRole.CUMULATIVE_FAILED, tells.and(column -> column.means(Meaning.FAILED_SO_FAR)))
                == null) {
            for (Column column : survey.free(
                    tells.and(each -> each.means(Meaning.COUNT, Meaning.QUANTITY) && each.heading.isKnownWhole()))) {
                if (column.means(Meaning.COUNT) && !column.heading.name().startsWith("w") && column.any("1"::equals)) {
                    survey.roles.put(LogRole.COUNT, column);
                    return;
                }
                throw survey.mayBe(LogRole.COUNT, column, "each row stands for so many failures");
            }
        }
    }

    private static boolean numbersTheFailures(Column numbers, Column events) {
        long failures = 0;
        for (int i = 0; i < events.cells.size(); i++) {
            failures += Word.of(events.cells.get(i)) == Word.FAILURE ? 1 : 0;
            if (Numerals.whole(numbers.cells.get(i)) != failures) {
                return false;
            }
        }
        return true;
    }
}
