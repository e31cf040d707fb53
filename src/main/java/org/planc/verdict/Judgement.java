package org.planc.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.result.GapTests;
import org.planc.model.result.TestRecord;
import org.planc.model.result.Verdict;
import org.planc.model.result.Verdict.Decision;

/** The figures of a verdict: where the test stands, its estimate and bounds, and its confidence. */
final class Judgement {
    private static final double USUAL_CONFIDENCE = 0.9;

    private final Plan plan;
    private final Scale scale;
    private final boolean trials;
    private final Courses courses;
    private final ReferenceMonitor monitor;
    private final BigDecimal exposure;
    private final double threshold;

    /** That of the bounds for programs, and of those that people are told. */
    private final double confidence;

    private final double own;

    /** For courses that have finished, and agree. */
    Judgement(Plan plan, Courses courses, OptionalDouble asked, double threshold) {
        Double risk = plan.requirement().unacceptable().risk();
        this.plan = plan;
        this.scale = plan.requirement().scale();
        this.trials = plan.requirement().process().isTrialByTrial();
        this.courses = courses;
        this.monitor = courses.later();
        this.exposure = courses.exposure();
        this.threshold = threshold;
        this.confidence = asked.orElse(USUAL_CONFIDENCE);
        this.own = asked.orElse(
                risk == null
                        ? shown(plan)
                        : BigDecimal.ONE.subtract(Decimals.shortest(risk)).doubleValue());
    }

    Verdict verdict(RunningUnits running, @Nullable GapTests gaps, TestRecord record, Reporter<Long> reporter) {
        Double belief = belief(reporter);
        return monitor.isOver() ? decided(belief, gaps, record) : undecided(running, belief, gaps, record);
    }

    /** Where the order of the failures is open, so is the point of the verdict, and the totals are used. */
    private @Nullable Double belief(Reporter<Long> reporter) {
        ReferenceMonitor best = courses.best;
        if (courses.isOrdered() || !monitor.isOver() || scale.countsDuration()) {
            return courses.posterior.confidence(
                    best.failures(), best.isOver() ? courses.endOf(best) : exposure, threshold, reporter);
        }
        return trials
                ? courses.posterior.confidence(
                        courses.recordedFailures(), BigDecimal.valueOf(courses.recordedTrials()), threshold, reporter)
                : courses.posterior.confidence(
                        courses.tally.failures(),
                        courses.tally.exposure(scale.unit()).in(scale.unit()),
                        threshold,
                        reporter);
    }

    private Verdict undecided(
            RunningUnits running, @Nullable Double belief, @Nullable GapTests gaps, TestRecord record) {
        Inspection deciding = plan.table().inspectionAfter(monitor.due() - 1);
        BigDecimal remaining =
                monitor.isPastLastRow() || (deciding != null && monitor.failures() >= deciding.rejectFrom())
                        ? null
                        : scale.amount(deciding == null ? plan.table().acceptAt(monitor.failures()) : deciding.at())
                                .subtract(exposure)
                                .max(BigDecimal.ZERO);
        Interval unbounded = new Interval(estimate(monitor.failures(), exposure), Double.NaN, Double.NaN);
        return new Verdict(
                plan,
                Decision.CONTINUE,
                monitor.failures(),
                exposure,
                Reasons.of(plan, monitor, exposure),
                null,
                0,
                0,
                remaining,
                remaining == null || plan.table().stops() == DecisionTable.Stops.AT_FAILURE
                        ? null
                        : running.toGain(remaining, monitor.failures()),
                new Verdict.Bounded(unbounded, own),
                unbounded,
                confidence,
                threshold,
                null,
                belief,
                gaps,
                courses.trail(),
                record);
    }

    private Verdict decided(@Nullable Double belief, @Nullable GapTests gaps, TestRecord record) {
        double estimate = trials && !courses.endAlike()
                ? (double) courses.recordedFailures() / courses.recordedTrials()
                : estimate(monitor.failures(), exposure);
        OutcomeOrdering pessimistic = standing(courses.worst);
        OutcomeOrdering optimistic = trials || !courses.isOrdered() ? standing(courses.best) : pessimistic;
        Interval level = bounds(estimate, optimistic, pessimistic, confidence);
        Interval stated = own == confidence ? level : bounds(estimate, optimistic, pessimistic, own);
        return new Verdict(
                plan,
                monitor.decision(),
                monitor.failures(),
                exposure,
                reason(),
                courses.decidingRow(),
                courses.rowsLeftOut(),
                courses.laterFailures(),
                null,
                null,
                new Verdict.Bounded(stated, own),
                level,
                confidence,
                threshold,
                1 - pessimistic.atLeastAsGood(plan.requirement().rate(threshold)),
                belief,
                gaps,
                courses.trail(),
                record);
    }

    /** If the end of the test depends on an order that nobody recorded, neither end is given as a fact. */
    private String reason() {
        if (courses.endAlike()) {
            return Reasons.of(plan, monitor, exposure);
        }
        return trials
                ? Reasons.ofBatch(monitor, courses.recordedFailures(), courses.recordedTrials())
                : Reasons.ofOpenTimes(monitor, exposure, plan.requirement());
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
                        plan.table().inspections().stream().map(Inspection::at).toList())
                .spans(scale.ticks(new Quantity(reached, scale.unit()), RoundingMode.CEILING));
        return failures >= units.units() * spans.size()
                ? 0
                : plain
                        * StrictMath.exp(Search.root(
                                offset -> failures
                                        - units.after(plain * StrictMath.exp(offset), spans, 1)
                                                .mean(),
                                0.1));
    }

    /** The confidence of a plan that declares none: what it truly gives, to a tenth of a percent, if that is worth stating. */
    private static double shown(Plan plan) {
        double shown = Math.floor(1000 * (1 - plan.consumerRisk())) / 1000;
        return shown < 0.5 || shown >= 1 ? USUAL_CONFIDENCE : shown;
    }

    private Interval bounds(
            double estimate, OutcomeOrdering optimistic, OutcomeOrdering pessimistic, double confidence) {
        Interval levels = new Interval(0, optimistic.lowestRate(confidence), pessimistic.highestRate(confidence))
                .map(plan.requirement()::level);
        return new Interval(estimate, levels.lower(), levels.upper());
    }

    private OutcomeOrdering standing(ReferenceMonitor ended) {
        return OutcomeOrdering.after(
                plan,
                ended,
                trials ? (double) ended.tick() : courses.endOf(ended).doubleValue() / scale.resolution());
    }
}
