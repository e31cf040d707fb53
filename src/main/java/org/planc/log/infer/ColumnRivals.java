package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.MORE_FAILED;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.infer.UnitColumns.Course;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Score;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;

/** Tries each unread column in each role that its values could fill. Each role has a method, and the reader refuses what does not fit. */
final class ColumnRivals {
    private static final int MOST_CODES = 12;
    private static final int MOST_GROUPS = 4;

    /** More than so many in one row are no failures of one unit or one stretch. */
    private static final int MOST_FAILURES = 100;

    private final Survey survey;
    private final LogKind kind;
    private final @Nullable Column outcome;
    private final @Nullable Column failed;

    /** Whether the proposed reading has a failure in a row of the sample. */
    private final IntPredicate fails;

    private final Column column;
    private final List<Rival> found;

    private ColumnRivals(Survey survey, IntPredicate fails, Column column, List<Rival> found) {
        this.survey = survey;
        this.kind = requireNonNull(survey.kind());
        this.outcome = survey.outcome();
        this.failed = survey.column(survey.tallyRole());
        this.fails = fails;
        this.column = column;
        this.found = found;
    }

    static List<Rival> of(Survey survey) {
        CodeGuess codes = CodeGuess.of(survey);
        Column counts = survey.column(survey.tallyRole());
        Column outcome = survey.outcome();
        boolean pooled = survey.has(LogRole.GAP, LogRole.EXPOSURE);
        BitSet failing = new BitSet();
        survey.rows().forEach(i -> {
            Word word = codes == null || outcome == null ? null : codes.of(outcome.cells.get(i));
            boolean counted = counts == null || Score.failuresIn(counts.cells.get(i)) > 0;
            boolean between = outcome != null
                    && (survey.has(LogRole.TO) ? word == null : Word.of(outcome.cells.get(i)) == Word.BETWEEN);
            failing.set(i, outcome == null ? counted : word == null ? pooled || between : word.isFailure());
        });
        boolean dated = survey.kind() == LogKind.EVENTS || survey.kind() == LogKind.METERS;
        List<Rival> found = new ArrayList<>();
        for (Column column : survey.columns()) {
            // These are shown in a report, but they are not read.
            boolean shown = column == survey.column(LogRole.NOTE)
                    || column == survey.column(LogRole.MODE)
                    || (column == survey.column(DATE) && !dated);
            if (!column.isEmpty() && (survey.roles().isFree(column) || (shown && !survey.isStated(column)))) {
                new ColumnRivals(survey, failing::get, column, found).tryEachRole();
            }
        }
        return found;
    }

    /** Whether its heading is known to have no bearing, or has the unit of something that no plan counts. */
    static boolean isHarmless(Column column) {
        boolean known = column.means(Meaning.OTHER, Meaning.DOWNTIME, Meaning.LOT_SIZE) && !column.isHeaded("a name");
        boolean vague =
                column.means(Meaning.UNKNOWN, Meaning.INDEX) || (column.means(Meaning.LIFE) && !column.isKnownWhole());
        boolean measured =
                column.heading.foreignUnit() != null || Vocabulary.mentions(column.heading.name(), "harmless");
        return column.isHeaded("a plan s number")
                || (!isCriterion(column)
                        && ((known && !namesFailures(column))
                                || (vague && measured && !column.isHeaded("a bare time"))));
    }

    /** Whether it counts the items that miss some limit, as "drift > 10%" or a score such as 3/77 does, whatever else it names. */
    private static boolean isCriterion(Column column) {
        boolean scores =
                column.all(cell -> Score.of(cell).filter(it -> !it.isDoubtful()).isPresent())
                        && column.any(cell -> cell.startsWith("0"));
        return scores || (column.hasCounts() && column.title().matches(".*[<>\u2264\u2265].*"));
    }

    /** Whether it is headed as failures are, whatever else the heading says, as in "high temp fails". A rate is no count. */
    private static boolean namesFailures(Column column) {
        boolean counts = column.holdsScores()
                || (column.means(Meaning.OTHER) && column.hasCounts() && column.heading.isPlural());
        return column.means(Meaning.FAILED) || (counts && column.mentions(Meaning.FAILED) && !column.isAbout("a rate"));
    }

    /** A lone letter may be no unit at all. */
    private static boolean isUnknown(Column column) {
        return column.means(Meaning.UNKNOWN, Meaning.TYPE)
                || (column.means(Meaning.LIFE) && column.heading.name().length() == 1);
    }

