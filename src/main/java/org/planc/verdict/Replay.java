package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.fit.Ages;
import org.planc.fit.ShapeCheck;
import org.planc.model.log.History;
import org.planc.model.log.LoggedFailure;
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
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.GapTests;
import org.planc.model.result.Verdict;
import org.planc.model.result.Verdict.Decision;

/**
 * Replays a history against a plan. A log may leave open the order of a batch of trials or the time of a failure, so it
 * follows both extremes: every other course lies between them, and gets their verdict if they agree.
 */
public final class Replay implements History {
    private static final double USUAL_CONFIDENCE = 0.9;

    private final Plan plan;
    private final Scale scale;
    private final boolean trials;

    /** With each failure as early as it can be, and as late. They are the same path in a log that leaves nothing open. */
    private final ReferenceMonitor worst;

    private final ReferenceMonitor best;
    private final Tally tally = new Tally();
    private final RunningUnits running;
    private final Posterior posterior;

    /** Kept only where they can contradict a stated shape. */
    private final @Nullable Ages ages;

    private final boolean traced;
    private final Ledger ledger;
    private final PathRecorder recorder = new PathRecorder();

    /** Whether every failure's place is known. */
    private boolean ordered = true;

    /** The row in which the verdict fell, with its place among the rows; before that, where the due tick was reached. */
    private long row;

    private long rowsUsed;

    /** The first row in which either path ended. */
    private long firstEnding;

    private @Nullable Quantity decidingFailure;

    /** The failure that decided on the path of early failures. */
    private @Nullable Quantity earliestDeciding;

    /** The totals at the end of the batch that decided. */
    private long recordedFailures;

    private long recordedTrials;

    /** The first row that does not keep to the plan's inspections, and how. */
    private long strayRow;

    private String stray = "";

    /** Unless it is {@code traced}, which slows a long log, the verdict's trail has no steps. */
    public Replay(Plan plan, boolean traced) {
        this.plan = plan;
        this.traced = traced;
        this.ledger = new Ledger(plan.requirement().scale().unit());
        this.posterior = new Posterior(plan);
        this.ages = plan.requirement().model() == FailureModel.WEIBULL
                        && !plan.requirement().isInspected()
                ? new Ages()
                : null;
        this.running = new RunningUnits(plan.requirement());
        this.scale = plan.requirement().scale();
        this.trials = plan.requirement().process().isTrialByTrial();
        this.worst = new ReferenceMonitor(plan.table());
        this.best = new ReferenceMonitor(plan.table());
    }

    @Override
    public void failures(long count, Quantity earliest, Quantity latest, long at) {
        if (trials) {
            batch(count, count, at);
            return;
        }
        int ifEarly = worst.failures();
        int ifLate = best.failures();
        follow(count, earliest, latest, at);
        if (traced) {
            ledger.placed(at, earliest, latest, worst.failures() - ifEarly, best.failures() - ifLate);
        }
    }

    private void follow(long count, Quantity earliest, Quantity latest, long at) {
        tally.failures(count, earliest, latest, at);
        if (worst.isOver() && best.isOver()) {
            return;
        }
        long found = scale.ticks(latest, RoundingMode.CEILING);
        Inspection next = plan.table().inspectionAfter(found - 1);
        if (next != null && found <= best.due() && scale.quantity(next.at()).exceeds(latest)) {
            stray(
                    at,
                    "this failure is at " + plan.requirement().describe(latest.printedIn(scale.unit()))
                            + ", when the plan has no inspection");
        }
        boolean known = tally.endsAtFailure();
        ordered &= known;
        long last = Math.max(1, scale.ticks(latest, RoundingMode.CEILING));
        long first = known ? last : Math.max(1, scale.ticks(earliest, RoundingMode.CEILING));
        for (long i = 0; i < count && !worst.isOver(); i++) {
            int before = worst.failures();
            worst.failure(first);
            earliestDeciding = worst.isOver() && worst.failures() > before ? earliest : null;
        }
        int counted = best.failures();
        for (long i = 0; i < count && !best.isOver(); i++) {
            int before = best.failures();
            best.failure(last);
            if (best.failures() > before) {
                row = 0;
                if (traced) {
                    recorder.add(latest, scale.unit(), best.failures());
                }
                decidingFailure = best.isOver() ? latest : null;
            }
        }
        posterior.failures(best.failures() - counted, earliest, latest);
        noteRow(latest, last, at);
    }

