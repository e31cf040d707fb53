package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.log.infer.Survey.asKind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Header;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Score;
import org.planc.log.schema.Table;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.WideSheet;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** The other readings of what a proposal does read: its columns in other senses, its rows in another order, and its other sheets. */
final class Rivals {
    private static final int MOST_SHEETS = 20;

    private final Survey survey;
    private final LogKind kind;
    private final List<Rival> found = new ArrayList<>();

    private Rivals(Survey survey) {
        this.survey = survey;
        this.kind = requireNonNull(survey.kind());
    }

    /** @param laterFailures whether the proposed reading has failures after its verdict */
    static List<Rival> of(Survey survey, boolean laterFailures) {
        Rivals rivals = new Rivals(survey);
        rivals.runningTotals();
        rivals.codes();
        rivals.times();
        rivals.units();
        rivals.sums();
        rivals.names();
        rivals.replacements();
        rivals.inspections();
        rivals.firstReadings();
        rivals.title();
        if (laterFailures) {
            rivals.periods();
        }
        if (laterFailures && survey.kind() == LogKind.TRIALS) {
            rivals.order();
        }
        rivals.sheets();
        return rivals.found;
    }

    static LogRole timeRole(Survey survey) {
        return survey.has(LogRole.GAP) ? LogRole.GAP : survey.has(LogRole.EXPOSURE) ? LogRole.EXPOSURE : LogRole.TIME;
    }

    private void offer(Code code, @Nullable Column column, String about, Choice other, Choice same, boolean evident) {
        int at = column == null ? -1 : column.index();
        found.add(new Rival(code, survey.header().row(), at, about, other, same, evident, false));
    }

    /** The same for one that speaks against an acceptance. */
    private void warn(Row row, @Nullable Column column, String about, Choice other, Choice same, boolean evident) {
        found.add(new Rival(
                Code.AMBIGUOUS_KIND, row, column == null ? -1 : column.index(), about, other, same, evident, true));
    }

    /** Meters whose names differ only by a space are more likely one, whose time would then count twice. */
    private void names() {
        Column unit = survey.column(LogRole.UNIT);
        if (kind == LogKind.TRIALS || unit == null || survey.isStated(unit)) {
            return;
        }
        List<String> names =
                unit.values().stream().map(Vocabulary::plain).distinct().toList();
        Stream<String> joined = names.stream().map(name -> name.replaceAll("(?<=\\D) | (?=\\D)", ""));
        if (joined.distinct().count() < names.size()) {
            String about =
                    "names under " + unit.quoted() + " that differ only by a space are taken for different units";
            warn(
                    survey.header().row(),
                    unit,
                    about,
                    new Choice("they are of one unit"),
                    unit.as(LogRole.UNIT, "they are different"),
                    false);
        }
    }

    /** Where units are replaced and none is said to fail, each replacement may stand for a failure. */
    private void replacements() {
        Column events = survey.outcome();
        if (kind == LogKind.EVENTS
                && events != null
                && !events.says(Word.FAILURE, Word.EXCUSED)
                && !survey.said().has(Setting.FAILED)) {
            events.values().stream()
                    .filter(code -> Word.of(code) == Word.REPLACE
                            && !survey.said().all(Setting.SURVIVED).contains(code))
                    .forEach(code -> {
                        Choice failed = new Choice("each stands for a failure", Setting.FAILED.of(code));
                        Choice sound = new Choice("the units had not failed", Setting.SURVIVED.of(code));
                        warn(
                                survey.header().row(),
                                events,
                                Wording.quote(code) + " is taken for no failure",
                                failed,
                                sound,
                                false);
                    });
        }
    }

    /** Beside a number of units, a heading such as "unit-hours" gives their sum, and not the time of each. */
    private void sums() {
        Column time = survey.column(LogRole.TIME);
        Column tested = survey.column(LogRole.TESTED);
        if (kind == LogKind.GROUPS
                && time != null
                && tested != null
                && tested.greatest() > 1
                && !survey.isStated(time)
                && time.isAbout("a sum over units")
                && !time.heading.has("per")
                && !time.heading.has("each")) {
            Choice sum = asKind(LogKind.GAPS, time.quoted() + " is the sum over the row's units")
                    .and(time.as(LogRole.GAP), tested.unread());
            String about = time.quoted() + " is taken for the time of each unit";
            warn(survey.header().row(), time, about, sum, time.as(LogRole.TIME, "it is the time of each"), true);
        }
    }

