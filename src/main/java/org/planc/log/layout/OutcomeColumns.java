package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;

/** Finds the columns that say what happened, how often, and whether it counts. */
final class OutcomeColumns {
    private static final List<LogRole> OUTCOMES = List.of(LogRole.EVENT, LogRole.STATUS, LogRole.RESULT);

    private final Survey survey;

    OutcomeColumns(Survey survey) {
        this.survey = survey;
    }

    /** The one that the user has named, or that has been found. */
    @Nullable
    Column outcome() {
        return OUTCOMES.stream()
                .map(survey.roles::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Gives it the name that it has in a kind of log. */
    void callIt(LogRole role) {
        Column outcome = outcome();
        if (outcome != null) {
            OUTCOMES.forEach(survey.roles::remove);
            survey.roles.put(role, outcome);
        }
    }

    /** Finds the column that says whether each row is a failure. */
    @Nullable
    Column find(boolean pooled) {
        if (survey.has(LogRole.FAILED)
                && outcome() == null
                && !survey.has(LogRole.TESTED, LogRole.PASSED)
                && isCode(requireNonNull(survey.roles.get(LogRole.FAILED)))
                && !pooled) {
            survey.recast(LogRole.FAILED, LogRole.STATUS);
        }
        if (outcome() != null) {
            return outcome();
        }
        Predicate<Column> named = column -> column.meaning().isOutcome()
                && column.heading.match() != Heading.Match.PART
                && (!column.meaning().isYesOrNo() || isCode(column));
        Predicate<Column> understood =
                column -> !column.filled.isEmpty() && new Codes(column, LogOptions.NONE, true, false).areUnderstood();
        Predicate<Column> byValue = column -> (column.meaning().isOutcome()
                        || column.means(Meaning.TYPE, Meaning.UNKNOWN, Meaning.NOTE))
                && holdsOutcomes(column)
                && !(pooled && column.says(Word.PASS) && !column.meaning().isOutcome());
        // In a log of failures alone, a result or an action is that of the repair.
        Predicate<Column> lastResort = column -> !pooled
                || (column.heading.match() == Heading.Match.PREFERRED && column.means(Meaning.EVENT, Meaning.STATUS))
                || column.means(Meaning.CENSOR, Meaning.CENSORED);
        for (Predicate<Column> test : List.of(
                understood.and(column -> column.means(Meaning.EVENT)
                        && column.heading.match() == Heading.Match.PREFERRED
                        && column.says(Word.START, Word.END)),
                named.and(understood),
                understood.and(column -> column.meaning().isYesOrNo() && isCode(column) && !pooled),
                named.and(column -> column.means(Meaning.CENSOR, Meaning.CENSORED) && !column.filled.isEmpty()),
                byValue,
                named.and(lastResort).and(column -> column.heading.match() == Heading.Match.PREFERRED),
                named.and(lastResort),
                column -> column.means(Meaning.CENSOR))) {
            List<Column> found = survey.free(test);
            if (!found.isEmpty()) {
                survey.choose(
                        found.stream().allMatch(column -> column.means(Meaning.RESULT))
                                ? LogRole.RESULT
                                : LogRole.STATUS,
                        found);
                break;
            }
        }
        Column outcome = outcome();
        if (pooled
                && outcome != null
                && outcome.means(Meaning.RESULT)
                && outcome.heading.match() == Heading.Match.PART) {
            OUTCOMES.forEach(survey.roles::remove);
        } else if (pooled
                && outcome != null
                && !outcome.means(Meaning.EVENT, Meaning.STATUS)
                && outcome.says(Word.PASS, Word.START, Word.STOP, Word.REPLACE)) {
            throw survey.mayBe(LogRole.EVENT, outcome, "it says which rows are failures");
        } else if (pooled
                && outcome != null
                && outcome.means(Meaning.EVENT)
                && outcome.heading.match() != Heading.Match.PREFERRED
                && !outcome.says(Word.FAILURE, Word.END)) {
            OUTCOMES.forEach(survey.roles::remove);
        }
        return outcome();
    }

    /** Whether a column under a heading such as "failed" holds a yes or a no, and not a count or a description. */
    private static boolean isCode(Column column) {
        return column.filled.isEmpty()
                || column.isBinary()
                || column.mostly(cell -> Word.of(cell) != null || cell.equals("+"));
    }

    /** Whether the values alone show it. Letters such as C and F could be anything but for an F among them. */
    private static boolean holdsOutcomes(Column column) {
        Predicate<String> known =
                cell -> Word.of(cell) != null && requireNonNull(Word.of(cell)).isOutcome();
        return column.all(known)
                && (column.says(Word.FAILURE) || column.any(cell -> cell.length() > 1))
                && (column.meaning().isOutcome() || column.filled.size() == column.cells.size())
                && (column.says(Word.FAILURE, Word.PASS, Word.SURVIVAL, Word.START, Word.END)
                        || column.any(Codes::isSurvivalRemark));
    }

    /** In a log whose every row would be a failure, finds a remark such as "still running" which says that one is not. */
    boolean findRemarks() {
        List<Column> found = survey.free(column -> column.any(Codes::isSurvivalRemark) && !column.means(Meaning.OTHER));
        if (outcome() != null || found.isEmpty()) {
            return false;
        }
        survey.roles.put(LogRole.STATUS, found.get(0));
        return true;
    }

    /** Finds the column that says how many units or trials each row stands for. */
    void findCount() {
        Predicate<Column> counts = column -> !column.filled.isEmpty() && column.holdsCounts();
        Column count = survey.assign(
                LogRole.COUNT,
                column -> column.means(Meaning.COUNT, Meaning.QUANTITY)
                        && counts.test(column)
                        && !(column.isIndex()
                                && column.heading.name().matches("n|number|nb|nombre")
                                && column.index() == 0));
        if (count == null || survey.isStated(count)) {
            return;
        }
        String name = count.heading.name();
        boolean hasOnes = count.any("1"::equals);
        boolean distinct = count.values().size() == count.filled.size();
        boolean mayBePhysical = name.matches("weights?|wt|freq|frequency|frequence");
        boolean named = !survey.free(column -> column.means(Meaning.UNIT) && !column.isIndex())
                .isEmpty();
        LongSummaryStatistics sizes =
                count.values().stream().mapToLong(Numerals::whole).summaryStatistics();
        boolean serials =
                name.equals("number") && distinct && sizes.getMin() >= 100 && sizes.getMax() < 2 * sizes.getMin();
        if ((mayBePhysical && named && !hasOnes) || serials) {
            // A row that names one unit does not stand for fifty.
            survey.roles.remove(LogRole.COUNT);
            return;
        }
        boolean physical = mayBePhysical
                && (name.startsWith("w") ? !hasOnes : count.values().size() == 1 && count.filled.size() > 2);
        boolean numbering =
                (name.matches("number|units") && distinct && (!hasOnes || sizes.getMax() == count.filled.size()))
                        || (count.isIndex() && count.filled.size() > 3);
        boolean vague = count.heading.match() == Heading.Match.PART && count.means(Meaning.QUANTITY);
        if (physical || numbering || vague) {
            survey.roles.remove(LogRole.COUNT);
            throw survey.mayBe(LogRole.COUNT, count, "each row stands for so many");
        }
    }

    /** Under any heading, a 1 beside each failure and more beside a survivor has the look of a count. */
    void doubtUnknownCounts(Codes codes) {
        Predicate<Integer> failed = i -> codes.of(codes.column().cells.get(i)) == Word.FAILURE;
        for (Column column : survey.free(
                each -> each.means(Meaning.UNKNOWN) && !each.isIndex() && each.all(cell -> Numerals.whole(cell) > 0))) {
            List<Boolean> several =
                    column.cells.stream().map(cell -> Numerals.whole(cell) > 1).toList();
            long failures =
                    IntStream.range(0, several.size()).filter(failed::test).count();
            if (!survey.has(LogRole.COUNT)
                    && failures > 1
                    && column.any(cell -> Numerals.whole(cell) > 2)
                    && IntStream.range(0, several.size()).noneMatch(i -> several.get(i) && failed.test(i))) {
                throw survey.mayBe(LogRole.COUNT, column, "each row stands for so many");
            }
        }
    }

    /** Where no column gives a status, refuses to count each row as a failure if a remark suggests otherwise. */
    void doubtSurvivors() {
        for (Column column : survey.free(each ->
                each.means(Meaning.NOTE, Meaning.UNKNOWN, Meaning.TYPE, Meaning.END) && !each.filled.isEmpty())) {
            boolean modeLeftOut = column.heading.has("mode") && column.filled.size() < column.cells.size();
            List<String> failures = column.values().stream()
                    .filter(cell ->
                            modeLeftOut ? !deniesFailure(cell) : Word.of(cell) == Word.FAILURE && cell.length() > 1)
                    .toList();
            if (!failures.isEmpty()
                    && (modeLeftOut || failures.size() < column.values().size())) {
                Doubt.Choice status = Doubt.Choice.column(LogRole.STATUS, column, "it says which units failed");
                for (String code : failures) {
                    status = status.and(Doubt.Choice.failed(code));
                }
                throw survey.doubt(
                        Code.UNREAD_COLUMN,
                        column,
                        column.quoted() + " suggests that some units did not fail",
                        Doubt.Settled.NEVER,
                        status,
                        Doubt.Choice.ignore(column));
            } else if (column.any(OutcomeColumns::deniesFailure)) {
                throw survey.cannotUse(
                        column, column.quoted() + " suggests that some units did not fail; give each row a status");
            }
        }
    }

    private static boolean deniesFailure(String cell) {
        String plain = Vocabulary.plain(cell);
        return Vocabulary.section("denial").stream().anyMatch(phrase -> Vocabulary.contains(plain, phrase));
    }

    /** Finds the column that says whether a failure counts. */
    void findRelevance() {
        Predicate<String> classes =
                cell -> cell.length() > 2 && (Word.of(cell) == Word.RELEVANT || Word.of(cell) == Word.IRRELEVANT);
        Predicate<String> answers =
                cell -> Numerals.whole(cell) == 0 || Numerals.whole(cell) == 1 || Word.of(cell) != null;
        survey.assign(
                LogRole.RELEVANT,
                column -> column.means(Meaning.RELEVANT, Meaning.IRRELEVANT)
                        ? column.heading.match() == Heading.Match.PREFERRED || column.all(answers)
                        : column.all(classes));
        for (Column column : survey.free(each -> each.means(Meaning.VALID, Meaning.VOID) && each.all(answers))) {
            boolean leavesOut = column.means(Meaning.VOID)
                    ? column.says(Word.YES) || column.any("1"::equals)
                    : column.says(Word.NO) || column.any("0"::equals);
            if (leavesOut && !survey.has(LogRole.RELEVANT)) {
                throw survey.mayBe(LogRole.RELEVANT, column, "it says which failures count");
            }
        }
    }

    /** Works out what the values of that column mean. */
    void readCodes(boolean hasTimes, boolean remarks) {
        Column outcome = outcome();
        survey.codes = outcome == null ? null : new Codes(outcome, survey.options, hasTimes, remarks);
    }
}
