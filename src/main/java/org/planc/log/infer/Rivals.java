package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.CUMULATIVE_TESTED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.SEQUENCE;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.table.Column;
import org.planc.log.table.Header;
import org.planc.log.table.Meaning;
import org.planc.log.table.Roles;
import org.planc.log.table.Table;
import org.planc.log.table.WideSheet;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** The other readings of what a proposal does read: its columns in other senses, its rows in another order, and its other sheets. */
final class Rivals {
    private static final int MOST_SHEETS = 20;

    private final Survey survey;
    private final LogKind kind;
    private final List<Rival> found = new ArrayList<>();

    Rivals(Survey survey) {
        this.survey = survey;
        this.kind = requireNonNull(survey.kind());
    }

    /** Whether its heading is known to have no bearing, or has the unit of something that no plan counts. */
    static boolean isHarmless(Column column) {
        boolean measured = (column.means(Meaning.UNKNOWN, Meaning.INDEX)
                        || (column.means(Meaning.LIFE) && !column.isKnownWhole()))
                && (column.heading.foreignUnit() != null || Vocabulary.mentions(column.heading.name(), "harmless"));
        return (column.means(Meaning.OTHER, Meaning.DOWNTIME, Meaning.LOT_SIZE)
                        && !column.isHeaded("a name")
                        && !namesFailures(column))
                || column.isHeaded("a plan s number")
                || (measured && !column.isHeaded("a bare time"));
    }

    /** Whether it is headed as failures are, whatever else the heading says, as in "high temp fails". A rate is no count. */
    static boolean namesFailures(Column column) {
        return column.means(Meaning.FAILED)
                || (column.heading.mentions(Meaning.FAILED)
                        && !column.isAbout("a rate")
                        && (column.holdsScores()
                                || (column.means(Meaning.OTHER) && column.hasCounts() && column.heading.isPlural())));
    }

    /** Whether no amount of one column is greater than that of another in its row. */
    static boolean neverExceeds(Column one, Column other, char mark) {
        return IntStream.range(0, one.cells.size())
                .noneMatch(i -> Spellings.size(one.cells.get(i), mark) > Spellings.size(other.cells.get(i), mark));
    }

    static LogRole timeRole(Survey survey) {
        return survey.has(GAP) ? GAP : survey.has(EXPOSURE) ? EXPOSURE : TIME;
    }

    List<Rival> all(boolean laterFailures) {
        runningTotals();
        codes();
        times();
        units();
        if (laterFailures
                && kind == LogKind.TRIALS
                && survey.said().order() == null
                && !survey.has(DATE, SEQUENCE)
                && !(survey.sample().header().sheet() instanceof WideSheet)) {
            order();
        }
        Header header = survey.sample().header();
        for (String sheet : header.otherSheets().stream().limit(MOST_SHEETS).toList()) {
            offer(
                    Code.AMBIGUOUS_KIND,
                    null,
                    "the log is taken to be sheet "
                            + Wording.quote(header.sheet().name()),
                    new Choice("the log is sheet " + Wording.quote(sheet), Setting.SHEET.of(sheet)),
                    new Choice(
                            "it is " + Wording.quote(header.sheet().name()),
                            Setting.SHEET.of(header.sheet().name())),
                    survey.purpose().isThisPlan(sheet));
        }
        return found;
    }

    private void offer(Code code, @Nullable Column column, String about, Choice other, Choice same, boolean evident) {
        found.add(new Rival(
                code,
                survey.sample().header().row(),
                column == null ? -1 : column.index(),
                about,
                other,
                same,
                evident));
    }

    /** Counts that never fall may be totals so far. A sheet that is headed as a template is has said that they are not. */
    private void runningTotals() {
        Column failed = survey.column(FAILED);
        if (failed == null
                || survey.isStated(failed)
                || kind == LogKind.LIVES
                || kind == LogKind.GROUPS
                || failed.holdsScores()
                || survey.roles().columns().entrySet().stream()
                        .allMatch(each -> Table.isNamedAs(each.getKey(), each.getValue()))) {
            return;
        }
        Column tested = survey.column(TESTED);
        Column names = survey.column(kind == LogKind.METERS ? UNIT : LOT);
        boolean headed = failed.isAbout("a total") || kind == LogKind.CUMULATIVE;
        boolean both = kind == LogKind.TRIALS
                && tested != null
                && tested.neverFalls('.')
                && !tested.repeats()
                && (tested.isAbout("a total") || tested.filled.size() > 2);
        if ((failed.neverFalls('.') || (names != null && names.repeats()))
                && (headed
                        || both
                        || (kind == LogKind.READOUTS
                                && (tested == null || tested.values().size() == 1))
                        || kind == LogKind.METERS)) {
            offer(
                    Code.AMBIGUOUS_CODE,
                    failed,
                    failed.quoted() + " is taken to count the failures that are new in each row",
                    Survey.choice(CUMULATIVE_FAILED, failed, failed.quoted() + " counts all so far")
                            .and(both && tested != null ? List.of(Roles.option(CUMULATIVE_TESTED, tested)) : List.of()),
                    Survey.choice(FAILED, failed, "it counts those since the row above"),
                    headed && (kind != LogKind.TRIALS || both));
        }
    }