    /** The ages of a fit may be those of inspections, if their heading says so, or if each row's survivors are the next row's units. */
    private void inspections() {
        Column time = survey.column(LogRole.TIME);
        Column failed = survey.column(LogRole.FAILED);
        Column passed = survey.column(LogRole.PASSED);
        boolean ofUnits = kind == LogKind.LIVES || kind == LogKind.METERS;
        if (!survey.purpose().fitted() || !ofUnits || time == null || survey.told() != null || survey.isStated(time)) {
            return;
        }
        boolean headed = time.isAbout("an inspection");
        String about = time.quoted() + " is taken for the very age at which each unit failed";
        Choice same = asKind(kind, "it is");
        if (failed != null && passed != null) {
            IntPredicate follows = i -> i == 0 || passed.count(i) == passed.count(i - 1) - failed.count(i);
            if (headed || (survey.rows().count() > 1 && survey.rows().allMatch(follows))) {
                offer(
                        Code.AMBIGUOUS_KIND,
                        time,
                        about,
                        asKind(LogKind.READOUTS, "the rows are read-outs of the same units"),
                        same,
                        false);
            }
        } else if (headed && survey.outcome() != null) {
            offer(
                    Code.AMBIGUOUS_KIND,
                    time,
                    about,
                    time.as(LogRole.TO, "it is the age at which a failure was found"),
                    same,
                    false);
        }
    }