    private boolean isYesOrNo() {
        return column.all(cell -> Arrays.asList(Word.YES, Word.NO, Word.PENDING).contains(Word.ofAnswer(cell)));
    }

    private void tryEachRole() {
        asPlan();
        if (asFailureTime()) {
            return;
        } else if (outcome != null) {
            besideAnOutcome();
        }
        asShortfall();
        if (isHarmless(column) && !(OutcomeColumns.holdsOutcomes(column) && column.any(cell -> cell.length() > 2))) {
            return;
        } else if (outcome == null && (failed != null || survey.has(PASSED))) {
            besideCounts();
        } else if (outcome == null && !survey.has(LogRole.FAILURE_TIME, LogRole.SURVIVAL_TIME)) {
            asStatus();
        }
        asCount();
        asTime();
        asRelevance();
        asName();
    }

    private void offer(LogRole role, String what, boolean evident, Option... more) {
        Choice other = column.as(role, column.quoted() + " " + what).and(more);
        String about = column.quoted() + " is not read";
        Row header = survey.header().row();
        boolean further = role == MORE_FAILED || role == LogRole.FAILURE_TIME || (role == LogRole.ENTRY && evident);
        found.add(new Rival(
                Code.UNREAD_COLUMN, header, column.index(), about, other, column.ignored(), evident, further));
    }

    /** For a column that speaks against an acceptance in a way that no role can take. */
    private void suspect(boolean holds, String what, boolean evident) {
        if (holds) {
            Choice other = new Choice(column.quoted() + " " + what);
            String about = column.quoted() + " is not read";
            found.add(new Rival(
                    Code.UNREAD_COLUMN,
                    survey.header().row(),
                    column.index(),
                    about,
                    other,
                    column.ignored(),
                    evident,
                    true));
        }
    }

    private static Option[] ignore(@Nullable Column displaced) {
        return Stream.ofNullable(displaced).map(Column::unread).toArray(Option[]::new);
    }

    private static Option[] listing(Setting setting, Stream<String> codes, Option... more) {
        return Stream.concat(codes.map(setting::of), Stream.of(more)).toArray(Option[]::new);
    }

    /** The age or the date at which a unit failed, beside the end of its test. Says whether it is one. */
    private boolean asFailureTime() {
        Column end = survey.column(survey.has(TIME) ? TIME : LogRole.END);
        boolean headed = column.means(Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE)
                || column.mentions(Meaning.FAILED)
                || column.isAbout("a first failure");
        boolean timed = column.unit() != null || column.means(Meaning.FAILURE_TIME, Meaning.TIME_TO_FAILURE);
        if (kind != LogKind.LIVES || end == null || outcome == null || !headed) {
            return false;
        } else if (timed && survey.rows().anyMatch(i -> column.size(i) < end.size(i))) {
            offer(LogRole.FAILURE_TIME, "is the age at which a unit failed", true);
            return true;
        }
        IntPredicate differs = i -> fails.test(i)
                && Dates.isDate(column.cells.get(i))
                && !end.cells.get(i).startsWith(column.cells.get(i));
        suspect(end.holdsDates() && survey.rows().anyMatch(differs), "is when a unit failed", true);
        return false;
    }

    /** Time or units that the figures take for tested, and that this column takes back. */
    private void asShortfall() {
        boolean idle = survey.rows().anyMatch(i -> !fails.test(i) && column.size(i) > 0);
        Column time = survey.column(TIME);
        boolean gross = (kind == LogKind.LIVES || kind == LogKind.EVENTS) && (time == null || !time.isAbout("running"));
        suspect(gross && idle && column.means(Meaning.DOWNTIME), "is part of the times", false);
        if (column.isAbout("a removal") && column.hasAmounts() && column.greatest() != 0) {
            boolean early =
                    time != null && column.unit() != null && survey.rows().anyMatch(i -> column.size(i) < time.size(i));
            suspect(
                    early || (kind == LogKind.READOUTS && !survey.has(TESTED)),
                    "tells of units that left the test",
                    true);
        }
        Column tested = survey.column(TESTED);
        if (tested != null && failed != null && column.isAbout("a yield")) {
            IntToDoubleFunction percent =
                    i -> Spellings.size(column.cells.get(i).replace("%", "").strip(), '.');
            IntPredicate lower = i -> percent.applyAsDouble(i) > 1
                    && (100 - percent.applyAsDouble(i) - 0.5) / 100 * tested.count(i) > failed.count(i) + 0.5;
            suspect(survey.rows().anyMatch(lower), "is right, so that more failed", false);
        }
        boolean fewer = tested != null && !survey.isStated(tested) && column.hasCounts() && column.neverExceeds(tested);
        if (fewer
                && column.mentions(Meaning.TESTED)
                && !column.mentions(Meaning.FAILED)
                && !column.isIndex()
                && column.isAbout("testing")) {
            offer(
                    TESTED,
                    "is the number tested, and not " + requireNonNull(tested).quoted(),
                    true,
                    ignore(tested));
        }
    }

