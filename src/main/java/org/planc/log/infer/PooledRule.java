package org.planc.log.infer;

import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.log.schema.Column;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Schema;
import org.planc.log.schema.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises logs of gaps and of cumulative exposure. */
final class PooledRule {
    private PooledRule() {}

    static @Nullable Survey find(Survey blank) {
        Survey exposed = withExposure(blank);
        if (!exposed.has(GAP, EXPOSURE)) {
            return null;
        }
        Survey survey = withCounts(exposed.as(exposed.has(GAP) ? GAPS : CUMULATIVE));
        Column total = survey.column(EXPOSURE);
        if (!survey.has(FAILED, CUMULATIVE_FAILED)) {
            return OutcomeColumns.withRemarks(OutcomeColumns.find(survey, true));
        }
        Predicate<Column> open =
                it -> survey.told() == null && !survey.isStated(it) && !it.mentions(Meaning.ACCUMULATED);
        if (total != null
                && open.test(total)
                && total.means(Meaning.EXPOSURE)
                && (total.repeats() || !total.neverFalls())) {
            Choice own = asKind(GAPS, "it is each row's own");
            String text = total.quoted() + " could be each row's own, or the total so far";
            throw survey.askKind(total, text, own, asKind(CUMULATIVE, "it is the total so far"));
        }
        return survey;
    }

    private static Survey withExposure(Survey survey) {
        LogKind told = survey.told();
        if (survey.has(GAP, EXPOSURE, TIME, START, END)) {
            return told == null ? survey : survey.with(Schema.renamed(told, survey.roles()));
        }
        List<Column> ages = TimeColumns.ages(survey);
        Predicate<Column> usable = it -> !it.holdsDates() && (it.isPreferred() || it.hasAmounts());
        Predicate<Column> gap = usable.and(Meaning.GAP);
        Predicate<Column> total = usable.and(Meaning.EXPOSURE.or(Meaning.ACCUMULATED.and(it -> ages.size() == 1)));
        List<Column> gaps = survey.free(gap);
        List<Column> totals = survey.free(total);
        if (told != null) {
            LogRole role = told == GAPS ? GAP : EXPOSURE;
            List<Column> others = !ages.isEmpty() ? ages : told == GAPS ? totals : gaps;
            others = others.isEmpty() ? TimeColumns.unknownAmounts(survey) : others;
            Predicate<Column> named = told == GAPS ? gap : total;
            return survey.offers(role, named) ? survey.assign(role, named) : survey.choose(role, others);
        }
        boolean aged = ages.stream().anyMatch(it -> !it.means(Meaning.ACCUMULATED) && it.isKnownWhole());
        boolean fated = survey.anyFree(it -> it.meaning().isOutcome() && !it.isIndex());
        if (aged && fated && !survey.anyFree(gap.or(total).and(Column::isPreferred))) {
            return survey;
        } else if (!gaps.isEmpty() && totals.stream().anyMatch(Column::isPreferred)) {
            Choice byTotals = asKind(CUMULATIVE, totals.get(0).quoted() + " is right");
            Choice byGaps = asKind(GAPS, gaps.get(0).quoted() + " is right");
            String text = "this log gives both the gaps and the cumulative exposure, and they do not agree";
            throw survey.askKind(totals.get(0), text, byTotals, byGaps);
        }
        boolean pooled = gaps.isEmpty() && !totals.isEmpty() && !isOwnTotal(survey, totals.get(0));
        return pooled ? survey.assign(EXPOSURE, total) : survey.assign(GAP, gap);
    }

    /** Whether a column such as "total hours" is each unit's own, and not the sum over all of them. */
    private static boolean isOwnTotal(Survey survey, Column total) {
        boolean named = survey.offers(UNIT, UnitColumns.NAMES);
        Predicate<Column> survives = it -> it.says(Word.SURVIVAL, Word.SUSPENSION, Word.PASS, Word.READING, Word.NO)
                || (it.isBinary() && !it.heading.isPlural());
        Column outcome = survey.outcome();
        Predicate<Column> headed = Meaning.TYPE.or(it -> it.meaning().isOutcome());
        boolean survivors = (outcome != null && survives.test(outcome)) || survey.anyFree(survives.and(headed));
        boolean own = survivors || (named && !total.means(Meaning.EXPOSURE));
        if (own && total.neverFalls() && !(named && survivors)) {
            Choice all = asKind(CUMULATIVE, "it is the sum over all the units");
            String text = total.quoted() + " could be the sum over all the units, or each unit's own";
            throw survey.askKind(total, text, all, total.as(TIME, "it is each unit's own"));
        }
        return own;
    }

    /** With a column that says how many failures each row has. One that only numbers them says nothing. */
    private static Survey withCounts(Survey survey) {
        Predicate<Column> tells =
                it -> it.hasCounts() && !it.all("1"::equals) && !(it.isIndex() && Numerals.whole(it.filled.get(0)) > 0);
        Predicate<Column> failures = tells.and(Meaning.FAILED).and(it -> it.unit() == null);
        Column counts = survey.first(FAILED, failures).column(FAILED);
        if (survey.has(FAILED, CUMULATIVE_FAILED, COUNT) || survey.outcome() != null) {
            return survey;
        } else if (counts == null) {
            Survey totals = survey.assign(CUMULATIVE_FAILED, tells.and(Meaning.FAILED_SO_FAR));
            Predicate<Column> count =
                    Meaning.COUNT.and(it -> it.isKnownWhole() && !it.isHeaded("a weight") && it.has("1"));
            return totals.has(CUMULATIVE_FAILED) ? totals : survey.first(COUNT, tells.and(count));
        }
        boolean flags = counts.isBinary() && (survey.kind() == GAPS || !counts.heading.isPlural());
        boolean numbers = survey.kind() == GAPS && counts.countsNeverFall() && !counts.repeats() && !counts.has("0");
        boolean again = survey.anyFree(it -> it.means(Meaning.EVENT, Meaning.STATUS)
                && it.says(Word.FAILURE)
                && numbersTheFailures(counts, i -> Word.of(it.cells.get(i)) == Word.FAILURE));
        return (flags || numbers || again) ? survey : survey.with(FAILED, counts);
    }

    /** Whether a column only counts up the rows that are failures. */
    static boolean numbersTheFailures(Column numbers, IntPredicate fails) {
        long failures = 0;
        for (int i = 0; i < numbers.cells.size(); i++) {
            failures += fails.test(i) ? 1 : 0;
            if (numbers.count(i) != failures && !numbers.cells.get(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
