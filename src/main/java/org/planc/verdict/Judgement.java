package org.planc.verdict;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.jspecify.annotations.Nullable;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.process.UnitsSideBySide.Renewal;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.result.GapTests;
import org.planc.model.result.Status;
import org.planc.model.result.TestRecord;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.verdict.TestState.Course;

/** The figures of a verdict: where the test stands, its estimate and bounds, and its confidence. */
final class Judgement {
    private static final double USUAL_CONFIDENCE = 0.9;

    private final Plan plan;
    private final TestState state;
    private final @Nullable AsRunFigures asRun;

    /** Whether some units have run ahead of the point that the test has reached. */
    private final boolean held;

    private final Scale scale;
    private final DecisionTable table;
    private final ReferenceMonitor monitor;
    private final BigDecimal exposure;
    private final double threshold;

    /** That of the bounds for programs, and of those that people are told. */
    private final double confidence;

    private final double own;

    /** For a closed state that is definite. */
    Judgement(
            Plan plan,
            TestState state,
            @Nullable AsRunFigures asRun,
            boolean held,
            OptionalDouble asked,
            double threshold) {
        this.asRun = asRun;
        this.held = held;
        this.plan = plan;
        this.state = state;
        this.scale = state.scale();
        this.table = state.table();
        this.monitor = state.later().monitor();
        this.exposure = state.exposure();
        this.threshold = threshold;
        this.confidence = asked.orElse(USUAL_CONFIDENCE);
        this.own = asked.orElse(ownConfidence(plan));
    }

    Verdict verdict(
            RunningUnits running,
            @Nullable Status status,
            @Nullable Double belief,
            @Nullable GapTests gaps,
            TestRecord record) {
        boolean over = monitor.isOver();
        Totals used = state.ending().totals();
        double estimate = over && state.countsTrials() && !state.endAlike()
                ? (double) used.failures() / used.trials()
                : estimate(monitor.failures());
        // A test that goes on has no bounds.
        DoubleFunction<Interval> bounds = any -> new Interval(estimate, Double.NaN, Double.NaN);
        Double above = null;
        if (over) {
            OutcomeOrdering pessimistic = rank(state.early());
            OutcomeOrdering optimistic = state.countsTrials() || !state.ordered() ? rank(state.late()) : pessimistic;
            bounds = each -> {
                Interval rates = new Interval(0, optimistic.lowestRate(each), pessimistic.highestRate(each));
                Interval levels = rates.map(plan.requirement()::level);
                return new Interval(estimate, levels.lower(), levels.upper());
            };
            above = 1 - pessimistic.atLeastAsGood(plan.requirement().rate(threshold));
        }
        Interval level = bounds.apply(confidence);
        Interval stated = own == confidence ? level : bounds.apply(own);
        if (asRun != null && !asRun.areKnown()) {
            level = new Interval(estimate, Double.NaN, Double.NaN);
            stated = level;
            above = null;
        }
        BigDecimal remaining = over ? null : remainingToAccept();
        boolean timed = table.stops() != DecisionTable.Stops.AT_FAILURE;
        return new Verdict(
                plan,
                monitor.decision(),
                held ? state.totals().failures() : monitor.failures(),
                exposure,
                held ? Reasons.ofHeld(state) : Reasons.of(state),
                over ? Long.valueOf(state.ending().row()) : null,
                over ? state.totals().rows() - used.rows() : 0,
                state.laterFailures(),
                remaining,
                remaining != null && timed ? running.toGain(remaining, monitor.failures()) : null,
                new Verdict.Bounded(stated, own),
                level,
                confidence,
                threshold,
                above,
                belief,
                gaps,
                status,
                asRun == null ? null : asRun.asRun,
                asRun == null ? Retest.of(plan, state) : null,
                record);
    }

    /** If nothing more fails; null if the test can no longer accept. */
    private @Nullable BigDecimal remainingToAccept() {
        Inspection deciding = table.inspectionAfter(monitor.due() - 1);
        if (monitor.isPastLastRow() || (deciding != null && monitor.failures() >= deciding.rejectFrom())) {
            return null;
        }
        long tick = deciding == null ? table.acceptAt(monitor.failures()) : deciding.at();
        return scale.amount(tick).subtract(exposure).max(BigDecimal.ZERO);
    }

    /** A unit that waits to be replaced gathers no exposure, so that level is the one at which so many failures are expected. */
    private double estimate(int failures) {
        if (held || asRun != null) {
            return held || asRun == null
                    ? Double.NaN
                    : asRun.estimate(failures, exposure.doubleValue() / scale.resolution());
        }
        FailureProcess process = plan.requirement().process();
        double plain = process.estimate(failures, exposure.doubleValue());
        if (failures == 0 || !(process instanceof UnitsSideBySide units && units.renewal() == Renewal.WHEN_FOUND)) {
            return plain;
        }
        List<Long> inspections =
                table.inspections().stream().map(Inspection::at).toList();
        List<Schedule.Span> spans =
                new Schedule.At(inspections).spans(state.tickOf(new Quantity(exposure, scale.unit())));
        UnivariateFunction surplus = offset ->
                failures - units.after(plain * StrictMath.exp(offset), spans, 1).mean();
        return failures >= units.units() * spans.size() ? 0 : plain * StrictMath.exp(Search.root(surplus, 0.1));
    }

    /** The declared one. Failing that, what the plan truly gives, to a tenth of a percent, if that is worth stating. */
    private static double ownConfidence(Plan plan) {
        Double risk = plan.requirement().unacceptable().risk();
        if (risk != null) {
            return BigDecimal.ONE.subtract(Decimals.shortest(risk)).doubleValue();
        }
        double shown = Math.floor(1000 * (1 - plan.consumerRisk())) / 1000;
        return shown < 0.5 || shown >= 1 ? USUAL_CONFIDENCE : shown;
    }

    private OutcomeOrdering rank(Course ended) {
        if (asRun != null) {
            return asRun.ordering(ended.monitor());
        }
        double ticks = state.countsTrials()
                ? (double) ended.monitor().tick()
                : ended.end(scale).doubleValue() / scale.resolution();
        return OutcomeOrdering.after(plan.requirement().process(), ended.monitor(), ticks);
    }
}
