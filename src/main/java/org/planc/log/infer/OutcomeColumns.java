package org.planc.log.infer;

import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.RELEVANT;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.UNIT;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Heading;
import org.planc.log.table.Meaning;
import org.planc.model.log.Layout;

/** Finds the columns that say what happened, how often, and whether it counts. */
final class OutcomeColumns {
    private OutcomeColumns() {}

    /** With the column that says whether each row is a failure, if there is one. */
    static Survey find(Survey survey, boolean pooled) {
        if (survey.roles().outcome() != null) {
            return survey;
        } else if (survey.has(FAILED) && !survey.has(TESTED, PASSED)) {
            return isCode(survey.required(FAILED)) || !survey.required(FAILED).holdsCounts()
                    ? survey.recast(FAILED, STATUS)
                    : survey;
        }
        Predicate<Column> named = column -> column.meaning().isOutcome()
                && column.heading.match() != Heading.Match.PART
                && (!column.meaning().isYesOrNo() || isCode(column));
        Predicate<Column> understood = column -> {
            CodeGuess codes = new CodeGuess(column, Layout.NONE, true);
            return !column.isEmpty()
                    && !codes.areRemarks()
                    && !column.holdsDates()
                    && column.mostly(cell -> codes.of(cell) != null);
        };
        // In a log of failures alone, a result or an action is that of the repair.
        Predicate<Column> lastResort = column -> !pooled
                || (column.isPreferred() && column.means(Meaning.EVENT, Meaning.STATUS))
                || column.means(Meaning.CENSOR, Meaning.CENSORED);
        List<Column> found = Stream.<Predicate<Column>>of(
                        understood.and(column -> column.means(Meaning.EVENT)
                                && column.isPreferred()
                                && column.says(Word.START, Word.END)),
                        named.and(understood),
                        understood.and(column -> column.meaning().isYesOrNo() && isCode(column) && !pooled),
                        named.and(column -> column.means(Meaning.CENSOR, Meaning.CENSORED) && !column.isEmpty()),
                        column -> (column.meaning().isOutcome()
                                        || column.means(Meaning.TYPE, Meaning.UNKNOWN, Meaning.NOTE))
                                && holdsOutcomes(column)
                                && !(pooled
                                        && column.says(Word.PASS)
                                        && !column.meaning().isOutcome()),
                        named.and(lastResort).and(Column::isPreferred),
                        named.and(lastResort),
                        column -> column.means(Meaning.CENSOR))
                .map(survey::free)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse(List.of());
        Survey chosen =
                survey.choose(found.stream().allMatch(column -> column.means(Meaning.RESULT)) ? RESULT : STATUS, found);
        Column outcome = chosen.roles().outcome();
        boolean ofRepairs = pooled
                && outcome != null
                && (outcome.means(Meaning.EVENT, Meaning.STATUS)
                        ? outcome.means(Meaning.EVENT)
                                && !outcome.isPreferred()
                                && !outcome.says(Word.FAILURE, Word.END)
                        : outcome.says(Word.PASS, Word.START, Word.STOP, Word.REPLACE)
                                || (outcome.means(Meaning.RESULT) && !outcome.isKnownWhole()));
        return ofRepairs ? survey : chosen;
    }

    /** Whether a column under a heading such as "failed" holds a yes or a no, and not a count or a description. */
    private static boolean isCode(Column column) {
        return column.isEmpty()
                || column.isBinary()
                || column.mostly(cell -> Word.of(cell) != null || cell.equals("+"));
    }

    /** Whether the values alone show it. Letters such as C and F could be anything but for an F among them. */
    static boolean holdsOutcomes(Column column) {
        return column.all(CodeGuess::isOutcome)
                && (column.says(Word.FAILURE) || column.any(cell -> cell.length() > 1))
                && (column.meaning().isOutcome() || column.filled.size() == column.cells.size())
                && (column.says(Word.FAILURE, Word.PASS, Word.SURVIVAL, Word.START, Word.END)
                        || column.any(CodeGuess::isSurvivalRemark));
    }

    /** Where every row would be a failure, a remark such as "still running", or a missing date of failure, says that one is not. */
    static Survey withRemarks(Survey survey) {
        return survey.roles().outcome() != null || survey.has(FAILED, CUMULATIVE_FAILED)
                ? survey
                : survey.first(
                        STATUS,
                        column -> (column.any(CodeGuess::isSurvivalRemark) && !column.means(Meaning.OTHER))
                                || (survey.kind() == null && isDateOfFailure(column)));
    }

    static boolean isDateOfFailure(Column column) {
        return !column.isEmpty()
                && column.holdsDates()
                && column.heading.mentions(Meaning.FAILED)
                && column.filled.size() < column.cells.size();
    }

    /** With the column that says how many units or trials each row stands for. One that may be something else is left unread. */
    static Survey withCount(Survey survey) {
        Survey counted = survey.assign(
                COUNT,
                column ->
                        column.means(Meaning.COUNT, Meaning.QUANTITY) && column.hasCounts() && !numbersTheRows(column));
        Column count = counted.column(COUNT);
        if (count == null || survey.has(COUNT)) {
            return survey;
        }
        boolean hasOnes = count.any("1"::equals);
        boolean physical = count.isHeaded("a weight")
                ? !hasOnes
                : count.isHeaded("a frequency") && count.values().size() == 1 && count.filled.size() > 2;
        boolean numbering =
                (count.isHeaded("a number") && !count.repeats() && (!hasOnes || greatest(count) == count.filled.size()))
                        || (count.isIndex() && count.filled.size() > 3);
        boolean vague = !count.isKnownWhole() && count.means(Meaning.QUANTITY);
        return physical || numbering || vague || cannotCount(survey, count) || survey.has(FAILED) ? survey : counted;
    }

    static boolean numbersTheRows(Column column) {
        return column.isIndex() && column.isHeaded("a row number") && column.index() == 0;
    }

    /** A row that names one unit does not stand for fifty, and numbers such as 101, 103 and 107 are serials. */
    static boolean cannotCount(Survey survey, Column column) {
        long least = column.values().stream().mapToLong(Numerals::whole).min().orElse(0);
        boolean sure = column.means(Meaning.COUNT, Meaning.QUANTITY)
                && !column.isHeaded("a weight")
                && !column.isHeaded("a frequency");
        return (!sure && least > 1 && survey.offers(UNIT, other -> other.means(Meaning.UNIT) && !other.isIndex()))
                || ((!sure || column.isHeaded("a row number"))
                        && !column.repeats()
                        && least >= 100
                        && greatest(column) < 2 * least);
    }

    static long greatest(Column column) {
        return column.values().stream().mapToLong(Numerals::whole).max().orElse(0);
    }

    /** With the column that says whether a failure counts. */
    static Survey withRelevance(Survey survey) {
        return survey.assign(
                RELEVANT,
                column -> column.means(Meaning.RELEVANT, Meaning.IRRELEVANT)
                        ? column.isPreferred() || column.all(cell -> Word.ofAnswer(cell) != null)
                        : column.says(Word.RELEVANT, Word.IRRELEVANT)
                                && column.all(cell -> cell.length() > 2
                                        && (Word.of(cell) == Word.RELEVANT
                                                || Word.of(cell) == Word.IRRELEVANT
                                                || Word.of(cell) == Word.PENDING)));
    }
}
