package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.EVENTS;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.DATE;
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
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.TO;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Ordinals;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.Purpose;
import org.planc.log.table.Schema;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/** Finds which kind of log a sheet holds, and gives the columns their roles in it. The most telling signs come first. */
final class KindRule {
    private KindRule() {}

    /** @throws Doubt unless it finds one kind */
    static Survey decide(Survey blank) throws IOException {
        Survey survey =
                blank.sample().header().isMissing() && blank.said().columns().isEmpty() ? byPosition(blank) : blank;
        boolean byLot = survey.said().has(Setting.LOT)
                || survey.said().has(Setting.EACH_LOT)
                || survey.purpose().is(Requirement::hasReadOuts);
        survey = survey.assign(
                        LOT,
                        column -> column.means(Meaning.LOT)
                                || (byLot && (column.means(Meaning.BATCH) || column.isHeaded("a charge"))))
                .assign(
                        LOT_SIZE,
                        column -> column.means(Meaning.LOT_SIZE)
                                && column.hasCounts()
                                && blank.purpose().samplesOneLot());
        Column between = betweenTwoAges(survey);
        if (survey.has(FROM, TO) || between != null) {
            return survey.with(FROM, between)
                    .as(requireNonNullElse(survey.said().kind(), LIVES));
        }
        Survey found = kind(survey);
        if (found == null) {
            throw Suggestions.noKind(survey);
        }
        return described(found.with(Schema.renamed(requireNonNull(found.kind()), found.roles())));
    }

