package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.CUMULATIVE_TESTED;
import static org.planc.model.log.LogRole.EVENT;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Spellings;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Sample;
import org.planc.model.log.LogKind;
import org.planc.model.log.RowMarks;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;

/** Recognises logs that count: so many tested, so many failed, so many passed. */
final class CountRule {
    private CountRule() {}

    private static Predicate<Column> counting(Meaning... meanings) {
        return column -> column.means(meanings)
                && column.holdsCounts()
                && (column.unit() == null || column.heading.foreignUnit() != null)
                && !column.isHeaded("a plan s number");
    }

    /** Trials in batches, or groups of units that ran so long. */
    static @Nullable Survey batches(Survey blank) {
        LogKind stated = blank.said().kind();
        Survey survey = counts(blank, !TimeColumns.ages(blank).isEmpty());
        if (survey == null && stated == GROUPS) {
            survey = blank.assign(FAILED, counting(Meaning.FAILED));
        }
        if (survey == null) {
            return null;
        } else if (stated == TRIALS
                || (stated == null && !survey.has(TIME) && (survey.purpose().plan() == null || survey.isForTrials()))) {
            return survey.as(TRIALS);
        }
        Survey timed = TimeColumns.withAge(TimeColumns.withClock(TimeColumns.withDate(survey), false));
        if (!timed.has(TIME)) {
            return stated == null ? survey.as(TRIALS) : null;
        }
        refuseRepeatedGroups(timed);
        return timed.as(GROUPS);
    }

    private static @Nullable Survey counts(Survey survey, boolean timed) {
        Predicate<Column> failed = counting(Meaning.FAILED).and(column -> !column.isEmpty() || column.isKnownWhole());
        Predicate<Column> passed = counting(Meaning.PASSED).and(column -> !column.isEmpty());
        Predicate<Column> tested = counting(Meaning.TESTED);
        boolean hasFailed = survey.offers(FAILED, failed);
        boolean hasPassed = survey.offers(PASSED, passed);
        if (survey.has(CUMULATIVE_FAILED) || (!hasFailed && !hasPassed)) {
            Survey totals = survey.assign(CUMULATIVE_FAILED, counting(Meaning.FAILED_SO_FAR));
            totals = totals.has(CUMULATIVE_TESTED) || !totals.offers(TESTED, tested)
                    ? totals.assign(CUMULATIVE_TESTED, counting(Meaning.TESTED_SO_FAR))
                    : totals.assign(TESTED, tested);
            return !timed && totals.has(CUMULATIVE_FAILED) && totals.has(TESTED, CUMULATIVE_TESTED) ? totals : null;
        } else if (!survey.offers(TESTED, tested)) {
            // Where failures are counted, "sample" and "total" head the number tested as often as not.
            tested = counting(Meaning.QUANTITY, Meaning.COUNT)
                    .or(column -> column.isHeaded("a size")
                            && column.holdsCounts()
                            && !timed
                            && (column.repeats() || !column.means(Meaning.UNIT)))
                    .and(column -> !column.isEmpty()
                            && !(column.isIndex() && column.filled.get(0).equals("1"))
                            && !(survey.purpose().is(Requirement::isInspected)
                                    && column.numbersSamples()
                                    && column.any("1"::equals)));
            if (!survey.anyFree(tested)
                    || survey.has(COUNT)
                    || !isTested(survey, survey.free(tested).get(0), survey.candidates(FAILED, failed), timed)) {
                return hasFailed && hasPassed ? survey.assign(FAILED, failed).assign(PASSED, passed) : null;
            }
        }
        Survey sized = survey.assign(TESTED, tested);
        return sized.has(PASSED) || !hasFailed ? sized.assign(PASSED, passed) : sized.assign(FAILED, failed);
    }

    /** Beside a quantity, a 1 under "failed" is one failure among so many units, or says that they all failed. */
    private static boolean isTested(Survey survey, Column quantity, List<Column> failed, boolean timed) {
        LogKind stated = survey.said().kind();
        Column flags = failed.isEmpty() ? null : failed.get(0);
        if (flags == null
                || !flags.isBinary()
                || (flags.heading.isPlural() && stated != LIVES)
                || stated == GROUPS
                || survey.has(FAILED)) {
            return true;
        } else if (stated == LIVES || (timed && quantity.means(Meaning.COUNT))) {
            return false;
        }
        boolean differ =
                IntStream.range(0, flags.cells.size()).anyMatch(i -> flags.count(i) == 1 && quantity.count(i) > 1);
        if (differ && (timed || quantity.means(Meaning.COUNT))) {
            String one = "it is one failure in the row's " + quantity.quoted();
            throw survey.doubt(
                    Code.AMBIGUOUS_CODE,
                    flags,
                    "a 1 under " + flags.quoted() + " could be a number of failures, or a yes",
                    Doubt.Settled.NEVER,
                    List.of(
                            timed && stated == null ? Survey.choice(GROUPS, one) : Survey.choice(TESTED, quantity, one),
                            Survey.choice(COUNT, quantity, "all of the row's " + quantity.quoted() + " failed")));
        }
        return !timed;
    }

    /** Whether all the rows together are no more than the one sample of the plan. */
    static boolean isOneSample(Survey survey) {
        DecisionTable table = requireNonNull(survey.purpose().plan()).table();
        Column sizes = survey.has(TESTED) ? survey.column(TESTED) : survey.column(COUNT);
        long trials = IntStream.range(0, survey.sample().rows().size())
                .mapToLong(i -> sizes == null ? 1 : Math.min(1L << 40, Math.max(0, sizes.count(i))))
                .sum();
        return trials
                <= (table.inspections().isEmpty()
                        ? table.lastAcceptAt()
                        : table.inspections().get(0).at());
    }