    /** A failure in this column, where the status or the result has none. */
    private void besideAnOutcome() {
        long others = survey.rows().filter(fails.negate()).count();
        // A row that is one failure may hide more, unless it is one trial with several defects.
        boolean tally =
                kind != LogKind.TRIALS && !survey.has(COUNT) && namesFailures(column) && column.heading.isPlural();
        IntPredicate hides =
                i -> column.failuresIn(column.cells.get(i)) > (!fails.test(i) ? 0 : tally ? 1 : Long.MAX_VALUE);
        List<String> hidden =
                survey.rows().filter(hides).mapToObj(column.cells::get).toList();
        boolean numbers = column.isIndex() && column.filled.size() > 2 && !column.has("0");
        if (hidden.isEmpty() || numbers || PooledRule.numbersTheFailures(column, fails)) {
            return;
        }
        boolean harmless = isHarmless(column);
        boolean spelt = hidden.stream().anyMatch(cell -> cell.length() > (harmless ? 2 : 1));
        boolean codes = column.all(cell -> Word.isOutcome(cell) || column.failuresIn(cell) == 0);
        boolean coded = codes && (spelt || column.meaning().isOutcome() || column.says(Word.PASS));
        boolean counts =
                namesFailures(column) && (!column.holdsAmounts() || (column.holdsCounts() && column.unit() == null));
        boolean dates = column.holdsDates() && column.mentions(Meaning.FAILED);
        boolean answers = column.meaning().isYesOrNo() && !column.holdsCounts() && isYesOrNo();
        boolean few = !harmless && (2L * hidden.size() <= others || others == 1);
        boolean flags = isYesOrNo()
                || (column.hasGaps() && 3 * column.filled.size() <= column.cells.size())
                || (column.holdsCounts() && column.has("0"));
        boolean prose = (kind != LogKind.EVENTS || others == column.cells.size())
                && column.means(
                        Meaning.NOTE, Meaning.UNKNOWN, Meaning.RESULT, Meaning.STATUS, Meaning.EVENT, Meaning.TYPE);
        boolean modes = column.isAbout("a mode") && !column.heading.name().equals("mode");
        boolean reports = (modes && Labels.tellsOfFailure(column.title())) || column.isAbout("a report of failure");
        if (coded || counts || dates || answers) {
            offer(MORE_FAILED, "has further failures", !harmless && !column.means(Meaning.UNIT, Meaning.EQUIPMENT));
        } else if ((few && (isUnknown(column) ? flags : modes)) || (reports && column.hasGaps())) {
            offer(MORE_FAILED, "has further failures", false);
        } else if (prose) {
            asRemarks(hidden);
        } else if (kind != LogKind.EVENTS) {
            // A sentence may be typed into any column. A word or two there is more likely a name.
            suspect(
                    hidden.stream()
                            .anyMatch(cell -> cell.contains(" ")
                                    && Labels.reportsFailure(cell)
                                    && (column.holdsAmounts() || cell.split(" ", -1).length > 3)),
                    "tells of further failures",
                    false);
        }
    }

    /** Cells in rows with no failure that tell of one in words. */
    private void asRemarks(List<String> hidden) {
        if (hidden.stream().anyMatch(Labels::reportsFailure)) {
            Stream<String> plain = hidden.stream().distinct().filter(cell -> !Labels.reportsFailure(cell));
            offer(MORE_FAILED, "tells of further failures", false, listing(Setting.SURVIVED, plain));
        }
    }

