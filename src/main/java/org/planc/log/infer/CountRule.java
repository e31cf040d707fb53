package org.planc.log.infer;

import static java.util.Objects.requireNonNullElse;
import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.GROUPS;
import static org.planc.model.log.LogKind.READOUTS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.CUMULATIVE_TESTED;
import static org.planc.model.log.LogRole.EVENT;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Sample;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRow;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Recognises logs that count: so many tested, so many failed, so many passed. */
final class CountRule {
    private static final Predicate<Column> NO_PLAN_NUMBER = it -> !it.isHeaded("a plan s number");
    private static final Predicate<Column> COUNTS =
            NO_PLAN_NUMBER.and(it -> it.holdsCounts() && (it.unit() == null || it.heading.foreignUnit() != null));

    private CountRule() {}

    /** Trials in batches, or groups of units that ran so long. */
    static @Nullable Survey batches(Survey blank) {
        LogKind told = blank.told();
        Survey survey = counts(blank, !TimeColumns.ages(blank).isEmpty());
        survey = survey == null && told == GROUPS ? blank.assign(FAILED, Meaning.FAILED.and(COUNTS)) : survey;
        if (survey == null) {
            return null;
        } else if (told == TRIALS
                || (told == null
                        && !survey.has(TIME)
                        && !survey.purpose().isForLives()
                        && !survey.purpose().fitted())) {
            return survey.as(TRIALS);
        }
        Survey timed = TimeColumns.withAge(TimeColumns.withClock(TimeColumns.withDate(survey), false));
        if (timed.has(TIME)) {
            refuseRepeatedGroups(timed);
            return timed.as(GROUPS);
        }
        return told == null ? survey.as(TRIALS) : null;
    }

    private static @Nullable Survey counts(Survey survey, boolean timed) {
        Predicate<Column> failed = Meaning.FAILED.and(COUNTS).and(it -> !it.isEmpty() || it.isKnownWhole());
        Predicate<Column> passed = Meaning.PASSED.and(COUNTS).and(Column::hasCounts);
        Predicate<Column> tested = Meaning.TESTED.and(COUNTS);
        boolean hasFailed = survey.offers(FAILED, failed);
        if (survey.has(CUMULATIVE_FAILED) || (!hasFailed && !survey.offers(PASSED, passed))) {
            Survey totals = survey.assign(CUMULATIVE_FAILED, Meaning.FAILED_SO_FAR.and(COUNTS));
            totals = totals.has(CUMULATIVE_TESTED) ? totals : totals.assign(TESTED, tested);
            totals = totals.has(TESTED) ? totals : totals.assign(CUMULATIVE_TESTED, Meaning.TESTED_SO_FAR.and(COUNTS));
            return !timed && totals.has(CUMULATIVE_FAILED) && totals.has(TESTED, CUMULATIVE_TESTED) ? totals : null;
        } else if (!survey.offers(TESTED, tested)) {
            // Where failures are counted, "sample" and "total" head the number tested as often as not.
            Predicate<Column> size = it -> !timed && it.isHeaded("a size") && (it.repeats() || !it.means(Meaning.UNIT));
            boolean staged = survey.purpose().isInspected();
            Predicate<Column> index = it -> it.isIndex() && it.filled.get(0).equals("1");
            Predicate<Column> numbers = index.or(it -> staged && it.numbersSamples() && it.has("1"));
            Predicate<Column> quantity = Meaning.QUANTITY.or(Meaning.COUNT).and(COUNTS);
            tested = size.or(quantity).and(Column::hasCounts).and(numbers.negate());
            if (survey.has(COUNT) || !isTested(survey, survey.free(tested), survey.free(failed), timed)) {
                Survey both = hasFailed && survey.offers(PASSED, passed) ? survey.assign(FAILED, failed) : null;
                return both == null ? null : both.assign(PASSED, passed);
            }
        }
        Survey sized = survey.assign(TESTED, tested);
        return (sized.has(PASSED) || !hasFailed) ? sized.assign(PASSED, passed) : sized.assign(FAILED, failed);
    }

    /** Beside a quantity, a 1 under "failed" is one failure among so many units, or says that they all failed. */
    private static boolean isTested(Survey survey, List<Column> quantities, List<Column> failed, boolean timed) {
        LogKind told = survey.told();
        if (quantities.isEmpty() || failed.isEmpty() || survey.has(FAILED) || told == GROUPS) {
            return !quantities.isEmpty();
        }
        Column size = quantities.get(0);
        Column flags = failed.get(0);
        if (!flags.isBinary() || flags.heading.isPlural() || (timed && size.means(Meaning.COUNT))) {
            return !flags.isBinary() || flags.heading.isPlural();
        } else if ((timed || size.means(Meaning.COUNT))
                && survey.rows().anyMatch(i -> flags.count(i) == 1 && size.count(i) > 1)) {
            String label = "it is one failure in the row's " + size.quoted();
            Choice one = timed && told == null ? asKind(GROUPS, label) : size.as(TESTED, label);
            Choice all = size.as(COUNT, "all of the row's " + size.quoted() + " failed");
            String text = "a 1 under " + flags.quoted() + " could be a number of failures, or a yes";
            throw survey.ask(Code.AMBIGUOUS_CODE, flags, text, "", List.of(one, all));
        }
        return !timed;
    }

    /** Whether all the rows together are no more than the first sample of the plan. */
    static boolean isOneSample(Survey survey) {
        DecisionTable table = survey.purpose().table();
        Column sizes = survey.column(survey.has(TESTED) ? TESTED : COUNT);
        IntToDoubleFunction size = i -> sizes == null ? 1 : Math.max(0, sizes.count(i));
        Inspection first = table.inspectionAfter(0);
        return survey.rows().mapToDouble(size).sum() <= (first == null ? table.lastAcceptAt() : first.at());
    }

