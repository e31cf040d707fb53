package org.planc.log.layout;

import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.TRIALS;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Faults;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/** Decides which kind of log a sheet holds, and gives the columns their roles in it. The most telling signs come first. */
final class KindRule {
    private final Survey survey;
    private final @Nullable LogKind stated;
    private final @Nullable Requirement plan;
    private final boolean forTrials;
    private final TimeColumns times;
    private final OutcomeColumns outcomes;
    private final BatchColumns batches;
    private final Faults faults;

    KindRule(Survey survey, Faults faults) {
        this.survey = survey;
        this.stated = survey.options.kind();
        this.plan = survey.plan;
        this.forTrials = survey.isForTrials();
        this.times = new TimeColumns(survey);
        this.outcomes = new OutcomeColumns(survey);
        this.batches = new BatchColumns(survey);
        this.faults = faults;
    }

    /** The kind, or null once a fault is reported. */
    @Nullable
    LogKind decide() throws IOException {
        if (survey.header.isMissing() && survey.options.columns().isEmpty()) {
            ByPosition.assign(survey, stated, forTrials);
        }
        survey.assign(
                LogRole.LOT,
                column -> column.means(Meaning.LOT)
                        || ((survey.options.lot() != null || survey.options.eachLot() || survey.isForReadOuts())
                                && column.heading.name().matches("batch.*|charge|\\w+ lot( no| nr| id| number)?")));
        LogKind kind = kind();
        if (kind == null) {
            KindColumns.reportMissing(survey, stated, forTrials, faults);
            return null;
        }
        if (survey.codes != null) {
            survey.codes.requireSense(survey);
        } else if (!survey.options.failureCodes().isEmpty()) {
            faults.error(
                    Code.BAD_HEADER,
                    survey.header.row(),
                    -1,
                    "this log has no column of codes for " + Setting.FAILED.named() + " to apply to",
                    "name it, as in " + Setting.COLUMN.to("status=HEADER"));
            return null;
        }
        outcomes.callIt(
                kind == TRIALS ? LogRole.RESULT : kind == LIVES || kind == METERS ? LogRole.STATUS : LogRole.EVENT);
        outcomes.findRelevance();
        if (!survey.has(LogRole.NOTE)) {
            survey.free(column -> column.means(Meaning.NOTE)).stream()
                    .findFirst()
                    .ifPresent(column -> survey.roles.put(LogRole.NOTE, column));
        }
        return KindColumns.dropUnusedRoles(survey, kind, faults) ? kind : null;
    }

    private boolean allows(LogKind... kinds) {
        return stated == null || List.of(kinds).contains(stated);
    }

    private @Nullable LogKind kind() throws IOException {
        if (stated != TRIALS
                && stated != EVENTS
                && survey.free(column -> column.means(Meaning.EVENT) && column.says(Word.START))
                        .isEmpty()) {
            times.findUnitColumn();
        }
        boolean timed = !times.ages().isEmpty();
        if (stated == LogKind.READOUTS || (stated == null && survey.isForReadOuts())) {
            boolean found = new ReadOutRule(survey).find(stated != null);
            if (found || stated != null) {
                return found ? LogKind.READOUTS : null;
            }
        }
        if (allows(TRIALS, GROUPS)
                && outcomes.outcome() == null
                && !survey.has(LogRole.GAP, LogRole.EXPOSURE)
                && batches.find(timed)) {
            return ofBatches();
        } else if (allows(LIVES) && new TwoLists(survey).find()) {
            return LIVES;
        }
        PooledRule pooledRule = new PooledRule(survey);
        LogKind pooled = allows(GAPS, CUMULATIVE) ? pooledRule.pooledKind() : null;
        if (pooled != null) {
            return pooledRule.ofPooledExposure(pooled);
        } else if (stated != null && (stated.isPooled() || stated == GROUPS)) {
            return null;
        }
        Column outcome = outcomes.find(false);
        EventRule events = new EventRule(survey);
        if (allows(EVENTS, METERS) && outcome != null && (stated == EVENTS || events.tellsOfEvents(outcome))) {
            return events.ofEvents(outcome);
        }
        return stated == EVENTS ? null : new UnitRule(survey).ofUnits(outcome);
    }

    private @Nullable LogKind ofBatches() {
        if (stated == GROUPS || (stated == null && ((plan != null && !forTrials) || survey.has(LogRole.TIME)))) {
            times.findDate();
            times.findClock(false);
            if (times.assignAge() == null) {
                return stated == null ? TRIALS : null;
            }
            RepeatedGroups.refuse(survey);
            return GROUPS;
        }
        if (plan != null && plan.isInspected()) {
            OtherFailures.refuse(survey, TRIALS);
        }
        times.noteUnreadTimes(GROUPS);
        return TRIALS;
    }
}
