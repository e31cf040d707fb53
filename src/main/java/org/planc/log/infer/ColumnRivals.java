package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.ENTRY;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FAILURE_TIME;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.LOT_SIZE;
import static org.planc.model.log.LogRole.MORE_FAILED;
import static org.planc.model.log.LogRole.NOTE;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.PLAN;
import static org.planc.model.log.LogRole.RELEVANT;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.SURVIVAL_TIME;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Purpose;
import org.planc.log.table.Roles;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/** Tries each unread column in each role that its values could fill. Each role has a method, and the reader refuses what does not fit. */
final class ColumnRivals {
    private static final int MOST_CODES = 12;
    private static final int MOST_GROUPS = 4;

    /** More than so many in one row are no failures of one unit or one stretch. */
    private static final int MOST_FAILURES = 100;

    private final Survey survey;
    private final LogKind kind;
    private final @Nullable Column outcome;
    private final @Nullable Column time;
    private final @Nullable Column failed;

    /** For each row of the sample, whether the proposed reading has a failure in it. */
    private final List<Boolean> failing;

    private final List<Rival> found = new ArrayList<>();

    ColumnRivals(Survey survey) {
        this.survey = survey;
        this.kind = requireNonNull(survey.kind());
        this.outcome = survey.roles().outcome();
        this.time = survey.column(Rivals.timeRole(survey));
        this.failed = survey.has(FAILED) ? survey.column(FAILED) : survey.column(CUMULATIVE_FAILED);
        CodeGuess codes = CodeGuess.of(survey).orElse(null);
        this.failing = survey.sample().rows().stream()
                .map(row -> (codes != null && outcome != null)
                        ? Optional.ofNullable(codes.of(row.cell(outcome.index())))
                                .map(Word::isFailure)
                                .orElse(kind.isPooled())
                        : (failed == null || Score.failuresIn(row.cell(failed.index())) > 0))
                .toList();
    }

    List<Rival> all() throws IOException {
        for (Column column : survey.sample().columns()) {
            // These are shown in a report, but they are not read.
            boolean shown = column == survey.column(NOTE)
                    || (column == survey.column(DATE) && kind != LogKind.EVENTS && kind != LogKind.METERS);
            if (column.isEmpty() || !(survey.roles().isFree(column) || (shown && !survey.isStated(column)))) {
                continue;
            }
            asPlan(column);
            if (outcome != null) {
                besideAnOutcome(column);
            }
            if (Rivals.isHarmless(column)
                    && !(OutcomeColumns.holdsOutcomes(column) && column.any(cell -> cell.length() > 2))) {
                continue;
            } else if (outcome == null && (failed != null || survey.has(PASSED))) {
                besideCounts(column);
            } else if (outcome == null && !survey.has(FAILURE_TIME, SURVIVAL_TIME)) {
                asStatus(column);
            }
            asCount(column);
            asTime(column);
            asRelevance(column);
            asName(column);
        }
        return found;
    }

    private void offer(Column column, LogRole role, String what, boolean evident, Option... more) {
        found.add(new Rival(
                Code.UNREAD_COLUMN,
                survey.sample().header().row(),
                column.index(),
                column.quoted() + " is not read",
                Survey.choice(role, column, column.quoted() + " " + what).and(List.of(more)),
                Survey.ignoring(column),
                evident));
    }

    private static boolean isUnknown(Column column) {
        // A lone letter may be no unit at all.
        return column.means(Meaning.UNKNOWN, Meaning.TYPE)
                || (column.means(Meaning.LIFE) && column.heading.name().length() == 1);
    }

    private static boolean isYesOrNo(Column column) {
        return column.all(cell -> Word.ofAnswer(cell) == Word.YES
                || Word.ofAnswer(cell) == Word.NO
                || Word.ofAnswer(cell) == Word.PENDING);
    }