    /** Tells groups of units from one group that was looked at several times, whose hours would be counted again and again. */
    private static void refuseRepeatedGroups(Survey survey) {
        Column time = survey.required(TIME);
        Column tested = survey.column(TESTED);
        Column failed = survey.column(FAILED);
        Predicate<Column> name =
                Meaning.OTHER.or(it -> it.meaning().isName() || (it.means(Meaning.UNKNOWN) && !it.holdsAmounts()));
        List<Column> names =
                new ArrayList<>(survey.free(name.and(it -> !it.isEmpty() && !it.holdsDates() && !it.isIndex())));
        Stream.of(LOT, UNIT).filter(survey::has).forEach(role -> names.add(survey.required(role)));
        if (tested == null || (names.isEmpty() && survey.told() != null)) {
            return;
        }
        Predicate<LogRow> toKeep = survey.said().rows(Setting.KEEP);
        Map<List<String>, Integer> last = new HashMap<>();
        String[] group = new String[names.size()];
        List<Row> rows = survey.sample().rows();
        for (int i = 0; i < rows.size(); i++) {
            for (int n = 0; n < group.length; n++) {
                String cell = names.get(n).cells.get(i);
                group[n] = i > 0 && cell.isEmpty() ? group[n] : cell;
            }
            int before = requireNonNullElse(last.put(List.of(group), i), i);
            long lost = tested.count(before) - tested.count(i);
            long failures = failed == null ? -1 : failed.count(before);
            boolean later = time.size(i) > time.size(before);
            boolean alike = lost == 0 || (failed != null && lost == failures);
            Row row = rows.get(i);
            if (later && alike && !toKeep.test(row)) {
                long earlier = rows.get(before).number();
                Option keep = names.isEmpty() ? Setting.KIND.of("groups") : Setting.KEEP.of(row.number());
                Choice same = new Choice("they are the same units", Setting.SKIP.of(earlier));
                List<Choice> choices = List.of(same, new Choice("they are other units", keep));
                String text = "this looks like a later read-out of the units of row " + earlier
                        + ", whose time would count twice";
                String help = "give each group one row, with its whole time and all its failures";
                List<Choice> offered = new ArrayList<>(choices.subList(failures == 0 ? 0 : 1, 2));
                for (Column lot : survey.purpose().fitted() ? names : List.<Column>of()) {
                    offered.add(asKind(READOUTS, "the rows are read-outs of each " + lot.quoted())
                            .and(lot.as(LOT)));
                }
                throw Doubt.at(Code.BAD_ROW, row, time.index(), text, help, offered);
            }
        }
    }

    /** A row for each inspection of a life test. */
    static @Nullable Survey readOuts(Survey blank) {
        Predicate<Column> counts = it -> it.holdsCounts() && !it.isMeter();
        Predicate<Column> scored =
                Meaning.RESULT.or(it -> it.mentions(Meaning.FAILED) && !it.means(Meaning.FAILED_SO_FAR, Meaning.NOTE));
        Predicate<Column> failed = NO_PLAN_NUMBER.and(
                it -> it.unit() == null && (it.holdsScores() ? scored : Meaning.FAILED.and(counts)).test(it));
        if (blank.told() == null && isOfUnits(blank, blank.candidates(FAILED, failed))) {
            return null;
        }
        Survey survey = blank.has(CUMULATIVE_FAILED) ? blank : blank.assign(FAILED, failed);
        Predicate<Column> soFar = Meaning.FAILED_SO_FAR.and(counts.or(Column::holdsScores));
        survey = survey.has(FAILED) ? survey : survey.assign(CUMULATIVE_FAILED, soFar);
        if (!survey.has(FAILED, CUMULATIVE_FAILED)) {
            return null;
        }
        survey = survey.assign(PASSED, Meaning.PASSED.and(it -> it.hasCounts() && it.isKnownWhole()));
        survey = survey.assign(
                TESTED, counts.and(it -> !it.isEmpty() && it.meaning().isSize()));
        survey = TimeColumns.withAge(survey);
        Predicate<Column> vague =
                it -> it.means(Meaning.UNKNOWN, Meaning.EXPOSURE, Meaning.END) || it.isAbout("a read out");
        survey = survey.choose(TIME, survey.candidates(TIME, vague.and(it -> it.hasAmounts() && !it.isIndex())));
        return survey.has(TIME) ? survey.as(READOUTS) : null;
    }

    /** With a status, a weight, a unit's name or a column of survivors, a row is of some units and not of an inspection. */
    private static boolean isOfUnits(Survey survey, List<Column> failed) {
        boolean flags = failed.stream().anyMatch(it -> it.isBinary() && !it.heading.isPlural());
        long rows = survey.rows().count();
        Predicate<Requirement> covered =
                plan -> rows >= Math.min(Sample.MOST_ROWS, plan.units().count());
        boolean many = !survey.has(LOT) && survey.purpose().is(covered);
        return survey.has(STATUS, EVENT, UNIT, COUNT)
                || survey.anyFree(Meaning.CENSORED.and(it -> it.has("0") && it.greatest() > 0))
                || (flags && many && TimeColumns.ages(survey).stream().anyMatch(Column::repeats))
                || (flags && survey.anyFree(it -> it.means(Meaning.UNIT, Meaning.COUNT) && !it.isEmpty()));
    }
}
