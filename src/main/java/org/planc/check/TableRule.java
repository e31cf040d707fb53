package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.PoissonProcess;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Method;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;

/** The rows of {@code method table} count up from 0, and their boundaries never go back or cross. */
final class TableRule {
    private static final int MOST_STAGES_SHOWN = 6;

    private final Draft draft;
    private final List<Clause.Row> rows;
    private boolean sound = true;

    /** What a bare 1 stands for; absent if the numbers have units. */
    private final @Nullable Quantity multiple;

    private TableRule(Draft draft, List<Clause.Row> rows, @Nullable Quantity multiple) {
        this.draft = draft;
        this.rows = rows;
        this.multiple = multiple;
    }

    /** The table, if the plan gives one and it is sound. */
    static @Nullable DecisionTable apply(
            Draft draft, LevelRule.Levels levels, Experiment experiment, @Nullable Schedule schedule) {
        if (!(draft.get(ClauseKind.METHOD) instanceof Clause.Design method)
                || (draft.method() != Method.TABLE && method.rows().isEmpty())) {
            return null;
        }
        Scale scale = experiment.scale();
        boolean trials = experiment.countsTrials();
        if (!method.stages().isEmpty()) {
            return byStage(draft, method, schedule, trials);
        }
        Quantity multiple = null;
        if (method.tableIn() != null) {
            LevelValue level = method.tableIn() == ClauseKind.ACCEPTABLE ? levels.acceptable() : levels.unacceptable();
            Place place = draft.at(ClauseKind.METHOD);
            if (trials && draft.method() == Method.TABLE) {
                place.error(Code.WRONG_MODEL, "a pass/fail plan has no mean life for its table to be in")
                        .help("give each boundary in `trials`");
            } else if (scale.countsDuration()) {
                place.error(Code.BAD_TABLE, "an inspected table counts duration, and not mean lives of exposure")
                        .help("write `method table {`, with rows like `after 168 h accept 0 reject 3`");
            }
            if (level == null || trials || scale.countsDuration()) {
                return null;
            }
            LevelValue inPlanUnit = new LevelValue(new Quantity(level.quantity().in(scale.unit()), scale.unit()));
            multiple = new Quantity(inPlanUnit.meanExposure(draft.lives, draft.acceleration), scale.unit());
        }
        TableRule rule = new TableRule(draft, method.rows(), multiple);
        if (!rule.isSound(scale)) {
            return null;
        }
        DecisionTable table = rule.table(trials ? BernoulliProcess.TRIALS : PoissonProcess.PLAIN, scale);
        if (multiple == null && scale.power() != 1) {
            rule.warnOfAges(table, scale, levels.unacceptable());
        }
        if (schedule instanceof Schedule.At points && points.last() != table.lastAcceptAt()) {
            String limit = scale.describe(table.lastAcceptAt());
            draft.contradict(ClauseKind.INSPECT, "the last inspection must be at the table's limit of " + limit)
                    .help("end the list there");
        }
        // A standard's sample is inspected in full.
        return trials && draft.method() == Method.STANDARD ? table.stopping(DecisionTable.Stops.AT_LIMIT) : table;
    }

    /** A product is cut short of the digits at which an endless decimal, such as 1/3, would tip it past a tick. */
    private Quantity quantity(Amount boundary) {
        if (multiple == null) {
            return boundary.quantity();
        }
        return new Quantity(multiple.amount().multiply(boundary.value(), new MathContext(28)), multiple.unit());
    }

    private boolean isSound(Scale scale) {
        if (rows.isEmpty()) {
            fault(draft.span(ClauseKind.METHOD), "this table has no rows")
                    .help("start with a row such as `0 failures accept 4400 h`");
            return false;
        }
        if (rows.size() > DecisionTable.MAX_ROWS) {
            draft.at(rows.get(DecisionTable.MAX_ROWS).span())
                    .error(Code.TOO_LARGE, "this row is past the limit of %s rows", DecisionTable.MAX_ROWS)
                    .help("shorten the table");
            return false;
        }
        for (int k = 0; k < rows.size(); k++) {
            if (rows.get(k).failures().value().compareTo(BigDecimal.valueOf(k)) != 0) {
                fault(rows.get(k).failures().span(), "the row for " + Wording.count(k, "failure") + " should come here")
                        .help("give a row for each count, in order from 0");
                return false;
            }
            checkRow(k);
            if (multiple == null) {
                Stream.of(rows.get(k).accept(), rows.get(k).reject())
                        .filter(Objects::nonNull)
                        .forEach(each -> LimitRule.inOwnUnit(draft, each, scale));
            }
        }
        Amount last = rows.get(rows.size() - 1).accept();
        return sound && LimitRule.fits(draft, scale.ticks(quantity(last), RoundingMode.CEILING), last.span());
    }

