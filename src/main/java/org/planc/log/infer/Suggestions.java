package org.planc.log.infer;

import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.CUMULATIVE;
import static org.planc.model.log.LogKind.GAPS;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogKind.TRIALS;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Schema;
import org.planc.log.schema.Word;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** The readings that a sheet's values allow, where its headings do not say enough. Each is tried before it is offered. */
final class Suggestions {
    private static final int MOST = 8;

    private Suggestions() {}

    static Doubt noHeader(Survey survey, int width) {
        boolean timed = !survey.purpose().isForTrials() && survey.anyFree(it -> it.holdsAmounts() || it.holdsDates());
        List<Choice> choices = new ArrayList<>();
        for (LogKind kind : timed ? List.of(LogKind.values()) : List.of(TRIALS)) {
            Stream<LogRole> roles = Schema.positions(kind, width).stream().limit(width);
            String names = roles.map(LogRole::spelling).collect(Collectors.joining("`, `"));
            boolean fits = width < 3 ? kind != METERS : !kind.isPooled() && kind != TRIALS;
            if (fits || !timed) {
                choices.add(asKind(kind, "its rows are " + kind.spelling() + " (`" + names + "`)"));
            }
        }
        if (survey.purpose().fitted() && survey.header().row().cells().stream().anyMatch(Labels::hasWords)) {
            choices.add(
                    0,
                    new Choice("the numbers in its first row are the times of read-outs", Setting.SIDE_BY_SIDE.on()));
        }
        return survey.ask(Code.AMBIGUOUS_KIND, null, "this log has no header to say what its rows are", "", choices);
    }

    /** For times that could be those of several kinds of log. */
    static Doubt kindOfTimes(Survey survey, String gap, String total, String age) {
        Column time = survey.required(TIME);
        List<Choice> choices = new ArrayList<>(List.of(asKind(GAPS, "it is " + gap)));
        if (time.onlyFalls()) {
            choices.add(asKind(CUMULATIVE, "it is " + total + ", newest first").and(Setting.NEWEST_FIRST.on()));
        } else if (time.neverFalls()) {
            choices.add(asKind(CUMULATIVE, "it is " + total));
        }
        choices.add(asKind(LIVES, "it is " + age));
        for (Rival rival : ColumnRivals.of(survey.as(LIVES))) {
            Choice other = rival.other();
            if (rival.evident() && !other.options().contains(Setting.KIND.of("meters"))) {
                String label = "it is each unit's age, and " + other.label();
                choices.add(asKind(LIVES, label).and(other.options()));
            }
        }
        Predicate<Column> names = it -> it.means(Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE)
                || (it.means(Meaning.UNKNOWN) && !it.holdsAmounts());
        for (Column unit :
                first(2, survey.candidates(LogRole.UNIT, names.and(it -> it.repeats() && !it.holdsDates())))) {
            String label = "it is the age of each " + unit.quoted() + ", which was repaired and ran on";
            choices.add(asKind(METERS, label).and(unit.as(LogRole.UNIT)));
        }
        if (time.heading.name().length() == 1 && !survey.isStated(time)) {
            // A lone letter may be no unit at all.
            choices.addAll(batches(survey.without(List.of(TIME))));
        }
        if (survey.purpose().fitted() && survey.anyFree(Meaning.TESTED)) {
            choices.addAll(0, batches(survey));
        }
        String text = time.quoted() + " does not say which kind of log this is";
        Predicate<Column> counts = it -> it.means(Meaning.FAILED, Meaning.FAILED_SO_FAR) && it.hasCounts();
        boolean readOuts =
                survey.purpose().fitted() && survey.columns().stream().anyMatch(counts);
        String help = "if these are read-outs, say how many units they are of, as in " + Setting.TESTED.to("N");
        return survey.ask(Code.AMBIGUOUS_KIND, time, text, readOuts ? help : "", choices);
    }

    /** For outcomes beside numbers whose headings say nothing. */
    static Doubt noTimes(Survey survey, List<Column> numbers) {
        List<Choice> choices = times(numbers);
        pairs(numbers.stream().filter(it -> it.has("0")).toList(), numbers, (start, end) -> {
            String label = "each row runs from " + start.quoted() + " to " + end.quoted();
            choices.add(start.as(LogRole.START, label).and(end.as(LogRole.END)));
        });
        choices.add(asKind(TRIALS, "each row is one trial"));
        return survey.ask(
                Code.AMBIGUOUS_KIND, numbers.get(0), "no heading here is one that planc knows for a time", "", choices);
    }

