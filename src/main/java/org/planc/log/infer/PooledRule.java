package org.planc.log.infer;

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
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Schema;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises logs of gaps and of cumulative exposure. */
final class PooledRule {
    private PooledRule() {}

    static @Nullable Survey find(Survey blank) {
        Survey survey = withExposure(blank);
        if (survey == null || !survey.has(GAP, EXPOSURE)) {
            return null;
        }
        survey = withCounts(survey.as(survey.has(GAP) ? GAPS : CUMULATIVE));
        Column exposure = survey.column(EXPOSURE);
        boolean counted = survey.has(FAILED, CUMULATIVE_FAILED);
        if (exposure != null
                && survey.said().kind() == null
                && exposure.means(Meaning.EXPOSURE)
                && !exposure.heading.mentions(Meaning.ACCUMULATED)
                && !survey.isStated(exposure)
                && counted
                && (!exposure.neverFalls(survey.mark()) || exposure.repeats())) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    exposure,
                    exposure.quoted() + " could be each row's own, or the total so far",
                    Doubt.Settled.IF_ALL_AGREE,
                    List.of(
                            Survey.choice(GAPS, "it is each row's own"),
                            Survey.choice(CUMULATIVE, "it is the total so far")));
        }
        return counted ? survey : OutcomeColumns.withRemarks(OutcomeColumns.find(survey, true));
    }

    private static @Nullable Survey withExposure(Survey survey) {
        LogKind stated = survey.said().kind();
        if (survey.has(GAP, EXPOSURE, TIME, START, END)) {
            return stated == null ? survey : survey.with(Schema.renamed(stated, survey.roles()));
        }
        List<Column> ages = TimeColumns.ages(survey);
        Predicate<Column> usable = column -> !column.holdsDates() && (column.isPreferred() || column.hasAmounts());
        Predicate<Column> gap = usable.and(column -> column.means(Meaning.GAP));
        Predicate<Column> total = usable.and(
                column -> column.means(Meaning.EXPOSURE) || (column.means(Meaning.ACCUMULATED) && ages.size() == 1));
        List<Column> gaps = survey.free(gap);
        List<Column> totals = survey.free(total);
        if (stated != null) {
            LogRole role = stated == GAPS ? GAP : EXPOSURE;
            List<Column> others = stated == GAPS ? totals : gaps;
            Survey named = survey.assign(role, stated == GAPS ? gap : total);
            return named.has(role)
                    ? named
                    : survey.choose(
                            role,
                            !ages.isEmpty() ? ages : others.isEmpty() ? TimeColumns.unknownAmounts(survey) : others);
        }
        boolean ofLives = ages.stream().anyMatch(column -> !column.means(Meaning.ACCUMULATED) && column.isKnownWhole())
                && survey.anyFree(column -> column.meaning().isOutcome() && !column.isIndex());
        if (ofLives && Stream.concat(gaps.stream(), totals.stream()).noneMatch(Column::isPreferred)) {
            return null;
        } else if (!gaps.isEmpty() && totals.stream().anyMatch(Column::isPreferred)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    totals.get(0),
                    "this log gives both the gaps and the cumulative exposure, and they do not agree",
                    Doubt.Settled.IF_ALL_AGREE,
                    List.of(
                            Survey.choice(CUMULATIVE, totals.get(0).quoted() + " is right"),
                            Survey.choice(GAPS, gaps.get(0).quoted() + " is right")));
        }
        return !gaps.isEmpty()
                ? survey.assign(GAP, gap)
                : totals.isEmpty() || isOwnTotal(survey, totals.get(0)) ? null : survey.assign(EXPOSURE, total);
    }

    /** Whether a column such as "total hours" is each unit's own, and not the sum over all of them. */
    static boolean isOwnTotal(Survey survey, Column total) {
        boolean named =
                survey.offers(UNIT, column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT) && !column.isEmpty());
        boolean survivors = survey.sample().columns().stream()
                .anyMatch(column -> !survey.roles().ignored().contains(column)
                        && (column.meaning().isOutcome()
                                || column.means(Meaning.TYPE)
                                || column == survey.roles().outcome())
                        && (column.says(Word.SURVIVAL, Word.SUSPENSION, Word.PASS, Word.READING, Word.NO)
                                || (column.isBinary() && !column.heading.isPlural())));
        if (total.means(Meaning.EXPOSURE) ? !survivors : !survivors && !named) {
            return false;
        } else if (total.neverFalls(survey.mark()) && !(named && survivors)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    total,
                    total.quoted() + " could be the sum over all the units, or each unit's own",
                    Doubt.Settled.IF_ALL_AGREE,
                    List.of(
                            Survey.choice(CUMULATIVE, "it is the sum over all the units"),
                            Survey.choice(TIME, total, "it is each unit's own")));
        }
        return true;
    }

    /** With a column that says how many failures each row has. One that only numbers them says nothing. */
    private static Survey withCounts(Survey survey) {
        Predicate<Column> tells = column -> column.hasCounts()
                && !column.all("1"::equals)
                && !(column.isIndex() && Numerals.whole(column.filled.get(0)) > 0);
        Column counts = survey.free(tells.and(column -> column.means(Meaning.FAILED) && column.unit() == null)).stream()
                .findFirst()
                .orElse(null);
        if (survey.has(FAILED, CUMULATIVE_FAILED, COUNT) || survey.roles().outcome() != null) {
            return survey;
        } else if (counts == null) {
            Survey totals = survey.assign(CUMULATIVE_FAILED, tells.and(column -> column.means(Meaning.FAILED_SO_FAR)));
            return totals.has(CUMULATIVE_FAILED)
                    ? totals
                    : survey.first(
                            COUNT,
                            tells.and(column -> column.means(Meaning.COUNT)
                                    && column.isKnownWhole()
                                    && !column.isHeaded("a weight")
                                    && column.any("1"::equals)));
        }
        boolean flags = counts.isBinary() && (survey.kind() == GAPS || !counts.heading.isPlural());
        boolean numbers =
                survey.kind() == GAPS && counts.neverFalls('.') && !counts.repeats() && !counts.any("0"::equals);
        boolean repeated = survey.anyFree(column -> column.means(Meaning.EVENT, Meaning.STATUS)
                && column.says(Word.FAILURE)
                && numbersTheFailures(counts, column));
        return flags || numbers || repeated ? survey : survey.with(FAILED, counts);
    }

    /** Whether a column only counts up the failures that another gives. */
    static boolean numbersTheFailures(Column numbers, Column events) {
        long failures = 0;
        for (int i = 0; i < events.cells.size(); i++) {
            failures += Word.of(events.cells.get(i)) == Word.FAILURE ? 1 : 0;
            if (numbers.count(i) != failures && !numbers.cells.get(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
