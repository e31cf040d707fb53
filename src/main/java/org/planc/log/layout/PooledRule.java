package org.planc.log.layout;

import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.GAPS;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises logs of gaps and of cumulative exposure. */
final class PooledRule {
    private final Survey survey;
    private final @Nullable LogKind stated;
    private final TimeColumns times;
    private final OutcomeColumns outcomes;
    private final BatchColumns batches;

    PooledRule(Survey survey) {
        this.survey = survey;
        this.stated = survey.options.kind();
        this.times = new TimeColumns(survey);
        this.outcomes = new OutcomeColumns(survey);
        this.batches = new BatchColumns(survey);
    }

    /** Gaps or cumulative, with the column of times in its role, if the log is either. */
    @Nullable
    LogKind pooledKind() {
        if (survey.has(LogRole.GAP, LogRole.EXPOSURE)) {
            return survey.has(LogRole.GAP) ? GAPS : CUMULATIVE;
        } else if (stated != null && survey.has(LogRole.TIME)) {
            survey.recast(LogRole.TIME, stated == GAPS ? LogRole.GAP : LogRole.EXPOSURE);
            return stated;
        } else if (survey.has(LogRole.TIME, LogRole.START, LogRole.END)) {
            return null;
        }
        Predicate<Column> usable = column -> !column.holdsDates()
                && (column.heading.match() == Heading.Match.PREFERRED
                        || (!column.filled.isEmpty() && column.holdsAmounts()));
        Predicate<Column> gap = usable.and(column -> column.means(Meaning.GAP));
        Predicate<Column> total = usable.and(column -> column.means(Meaning.EXPOSURE)
                || (column.means(Meaning.ACCUMULATED) && times.ages().size() == 1));
        List<Column> gaps = survey.free(gap);
        List<Column> totals = survey.free(total);
        if (stated != null) {
            LogRole role = stated == GAPS ? LogRole.GAP : LogRole.EXPOSURE;
            if (survey.assign(role, stated == GAPS ? gap : total) == null) {
                List<Column> others = stated == GAPS ? totals : gaps;
                survey.choose(
                        role,
                        !times.ages().isEmpty() ? times.ages() : others.isEmpty() ? times.unknownAmounts() : others);
            }
            return survey.has(role) ? stated : null;
        }
        Predicate<Column> usual = column -> column.heading.match() == Heading.Match.PREFERRED;
        if (gaps.stream().noneMatch(usual) && totals.stream().noneMatch(usual) && hasAgeAndStatus()) {
            return null;
        } else if (!gaps.isEmpty() && totals.stream().anyMatch(usual)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    totals.get(0),
                    "this log gives both the gaps and the cumulative exposure, and they do not agree",
                    Doubt.Settled.BY_TOTALS,
                    Doubt.Choice.kind(CUMULATIVE, totals.get(0).quoted() + " is right"),
                    Doubt.Choice.kind(GAPS, gaps.get(0).quoted() + " is right"));
        } else if (survey.assign(LogRole.GAP, gap) != null) {
            return GAPS;
        }
        Column exposure = totals.isEmpty() || isOwnTotal(totals.get(0)) ? null : survey.assign(LogRole.EXPOSURE, total);
        return exposure == null ? null : CUMULATIVE;
    }

    private boolean hasAgeAndStatus() {
        return times.ages().stream()
                        .anyMatch(column -> !column.means(Meaning.ACCUMULATED) && column.heading.isKnownWhole())
                && !survey.free(column -> column.meaning().isOutcome() && !column.isIndex())
                        .isEmpty();
    }

    /** Whether a column such as "total hours" is each unit's own, and not the sum over all of them. */
    private boolean isOwnTotal(Column total) {
        Predicate<Column> marksSurvivors = column -> (column.meaning().isOutcome() || column.means(Meaning.TYPE))
                && (column.says(Word.SURVIVAL, Word.SUSPENSION, Word.PASS, Word.READING, Word.NO)
                        || (column.isBinary() && !column.heading.isPlural()));
        boolean named = survey.has(LogRole.UNIT)
                || !survey.free(column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT) && !column.filled.isEmpty())
                        .isEmpty();
        boolean survivors = !survey.free(marksSurvivors).isEmpty();
        boolean rising = total.neverFalls(survey.mark);
        if (total.means(Meaning.EXPOSURE) ? !survivors : !survivors && !named) {
            return false;
        } else if (rising && !(named && survivors)) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    total,
                    total.quoted() + " could be the sum over all the units, or each unit's own",
                    Doubt.Settled.BY_HISTORY,
                    Doubt.Choice.kind(CUMULATIVE, "it is the sum over all the units"),
                    Doubt.Choice.column(LogRole.TIME, total, "it is each unit's own"));
        }
        survey.roles.put(LogRole.TIME, total);
        return true;
    }

    LogKind ofPooledExposure(LogKind kind) {
        batches.findBesideExposure(kind);
        Column exposure = survey.roles.get(LogRole.EXPOSURE);
        if (!survey.has(LogRole.FAILED, LogRole.CUMULATIVE_FAILED)) {
            outcomes.find(true);
            outcomes.readCodes(true, outcomes.findRemarks());
        } else if (exposure != null
                && stated == null
                && !survey.isStated(exposure)
                && exposure.means(Meaning.EXPOSURE)
                && !exposure.heading.mentions(Meaning.ACCUMULATED)
                && (!exposure.neverFalls(survey.mark) || exposure.values().size() < exposure.filled.size())) {
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    exposure,
                    exposure.quoted() + " could be each row's own, or the total so far",
                    Doubt.Settled.BY_HISTORY,
                    Doubt.Choice.kind(GAPS, "it is each row's own"),
                    Doubt.Choice.kind(CUMULATIVE, "it is the total so far"));
        }
        return kind;
    }
}