    /** Where the user has named only some codes, any of several others could be meant either way. */
    private void codes() {
        Column outcome = survey.roles().outcome();
        CodeGuess codes = CodeGuess.of(survey).orElse(null);
        if (outcome == null || codes == null) {
            return;
        }
        boolean failures = !survey.said().has(Setting.FAILED);
        long alike = outcome.values().stream()
                .map(codes::of)
                .filter(word -> word != null && word.isFailure() == failures)
                .count();
        for (String code : alike < 2 ? List.<String>of() : codes.presumedValues()) {
            String name = Wording.quote(code);
            offer(
                    Code.AMBIGUOUS_CODE,
                    outcome,
                    name + " is taken for " + (failures ? "a failure" : "no failure"),
                    new Choice(
                            name + " means " + (failures ? "no failure" : "a failure"),
                            (failures ? Setting.SURVIVED : Setting.FAILED).of(code)),
                    new Choice("it does not", Setting.OTHERS.of(failures ? "failed" : "survived")),
                    false);
        }
    }

    /** Running time that is taken for time on the clock, and an exposure that does not rise. */
    private void times() {
        Column time = survey.column(timeRole(survey));
        if (time != null
                && kind == LogKind.LIVES
                && time.isAbout("running")
                && !time.isMeter()
                && !survey.said().has(Setting.TIMES)
                && survey.purpose().is(plan -> plan.rig().duty() != 1)) {
            offer(
                    Code.AMBIGUOUS_KIND,
                    time,
                    time.quoted() + " is taken for time on the clock, to which the duty cycle applies",
                    new Choice(time.quoted() + " is running time", Setting.TIMES.of("running")),
                    new Choice("it is time on the clock", Setting.TIMES.of("clock")),
                    false);
        } else if (time != null
                && kind == LogKind.CUMULATIVE
                && !time.neverFalls(survey.mark())
                && !KindRule.isNewestFirst(survey)
                && survey.said().order() == null) {
            for (Choice other : List.of(
                    new Choice("the log is kept newest first", Setting.NEWEST_FIRST.on()),
                    Survey.choice(LogKind.GAPS, "these are times between failures"))) {
                offer(Code.RUNS_BACKWARDS, time, time.quoted() + " is taken for the total so far", other, other, true);
            }
        }
    }

    /** A repaired unit's hours are not its age at failure, and one name that comes twice among many may be a slip. */
    private void units() {
        Column outcome = survey.roles().outcome();
        Column unit = survey.column(UNIT);
        Column time = survey.column(TIME);
        if (survey.said().kind() != null || time == null || outcome == null) {
            return;
        }
        boolean ranOn = IntStream.range(0, time.cells.size())
                .filter(i -> outcome.count(i) > 0)
                .allMatch(i -> time.values().stream()
                        .noneMatch(other -> Spellings.size(other, survey.mark())
                                > Spellings.size(time.cells.get(i), survey.mark())));
        if (kind == LogKind.LIVES
                && outcome.heading.isPlural()
                && outcome.isBinary()
                && survey.purpose()
                        .is(plan -> plan.units().policy() == UnitsOnTest.Policy.REPAIRED
                                || (plan.units().policy() == UnitsOnTest.Policy.REPLACED && ranOn))) {
            offer(
                    Code.AMBIGUOUS_KIND,
                    outcome,
                    time.quoted() + " is taken for the age at which each unit failed",
                    Survey.choice(LogKind.GROUPS, "each unit ran that long, and failed at some time in it")
                            .and(List.of(Roles.option(FAILED, outcome))),
                    Survey.choice(LogKind.LIVES, "each failed at that age"),
                    true);
        } else if (kind == LogKind.METERS
                && unit != null
                && !survey.isStated(unit)
                && !survey.has(DATE)
                && !time.isMeter()
                && !outcome.says(Word.END, Word.READING)
                && unit.filled.size() == unit.values().size() + 1
                && unit.filled.size() > 2) {
            offer(
                    Code.AMBIGUOUS_KIND,
                    unit,
                    "the two rows that name one unit are taken for readings of its meter",
                    Survey.ignoring(unit).labelled("each row is a unit of its own"),
                    Survey.choice(LogKind.METERS, "they are readings"),
                    false);
        }
    }

    /** Rows after the verdict may be of other lots, or the sheet may have been sorted with its failures last. */
    private void order() {
        Column result = survey.column(RESULT);
        List<String> codes = result == null
                ? List.of()
                : result.filled.stream().map(Vocabulary::key).toList();
        boolean sorted = IntStream.range(1, codes.size())
                                .filter(i -> !codes.get(i).equals(codes.get(i - 1)))
                                .count()
                        == 1
                && Collections.frequency(codes, codes.get(codes.size() - 1)) > 2;
        if (sorted || survey.has(COUNT) || (survey.purpose().is(Requirement::isInspected) && !survey.has(LOT))) {
            offer(
                    Code.SURPLUS_TRIALS,
                    null,
                    "the rows are taken to be in the order of testing",
                    new Choice("their order is not known, so that every failure counts", Setting.ANY_ORDER.on()),
                    new Choice("they are", Setting.IN_ORDER.on()),
                    false);
        }
    }
}
