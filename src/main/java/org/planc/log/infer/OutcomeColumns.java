package org.planc.log.infer;

import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.STATUS;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.planc.log.schema.Column;
import org.planc.log.schema.Heading;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Word;
import org.planc.model.log.Layout;
import org.planc.model.log.LogRole;

/** Finds the columns that say what happened, how often, and whether it counts. */
final class OutcomeColumns {
    static final Predicate<Column> ROW_NUMBERS = it -> it.isIndex() && it.isHeaded("a row number") && it.index() == 0;
    static final Predicate<Column> DATES_OF_FAILURE =
            it -> !it.isEmpty() && it.holdsDates() && it.mentions(Meaning.FAILED) && it.hasGaps();

    private OutcomeColumns() {}

    /** With the column that says whether each row is a failure, if there is one. */
    static Survey find(Survey survey, boolean pooled) {
        Column failed = survey.column(FAILED);
        if (survey.outcome() != null) {
            return survey;
        } else if (failed != null && !survey.has(LogRole.TESTED, LogRole.PASSED)) {
            return (holdsCodes(failed) || !failed.holdsCounts()) ? survey.recast(FAILED, STATUS) : survey;
        }
        Predicate<Column> yesOrNo = it -> it.meaning().isYesOrNo();
        Predicate<Column> headed = it -> it.meaning().isOutcome();
        Predicate<Column> named = headed.and(it -> it.heading.match() != Heading.Match.PART)
                .and(yesOrNo.negate().or(OutcomeColumns::holdsCodes));
        Predicate<Column> understood = it -> new CodeGuess(it, Layout.NONE, true).areUnderstood();
        Predicate<Column> censoring = Meaning.CENSOR.or(Meaning.CENSORED);
        Predicate<Column> vague =
                it -> it.means(Meaning.TYPE, Meaning.UNKNOWN, Meaning.NOTE) && !(pooled && it.says(Word.PASS));
        // In a log of failures alone, a result or an action is that of the repair.
        Predicate<Column> usual =
                censoring.or(it -> !pooled || (it.isPreferred() && it.means(Meaning.EVENT, Meaning.STATUS)));
        Predicate<Column> events = Meaning.EVENT.and(it -> it.isPreferred() && it.says(Word.START, Word.END));
        List<Predicate<Column>> clues = List.of(
                events.and(understood),
                named.and(understood),
                yesOrNo.and(it -> !pooled && holdsCodes(it)).and(understood),
                named.and(censoring).and(it -> !it.isEmpty()),
                headed.or(vague).and(OutcomeColumns::holdsOutcomes),
                named.and(usual).and(Column::isPreferred),
                named.and(usual),
                Meaning.CENSOR);
        List<Column> found =
                survey.free(clues.stream().filter(survey::anyFree).findFirst().orElse(it -> false));
        Survey chosen = survey.choose(found.stream().allMatch(Meaning.RESULT) ? LogRole.RESULT : STATUS, found);
        return pooled && !found.isEmpty() && isOfRepairs(found.get(0)) ? survey : chosen;
    }

    private static boolean isOfRepairs(Column column) {
        if (column.means(Meaning.EVENT, Meaning.STATUS)) {
            return column.means(Meaning.EVENT) && !column.isPreferred() && !column.says(Word.FAILURE, Word.END);
        }
        return column.says(Word.PASS, Word.START, Word.STOP, Word.REPLACE)
                || (column.means(Meaning.RESULT) && !column.isKnownWhole());
    }

    /** Whether the values alone show it. Letters such as C and F could be anything but for an F among them. */
    static boolean holdsOutcomes(Column column) {
        boolean telling =
                column.says(Word.PASS, Word.SURVIVAL, Word.START, Word.END) || column.any(CodeGuess::isSurvivalRemark);
        return column.all(Word::isOutcome)
                && (column.says(Word.FAILURE) || (telling && column.any(cell -> cell.length() > 1)))
                && (column.meaning().isOutcome() || !column.hasGaps());
    }

    /** Where every row would be a failure, a remark such as "still running", or a missing date of failure, says that one is not. */
    static Survey withRemarks(Survey survey) {
        Predicate<Column> remarks = it -> it.any(CodeGuess::isSurvivalRemark) && !it.means(Meaning.OTHER);
        boolean said = survey.outcome() != null || survey.has(FAILED, LogRole.CUMULATIVE_FAILED);
        return said ? survey : survey.first(STATUS, survey.kind() == null ? remarks.or(DATES_OF_FAILURE) : remarks);
    }

    /** With the column that says how many units or trials each row stands for. One that may be something else is left unread. */
    static Survey withCount(Survey survey) {
        Predicate<Column> headed = Meaning.COUNT.or(Meaning.QUANTITY);
        Survey counted = survey.assign(COUNT, headed.and(it -> it.hasCounts() && !ROW_NUMBERS.test(it)));
        Column count = counted.column(COUNT);
        if (count == null || survey.has(COUNT, FAILED) || cannotCount(survey, count)) {
            return survey;
        }
        int rows = count.filled.size();
        boolean weight = count.isHeaded("a weight") && !count.has("1");
        boolean frequency = count.isHeaded("a frequency") && count.values().size() == 1 && rows > 2;
        boolean number =
                count.isHeaded("a number") && !count.repeats() && (!count.has("1") || count.greatest() == rows);
        boolean vague = !count.isKnownWhole() && count.means(Meaning.QUANTITY);
        return (weight || frequency || number || vague || (count.isIndex() && rows > 3)) ? survey : counted;
    }

    /** A row that names one unit does not stand for fifty, and numbers such as 101, 103 and 107 are serials. */
    static boolean cannotCount(Survey survey, Column column) {
        long least = column.values().stream().mapToLong(Numerals::whole).min().orElse(0);
        boolean physical = column.isHeaded("a weight") || column.isHeaded("a frequency");
        boolean unsure = physical || !column.means(Meaning.COUNT, Meaning.QUANTITY);
        boolean named = survey.offers(LogRole.UNIT, Meaning.UNIT.and(it -> !it.isIndex()));
        boolean serials = !column.repeats() && least >= 100 && column.greatest() < 2 * least;
        return (unsure && least > 1 && named) || ((unsure || column.isHeaded("a row number")) && serials);
    }

    /** With the column that says whether a failure counts. */
    static Survey withRelevance(Survey survey) {
        Predicate<Column> headed = Meaning.RELEVANT.or(Meaning.IRRELEVANT);
        Predicate<Column> answers = it -> it.isPreferred() || it.all(cell -> Word.ofAnswer(cell) != null);
        List<Word> classes = Arrays.asList(Word.RELEVANT, Word.IRRELEVANT, Word.PENDING);
        Predicate<Column> classed = it -> it.says(Word.RELEVANT, Word.IRRELEVANT)
                && it.all(cell -> cell.length() > 2 && classes.contains(Word.of(cell)));
        return survey.assign(LogRole.RELEVANT, headed.and(answers).or(classed));
    }

    /** Under a heading such as "failed", a yes or a no, and not a count or a description. */
    private static boolean holdsCodes(Column column) {
        return column.isBinary() || column.mostly(cell -> Word.of(cell) != null || cell.equals("+"));
    }
}
