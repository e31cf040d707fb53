package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.EVENT;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FROM;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.LOT_SIZE;
import static org.planc.model.log.LogRole.NOTE;
import static org.planc.model.log.LogRole.PLAN;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.SEQUENCE;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.TO;
import static org.planc.model.log.LogRole.UNIT;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.log.schema.Column;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Schema;
import org.planc.log.schema.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Finds which kind of log a sheet holds, and gives the columns their roles in it. The most telling signs come first. */
final class KindRule {
    private KindRule() {}

    /** @throws Doubt unless it finds one kind */
    static Survey decide(Survey blank) {
        boolean byLot = blank.picksLots() || blank.purpose().hasReadOuts();
        Predicate<Column> lots = Meaning.LOT.or(it -> byLot && (it.means(Meaning.BATCH) || it.isHeaded("a charge")));
        Predicate<Column> sizes =
                Meaning.LOT_SIZE.and(it -> it.hasCounts() && blank.purpose().samplesOneLot());
        Survey survey = blank.header().isMissing() && blank.said().columns().isEmpty() ? byPosition(blank) : blank;
        survey = IntervalRule.withAges(survey.assign(LOT, lots).assign(LOT_SIZE, sizes));
        Survey found = survey.has(FROM, TO) ? IntervalRule.complete(survey) : kind(survey);
        if (found == null) {
            throw Suggestions.noKind(survey);
        }
        return described(found.with(Schema.renamed(requireNonNull(found.kind()), found.roles())));
    }

    /** Only the user can say which kind of log has no header. Its columns must stand in the order that the manual gives. */
    private static Survey byPosition(Survey blank) {
        int width = blank.header().row().width();
        LogKind told = blank.told();
        if (told == null) {
            throw Suggestions.noHeader(blank, width);
        }
        List<Column> columns = blank.free(it -> it.index() < width);
        List<LogRole> order = Schema.positions(told, columns.size());
        Survey survey = blank;
        for (int i = 0; i < Math.min(order.size(), columns.size()); i++) {
            Column column = columns.get(i);
            // Units have a name each, so numbers that repeat are counts, as Minitab keeps them.
            boolean counts = told == LIVES && order.get(i) == UNIT && column.holdsCounts() && column.repeats();
            survey = survey.with(counts ? COUNT : order.get(i), column);
        }
        return survey;
    }

    private static @Nullable Survey kind(Survey blank) {
        LogKind told = blank.told();
        boolean ofEvents = told == EVENTS || blank.offers(EVENT, Meaning.EVENT.and(it -> it.says(Word.START)));
        Survey survey = (told == TRIALS || ofEvents) ? blank : TimeColumns.withUnitColumn(blank);
        boolean inspected =
                told == READOUTS || (told == null && survey.purpose().hasReadOuts());
        boolean counted = survey.allows(TRIALS, GROUPS) && survey.outcome() == null && !survey.has(GAP, EXPOSURE);
        Survey found =
                survey.purpose().fitted() ? ReadOutRule.find(survey) : inspected ? CountRule.readOuts(survey) : null;
        found = found == null && counted ? CountRule.batches(survey) : found;
        found = found == null && survey.allows(LIVES) ? UnitRule.twoLists(survey) : found;
        found = found == null && survey.allows(GAPS, CUMULATIVE) ? PooledRule.find(survey) : found;
        if (found != null || !survey.allows(LIVES, METERS, EVENTS, TRIALS)) {
            return found;
        }
        Survey fated = OutcomeColumns.find(survey, false);
        if (fated.outcome() != null && survey.allows(EVENTS, METERS) && (told == EVENTS || EventRule.applies(fated))) {
            return EventRule.find(fated);
        }
        return told == EVENTS ? null : UnitRule.find(fated);
    }

    /** With the roles that any kind of log can have. */
    private static Survey described(Survey found) {
        Purpose purpose = found.purpose();
        LogKind kind = found.kind();
        Column outcome = found.outcome();
        boolean byMode = found.said().mode() != null && (outcome == null || !outcome.namesModes());
        Survey survey = OutcomeColumns.withRelevance(found)
                .first(LogRole.MODE, it -> byMode && it.namesModes())
                .first(NOTE, Meaning.NOTE);
        survey = survey.first(PLAN, Meaning.PLAN.and(it -> it.all(purpose::isAnyPlan)));
        if (purpose.samplesOneLot() && !CountRule.isOneSample(survey)) {
            survey = survey.assign(LOT, Meaning.BATCH);
        }
        if (kind == TRIALS || kind == GAPS) {
            boolean staged = purpose.isInspected() && !survey.has(RESULT);
            Predicate<Column> numbers = it -> it.isHeaded("a sequence") && it.hasCounts() && !it.repeats();
            survey = survey.first(SEQUENCE, staged ? Column::numbersSamples : numbers);
        }
        // The dates of meters and of events bear on the exposure, and their own rules have seen to those.
        return (kind == METERS || kind == EVENTS || survey.has(START)) ? survey : TimeColumns.withPlainDate(survey);
    }
}
