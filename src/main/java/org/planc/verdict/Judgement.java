package org.planc.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.result.GapTests;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** The figures of a verdict: where the test stands, its estimate and bounds, and its confidence. */
final class Judgement {
    private static final double USUAL_CONFIDENCE = 0.9;

    private final Plan plan;
    private final TestState state;
    private final Scale scale;
    private final DecisionTable table;
    private final ReferenceMonitor monitor;
    private final BigDecimal exposure;
    private final double threshold;

    /** That of the bounds for programs, and of those that people are told. */
    private final double confidence;

    private final double own;

    /** For a closed state that is definite. */
    Judgement(Plan plan, TestState state, OptionalDouble asked, double threshold) {
        Double risk = plan.requirement().unacceptable().risk();
        this.plan = plan;
        this.state = state;
        this.scale = state.scale();
        this.table = state.table();
        this.monitor = state.later().monitor();
        this.exposure = state.exposure();
        this.threshold = threshold;
        this.confidence = asked.orElse(USUAL_CONFIDENCE);
        this.own = asked.orElse(
                risk == null
                        ? shown(plan)
                        : BigDecimal.ONE.subtract(Decimals.shortest(risk)).doubleValue());
    }

    /** Where the order of the failures is open, so is the point of the verdict, and the totals are used. */
    @Nullable
    Double belief(Posterior posterior, Reporter<Long> reporter) {
        Course late = state.late();
        if (state.ordered() || !monitor.isOver() || scale.countsDuration()) {
            return posterior.confidence(
                    late.failures(), late.isOver() ? late.end(scale) : exposure, threshold, reporter);
        }
        Totals totals = state.countsTrials() ? state.ending().totals() : state.totals();
        return posterior.confidence(
                totals.failures(), totals.exposure(scale.unit()).in(scale.unit()), threshold, reporter);
    }

    Verdict verdict(RunningUnits running, @Nullable Double belief, @Nullable GapTests gaps, Ledger ledger) {
        boolean over = monitor.isOver();
        Totals used = state.ending().totals();
        double estimate = over && state.countsTrials() && !state.endAlike()
                ? (double) used.failures() / used.trials()
                : estimate(monitor.failures(), exposure);
        OutcomeOrdering pessimistic = over ? rank(state.early()) : null;
        OutcomeOrdering optimistic =
                over && (state.countsTrials() || !state.ordered()) ? rank(state.late()) : pessimistic;
        Interval level = bounds(estimate, optimistic, pessimistic, confidence);
        BigDecimal remaining = over ? null : remainingToAccept();
        boolean timed = table.stops() != DecisionTable.Stops.AT_FAILURE;
        return new Verdict(
                plan,
                monitor.decision(),
                monitor.failures(),
                exposure,
                Reasons.of(state),
                over ? Long.valueOf(state.ending().row()) : null,
                over ? state.totals().rows() - used.rows() : 0,
                state.laterFailures(),
                remaining,
                remaining != null && timed ? running.toGain(remaining, monitor.failures()) : null,
                new Verdict.Bounded(own == confidence ? level : bounds(estimate, optimistic, pessimistic, own), own),
                level,
                confidence,
                threshold,
                pessimistic == null
                        ? null
                        : Double.valueOf(
                                1 - pessimistic.atLeastAsGood(plan.requirement().rate(threshold))),
                belief,
                gaps,
                ledger.trail(state),
                ledger.record());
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
    private double estimate(int failures, BigDecimal reached) {
        FailureProcess process = plan.requirement().process();
        double plain = process.estimate(failures, reached.doubleValue());
        if (failures == 0
                || !(process instanceof UnitsSideBySide units
                        && units.renewal() == UnitsSideBySide.Renewal.WHEN_FOUND)) {
            return plain;
        }
        List<Schedule.Span> spans = new Schedule.At(
                        table.inspections().stream().map(Inspection::at).toList())
                .spans(scale.ticks(new Quantity(reached, scale.unit()), RoundingMode.CEILING));
        UnivariateFunction surplus = offset ->
                failures - units.after(plain * StrictMath.exp(offset), spans, 1).mean();
        return failures >= units.units() * spans.size() ? 0 : plain * StrictMath.exp(Search.root(surplus, 0.1));
    }

    /** The confidence of a plan that declares none: what it truly gives, to a tenth of a percent, if that is worth stating. */
    private static double shown(Plan plan) {
        double shown = Math.floor(1000 * (1 - plan.consumerRisk())) / 1000;
        return shown < 0.5 || shown >= 1 ? USUAL_CONFIDENCE : shown;
    }

    /** A test that goes on has none. */
    private Interval bounds(
            double estimate,
            @Nullable OutcomeOrdering optimistic,
            @Nullable OutcomeOrdering pessimistic,
            double confidence) {
        if (optimistic == null || pessimistic == null) {
            return new Interval(estimate, Double.NaN, Double.NaN);
        }
        Interval levels = new Interval(0, optimistic.lowestRate(confidence), pessimistic.highestRate(confidence))
                .map(plan.requirement()::level);
        return new Interval(estimate, levels.lower(), levels.upper());
    }

    private OutcomeOrdering rank(Course ended) {
        double ticks = state.countsTrials()
                ? (double) ended.monitor().tick()
                : ended.end(scale).doubleValue() / scale.resolution();
        return OutcomeOrdering.after(plan.requirement().process(), ended.monitor(), ticks);
    }
}