    /** A failure in this column, where the status or the result has none. */
    private void besideAnOutcome(Column column) {
        List<String> others = IntStream.range(0, failing.size())
                .filter(i -> !failing.get(i))
                .mapToObj(column.cells::get)
                .toList();
        List<String> hidden =
                others.stream().filter(cell -> column.failuresIn(cell) > 0).toList();
        boolean harmless = Rivals.isHarmless(column);
        boolean coded = column.all(cell -> CodeGuess.isOutcome(cell) || column.failuresIn(cell) == 0)
                && (column.meaning().isOutcome()
                        || column.says(Word.PASS)
                        || hidden.stream().anyMatch(cell -> cell.length() > (harmless ? 2 : 1)));
        boolean headed = Rivals.namesFailures(column)
                || (column.holdsDates() && column.heading.mentions(Meaning.FAILED))
                || (column.meaning().isYesOrNo() && !column.holdsCounts() && isYesOrNo(column));
        boolean few = 2 * hidden.size() <= others.size() || others.size() == 1;
        if (hidden.isEmpty()
                || (column.isIndex() && column.filled.size() > 2 && !column.any("0"::equals))
                || PooledRule.numbersTheFailures(column, requireNonNull(outcome))) {
            return;
        } else if (coded || (headed && (!column.holdsAmounts() || (column.holdsCounts() && column.unit() == null)))) {
            offer(
                    column,
                    MORE_FAILED,
                    "has further failures",
                    !harmless && !column.means(Meaning.UNIT, Meaning.EQUIPMENT));
        } else if (!harmless
                && few
                && (isUnknown(column)
                        ? isYesOrNo(column) || (column.holdsCounts() && column.any("0"::equals))
                        : column.isAbout("a mode") && column.heading.name().contains(" "))) {
            offer(column, MORE_FAILED, "has further failures", false);
        } else if (kind != LogKind.EVENTS
                && column.means(Meaning.NOTE, Meaning.UNKNOWN)
                && hidden.stream().anyMatch(Labels::tellsOfFailure)) {
            Option[] plain = hidden.stream()
                    .distinct()
                    .filter(cell -> !Labels.tellsOfFailure(cell))
                    .map(Setting.SURVIVED::of)
                    .toArray(Option[]::new);
            offer(column, MORE_FAILED, "tells of further failures", false, plain);
        }
    }

    /** Further failures, the whole number of which the others are a part, or passes that leave more than those that are read. */
    private void besideCounts(Column column) {
        boolean headed = Rivals.namesFailures(column) && !column.means(Meaning.FAILED_SO_FAR);
        Column tested = survey.column(TESTED);
        if (column.means(Meaning.PASSED)
                && column.holdsCounts()
                && failed != null
                && tested != null
                && !survey.isStated(failed)) {
            offer(
                    column,
                    PASSED,
                    "is right, and not " + failed.quoted(),
                    column.isKnownWhole(),
                    Setting.IGNORE.of(failed.reference()));
        } else if (column.means(Meaning.RESULT, Meaning.STATUS)
                && !column.holdsScores()
                && IntStream.range(0, failing.size())
                        .anyMatch(i -> !failing.get(i) && Word.of(column.cells.get(i)) == Word.FAILURE)
                && column.all(CodeGuess::isOutcome)
                && !survey.purpose().is(Requirement::isInspected)) {
            offer(column, MORE_FAILED, "has further failures", false);
        } else if (!(headed
                        || column.means(Meaning.FAILED_SO_FAR)
                        || ((isUnknown(column) || column.means(Meaning.RESULT)) && !column.isIndex() && !isBreakdown()))
                || !(column.holdsCounts() || column.holdsScores())
                || column.unit() != null
                || (failed != null && repeatsTheFailures(column, failed))) {
            return;
        } else if (failed != null && (column.isAbout("a total") || column.means(Meaning.FAILED_SO_FAR))) {
            boolean running = column.means(Meaning.FAILED_SO_FAR) || column.neverFalls('.');
            offer(
                    column,
                    running ? CUMULATIVE_FAILED : FAILED,
                    "counts all the failures",
                    !survey.isStated(failed),
                    Setting.IGNORE.of(failed.reference()));
        } else if (headed || tested != null || OutcomeColumns.greatest(column) <= MOST_FAILURES) {
            offer(
                    column,
                    MORE_FAILED,
                    "counts further failures",
                    (headed || column.holdsScores()) && (failed == null || !survey.isStated(failed)));
        }
    }

