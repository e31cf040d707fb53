package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.PoissonProcess;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Amount;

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
        Clause.Design method = draft.design();
        if (method == null || (draft.method() != Method.TABLE && method.rows().isEmpty())) {
            return null;
        }
        Scale scale = experiment.scale();
        boolean trials = experiment.match(life -> false, passFail -> true);
        if (!method.stages().isEmpty()) {
            return byStage(draft, method, schedule, trials);
        }
        Quantity multiple = null;
        if (method.tableIn() != null) {
            LevelValue level = method.tableIn() == ClauseKind.ACCEPTABLE ? levels.acceptable() : levels.unacceptable();
            if (trials && draft.method() == Method.TABLE) {
                draft.error(
                        Code.WRONG_MODEL,
                        ClauseKind.METHOD,
                        "a pass/fail plan has no mean life for its table to be in",
                        "give each boundary in `trials`");
            }
            if (scale.countsDuration()) {
                draft.error(
                        Code.BAD_TABLE,
                        ClauseKind.METHOD,
                        "an inspected table counts duration, and not mean lives of exposure",
                        "write `method table {`, with rows like `after 168 h accept 0 reject 3`");
            }
            if (level == null || trials || scale.countsDuration()) {
                return null;
            }
            LevelValue inPlanUnit = new LevelValue(new Quantity(level.quantity().in(scale.unit()), scale.unit()));
            multiple =
                    new Quantity(inPlanUnit.meanExposure(draft.lives(), AccelerationRule.factor(draft)), scale.unit());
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
            draft.contradict(
                    ClauseKind.INSPECT,
                    "the last inspection must be at the table's limit of " + scale.describe(table.lastAcceptAt()),
                    "end the list there");
        }
        // A standard's sample is inspected in full.
        return trials && draft.method() == Method.STANDARD ? table.stopping(DecisionTable.Stops.AT_LIMIT) : table;
    }

    /** A product is cut short of the digits at which an endless decimal, such as 1/3, would tip it past a tick. */
    private Quantity quantity(Amount boundary) {
        return multiple == null
                ? boundary.quantity()
                : new Quantity(
                        multiple.amount().multiply(boundary.value()).round(new MathContext(28)), multiple.unit());
    }

    private boolean isSound(Scale scale) {
        if (rows.isEmpty()) {
            fault(
                    draft.span(ClauseKind.METHOD),
                    "this table has no rows",
                    "start with a row such as `0 failures accept 4400 h`");
            return false;
        }
        if (rows.size() > DecisionTable.MAX_ROWS) {
            draft.error(
                    Code.TOO_LARGE,
                    rows.get(DecisionTable.MAX_ROWS).span(),
                    "this row is past the limit of " + DecisionTable.MAX_ROWS + " rows",
                    "shorten the table");
            return false;
        }
        for (int k = 0; k < rows.size(); k++) {
            if (rows.get(k).failures().value().compareTo(BigDecimal.valueOf(k)) != 0) {
                fault(
                        rows.get(k).failures().span(),
                        "the row for " + Wording.count(k, "failure") + " should come here",
                        "give a row for each count, in order from 0");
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
            fault(reject.span(), "a test cannot reject with no failure", "remove `reject` from this row");
        } else if (reject != null && quantity(reject).exceeds(accept)) {
            fault(reject.span(), "this row rejects later than it accepts", "check whether the two columns are swapped");
        }
        if (k == 0) {
            return;
        }
        Clause.Row above = rows.get(k - 1);
        if (quantity(above.accept()).exceeds(accept)) {
            fault(
                    row.accept().span(),
                    "this accepts earlier than the row above, with more failures",
                    "neither column may decrease");
        }
        Amount rejectAbove = k == 1 ? null : above.reject();
        if (rejectAbove == null || rejectAbove.value().signum() == 0) {
            return;
        }
        if (reject == null) {
            fault(
                    row.span(),
                    "this row never rejects, though the row above does with fewer failures",
                    "add `reject " + quantity(rejectAbove) + "` or more");
        } else if (quantity(rejectAbove).exceeds(quantity(reject))) {
            fault(
                    reject.span(),
                    "this rejects less than the row above, with more failures",
                    "neither column may decrease");
        }
    }

    private DecisionTable table(FailureProcess process, Scale scale) {
        DecisionTable table = DecisionTable.of(
                process, rows.size(), k -> scale.ticks(quantity(rows.get(k).accept()), RoundingMode.CEILING), k -> {
                    Amount reject = rows.get(k).reject();
                    return reject == null ? DecisionTable.NONE : scale.ticks(quantity(reject), RoundingMode.FLOOR);
                });
        if (table.rows() < rows.size()) {
            draft.warn(
                    Code.UNREACHABLE_ROW,
                    rows.get(table.rows()).span(),
                    "no test goes on with " + Wording.count(table.rows(), "failure")
                            + ", so the table ends before this row",
                    "check the boundaries, or remove the rows from here on: the failure after the last row always rejects");
        }
        return table;
    }

    /**
     * A Weibull table counts powers of ages. A sound test expects about as many failures by its limit, at the unacceptable level, as
     * it has rows; this warns where the numbers come nearer to that if they are read as ages.
     */
    private void warnOfAges(DecisionTable table, Scale scale, LevelValue unacceptable) {
        Lives lives = draft.lives();
        UnitsOnTest units = draft.units();
        double limit = rows.get(rows.size() - 1).accept().value().doubleValue();
        double usual = (rows.size() + 1) * lives.meanExposure(unacceptable.in(scale.unit()));
        if (Math.abs(StrictMath.log(limit / usual))
                <= Math.abs(StrictMath.log(units.count() * lives.exposure(limit) / usual))) {
            return;
        }
        Amount first = rows.get(0).accept();
        double age = lives.age(scale.amount(table.acceptAt(0)).doubleValue() / units.count());
        draft.warn(
                Code.DOUBTFUL_UNIT,
                first.span(),
                "in a Weibull table this means " + Decimals.compact(first.value()) + " " + scale.symbol()
                        + ", a sum of powers of ages, so the test accepts at an age of "
                        + scale.unit().describe(Decimals.significant(age, 4, RoundingMode.CEILING)),
                "if it is how long each unit runs, give the rows by stage: " + asStages(scale)
                        + (units.policy() == UnitsOnTest.Policy.NOT_REPLACED
                                ? ""
                                : ", with `units " + units.count() + " not replaced`"));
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
        List<Inspection> stages = DecisionTable.inspectedAt(
                        LongStream.range(0, points.size()).toArray(),
                        rows.size(),
                        k -> place.applyAsLong(rows.get(k).accept()),
                        k -> place.applyAsLong(rows.get(k).reject()))
                .inspections();
        return stages.stream()
                .limit(MOST_STAGES_SHOWN)
                .map(stage -> "`after " + new Quantity(points.get((int) stage.at()), scale.unit())
                        + (stage.acceptNumber() == null ? "" : " accept " + stage.acceptNumber())
                        + " reject " + stage.rejectFrom() + "`")
                .collect(Collectors.joining(", ", "", stages.size() > MOST_STAGES_SHOWN ? " and so on" : ""));
    }

    private void fault(Span span, String message, String help) {
        sound = false;
        draft.error(Code.BAD_TABLE, span, message, help);
    }

    /** The rows of a table by stage never go back or cross, and the last leaves nothing undecided. */
    private static @Nullable DecisionTable byStage(
            Draft draft, Clause.Design method, @Nullable Schedule schedule, boolean trials) {
        List<Clause.Stage> rows = method.stages();
        if (!method.rows().isEmpty() || method.tableIn() != null) {
            return fault(
                    draft,
                    rows.get(0).span(),
                    "a table by stage has only rows that start with `after`, each with its unit",
                    "write `method table {`, and give the rows in one of the two ways");
        }
        if (!(schedule instanceof Schedule.At points)) {
            return null;
        }
        List<Inspection> stages = new ArrayList<>();
        int accepted = Inspection.NO_ACCEPTANCE;
        int rejected = 0;
        for (Clause.Stage row : rows) {
            if (!stages.isEmpty() && stages.get(stages.size() - 1).isFinal()) {
                draft.warn(
                        Code.UNREACHABLE_ROW,
                        row.span(),
                        "the row above decides every test, so the table ends before this one",
                        "check its numbers, or remove the rows from here on");
                break;
            }
            Inspection stage = new Inspection(points.ticks().get(stages.size()), row.accept(), row.reject());
            if (stage.acceptUpTo() >= stage.rejectFrom()) {
                return fault(
                        draft,
                        row.span(),
                        "this row both accepts and rejects " + Wording.count(stage.rejectFrom(), "failure"),
                        "check whether the two numbers are swapped");
            } else if (trials && stage.rejectNumber() != null && stage.rejectFrom() > stage.at()) {
                return fault(
                        draft,
                        row.span(),
                        "there cannot be " + Wording.count(stage.rejectFrom(), "failure") + " in "
                                + Wording.count(stage.at(), "trial"),
                        "give all the trials since the start, or leave out `reject`");
            } else if ((stage.acceptNumber() != null && stage.acceptUpTo() < accepted)
                    || stage.rejectFrom() < rejected) {
                return fault(
                        draft,
                        row.span(),
                        "this row has a lower number than one above it",
                        "count all the failures since the start; neither column may decrease");
            }
            accepted = Math.max(accepted, stage.acceptUpTo());
            rejected = requireNonNullElse(stage.rejectNumber(), rejected);
            stages.add(stage);
        }
        Clause.Stage last = rows.get(stages.size() - 1);
        if (!stages.get(stages.size() - 1).isFinal()) {
            int reject =
                    last.reject() == Inspection.NO_REJECTION ? Math.max(Math.max(1, rejected), accepted + 1) : rejected;
            return fault(
                    draft,
                    last.span(),
                    "the last row leaves some tests with no verdict",
                    "its two numbers must be one apart, as in `accept " + (reject - 1) + " reject " + reject + "`");
        }
        return DecisionTable.byStage(stages);
    }

    private static @Nullable DecisionTable fault(Draft draft, Span span, String message, String help) {
        draft.error(Code.BAD_TABLE, span, message, help);
        return null;
    }
}