    /** For a sheet in which no rule finds a log. */
    static Doubt noKind(Survey survey) {
        LogKind told = survey.told();
        Predicate<Column> names =
                it -> it.means(Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE, Meaning.LOT, Meaning.BATCH);
        List<Column> numbers =
                survey.free(it -> it.hasAmounts() && !it.isIndex() && !ColumnRivals.isHarmless(it) && !names.test(it));
        boolean timed = survey.has(TIME, LogRole.GAP, LogRole.EXPOSURE);
        boolean spans = survey.anyFree(Meaning.START) && survey.anyFree(Meaning.END);
        boolean passes = survey.purpose().isForTrials()
                || survey.anyFree(Meaning.RESULT.or(it -> it.says(Word.PASS, Word.SURVIVAL)));
        boolean dated = survey.rows().count() > 1 && survey.anyFree(Meaning.DOWNTIME.or(Column::holdsDates));
        boolean untimed = numbers.isEmpty() && !timed && !spans;
        if (dated && untimed && !passes && survey.allows(LIVES, METERS, GAPS, CUMULATIVE)) {
            String text = "this log has no exposure: nothing in it says how long any unit ran";
            String help =
                    "add each unit's running time or meter readings, or the date on which each started; `planc estimate` also takes the totals";
            return survey.ask(Code.NO_EXPOSURE, null, text, help, List.of());
        }
        List<Choice> choices = times((timed || survey.purpose().isForTrials()) ? List.of() : numbers);
        if (survey.purpose().fitted() && !timed) {
            List<Column> ages = survey.free(IntervalRule.AGES.and(it -> !it.means(Meaning.COUNT, Meaning.QUANTITY)));
            pairs(ages, ages, (from, to) -> {
                String label = "each failure came between " + from.quoted() + " and " + to.quoted();
                choices.add(from.as(LogRole.FROM, label).and(to.as(LogRole.TO)));
            });
        }
        if (survey.allows(TRIALS, LogKind.GROUPS)) {
            choices.addAll(batches(survey));
            Predicate<Column> few =
                    it -> (it.values().size() <= 2 && it.repeats()) || 2 * it.filled.size() < it.cells.size();
            Predicate<Column> results =
                    few.and(it -> !survey.purpose().isForLives() && !it.isEmpty() && !ColumnRivals.isHarmless(it));
            for (Column column : first(2, survey.free(results))) {
                choices.add(column.as(LogRole.RESULT, column.quoted() + " is the result of each trial"));
            }
        }
        LogKind likely = survey.purpose().hasReadOuts()
                ? LogKind.READOUTS
                : survey.purpose().isForTrials() ? TRIALS : null;
        likely = told != null ? told : likely;
        String usual = "`time` and `status`, or `tested` and `failed`, or `time between failures (h)`";
        String needs = likely != null ? Schema.needs(likely) : usual;
        String help =
                "name the columns " + needs + ", or say which is which, as in " + Setting.COLUMN.to("ROLE=HEADER");
        String text = told == null
                ? "this header does not say which kind of log it is"
                : "cannot find the columns of a log of " + told.spelling() + " here";
        return survey.ask(told == null ? Code.AMBIGUOUS_KIND : Code.BAD_HEADER, null, text, help, choices);
    }

    private static List<Choice> times(List<Column> numbers) {
        List<Choice> choices = new ArrayList<>();
        first(MOST, numbers).forEach(it -> choices.add(it.as(TIME, it.quoted() + " holds the times")));
        return choices;
    }

    private static List<Choice> batches(Survey survey) {
        Predicate<Column> names = it ->
                it.means(Meaning.OTHER, Meaning.INDEX, Meaning.LOT, Meaning.BATCH) || it.isHeaded("a plan s number");
        Predicate<Column> counts = names.negate().and(it -> it.hasCounts() && (!it.isIndex() || it.cells.size() < 4));
        List<Choice> choices = new ArrayList<>();
        List<Column> sizes = Survey.narrowed(survey.candidates(TESTED, counts), Meaning.TESTED);
        List<Column> kinds = survey.candidates(FAILED, counts.and(Meaning.TESTED.negate()));
        boolean sized = sizes.size() == 1 && sizes.get(0).means(Meaning.TESTED);
        if (sized && kinds.size() > 1) {
            Choice all = kinds.get(0).as(FAILED, "each of the other counts is of failures");
            choices.add(all.and(
                    kinds.stream().skip(1).map(it -> it.as(LogRole.MORE_FAILED)).toList()));
        }
        pairs(kinds, sizes, (failed, other) -> {
            String label = failed.quoted() + " counts the failures";
            Option failures = failed.as(FAILED);
            String passes = ", and " + other.quoted() + " the passes";
            choices.add(other.as(TESTED, label + " among " + other.quoted()).and(failures));
            choices.addAll(
                    sized
                            ? List.of()
                            : List.of(other.as(LogRole.PASSED, label + passes).and(failures)));
        });
        return first(MOST, choices);
    }

    /** Each pair of columns in which the one never exceeds the other. */
    private static void pairs(List<Column> lesser, List<Column> greater, BiConsumer<Column, Column> taker) {
        for (Column one : first(MOST, lesser)) {
            Stream<Column> others = first(MOST, greater).stream().filter(it -> it != one && one.neverExceeds(it));
            others.forEach(it -> taker.accept(one, it));
        }
    }

    static <T> List<T> first(int most, List<T> all) {
        return all.subList(0, Math.min(most, all.size()));
    }
}