    /** Whether the unread counts add up to the failures in each row, as those of each kind of defect do. */
    private boolean isBreakdown() {
        List<Column> parts = survey.free(column -> (isUnknown(column) || column.means(Meaning.FAILED))
                && column.hasCounts()
                && !Rivals.isHarmless(column)
                && !column.isIndex());
        return failed != null
                && parts.size() > 1
                && IntStream.range(0, failing.size())
                        .allMatch(i -> parts.stream()
                                        .mapToLong(part -> Math.max(0, part.count(i)))
                                        .sum()
                                == failed.count(i));
    }

    /** Whether a column is only a total of the failures that are read, or the parts of which those are the total. */
    private boolean repeatsTheFailures(Column column, Column read) {
        boolean total = column.isAbout("a total") || column.means(Meaning.FAILED_SO_FAR);
        if (survey.has(CUMULATIVE_FAILED)) {
            return !total && surplus(read, column) == 0;
        }
        return total
                ? surplus(column, read) <= 0
                : surplus(column, read) == 0 && column.neverFalls('.') && !column.cells.equals(read.cells);
    }

    /** By how much the greatest total exceeds the sum of the parts, lot by lot. */
    private long surplus(Column total, Column parts) {
        Column lots = survey.column(LOT);
        Map<String, Long> greatest = new HashMap<>();
        String lot = "";
        long sum = 0;
        for (int i = 0; i < parts.cells.size(); i++) {
            lot = lots == null || lots.cells.get(i).isEmpty() ? lot : lots.cells.get(i);
            greatest.merge(lot, Math.max(0, Score.failuresIn(total.cells.get(i))), Math::max);
            sum += Math.max(0, Score.failuresIn(parts.cells.get(i)));
        }
        return greatest.values().stream().mapToLong(Long::longValue).sum() - sum;
    }

    /** Where every row is taken for a failure, a column that says which are none, or how many each has. */
    private void asStatus(Column column) {
        boolean lives = !kind.isPooled();
        List<String> denials = column.values().stream()
                .filter(Labels::deniesFailure)
                .limit(MOST_CODES)
                .toList();
        List<String> failures = column.values().stream()
                .filter(cell -> Word.of(cell) == Word.FAILURE && cell.length() > 1)
                .toList();
        boolean gaps = lives
                && column.filled.size() < column.cells.size()
                && (column.isAbout("a mode") || column.holdsDates());
        String says = "says which rows are failures";
        if (!denials.isEmpty() || gaps) {
            offer(
                    column,
                    STATUS,
                    says,
                    true,
                    Stream.concat(
                                    Stream.concat(
                                                    denials.stream(),
                                                    Stream.of("").filter(blank -> gaps))
                                            .map(Setting.SURVIVED::of),
                                    Stream.of(Setting.OTHERS.of("failed")))
                            .toArray(Option[]::new));
        } else if (lives
                && !failures.isEmpty()
                && failures.size() < column.values().size()
                && !column.all(CodeGuess::isOutcome)) {
            offer(
                    column,
                    STATUS,
                    says,
                    true,
                    Stream.concat(failures.stream().map(Setting.FAILED::of), Stream.of(Setting.OTHERS.of("survived")))
                            .toArray(Option[]::new));
        } else if ((isUnknown(column) || column.meaning().isOutcome() || OutcomeColumns.holdsOutcomes(column))
                && column.values().size() + (column.filled.size() < column.cells.size() ? 1 : 0) == 2
                && column.all(cell -> cell.length() == 1 || Word.of(cell) != null)
                && (column.isBinary() || !column.holdsCounts())) {
            offer(column, STATUS, says, lives || column.isKnownWhole());
        } else if (column.holdsCounts()
                && !column.isIndex()
                && !survey.has(COUNT)
                && (column.means(Meaning.FAILED, Meaning.FAILED_SO_FAR)
                        || (isUnknown(column)
                                && kind != LogKind.LIVES
                                && OutcomeColumns.greatest(column) <= MOST_FAILURES))) {
            offer(column, FAILED, "counts the failures in each row", !isUnknown(column));
            if (column.neverFalls('.')) {
                offer(column, CUMULATIVE_FAILED, "counts the failures so far", !isUnknown(column));
            }
        }
    }