    private void checkRow(int k) {
        Clause.Row row = rows.get(k);
        Quantity accept = quantity(row.accept());
        Amount reject = row.reject();
        if (reject != null && k == 0) {
            fault(reject.span(), "a test cannot reject with no failure").help("remove `reject` from this row");
        } else if (reject != null && quantity(reject).exceeds(accept)) {
            fault(reject.span(), "this row rejects later than it accepts")
                    .help("check whether the two columns are swapped");
        }
        if (k == 0) {
            return;
        }
        Clause.Row above = rows.get(k - 1);
        if (quantity(above.accept()).exceeds(accept)) {
            fault(row.accept().span(), "this accepts earlier than the row above, with more failures")
                    .help("neither column may decrease");
        }
        Amount rejectAbove = k == 1 ? null : above.reject();
        if (rejectAbove == null || rejectAbove.value().signum() == 0) {
            return;
        }
        if (reject == null) {
            fault(row.span(), "this row never rejects, though the row above does with fewer failures")
                    .help("add `reject " + quantity(rejectAbove) + "` or more");
        } else if (quantity(rejectAbove).exceeds(quantity(reject))) {
            fault(reject.span(), "this rejects less than the row above, with more failures")
                    .help("neither column may decrease");
        }
    }

    private DecisionTable table(FailureProcess process, Scale scale) {
        DecisionTable table = DecisionTable.of(
                process, rows.size(), k -> scale.ticks(quantity(rows.get(k).accept()), RoundingMode.CEILING), k -> {
                    Amount reject = rows.get(k).reject();
                    return reject == null ? DecisionTable.NONE : scale.ticks(quantity(reject), RoundingMode.FLOOR);
                });
        if (table.rows() < rows.size()) {
            String why = "no test goes on with %s, so the table ends before this row";
            draft.at(rows.get(table.rows()).span())
                    .warning(Code.UNREACHABLE_ROW, why, Wording.count(table.rows(), "failure"))
                    .help(
                            "check the boundaries, or remove the rows from here on: the failure after the last row always rejects");
        }
        return table;
    }

    /**
     * A Weibull table counts powers of ages. A sound test expects about as many failures by its limit, at the unacceptable level, as
     * it has rows; this warns where the numbers come nearer to that if they are read as ages.
     */
    private void warnOfAges(DecisionTable table, Scale scale, LevelValue unacceptable) {
        Lives lives = draft.lives;
        UnitsOnTest units = draft.units();
        double limit = rows.get(rows.size() - 1).accept().value().doubleValue();
        double usual = (rows.size() + 1) * lives.meanExposure(unacceptable.in(scale.unit()));
        if (Math.abs(StrictMath.log(limit / usual))
                <= Math.abs(StrictMath.log(units.count() * lives.exposure(limit) / usual))) {
            return;
        }
        Amount first = rows.get(0).accept();
        double age = lives.age(scale.amount(table.acceptAt(0)).doubleValue() / units.count());
        String why =
                "in a Weibull table this means %s %s, a sum of powers of ages, so the test accepts at an age of %s";
        String atAge = scale.unit().describe(Decimals.significant(age, 4, RoundingMode.CEILING));
        boolean replaced = units.policy() != UnitsOnTest.Policy.NOT_REPLACED;
        String with = replaced ? ", with `units " + units.count() + " not replaced`" : "";
        draft.at(first.span())
                .warning(Code.DOUBTFUL_UNIT, why, Decimals.compact(first.value()), scale.symbol(), atAge)
                .help("if it is how long each unit runs, give the rows by stage: " + asStages(scale) + with);
    }