    /** Meters that show far more at their first dated reading than they gain afterwards may have run before the test. */
    private void firstReadings() {
        Column unit = survey.column(LogRole.UNIT);
        Column outcome = survey.outcome();
        if (kind != LogKind.METERS
                || !survey.has(LogRole.DATE)
                || survey.has(LogRole.ENTRY)
                || (outcome != null && outcome.says(Word.START))) {
            return;
        }
        Column time = survey.required(LogRole.TIME);
        Collection<DoubleSummaryStatistics> meters = survey.rows()
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> unit == null ? "" : unit.cells.get(i), Collectors.summarizingDouble(time::size)))
                .values();
        boolean late =
                meters.stream().allMatch(it -> it.getCount() > 1 && it.getMin() > 2 * (it.getMax() - it.getMin()));
        if (late && !survey.isStated(time)) {
            Choice ranBefore = new Choice(
                    "the units had run before their first readings, which then need a row that says `start`");
            warn(
                    survey.header().row(),
                    time,
                    "the meters are taken to have shown 0 when the test began",
                    ranBefore,
                    time.as(LogRole.TIME, "they did"),
                    false);
        }
    }

    /** A line such as "Failures: 2" above the header, which the rows do not bear out. */
    private void title() {
        Column counts = survey.column(survey.tallyRole());
        Column outcome = survey.outcome();
        CodeGuess codes = CodeGuess.of(survey);
        boolean none = counts != null
                ? counts.all(cell -> Score.failuresIn(cell) == 0)
                : codes != null && outcome != null && outcome.all(cell -> codes.of(cell) != Word.FAILURE);
        for (Row row : none && survey.sample().isWhole() ? survey.header().above() : List.<Row>of()) {
            if (Header.numberIn(row, Meaning.FAILED) > 0) {
                String about = "row " + row.number() + " is taken for a title, though it counts failures";
                warn(
                        row,
                        null,
                        about,
                        new Choice("some failures have no row"),
                        row.skipped().labelled("the rows are right"),
                        false);
            }
        }
    }

    /** Weeks or months that only fall. */
    private void periods() {
        boolean open = kind.isChronological() && survey.said().order() == null && !TimeColumns.isNewestFirst(survey);
        for (Column column : survey.free(it -> open && Vocabulary.mentions(it.heading.name(), "period"))) {
            long[] places =
                    column.filled.stream().mapToLong(Dates::placeOfPeriod).toArray();
            if (Dates.moves(places, 1) == 0 && Dates.moves(places, -1) > 0) {
                Choice backwards = new Choice("the log is kept newest first", Setting.NEWEST_FIRST.on());
                Choice same = new Choice("they are", Setting.IN_ORDER.on());
                offer(
                        Code.RUNS_BACKWARDS,
                        column,
                        "the rows are taken to be in the order of testing",
                        backwards,
                        same,
                        true);
            }
        }
    }

    /** Counts that never fall may be totals so far. A sheet that is headed as a template is has said that they are not. */
    private void runningTotals() {
        Column failed = survey.column(LogRole.FAILED);
        Map<LogRole, Column> roles = survey.roles().columns();
        boolean template = roles.keySet().stream().allMatch(role -> Table.isNamedAs(role, survey.required(role)));
        if (failed == null || survey.isStated(failed) || kind == LogKind.LIVES || kind == LogKind.GROUPS || template) {
            return;
        }
        Column passed = roles.get(LogRole.PASSED);
        // Those that are left after each read-out show which it is.
        if (survey.purpose().fitted()
                && kind == LogKind.READOUTS
                && (failed.heading.has("new") || (passed != null && !passed.countsRemovals() && !passed.hasGaps()))) {
            return;
        }
        Column tested = roles.get(LogRole.TESTED);
        Column names = roles.get(kind == LogKind.METERS ? LogRole.UNIT : LogRole.LOT);
        boolean rises = !failed.holdsScores() && (failed.countsNeverFall() || (names != null && names.repeats()));
        boolean headed = failed.isAbout("a total") || kind == LogKind.CUMULATIVE;
        boolean grows = kind == LogKind.TRIALS && tested != null && tested.countsNeverFall() && !tested.repeats();
        boolean both = grows && tested != null && (tested.isAbout("a total") || tested.filled.size() > 2);
        boolean readOuts = kind == LogKind.READOUTS
                && (tested == null
                        || tested.values().size() == 1
                        || (survey.purpose().fitted() && !fallsBy(tested, failed, names)));
        if (rises && (headed || both || readOuts || kind == LogKind.METERS)) {
            Choice soFar = failed.as(LogRole.CUMULATIVE_FAILED, failed.quoted() + " counts all so far");
            soFar = both ? soFar.and(requireNonNull(tested).as(LogRole.CUMULATIVE_TESTED)) : soFar;
            Choice same = failed.as(LogRole.FAILED, "it counts those since the row above");
            String about = failed.quoted() + " is taken to count the failures that are new in each row";
            offer(Code.AMBIGUOUS_CODE, failed, about, soFar, same, headed && (kind != LogKind.TRIALS || both));
        }
    }

    /** Whether each read-out of a lot is of the units that passed the one before. */
    private boolean fallsBy(Column tested, Column failed, @Nullable Column lots) {
        Map<String, Long> left = new HashMap<>();
        return survey.rows().filter(i -> failed.count(i) >= 0).allMatch(i -> {
            Long before = left.put(lots == null ? "" : lots.cells.get(i), tested.count(i) - failed.count(i));
            return before == null || before == tested.count(i);
        });
    }

    /** Where the user has named only some codes, any of several others could be meant either way. */
    private void codes() {
        Column outcome = survey.outcome();
        CodeGuess codes = CodeGuess.of(survey);
        boolean failures = !survey.said().has(Setting.FAILED);
        if (outcome == null || codes == null || (failures && !survey.said().has(Setting.SURVIVED))) {
            return;
        }
        Stream<Word> meanings = outcome.values().stream().map(codes::of);
        if (meanings.filter(it -> it != null && it.isFailure() == failures).count() < 2) {
            return;
        }
        for (String code : outcome.values().stream().filter(codes::isPresumed).toList()) {
            String name = Wording.quote(code);
            Option option = (failures ? Setting.SURVIVED : Setting.FAILED).of(code);
            Choice other = new Choice(name + " means " + (failures ? "no failure" : "a failure"), option);
            Choice same = new Choice("it does not", Setting.OTHERS.of(failures ? "failed" : "survived"));
            String about = name + " is taken for " + (failures ? "a failure" : "no failure");
            offer(Code.AMBIGUOUS_CODE, outcome, about, other, same, false);
        }
    }

    /** Running time that is taken for time on the clock, and an exposure that does not rise. */
    private void times() {
        Column time = survey.column(timeRole(survey));
        Layout said = survey.said();
        boolean halved = kind == LogKind.LIVES
                && !said.has(Setting.TIMES)
                && survey.purpose().is(plan -> plan.rig().duty() != 1);
        boolean forwards = kind == LogKind.CUMULATIVE && said.order() == null && !TimeColumns.isNewestFirst(survey);
        if (time != null && halved && time.isAbout("running") && !time.isMeter()) {
            Choice running = new Choice(time.quoted() + " is running time", Setting.TIMES.of("running"));
            Choice clock = new Choice("it is time on the clock", Setting.TIMES.of("clock"));
            String about = time.quoted() + " is taken for time on the clock, to which the duty cycle applies";
            offer(Code.AMBIGUOUS_KIND, time, about, running, clock, false);
        } else if (time != null && forwards && !time.neverFalls()) {
            Choice backwards = new Choice("the log is kept newest first", Setting.NEWEST_FIRST.on());
            for (Choice other : List.of(backwards, asKind(LogKind.GAPS, "these are times between failures"))) {
                offer(Code.RUNS_BACKWARDS, time, time.quoted() + " is taken for the total so far", other, other, true);
            }
        }
    }

    /** A repaired unit's hours are not its age at failure, and one name that comes twice among many may be a slip. */
    private void units() {
        Column outcome = survey.outcome();
        Column unit = survey.column(LogRole.UNIT);
        Column time = survey.column(LogRole.TIME);
        if (survey.told() != null || time == null || outcome == null) {
            return;
        }
        double longest = time.sizes().max().orElse(0);
        boolean ranOn = survey.rows().noneMatch(i -> outcome.count(i) > 0 && time.size(i) < longest);
        boolean repaired = survey.purpose().is(plan -> plan.units().policy() == UnitsOnTest.Policy.REPAIRED);
        boolean replaced = ranOn && survey.purpose().is(plan -> plan.units().policy() == UnitsOnTest.Policy.REPLACED);
        boolean read = survey.has(LogRole.DATE) || time.isMeter() || outcome.says(Word.END, Word.READING);
        boolean oneTwice =
                unit != null && unit.filled.size() == Math.max(3, unit.values().size() + 1);
        if (kind == LogKind.LIVES && outcome.heading.isPlural() && outcome.isBinary() && (repaired || replaced)) {
            Choice groups = asKind(LogKind.GROUPS, "each unit ran that long, and failed at some time in it");
            Choice lives = asKind(LogKind.LIVES, "each failed at that age");
            String about = time.quoted() + " is taken for the age at which each unit failed";
            offer(Code.AMBIGUOUS_KIND, outcome, about, groups.and(outcome.as(LogRole.FAILED)), lives, true);
        } else if (kind == LogKind.METERS && unit != null && !survey.isStated(unit) && !read && oneTwice) {
            Choice lives = unit.ignored().labelled("each row is a unit of its own");
            String about = "the two rows that name one unit are taken for readings of its meter";
            offer(Code.AMBIGUOUS_KIND, unit, about, lives, asKind(LogKind.METERS, "they are readings"), false);
        }
    }

    /** Rows after the verdict may be of other lots, or the sheet may have been sorted with its failures last. */
    private void order() {
        List<String> results = survey.has(LogRole.RESULT) ? survey.required(LogRole.RESULT).filled : List.of();
        List<String> codes = results.stream().map(Vocabulary::key).toList();
        IntPredicate differs = i -> !codes.get(i).equals(codes.get(i - 1));
        long changes = IntStream.range(1, codes.size()).filter(differs).count();
        boolean sorted = changes == 1 && Collections.frequency(codes, codes.get(codes.size() - 1)) > 2;
        boolean staged = survey.purpose().isInspected() && !survey.has(LogRole.LOT);
        boolean wide = survey.header().sheet() instanceof WideSheet;
        boolean shown = wide || survey.said().order() != null || survey.has(LogRole.DATE, LogRole.SEQUENCE);
        if (!shown && (sorted || staged || survey.has(LogRole.COUNT))) {
            Choice any = new Choice("their order is not known, so that every failure counts", Setting.ANY_ORDER.on());
            Choice same = new Choice("they are", Setting.IN_ORDER.on());
            offer(Code.SURPLUS_TRIALS, null, "the rows are taken to be in the order of testing", any, same, false);
        }
    }

    private void sheets() {
        Header header = survey.header();
        String name = header.sheet().name();
        Choice same = new Choice("it is " + Wording.quote(name), Setting.SHEET.of(name));
        String about = "the log is taken to be sheet " + Wording.quote(name);
        for (Sheet sheet : Suggestions.first(MOST_SHEETS, header.otherSheets())) {
            Choice other =
                    new Choice("the log is sheet " + Wording.quote(sheet.name()), Setting.SHEET.of(sheet.name()));
            boolean named = survey.purpose().isThisPlan(sheet.name());
            found.add(
                    new Rival(Code.AMBIGUOUS_KIND, header.row(), -1, about, other, same, named, listsFailures(sheet)));
        }
    }

    /** Whether it is a table whose name or entries tell of failures. */
    private static boolean listsFailures(Sheet sheet) {
        boolean named = Labels.tellsOfFailure(sheet.name())
                || Vocabulary.mentions(Vocabulary.plain(sheet.name()), "sheet of failures");
        Stream<Row> entries = sheet.first(Sheet.HEADER_ROWS).stream()
                .filter(row -> row.width() > 2)
                .skip(1);
        return entries.anyMatch(row -> named
                || (Labels.hasDigit(String.join("", row.cells()))
                        && Labels.reportsFailure(String.join(", ", row.cells()))));
    }
}