    /** A count is often 1, and is greatest among the survivors. */
    private void asCount(Column column) {
        boolean headed = column.means(Meaning.COUNT, Meaning.QUANTITY);
        if (!column.holdsCounts()
                || OutcomeColumns.greatest(column) < 2
                || OutcomeColumns.numbersTheRows(column)
                || (!headed && (!isUnknown(column) || column.isIndex()))) {
            return;
        } else if (survey.has(TESTED)
                && headed
                && survey.purpose().samplesOneLot()
                && !survey.has(LOT_SIZE)
                && !column.all(cell -> survey.purpose().coversLot().test(Numerals.whole(cell)))
                && Rivals.neverExceeds(survey.required(TESTED), column, '.')
                && !column.cells.equals(survey.required(TESTED).cells)) {
            throw survey.cannotUse(
                    column,
                    column.quoted() + " may be the size of the lot, and the plan does not cover that size",
                    "judge it by a plan with that `lot size`");
        } else if (kind == LogKind.TRIALS
                && outcome != null
                && outcome.isBinary()
                && outcome.means(Meaning.FAILED)
                && !survey.has(COUNT)) {
            offer(column, TESTED, "is the number tested", true, Roles.option(FAILED, outcome));
        }
        long most = IntStream.range(0, failing.size())
                .filter(failing::get)
                .mapToLong(column::count)
                .max()
                .orElse(0);
        boolean plausible = column.filled.size() == column.cells.size()
                && !(survey.has(UNIT)
                        && kind != LogKind.METERS
                        && !survey.required(UNIT).isIndex())
                && (column.any("1"::equals)
                        || (outcome != null
                                && most > 0
                                && most <= MOST_FAILURES
                                && 2 * most <= OutcomeColumns.greatest(column)
                                && failing.size() <= MOST_CODES));
        if (!survey.has(COUNT)
                && failed == null
                && (outcome != null || headed || kind == LogKind.LIVES)
                && (headed || plausible)
                && !OutcomeColumns.cannotCount(survey, column)) {
            offer(
                    column,
                    COUNT,
                    "says how many each row stands for",
                    headed
                            || (most == 1
                                    && Collections.frequency(failing, true) > 1
                                    && OutcomeColumns.greatest(column) > 2));
        }
    }

    /** The time of day of an event, the age at which a unit was first watched, or a better column of times. */
    private void asTime(Column column) {
        if (TimeColumns.isClock(column)
                && kind == LogKind.EVENTS
                && !survey.has(CLOCK, TIME)
                && !survey.required(DATE).any(cell -> cell.contains(":"))) {
            offer(column, CLOCK, "is the time of day", true);
        }
        if (time == null
                || !column.hasAmounts()
                || column.isIndex()
                || TimeColumns.isClock(column)
                || kind == LogKind.EVENTS
                || kind == LogKind.READOUTS) {
            return;
        }
        boolean timeLike = column.meaning().isAmount() || column.means(Meaning.START, Meaning.ENTRY);
        boolean sameUnit = column.unit() == null
                || time.unit() == null
                || column.unit().dimension() == time.unit().dimension();
        if (!survey.has(ENTRY)
                && !kind.isPooled()
                && kind != LogKind.GROUPS
                && sameUnit
                && Rivals.neverExceeds(column, time, survey.mark())
                && !column.cells.equals(time.cells)
                && (timeLike || (isUnknown(column) && column.values().size() > 1 && 10 * sum(column) >= sum(time)))) {
            offer(
                    column,
                    ENTRY,
                    "is each unit's age when its watching began",
                    column.means(Meaning.START, Meaning.ENTRY));
        }
        boolean weak = (!time.isKnownWhole() && time.means(Meaning.LIFE))
                || (TimeColumns.isPlainAge(time) && time.unit() == null);
        boolean rival = column.meaning().isAmount()
                ? weak || (column.unit() != null && !column.means(Meaning.ACCUMULATED, Meaning.GAP) && !kind.isPooled())
                : weak && TimeColumns.unknownAmounts(survey).contains(column);
        if (rival && sameUnit && !survey.isStated(time)) {
            offer(
                    column,
                    Rivals.timeRole(survey),
                    "holds the times, and not " + time.quoted(),
                    !time.isKnownWhole() && (column.isKnownWhole() || column.isHeaded("a bare time")),
                    Setting.IGNORE.of(time.reference()));
        }
    }

