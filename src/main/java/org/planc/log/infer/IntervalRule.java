package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FROM;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.TO;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Schema;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Word;
import org.planc.model.log.LogRole;

/** Recognises lives whose failures lie between two ages, as Minitab, R and Weibull++ keep them. */
final class IntervalRule {
    /** An end of the interval may be missing in most rows. */
    static final Predicate<Column> AGES = it -> it.any(Spellings::isAmount)
            && !it.holdsDates()
            && it.mostly(cell -> Spellings.isAmount(cell) || Labels.isOpenEnd(cell));

    private IntervalRule() {}

    /** With the role {@code from}, if there is a last inspection beside a time, or two ages that no status makes a span of running. */
    static Survey withAges(Survey survey) {
        Purpose purpose = survey.purpose();
        if (purpose.isForTrials() || purpose.hasReadOuts() || survey.has(TO) || !survey.allows(LIVES)) {
            return survey;
        }
        Predicate<Column> marks = it -> it.says(Word.BETWEEN) && (it.meaning().isOutcome() || it.means(Meaning.TYPE));
        Predicate<Column> codes = marks.or(it -> it.means(Meaning.STATUS, Meaning.EVENT) && it.holdsIntervalCodes());
        Predicate<Column> counts = it -> purpose.fitted() && isTally(it);
        boolean marked =
                survey.anyFree(codes) || (survey.outcome() != null && codes.test(requireNonNull(survey.outcome())));
        boolean fated = survey.outcome() != null
                || survey.anyFree(counts.negate().and(it -> it.meaning().isOutcome() || it.says(Word.FAILURE)));
        boolean ends = survey.anyFree(Meaning.END.and(AGES).and(it -> !it.mentions(Meaning.FAILED)));
        boolean upper = survey.anyFree(it -> it.isAbout("an upper end"));
        Predicate<Column> last = Meaning.LAST_INSPECTED
                .and(it -> upper || it.heading.name().contains(" "))
                .and(it -> survey.columns().stream().noneMatch(to -> to != it && to.cells.equals(it.cells)));
        Predicate<Column> open = Meaning.END.and(AGES).and(it -> it.hasGaps() || it.any(Labels::isOpenEnd));
        boolean censored = purpose.fitted()
                && survey.anyFree(open.and(it -> it.heading.name().startsWith("to")));
        Predicate<Column> start = Meaning.START
                .and(TimeColumns.ENTRIES.negate())
                .and(it -> (marked || censored || (ends && !fated)) && !it.all(Dates::isClock));
        Predicate<Column> asInR = Meaning.TIME.and(
                it -> marked && survey.anyFree(to -> to.heading.name().equals("time2")));
        return survey.has(LogRole.START, LogRole.END)
                ? survey
                : survey.first(FROM, last.or(start).or(asInR).and(AGES));
    }

    /** Whether it counts failed units or others, and is no yes or no. */
    private static boolean isTally(Column column) {
        return column.meaning().isYesOrNo() && column.hasCounts() && (!column.isBinary() || column.heading.isPlural());
    }

    /** With the other roles of a log that has one of the two ages. */
    static Survey complete(Survey aged) {
        Survey survey = TimeColumns.withUnitColumn(aged.with(Schema.renamed(LIVES, aged.roles())));
        survey = survey.first(TO, AGES.and(it -> it.isAbout("an upper end"))).first(TO, AGES.and(Meaning.END));
        survey = survey.has(TO) ? survey : survey.choose(TO, TimeColumns.ages(survey));
        survey = TimeColumns.withEntry(survey);
        if (!survey.purpose().fitted() || !survey.has(TO)) {
            return withStatus(survey).as(requireNonNullElse(survey.told(), LIVES));
        }
        Column to = survey.required(TO);
        boolean open = to.hasGaps() || to.any(Labels::isOpenEnd);
        Survey counted = survey.outcome() != null || survey.has(COUNT)
                ? survey
                : survey.assign(FAILED, Meaning.FAILED.and(IntervalRule::isTally));
        if (counted.has(FAILED) && counted.has(FROM)) {
            counted = counted.assign(PASSED, it -> it.hasCounts() && it.countsRemovals());
            return open || counted.has(PASSED) || counted.told() == LIVES ? counted.as(LIVES) : asReadOuts(counted);
        }
        survey = UnitColumns.find(withStatus(survey));
        survey = survey.assign(
                COUNT,
                Meaning.COUNT.or(Meaning.QUANTITY).and(it -> it.hasCounts() && !OutcomeColumns.ROW_NUMBERS.test(it)));
        Column from = survey.column(FROM);
        if (from != null
                && from.means(Meaning.START)
                && !survey.isStated(from)
                && !open
                && survey.outcome() == null
                && !survey.has(COUNT)) {
            Choice between =
                    from.as(FROM, "each unit failed between these two ages").and(to.as(TO));
            Choice span = from.as(LogRole.ENTRY, "each was first watched at the one, and failed at the other")
                    .and(to.as(LogRole.TIME), Setting.KIND.of("lives"));
            String text = from.quoted() + " and " + to.quoted()
                    + " could be the ages between which a unit failed, or those between which it ran";
            throw survey.ask(Code.AMBIGUOUS_KIND, from, text, "", List.of(between, span));
        }
        return survey.as(requireNonNullElse(survey.told(), LIVES));
    }

    private static Survey withStatus(Survey survey) {
        Predicate<Column> marks = it -> it.says(Word.BETWEEN) && it.mostly(cell -> Word.of(cell) != null);
        return survey.outcome() != null
                ? survey
                : survey.anyFree(marks) ? survey.first(STATUS, marks) : OutcomeColumns.find(survey, false);
    }

    /** Failures in each period, with no row of survivors, are read-outs, which must give the number of units. */
    private static Survey asReadOuts(Survey survey) {
        Column from = survey.required(FROM);
        Column to = survey.required(TO);
        IntPredicate follows = i -> !(from.size(i) > 0) || (i > 0 && from.size(i) == to.size(i - 1));
        if (survey.isStated(from) || !survey.rows().allMatch(follows)) {
            String text = "no row gives the units that did not fail";
            String help =
                    "add a row for them, with their age under " + from.quoted() + " and nothing under " + to.quoted();
            throw survey.ask(Code.NO_EXPOSURE, to, text, help, List.of(Survey.asKind(LIVES, "every unit failed")));
        }
        Survey timed = survey.without(List.of(FROM)).recast(TO, LogRole.TIME);
        Survey found = CountRule.readOuts(timed.with(timed.roles().ignoring(from)));
        return found == null ? survey.as(LIVES) : ReadOutRule.described(found);
    }
}