    /** Further failures, the whole number of which the others are a part, or passes that leave more than those that are read. */
    private void besideCounts() {
        boolean open = failed == null || !survey.isStated(failed);
        boolean headed = namesFailures(column) && !column.means(Meaning.FAILED_SO_FAR);
        boolean total = column.isAbout("a total") || column.means(Meaning.FAILED_SO_FAR);
        boolean vague = (isUnknown(column) || column.means(Meaning.RESULT) || isCriterion(column))
                && !column.isIndex()
                && !isBreakdown();
        boolean counts =
                (column.holdsCounts() || column.holdsScores()) && column.unit() == null && !repeatsTheFailures(total);
        boolean results = column.means(Meaning.RESULT, Meaning.STATUS) && column.all(Word::isOutcome);
        if (column.means(Meaning.PASSED, Meaning.CENSORED)
                && column.holdsCounts()
                && failed != null
                && survey.has(TESTED)
                && open) {
            offer(PASSED, "is right, and not " + failed.quoted(), column.isKnownWhole(), ignore(failed));
        } else if (results && !survey.purpose().isInspected()) {
            if (survey.rows().anyMatch(fails.negate().and(i -> Word.of(column.cells.get(i)) == Word.FAILURE))) {
                offer(MORE_FAILED, "has further failures", false);
            } else {
                suspect(
                        survey.purpose().samplesOneLot() && column.says(Word.FAILURE),
                        "rejects the lot for defects that are not counted",
                        false);
            }
        } else if (column.means(Meaning.NOTE)) {
            asRemarks(survey.rows()
                    .filter(fails.negate())
                    .mapToObj(column.cells::get)
                    .filter(cell -> !cell.isEmpty())
                    .toList());
        } else if (counts && failed != null && total && (headed || vague || column.means(Meaning.FAILED_SO_FAR))) {
            boolean running = column.means(Meaning.FAILED_SO_FAR) || column.countsNeverFall();
            offer(running ? CUMULATIVE_FAILED : FAILED, "counts all the failures", open, ignore(failed));
        } else if (counts && (headed || (vague && (survey.has(TESTED) || column.greatest() <= MOST_FAILURES)))) {
            offer(MORE_FAILED, "counts further failures", open && (headed || column.holdsScores()));
        }
    }

    /** Whether the unread counts add up to the failures in each row, as those of each kind of defect do. */
    private boolean isBreakdown() {
        Predicate<Column> kinds = Meaning.FAILED.or(ColumnRivals::isUnknown);
        List<Column> parts = survey.free(kinds.and(it -> it.hasCounts() && !isHarmless(it) && !it.isIndex()));
        IntToLongFunction sum = i ->
                parts.stream().mapToLong(part -> Math.max(0, part.count(i))).sum();
        return failed != null && parts.size() > 1 && survey.rows().allMatch(i -> sum.applyAsLong(i) == failed.count(i));
    }

    /** Whether it is only a total of the failures that are read, or the parts of which those are the total. */
    private boolean repeatsTheFailures(boolean total) {
        if (failed == null || survey.has(CUMULATIVE_FAILED)) {
            return failed != null && !total && surplus(failed, column) == 0;
        }
        long surplus = surplus(column, failed);
        return total ? surplus <= 0 : surplus == 0 && column.countsNeverFall() && !column.cells.equals(failed.cells);
    }

    /** By how much the greatest total exceeds the sum of the parts, lot by lot. */
    private long surplus(Column total, Column parts) {
        Column lots = survey.column(LOT);
        Map<String, Long> greatest = new HashMap<>();
        String lot = "";
        long sum = 0;
        for (int i = 0; i < parts.cells.size(); i++) {
            lot = (lots == null || lots.cells.get(i).isEmpty()) ? lot : lots.cells.get(i);
            greatest.merge(lot, Math.max(0, Score.failuresIn(total.cells.get(i))), Math::max);
            sum += Math.max(0, Score.failuresIn(parts.cells.get(i)));
        }
        return greatest.values().stream().mapToLong(Long::longValue).sum() - sum;
    }