    private double sum(Column column) {
        return column.filled.stream()
                .mapToDouble(cell -> Spellings.size(cell, survey.mark()))
                .filter(Double::isFinite)
                .sum();
    }

    private void asRelevance(Column column) {
        boolean headed = column.means(Meaning.RELEVANT, Meaning.IRRELEVANT, Meaning.VALID, Meaning.VOID);
        Column read = survey.column(RELEVANT);
        // An answer to "relevant?" is given for the failures alone.
        boolean ofFailures = IntStream.range(0, failing.size())
                .allMatch(i -> failing.get(i) || column.cells.get(i).isEmpty());
        if (headed
                ? read == null || !survey.isStated(read)
                : read == null && isUnknown(column) && ofFailures && !column.holdsCounts() && isYesOrNo(column)) {
            offer(
                    column,
                    RELEVANT,
                    "says which failures count",
                    headed,
                    Stream.ofNullable(read)
                            .map(other -> Setting.IGNORE.of(other.reference()))
                            .toArray(Option[]::new));
        }
    }

    /** Names that repeat while the times rise are those of units with meters. In a file that is sorted by time, that may be chance. */
    private void asName(Column column) throws IOException {
        boolean headed = column.means(Meaning.PLACE, Meaning.EQUIPMENT) || column.isHeaded("a name");
        if (kind != LogKind.LIVES
                || time == null
                || !(headed || column.means(Meaning.UNKNOWN, Meaning.INDEX))
                || survey.said().kind() != null
                || survey.has(COUNT)
                || (survey.has(UNIT) && !survey.required(UNIT).isIndex())
                || !column.repeats()
                || column.values().size() < 2
                || column.filled.size() < column.cells.size()
                || column.holdsDates()
                || (time.neverFalls(survey.mark()) && 2 * column.values().size() > column.filled.size())) {
            return;
        }
        UnitColumns.Course course = UnitColumns.course(survey, column, time, false, false);
        if (course == UnitColumns.Course.RISING
                || (course == UnitColumns.Course.UNCLEAR && headed)
                || (course == UnitColumns.Course.FALLING && survey.has(DATE))) {
            offer(
                    column,
                    UNIT,
                    "names the units, and the times are readings of their meters",
                    course == UnitColumns.Course.RISING,
                    Setting.KIND.of("meters"));
        }
    }

    /** Rows of several requirements, tests or lots, of which the plan judges one. */
    private void asPlan(Column column) {
        Purpose purpose = survey.purpose();
        boolean describes = column.means(Meaning.NOTE, Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE);
        boolean named = !describes
                && (column.any(purpose::isOtherPlan)
                        || (column.any(purpose::isThisPlan) && column.values().size() > 1));
        boolean several = column.values().size() > 1
                && (column.means(Meaning.PLAN)
                        || (column.isHeaded("a test")
                                && !column.holdsAmounts()
                                && (column.repeats() || failed != null)));
        if (survey.has(PLAN)
                || (!named && !several)
                || survey.said().has(Setting.LOT)
                || survey.said().has(Setting.EACH_LOT)) {
            return;
        } else if (named && column.all(cell -> purpose.isThisPlan(cell) || purpose.isOtherPlan(cell))) {
            offer(column, PLAN, "says which plan each row is of", true);
            return;
        }
        boolean evident = purpose.plan() != null && (named || column.means(Meaning.PLAN));
        column.values().stream()
                .sorted(Comparator.comparing(cell -> !purpose.isThisPlan(cell)))
                .limit(column.any(purpose::isThisPlan) ? 1 : evident ? MOST_CODES : MOST_GROUPS)
                .forEach(value -> offer(
                        column,
                        LOT,
                        "picks the rows, and only those of " + Wording.quote(value) + " are of this test",
                        evident,
                        Setting.LOT.of(value)));
    }
}