    @Override
    public void reach(Quantity exposure, long at) {
        if (trials) {
            batch(1, 0, at);
            return;
        }
        tally.reach(exposure, at);
        if (traced) {
            ledger.reached(at, exposure);
        }
        if (!worst.isOver() || !best.isOver()) {
            // The tick that this lies in, or ends, stays open: the next row may be a failure at the same exposure.
            long over = scale.ticks(exposure, RoundingMode.CEILING) - 1;
            worst.advance(over);
            best.advance(over);
            noteRow(exposure, over + 1, at);
        }
    }

    @Override
    public void running(Quantity age, long units) {
        running.add(age, units);
    }

    @Override
    public boolean takesLives() {
        return ages != null;
    }

    @Override
    public void life(double age, long failed, long survived, long at) {
        requireNonNull(ages).life(age, failed, survived, at);
    }

    @Override
    public void dated(LocalDateTime latest) {
        running.dated(latest);
    }

    @Override
    public boolean takesRecord() {
        return traced;
    }

    @Override
    public void noted(LoggedFailure failure) {
        ledger.noted(failure);
    }

    @Override
    public void aged(long at, Quantity age) {
        ledger.aged(at, age);
    }

    @Override
    public void ran(String unit, long at, long units, Quantity time) {
        ledger.ran(unit, at, units, time);
    }

    private void stray(long at, String how) {
        if (strayRow == 0) {
            strayRow = at;
            stray = how;
        }
    }

    /** The tick is the one that the exposure lies in. */
    private void noteRow(Quantity exposure, long tick, long at) {
        firstEnding = firstEnding == 0 && (worst.isOver() || best.isOver()) ? at : firstEnding;
        if (row == 0 && (best.isOver() || tick >= best.due())) {
            long reached = worst.isOver() && best.isOver() ? 0 : scale.ticks(exposure, RoundingMode.FLOOR);
            if ((worst.isOver() || reached >= worst.due()) && (best.isOver() || reached >= best.due())) {
                row = at;
                rowsUsed = tally.rows();
            }
        }
    }

    @Override
    public void batch(long tested, long failed, long at) {
        long before = tally.trials();
        int ifEarly = worst.failures();
        int ifLate = best.failures();
        follow(before, tested, failed, at);
        if (traced && tested > 0) {
            ledger.batch(
                    scale.quantity(before + 1),
                    scale.quantity(before + tested),
                    failed,
                    worst.failures() - ifEarly,
                    best.failures() - ifLate);
        }
    }

    private void follow(long before, long tested, long failed, long at) {
        tally.batch(tested, failed, at);
        if (row == 0) {
            Inspection next = plan.table().inspectionAfter(before);
            if (next != null && before + tested > next.at()) {
                stray(
                        at,
                        "this batch runs from trial " + (before + 1) + " to trial " + (before + tested)
                                + ", past the plan's inspection after trial " + next.at());
            }
            int counted = best.failures();
            worst.failedTrials(before + 1, failed);
            best.failedTrials(before + tested - failed + 1, failed);
            worst.advance(before + tested);
            best.advance(before + tested);
            ordered &= tested == 1 || failed == 0;
            if (traced && best.failures() > counted && (tested == 1 || !best.isOver())) {
                recorder.add(scale.quantity(before + tested), scale.unit(), best.failures());
            }
            firstEnding = firstEnding == 0 && (worst.isOver() || best.isOver()) ? at : firstEnding;
            if (worst.isOver() && best.isOver()) {
                row = at;
                rowsUsed = tally.rows();
                recordedFailures = tally.failures();
                recordedTrials = tally.trials();
            }
        }
    }