    /** Where every row is taken for a failure, a column that says which are none, or how many each has. */
    private void asStatus() {
        boolean lives = !kind.isPooled();
        List<String> values = column.values();
        List<String> none = new ArrayList<>();
        values.stream().filter(Labels::deniesFailure).limit(MOST_CODES).forEach(none::add);
        if (lives && column.hasGaps() && (column.isAbout("a mode") || column.holdsDates())) {
            none.add("");
        }
        Predicate<String> isFailure = it -> Word.of(it) == Word.FAILURE && it.length() > 1;
        boolean could = isUnknown(column) || column.meaning().isOutcome() || OutcomeColumns.holdsOutcomes(column);
        boolean codes = column.all(it -> it.length() == 1 || Word.of(it) != null)
                && (column.isBinary() || !column.holdsCounts());
        boolean headed = column.means(Meaning.FAILED, Meaning.FAILED_SO_FAR);
        boolean small = isUnknown(column) && kind != LogKind.LIVES && column.greatest() <= MOST_FAILURES;
        String says = "says which rows are failures";
        if (!none.isEmpty()) {
            offer(STATUS, says, true, listing(Setting.SURVIVED, none.stream(), Setting.OTHERS.of("failed")));
        } else if (lives && column.any(isFailure) && !column.all(Word::isOutcome)) {
            Stream<String> failures = values.stream().filter(isFailure);
            offer(STATUS, says, true, listing(Setting.FAILED, failures, Setting.OTHERS.of("survived")));
        } else if (could && codes && values.size() + (column.hasGaps() ? 1 : 0) == 2) {
            offer(STATUS, says, lives || column.isKnownWhole());
        } else if ((headed || small) && column.holdsCounts() && !column.isIndex() && !survey.has(COUNT)) {
            offer(FAILED, "counts the failures in each row", headed);
            if (column.countsNeverFall()) {
                offer(CUMULATIVE_FAILED, "counts the failures so far", headed);
            }
        }
    }

    /** A count is often 1, and is greatest among the survivors. */
    private void asCount() {
        boolean headed = column.means(Meaning.COUNT, Meaning.QUANTITY);
        boolean could = headed ? !OutcomeColumns.ROW_NUMBERS.test(column) : isUnknown(column) && !column.isIndex();
        Column tested = survey.column(TESTED);
        if (!could || !column.holdsCounts() || column.greatest() < 2 || survey.has(COUNT)) {
            return;
        } else if (headed && tested != null && !survey.has(LogRole.LOT_SIZE) && !column.cells.equals(tested.cells)) {
            boolean covered = column.all(cell -> survey.purpose().coversLot().test(Numerals.whole(cell)));
            String why = "%s may be the size of the lot, and the plan does not cover that size";
            Predicate<Column> uncovered = it -> it == column && !covered && tested.neverExceeds(it);
            survey.refuse(uncovered, why, "judge it by a plan with that `lot size`");
        } else if (kind == LogKind.TRIALS && outcome != null && outcome.isBinary() && outcome.means(Meaning.FAILED)) {
            offer(TESTED, "is the number tested", true, outcome.as(FAILED));
        }
        long most = survey.rows().filter(fails).mapToLong(column::count).max().orElse(0);
        Column unit = survey.column(UNIT);
        boolean named = unit != null && kind != LogKind.METERS && !unit.isIndex();
        boolean summary = outcome != null && column.cells.size() <= MOST_CODES && most > 0 && most <= MOST_FAILURES;
        boolean plausible =
                !column.hasGaps() && !named && (column.has("1") || (summary && 2 * most <= column.greatest()));
        boolean ofSurvivors = most == 1 && survey.rows().filter(fails).count() > 1 && column.greatest() > 2;
        boolean fits = headed || (plausible && (outcome != null || kind == LogKind.LIVES));
        if (fits && failed == null && !OutcomeColumns.cannotCount(survey, column)) {
            offer(COUNT, "says how many each row stands for", headed || ofSurvivors);
        }
    }

    /** The time of day of an event, the age at which a unit was first watched, or a better column of times. */
    private void asTime() {
        Column time = survey.column(Rivals.timeRole(survey));
        if (TimeColumns.CLOCKS.test(column)) {
            boolean dated = kind == LogKind.EVENTS && !survey.has(CLOCK, TIME);
            if (dated && !survey.required(DATE).any(it -> it.contains(":"))) {
                offer(CLOCK, "is the time of day", true);
            }
            return;
        } else if (survey.purpose().fitted()
                && (kind == LogKind.READOUTS || kind == LogKind.GROUPS)
                && column.means(Meaning.ENTRY)) {
            String help = "give each row the ages `from`, `to` and `entry`, and a `count`";
            survey.refuse(
                    it -> it == column && it.sizes().sum() > 0,
                    "a log of " + kind.spelling() + " cannot have the entry ages under %s",
                    help);
            return;
        } else if (time == null || kind == LogKind.EVENTS || kind == LogKind.READOUTS) {
            return;
        } else if (!column.hasAmounts() || column.isIndex() || countsOtherThan(time)) {
            return;
        }
        boolean amount = column.meaning().isAmount();
        boolean start = column.means(Meaning.START, Meaning.ENTRY);
        boolean large = column.values().size() > 1
                && 10 * column.sizes().sum() >= time.sizes().sum();
        boolean could = amount || start || (isUnknown(column) && large);
        boolean ofUnits = !survey.has(LogRole.ENTRY) && !kind.isPooled() && kind != LogKind.GROUPS;
        if (ofUnits && could && column.neverExceeds(time) && !column.cells.equals(time.cells)) {
            offer(LogRole.ENTRY, "is each unit's age when its watching began", start);
        }
        boolean weak = (!time.isKnownWhole() && time.means(Meaning.LIFE))
                || (TimeColumns.isPlainAge(time) && time.unit() == null);
        boolean own =
                amount && column.unit() != null && !column.means(Meaning.ACCUMULATED, Meaning.GAP) && !kind.isPooled();
        if ((own || (weak && (amount || TimeColumns.unknownAmounts(survey).contains(column))))
                && !survey.isStated(time)) {
            boolean evident = !time.isKnownWhole() && (column.isKnownWhole() || column.isHeaded("a bare time"));
            offer(Rivals.timeRole(survey), "holds the times, and not " + time.quoted(), evident, ignore(time));
        }
    }

