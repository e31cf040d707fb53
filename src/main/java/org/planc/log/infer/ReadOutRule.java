package org.planc.log.infer;

import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Score;
import org.planc.log.schema.WideSheet;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises read-outs for a fit. With no plan, it must tell inspections of the same units from those of other units at each age. */
final class ReadOutRule {
    private ReadOutRule() {}

    /** Null if the sheet is of another kind. */
    static @Nullable Survey find(Survey blank) {
        boolean told = blank.told() == READOUTS
                || (blank.told() == null
                        && (blank.said().has(Setting.TESTED) || blank.header().sheet() instanceof WideSheet));
        boolean sized = blank.offers(TESTED, it -> it.meaning().isSize() && it.hasCounts())
                || blank.offers(PASSED, Meaning.PASSED.and(Column::hasCounts))
                || blank.candidates(FAILED, it -> true).stream().anyMatch(Column::holdsScores);
        boolean timed = !TimeColumns.ages(blank).isEmpty()
                || blank.anyFree(
                        it -> it.isAbout("an inspection") && !it.meaning().isSize() && it.hasAmounts());
        Survey found = told || (blank.told() == null && sized && timed && !mayBeLives(blank))
                ? CountRule.readOuts(blank)
                : null;
        Survey survey = found == null ? null : described(found);
        return survey == null || told || isOfSameUnits(survey) ? survey : null;
    }

    /** Whether a status or a gap shows that each row is of some lives, and no read-out. */
    private static boolean mayBeLives(Survey survey) {
        Predicate<Column> flags = Meaning.FAILED.and(it -> it.isBinary() && !it.heading.isPlural());
        boolean tested = survey.offers(TESTED, Meaning.TESTED) || survey.anyFree(Meaning.PASSED);
        return (survey.anyFree(flags) && !tested)
                || survey.anyFree(it -> it.means(Meaning.STATUS, Meaning.EVENT, Meaning.CENSOR)
                        || (!tested && OutcomeColumns.holdsOutcomes(it)))
                || survey.has(LogRole.GAP, LogRole.EXPOSURE)
                || survey.anyFree(Meaning.GAP);
    }

    /** With the roles that read-outs have only in a fit. */
    static Survey described(Survey survey) {
        Survey named = survey.assign(LOT, Meaning.BATCH.and(Column::repeats));
        return named.assign(
                PASSED, Meaning.CENSORED.or(Column::countsRemovals).and(it -> it.hasCounts() && it.unit() == null));
    }

    /** @throws Doubt if the numbers allow both */
    private static boolean isOfSameUnits(Survey survey) {
        Column time = survey.required(TIME);
        Column failed = survey.required(survey.tallyRole());
        Column lots = survey.column(LOT);
        Map<String, NavigableMap<Double, long[]>> byLot = new HashMap<>();
        boolean byMode = survey.anyFree(Column::namesModes) || survey.has(LogRole.MODE);
        // Groups have neither running totals nor scores.
        boolean noGroups = !survey.has(FAILED) || failed.holdsScores();
        String lot = "";
        for (int i = 0; i < time.cells.size(); i++) {
            lot = lots == null || lots.cells.get(i).isEmpty() ? lot : lots.cells.get(i);
            long failures = Score.failuresIn(failed.cells.get(i));
            if (failures >= 0 && !Double.isNaN(time.size(i))) {
                long[] counts = {size(survey, i, failures), failures};
                long[] same = byLot.computeIfAbsent(lot, any -> new TreeMap<>()).putIfAbsent(time.size(i), counts);
                if (same != null && !byMode) {
                    return noGroups;
                } else if (same != null) {
                    same[1] += failures;
                }
            }
        }
        boolean repeated = false;
        boolean borneOut = false;
        boolean exact = true;
        boolean constant = true;
        for (NavigableMap<Double, long[]> readOuts : byLot.values()) {
            long[] before = null;
            for (long[] now : readOuts.values()) {
                if (before != null && now[0] > before[0] && before[0] >= 0) {
                    return noGroups;
                } else if (before != null) {
                    repeated = true;
                    constant &= now[0] == before[0];
                    borneOut |= now[0] < 0 || (before[1] > 0 && now[0] == before[0] - before[1]);
                    exact &= now[0] < 0 || now[0] == before[0] - before[1];
                }
                before = now;
            }
        }
        boolean said = noGroups || failed.heading.has("new") || (constant && byLot.size() > 1);
        if (!repeated || said || (borneOut && exact)) {
            return repeated || noGroups;
        }
        Choice same = asKind(READOUTS, "they are of the same units, with the failures that are new");
        Choice soFar = asKind(READOUTS, "they are of the same units, with all the failures so far")
                .and(failed.as(LogRole.CUMULATIVE_FAILED));
        Choice others = asKind(LogKind.GROUPS, "each is of other units, inspected once");
        String text = "these rows could be read-outs of the same units, or inspections of other units at each age";
        throw survey.ask(Code.AMBIGUOUS_KIND, time, text, "", List.of(same.and(failed.as(FAILED)), soFar, others));
    }

    /** The units that a row of the sample is of; -1 if it does not say. */
    private static long size(Survey survey, int row, long failures) {
        Column tested = survey.column(TESTED);
        Column passed = survey.column(PASSED);
        long counted = tested != null
                ? tested.count(row)
                : passed == null || passed.count(row) < 0 ? -1 : passed.count(row) + failures;
        return Score.of(survey.required(survey.tallyRole()).cells.get(row))
                .map(Score::tested)
                .orElse(counted);
    }
}