    /**
     * The verdict on all that was replayed, or nothing once it is reported why there is none.
     *
     * @param asked the confidence of the bounds, if the user gives one
     * @param reporter takes a row of the log, or 0 for the log as a whole
     */
    public Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter) {
        if (strayRow > 0) {
            reporter.error(
                    Code.WRONG_INSPECTION,
                    strayRow,
                    stray,
                    (trials
                                    ? "end a batch at each inspection"
                                    : "give each failure the time of the inspection that found it")
                            + "; the risks hold only for the plan's own inspections, and `planc estimate` needs none");
            return Optional.empty();
        }
        Double risk = plan.requirement().unacceptable().risk();
        double confidence = asked.orElse(USUAL_CONFIDENCE);
        double own = asked.orElse(
                risk == null
                        ? shown(plan)
                        : BigDecimal.ONE.subtract(Decimals.shortest(risk)).doubleValue());
        Quantity reached = tally.exposure(scale.unit());
        if (!trials) {
            worst.advance(scale.ticks(reached, RoundingMode.FLOOR));
            best.advance(scale.ticks(reached, RoundingMode.FLOOR));
        }
        if (worst.decision() != best.decision()) {
            reportDisagreement(reporter);
            return Optional.empty();
        }
        GapTests gaps = scale.countsDuration() ? null : tally.gapTests(reporter);
        // By the later of the two endings, the verdict is certain whatever the order.
        ReferenceMonitor monitor = worst.tick() >= best.tick() ? worst : best;
        BigDecimal exposure = monitor.isOver() ? endOf(monitor) : reached.printedIn(scale.unit());
        Requirement requirement = plan.requirement();
        double estimate = estimate(monitor.failures(), exposure);
        if (ages != null) {
            ShapeCheck.apply(ages, requirement.lives().shape(), reporter);
        }
        // Where the order of the failures is open, so is the point of the verdict, and the totals are used.
        boolean byTotals = !ordered && monitor.isOver() && !scale.countsDuration();
        Double belief = !byTotals
                ? posterior.confidence(best.failures(), best.isOver() ? endOf(best) : exposure, threshold, reporter)
                : trials
                        ? posterior.confidence(
                                recordedFailures, BigDecimal.valueOf(recordedTrials), threshold, reporter)
                        : posterior.confidence(tally.failures(), reached.in(scale.unit()), threshold, reporter);
        if (!monitor.isOver()) {
            BigDecimal remaining = monitor.isPastLastRow()
                    ? null
                    : scale.amount(plan.table().acceptAt(monitor.failures()))
                            .subtract(exposure)
                            .max(BigDecimal.ZERO);
            Interval unbounded = new Interval(estimate, Double.NaN, Double.NaN);
            return Optional.of(new Verdict(
                    plan,
                    Decision.CONTINUE,
                    monitor.failures(),
                    exposure,
                    Reasons.of(plan, monitor, exposure),
                    null,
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
                    recorder.trail(monitor.failures(), ordered),
                    ledger.record()));
        }
        String reason = Reasons.of(plan, monitor, exposure);
        if (worst.tick() != best.tick() || worst.failures() != best.failures()) {
            // Where the test ended depends on an order that nobody recorded, so neither is given as a fact.
            reason = trials
                    ? Reasons.ofBatch(monitor, recordedFailures, recordedTrials)
                    : Reasons.ofOpenTimes(monitor, exposure, requirement);
            estimate = trials ? (double) recordedFailures / recordedTrials : estimate;
        }
        OutcomeOrdering pessimistic = standing(worst);
        OutcomeOrdering optimistic = trials || !ordered ? standing(best) : pessimistic;
        Interval level = bounds(estimate, optimistic, pessimistic, confidence);
        Interval stated = own == confidence ? level : bounds(estimate, optimistic, pessimistic, own);
        return Optional.of(new Verdict(
                plan,
                monitor.decision(),
                monitor.failures(),
                exposure,
                reason,
                row,
                tally.rows() - rowsUsed,
                null,
                null,
                new Verdict.Bounded(stated, own),
                level,
                confidence,
                threshold,
                1 - pessimistic.atLeastAsGood(requirement.rate(threshold)),
                belief,
                gaps,
                recorder.trail(monitor.failures(), ordered),
                ledger.record()));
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

    /** The exposure at which a path ended. */
    private BigDecimal endOf(ReferenceMonitor monitor) {
        Quantity failure = monitor == best ? decidingFailure : earliestDeciding;
        return failure != null && plan.table().stops() != DecisionTable.Stops.AT_LIMIT
                ? failure.printedIn(scale.unit())
                : scale.amount(monitor.tick());
    }

    private OutcomeOrdering standing(ReferenceMonitor monitor) {
        return OutcomeOrdering.after(
                plan, monitor, trials ? (double) monitor.tick() : endOf(monitor).doubleValue() / scale.resolution());
    }

    private void reportDisagreement(Reporter<Long> reporter) {
        String early = "`" + worst.decision().spelling() + "`";
        String late = "`" + best.decision().spelling() + "`";
        reporter.error(
                Code.BATCH_ORDER,
                firstEnding,
                trials
                        ? "the order of the trials in this batch decides the verdict: " + early
                                + " if failures came first, " + late + " if they came last"
                        : "this log does not say just when its failures came, and that decides the verdict: " + early
                                + " if they came as early as it allows, " + late + " if as late",
                trials
                        ? "split the batch, or give a `result` for each trial"
                        : "give the time of each failure, in a log of lives or of events; `planc estimate` needs only the totals");
    }
}