    private boolean countsOtherThan(Column time) {
        Unit own = column.unit();
        Unit other = time.unit();
        return own != null && other != null && own.dimension() != other.dimension();
    }

    /** An answer to "relevant?" is given for the failures alone. */
    private void asRelevance() {
        boolean headed = column.means(Meaning.RELEVANT, Meaning.IRRELEVANT, Meaning.VALID, Meaning.VOID);
        Column read = survey.column(LogRole.RELEVANT);
        boolean answers = isUnknown(column) && !column.holdsCounts() && isYesOrNo();
        IntPredicate empty = i -> column.cells.get(i).isEmpty();
        boolean ofFailures = answers && survey.rows().allMatch(fails.or(empty));
        if (read == null ? headed || ofFailures : headed && !survey.isStated(read)) {
            offer(LogRole.RELEVANT, "says which failures count", headed, ignore(read));
        }
    }

    /** Names that repeat while the times rise are those of units with meters. In a file that is sorted by time, that may be chance. */
    private void asName() {
        Column time = survey.column(TIME);
        int names = column.values().size();
        boolean headed = column.means(Meaning.PLACE, Meaning.EQUIPMENT) || column.isHeaded("a name");
        boolean numbered = !survey.has(UNIT) || survey.required(UNIT).isIndex();
        boolean unnamed = survey.told() == null && !survey.has(COUNT) && numbered;
        boolean could =
                (headed || column.means(Meaning.UNKNOWN, Meaning.INDEX)) && !column.hasGaps() && !column.holdsDates();
        if (kind != LogKind.LIVES || time == null || !unnamed || !could || !column.repeats() || names < 2) {
            return;
        }
        Course course = UnitColumns.course(survey, column, time);
        boolean rises = course == Course.RISING;
        boolean may = course == Course.UNCLEAR ? headed : course == Course.FALLING && survey.has(DATE);
        if ((rises || may) && !(time.neverFalls() && 2 * names > column.filled.size())) {
            String what = "names the units, and the times are readings of their meters";
            offer(UNIT, what, rises, Setting.KIND.of("meters"));
        }
    }

    /** Rows of several requirements, tests or lots, of which the plan judges one. */
    private void asPlan() {
        Purpose purpose = survey.purpose();
        boolean several = column.values().size() > 1;
        boolean describes = column.means(Meaning.NOTE, Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE);
        boolean named =
                !describes && column.any(cell -> purpose.isAnyPlan(cell) && (several || !purpose.isThisPlan(cell)));
        boolean tests = column.isHeaded("a test") && !column.holdsAmounts() && (column.repeats() || failed != null);
        boolean picked = survey.has(LogRole.PLAN) || survey.picksLots();
        if (!picked && named && column.all(purpose::isAnyPlan)) {
            offer(LogRole.PLAN, "says which plan each row is of", true);
        } else if (!picked && (named || (several && (tests || column.means(Meaning.PLAN))))) {
            boolean evident = purpose.plan() != null && (named || column.means(Meaning.PLAN));
            List<String> values = Survey.narrowed(column.values(), purpose::isThisPlan);
            for (String value : Suggestions.first(evident ? MOST_CODES : MOST_GROUPS, values)) {
                String what = "picks the rows, and only those of " + Wording.quote(value) + " are of this test";
                offer(LOT, what, evident, Setting.LOT.of(value));
            }
        }
    }
}