    /** Tells groups of units from one group that was looked at several times, whose hours would be counted again and again. */
    private static void refuseRepeatedGroups(Survey survey) {
        Column time = survey.required(TIME);
        Column tested = survey.column(TESTED);
        Column failed = survey.column(FAILED);
        List<Column> names = survey.sample().columns().stream()
                .filter(column -> column == survey.column(LOT)
                        || column == survey.column(UNIT)
                        || (survey.roles().isFree(column)
                                && !column.isEmpty()
                                && !column.holdsDates()
                                && !column.isIndex()
                                && (column.means(
                                                Meaning.UNIT,
                                                Meaning.OTHER,
                                                Meaning.EQUIPMENT,
                                                Meaning.PLACE,
                                                Meaning.TYPE,
                                                Meaning.BATCH,
                                                Meaning.PLAN)
                                        || (column.means(Meaning.UNKNOWN) && !column.holdsAmounts()))))
                .toList();
        RowMarks marks = new RowMarks(survey.said());
        Map<List<String>, Integer> last = new HashMap<>();
        String[] group = new String[names.size()];
        for (int i = 0;
                tested != null && (!names.isEmpty() || survey.said().kind() == null) && i < time.cells.size();
                i++) {
            for (int n = 0; n < group.length; n++) {
                group[n] = i > 0 && names.get(n).cells.get(i).isEmpty()
                        ? group[n]
                        : names.get(n).cells.get(i);
            }
            Integer before = last.put(List.of(group), i);
            Row row = survey.sample().rows().get(i);
            if (before == null
                    || marks.isKept(row.number())
                    || !(Spellings.size(time.cells.get(i), survey.mark())
                            > Spellings.size(time.cells.get(before), survey.mark()))) {
                continue;
            }
            long lost = tested.count(before) - tested.count(i);
            long earlier = survey.sample().rows().get(before).number();
            if (lost == 0 || (failed != null && lost == failed.count(before))) {
                Choice other = new Choice(
                        "they are other units",
                        names.isEmpty() ? Setting.KIND.of(GROUPS.spelling()) : Setting.KEEP.of(row.number()));
                throw new Doubt(
                        Code.BAD_ROW,
                        row,
                        time.index(),
                        "this looks like a later read-out of the units of row " + earlier
                                + ", whose time would count twice",
                        "give each group one row, with its whole time and all its failures",
                        Doubt.Settled.NEVER,
                        failed != null && failed.count(before) == 0
                                ? List.of(new Choice("they are the same units", Setting.SKIP.of(earlier)), other)
                                : List.of(other));
            }
        }
    }

    /** A row for each inspection of a life test. */
    static @Nullable Survey readOuts(Survey blank) {
        Predicate<Column> counts = column -> column.holdsCounts() && !column.isMeter();
        Predicate<Column> failed = column -> column.unit() == null
                && !column.isHeaded("a plan s number")
                && (column.holdsScores()
                        ? !column.means(Meaning.FAILED_SO_FAR, Meaning.NOTE)
                                && (column.means(Meaning.RESULT) || column.heading.mentions(Meaning.FAILED))
                        : counts.test(column) && column.means(Meaning.FAILED));
        Predicate<Column> soFar =
                column -> (counts.test(column) || column.holdsScores()) && column.means(Meaning.FAILED_SO_FAR);
        if (blank.said().kind() == null && isOfUnits(blank, blank.candidates(FAILED, failed))) {
            return null;
        }
        Survey survey = blank.has(CUMULATIVE_FAILED) || !blank.offers(FAILED, failed)
                ? blank.assign(CUMULATIVE_FAILED, soFar)
                : blank.assign(FAILED, failed);
        if (!survey.has(FAILED, CUMULATIVE_FAILED)) {
            return null;
        }
        survey = TimeColumns.withAge(survey.assign(
                        PASSED,
                        counts.and(
                                column -> !column.isEmpty() && column.means(Meaning.PASSED) && column.isKnownWhole()))
                .assign(
                        TESTED,
                        counts.and(column -> !column.isEmpty() && column.means(Meaning.TESTED, Meaning.QUANTITY))));
        survey = survey.choose(
                TIME,
                survey.candidates(
                        TIME,
                        column -> column.hasAmounts()
                                && !column.isIndex()
                                && (column.means(Meaning.UNKNOWN, Meaning.EXPOSURE, Meaning.END)
                                        || column.isAbout("a read out"))));
        return survey.has(TIME) ? survey.as(READOUTS) : null;
    }

    /** With a status, a weight, a unit's name or a column of survivors, a row is of some units and not of an inspection. */
    private static boolean isOfUnits(Survey survey, List<Column> failed) {
        boolean flags = failed.stream().anyMatch(column -> column.isBinary() && !column.heading.isPlural());
        boolean repeats = !survey.has(LOT)
                && survey.purpose()
                        .is(plan -> survey.sample().rows().size()
                                >= Math.min(Sample.MOST_ROWS, plan.units().count()))
                && TimeColumns.ages(survey).stream().anyMatch(Column::repeats);
        return survey.has(STATUS, EVENT, UNIT, COUNT)
                || survey.anyFree(column -> column.means(Meaning.CENSORED)
                        && column.any("0"::equals)
                        && column.any(cell -> Numerals.whole(cell) > 0))
                || (flags
                        && (repeats
                                || survey.anyFree(
                                        column -> column.means(Meaning.UNIT, Meaning.COUNT) && !column.isEmpty())));
    }
}