    /** The first few rows of the same rule, with an inspection at each boundary. */
    private String asStages(Scale scale) {
        List<BigDecimal> points = rows.stream()
                .flatMap(row -> Stream.of(row.accept(), row.reject()))
                .filter(each -> each != null && each.value().signum() > 0)
                .map(each -> each.value().stripTrailingZeros())
                .distinct()
                .sorted()
                .toList();
        ToLongFunction<@Nullable Amount> place =
                each -> each == null ? DecisionTable.NONE : Collections.binarySearch(points, each.value());
        IntToLongFunction accepts = k -> place.applyAsLong(rows.get(k).accept());
        IntToLongFunction rejects = k -> place.applyAsLong(rows.get(k).reject());
        long[] places = LongStream.range(0, points.size()).toArray();
        List<Inspection> stages =
                DecisionTable.inspectedAt(places, rows.size(), accepts, rejects).inspections();
        return stages.stream()
                .limit(MOST_STAGES_SHOWN)
                .map(stage -> "`after " + new Quantity(points.get((int) stage.at()), scale.unit())
                        + (stage.acceptNumber() == null ? "" : " accept " + stage.acceptNumber())
                        + " reject " + stage.rejectFrom() + "`")
                .collect(Collectors.joining(", ", "", stages.size() > MOST_STAGES_SHOWN ? " and so on" : ""));
    }

    @Place.CheckReturnValue
    private Place.Draft fault(Span span, String message) {
        sound = false;
        return draft.at(span).error(Code.BAD_TABLE, message);
    }

    /** The rows of a table by stage never go back or cross, and the last leaves nothing undecided. */
    private static @Nullable DecisionTable byStage(
            Draft draft, Clause.Design method, @Nullable Schedule schedule, boolean trials) {
        List<Clause.Stage> rows = method.stages();
        if (!method.rows().isEmpty() || method.tableIn() != null) {
            draft.at(rows.get(0).span())
                    .error(Code.BAD_TABLE, "a table by stage has only rows that start with `after`, each with its unit")
                    .help("write `method table {`, and give the rows in one of the two ways");
            return null;
        }
        if (!(schedule instanceof Schedule.At points)) {
            return null;
        }
        List<Inspection> stages = new ArrayList<>();
        int accepted = Inspection.NO_ACCEPTANCE;
        int rejected = 0;
        for (Clause.Stage row : rows) {
            Inspection stage = new Inspection(points.ticks().get(stages.size()), row.accept(), row.reject());
            if (!isSound(stage, accepted, rejected, trials, draft.at(row.span()))) {
                return null;
            }
            accepted = Math.max(accepted, stage.acceptUpTo());
            rejected = requireNonNullElse(stage.rejectNumber(), rejected);
            stages.add(stage);
            if (stage.isFinal()) {
                if (stages.size() < rows.size()) {
                    String why = "the row above decides every test, so the table ends before this one";
                    draft.at(rows.get(stages.size()).span())
                            .warning(Code.UNREACHABLE_ROW, why)
                            .help("check its numbers, or remove the rows from here on");
                }
                return DecisionTable.byStage(stages);
            }
        }
        Clause.Stage last = rows.get(rows.size() - 1);
        int reject =
                last.reject() == Inspection.NO_REJECTION ? Math.max(Math.max(1, rejected), accepted + 1) : rejected;
        draft.at(last.span())
                .error(Code.BAD_TABLE, "the last row leaves some tests with no verdict")
                .help("its two numbers must be one apart, as in `accept " + (reject - 1) + " reject " + reject + "`");
        return null;
    }

    /** For a row below those whose highest numbers are {@code accepted} and {@code rejected}. */
    private static boolean isSound(Inspection stage, int accepted, int rejected, boolean trials, Place row) {
        String failures = Wording.count(stage.rejectFrom(), "failure");
        if (stage.acceptUpTo() >= stage.rejectFrom()) {
            row.error(Code.BAD_TABLE, "this row both accepts and rejects %s", failures)
                    .help("check whether the two numbers are swapped");
        } else if (trials && stage.rejectNumber() != null && stage.rejectFrom() > stage.at()) {
            row.error(Code.BAD_TABLE, "there cannot be %s in %s", failures, Wording.count(stage.at(), "trial"))
                    .help("give all the trials since the start, or leave out `reject`");
        } else if ((stage.acceptNumber() != null && stage.acceptUpTo() < accepted) || stage.rejectFrom() < rejected) {
            row.error(Code.BAD_TABLE, "this row has a lower number than one above it")
                    .help("count all the failures since the start; neither column may decrease");
        } else {
            return true;
        }
        return false;
    }
}