    /** Only the user can say which kind of log has no header. Its columns must stand in the order that the manual gives. */
    private static Survey byPosition(Survey survey) {
        int width = survey.sample().header().row().width();
        LogKind stated = survey.said().kind();
        if (stated == null) {
            boolean timed =
                    !survey.isForTrials() && survey.anyFree(column -> column.holdsAmounts() || column.holdsDates());
            List<Choice> choices = Stream.of(LogKind.values())
                    .filter(kind -> (timed || kind == TRIALS)
                            && Math.abs(Schema.positions(kind, width).size() - Math.min(width, 3))
                                    <= (kind == LIVES ? 2 : 1))
                    .filter(kind -> width < 3 ? kind != METERS : !kind.isPooled() && (kind != TRIALS || !timed))
                    .map(kind -> Survey.choice(
                            kind,
                            Schema.positions(kind, width).stream()
                                    .limit(width)
                                    .map(role -> "`" + role.spelling() + "`")
                                    .collect(Collectors.joining(", ", "its rows are " + kind.spelling() + " (", ")"))))
                    .toList();
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    null,
                    "this log has no header to say what its rows are",
                    Doubt.Settled.NEVER,
                    choices);
        }
        List<Column> columns = survey.free(column -> column.index() < width);
        List<LogRole> order = Schema.positions(stated, columns.size());
        Survey placed = survey;
        for (int i = 0; i < Math.min(order.size(), columns.size()); i++) {
            // Units have a name each, so numbers that repeat are counts, as Minitab keeps them.
            boolean counts = stated == LIVES
                    && order.get(i) == UNIT
                    && columns.get(i).holdsCounts()
                    && columns.get(i).repeats();
            placed = placed.with(counts ? COUNT : order.get(i), columns.get(i));
        }
        return placed;
    }

    /** A last inspection beside a time, or two ages and no status, give each failure only to within an interval. */
    private static @Nullable Column betweenTwoAges(Survey survey) {
        boolean fated = survey.roles().outcome() != null
                || survey.anyFree(column -> column.meaning().isOutcome() || column.says(Word.FAILURE));
        boolean ends = survey.anyFree(
                column -> column.means(Meaning.END) && column.hasAmounts() && !column.heading.mentions(Meaning.FAILED));
        return survey.isForTrials() || survey.purpose().is(Requirement::hasReadOuts)
                ? null
                : survey
                        .free(column -> column.hasAmounts()
                                && (column.means(Meaning.LAST_INSPECTED)
                                        ? survey.sample().columns().stream()
                                                        .noneMatch(other ->
                                                                other != column && other.cells.equals(column.cells))
                                                && (column.heading.name().contains(" ")
                                                        || survey.anyFree(other -> other.isAbout("an upper end")))
                                        : column.means(Meaning.START) && !column.all(Dates::isClock) && ends && !fated))
                        .stream()
                        .findFirst()
                        .orElse(null);
    }

    private static @Nullable Survey kind(Survey blank) throws IOException {
        LogKind stated = blank.said().kind();
        boolean ofEvents = stated == EVENTS
                || blank.offers(EVENT, column -> column.means(Meaning.EVENT) && column.says(Word.START));
        Survey survey = stated == TRIALS || ofEvents ? blank : TimeColumns.withUnitColumn(blank);
        Survey found = stated == READOUTS || (stated == null && survey.purpose().is(Requirement::hasReadOuts))
                ? CountRule.readOuts(survey)
                : null;
        if (found == null
                && survey.allows(TRIALS, GROUPS)
                && survey.roles().outcome() == null
                && !survey.has(GAP, EXPOSURE)) {
            found = CountRule.batches(survey);
        }
        found = found == null && survey.allows(LIVES) ? UnitRule.twoLists(survey) : found;
        found = found == null && survey.allows(GAPS, CUMULATIVE) ? PooledRule.find(survey) : found;
        if (found != null || !survey.allows(LIVES, METERS, EVENTS, TRIALS)) {
            return found;
        }
        Survey fated = OutcomeColumns.find(survey, false);
        if (survey.allows(EVENTS, METERS)
                && fated.roles().outcome() != null
                && (stated == EVENTS || EventRule.applies(fated))) {
            return EventRule.find(fated);
        }
        return stated == EVENTS ? null : UnitRule.find(fated);
    }

    /** With the roles that any kind of log can have. */
    private static Survey described(Survey found) {
        Purpose purpose = found.purpose();
        Survey survey = OutcomeColumns.withRelevance(found)
                .first(NOTE, column -> column.means(Meaning.NOTE))
                .first(
                        PLAN,
                        column -> column.means(Meaning.PLAN)
                                && column.all(cell -> purpose.isThisPlan(cell) || purpose.isOtherPlan(cell)));
        if (purpose.samplesOneLot() && !CountRule.isOneSample(survey)) {
            survey = survey.assign(LOT, column -> column.means(Meaning.BATCH));
        }
        if (survey.kind() == TRIALS || survey.kind() == GAPS) {
            boolean staged = purpose.is(Requirement::isInspected) && !survey.has(RESULT);
            survey = survey.first(
                    SEQUENCE,
                    column -> staged
                            ? column.numbersSamples()
                            : column.isHeaded("a sequence") && column.hasCounts() && !column.repeats());
        }
        // The dates of meters and of events bear on the exposure, and their own rules have seen to those.
        return survey.kind() == METERS || survey.kind() == EVENTS || survey.has(START)
                ? survey
                : TimeColumns.withPlainDate(survey);
    }

    /** Whether the dates, the numbers or the times of a log show that it runs from the bottom up. */
    static boolean isNewestFirst(Survey survey) {
        Column clock = survey.kind() == EVENTS ? survey.column(TIME) : survey.column(EXPOSURE);
        Column outcome = survey.roles().outcome();
        Column dates = survey.column(DATE);
        if (!requireNonNull(survey.kind()).isChronological()
                || survey.kind() == READOUTS
                || survey.said().order() != null) {
            return false;
        } else if ((clock != null && !clock.onlyFalls(survey.mark()))
                || (survey.kind() == EVENTS
                        && outcome != null
                        && !outcome.isEmpty()
                        && Word.of(outcome.filled.get(outcome.filled.size() - 1)) != Word.START)) {
            return false;
        } else if (clock != null
                && (survey.kind() == EVENTS
                        || (outcome != null && Word.of(outcome.cells.get(0)) == Word.END)
                        || (clock.heading.mentions(Meaning.ACCUMULATED) && clock.filled.size() > 2))) {
            return true;
        }
        Column times = survey.column(CLOCK);
        long[] order = dates != null
                ? Dates.inOrder(
                        IntStream.range(0, dates.cells.size())
                                .mapToObj(i ->
                                        Dates.withClock(dates.cells.get(i), times == null ? "" : times.cells.get(i)))
                                .toList(),
                        survey.said().is(Setting.DATES, "dmy"))
                : survey.has(SEQUENCE)
                        ? survey.required(SEQUENCE).cells.stream()
                                .mapToLong(Ordinals::place)
                                .toArray()
                        : new long[0];
        // A single fall among many rows of one day may be a slip.
        return Dates.moves(order, 1) == 0
                && Dates.moves(order, -1) >= Math.max(1, Math.min(2, order.length - 1))
                && !survey.purpose().is(plan -> plan.isPassFail() && plan.isInspected());
    }
}
