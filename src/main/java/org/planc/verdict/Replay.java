package org.planc.verdict;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.fit.Ages;
import org.planc.fit.Fitter;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.Observation;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.GapTests;
import org.planc.model.result.Status;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;

/** Folds a log's observations into a {@link TestState}, and keeps what a verdict and its report add to that. */
public final class Replay implements Judge {
    private final Plan plan;
    private final RunningUnits running;
    private final Posterior posterior;

    /** Kept only where they can contradict a stated shape. */
    private final @Nullable Ages ages;

    private final boolean traced;
    private final Ledger ledger;
    /** For a test of units side by side. */
    private final @Nullable Departures departures;

    private TestState state;

    /** Unless it is {@code traced}, which slows a long log, the verdict's record is empty. */
    public Replay(Plan plan, boolean traced) {
        this(plan, traced, new Ledger());
    }

    /** For one part of an amended test, whose parts keep one record. */
    Replay(Plan plan, boolean traced, Ledger ledger) {
        this.ledger = ledger;
        Requirement requirement = plan.requirement();
        this.plan = plan;
        this.state = TestState.start(requirement, plan.failureTable());
        this.running = new RunningUnits(requirement);
        this.posterior = new Posterior(requirement, state.table());
        boolean weibull = plan.experiment().model() == FailureModel.WEIBULL;
        this.ages = weibull && state.table().inspections().isEmpty() ? new Ages() : null;
        this.traced = traced;
        this.departures =
                requirement.process() instanceof UnitsSideBySide units ? new Departures(this, plan, units) : null;
    }

    @Override
    public void see(Observation observation) {
        if (departures == null) {
            fold(observation);
        } else {
            departures.see(observation);
        }
    }

    TestState state() {
        return state;
    }

    void follow(DecisionTable rest) {
        state = state.following(rest);
    }

    /** Nothing more can happen at the point that it has reached. */
    void close() {
        state = state.closed();
    }

    void fold(Observation observation) {
        TestState before = state;
        state = before.after(observation);
        if (observation instanceof Observation.Failures seen) {
            int counted = state.late().failures() - before.late().failures();
            posterior.see(seen, counted, departures != null && departures.isWatched());
        } else if (observation instanceof Observation.Running seen) {
            running.add(seen.age(), seen.units());
        } else if (observation instanceof Observation.Clock seen) {
            running.keptBy(seen);
        } else if (ages != null) {
            ages.see(observation);
        }
        if (traced) {
            ledger.see(observation, before, state);
        }
    }

    @Override
    public boolean wants(Detail detail) {
        return switch (detail) {
            case EXPOSURE -> true;
            case LIVES -> ages != null;
            case RECORD -> traced;
        };
    }

    @Override
    public boolean isSettled() {
        return state.isOver();
    }

    @Override
    public Standing standing(@Nullable Unit unit) {
        TestState closed = state.closed();
        TestState end = requireNonNullElse(held(closed), closed);
        boolean kept = end.overrun() == null && (departures == null || departures.canBeJudged(Reporter.silent()));
        String verdict = !kept
                ? null
                : end.isDefinite(Reporter.silent())
                        ? end.later().monitor().decision().spelling()
                        : Standing.OPEN;
        String totals =
                closed.totals().standing(pooledLives(), end.scale().unit()).totals();
        return new Standing(verdict, end.later().failures(), end.exposure(), end.laterFailures(), totals);
    }

    private @Nullable TestState held(TestState closed) {
        return departures == null || !closed.isDefinite(Reporter.silent()) ? null : departures.held(closed);
    }

    private Lives pooledLives() {
        return plan.requirement().scale().countsDuration()
                ? Lives.PLAIN
                : plan.experiment().lives();
    }

    @Override
    public Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter) {
        TestState held = held(state.closed());
        TestState end = requireNonNullElse(held, state.closed());
        if ((departures != null && !departures.canBeJudged(reporter)) || !end.isDefinite(reporter)) {
            return Optional.empty();
        }
        // The gaps of an amended test are tested over its whole log.
        GapTests gaps = end.scale().countsDuration() || plan.parent() != null
                ? null
                : end.totals().gapTests(pooledLives(), reporter);
        if (ages != null) {
            Fitter.checkShape(ages, plan.experiment().shape(), reporter);
        }
        AsRunFigures asRun = departures == null ? null : departures.figures(end);
        // The posterior takes the plan's units to have run alike.
        Double belief = asRun != null || held != null ? null : posterior.confidence(end, threshold, reporter);
        Judgement judgement = new Judgement(plan, end, asRun, held != null, asked, threshold);
        return Optional.of(judgement.verdict(
                running, end.later().isOver() ? null : status(end, held != null), belief, gaps, ledger.record(end)));
    }

    /** Whether it has had no deviation, and no unit has run ahead of another. */
    boolean isOnPlan() {
        TestState end = state.closed();
        return departures == null
                || (departures.canBeJudged(Reporter.silent()) && departures.figures(end) == null && held(end) == null);
    }

    @Override
    public Optional<String> point(Reporter<Long> reporter) {
        TestState end = state.closed();
        Unit unit = end.scale().unit();
        if ((departures != null && !departures.canBeJudged(reporter)) || !end.isDefinite(reporter)) {
            return Optional.empty();
        } else if (!isOnPlan()) {
            reporter.at(0L)
                    .error(
                            Code.DEVIATION,
                            "this test has departed from its plan, or some units are ahead of others, so no one point of its table says where it stands")
                    .help(
                            "`planc evaluate` gives the make-up or the verdict; a test can be amended only while it is on plan, with its units level");
            return Optional.empty();
        } else if (end.later().isOver()) {
            boolean accepted = end.later().monitor().decision() == Verdict.Decision.ACCEPT;
            reporter.at(end.ending().row())
                    .error(
                            Code.WRONG_POINT,
                            "plan `%s` has already %s this test: %s",
                            plan.label().name(),
                            accepted ? "accepted" : "rejected",
                            Reasons.of(end))
                    .help(
                            accepted
                                    ? "a test that has passed needs no amendment"
                                    : "nothing can rescue a rejected test; a `second chance` must be in the plan from the start");
            return Optional.empty();
        }
        Quantity reached = Amendment.start(plan.requirement()).plus(end.totals().exposure(unit));
        Unit exact = Quantity.exactUnit(List.of(reached), unit);
        Quantity written = exact == reached.unit() ? reached : new Quantity(reached.in(exact), exact);
        return Optional.of(Amendment.point(
                written,
                Amendment.failuresBefore(plan.requirement()) + end.totals().failures()));
    }

    private Status status(TestState end, boolean held) {
        Requirement requirement = plan.requirement();
        ReferenceMonitor monitor = end.later().monitor();
        Prospects prospects = departures != null
                ? departures.prospects(end, held)
                : new Prospects(requirement, end.table(), end.endedTick(), monitor.failures(), null);
        if (departures != null) {
            running.areOnly(departures.unitsLeft(end.totals().failures()), departures.hasDeviated());
            running.share(departures.pooledUnits());
        }
        boolean unreplaced = !end.countsTrials() && requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED;
        long canFail = unreplaced
                ? Math.max(
                        running.count(monitor.failures()),
                        departures != null ? 0 : requirement.units().count() - monitor.failures())
                : Long.MAX_VALUE;
        Hypothesis good = requirement.acceptable();
        return new Status(
                prospects == null
                        ? null
                        : withUnits(prospects.at(requirement.unacceptable().level()), monitor),
                prospects == null || good == null ? null : withUnits(prospects.at(good.level()), monitor),
                Prospects.certain(monitor, end.endedTick(), end.countsTrials(), canFail),
                Prospects.spareFailures(monitor),
                running.latest());
    }

    private Status.Prospect withUnits(Status.Prospect rest, ReferenceMonitor monitor) {
        double left = rest.expectedLeft();
        Verdict.Remaining each =
                Double.isFinite(left) ? running.toGain(Decimals.shortest(left), monitor.failures()) : null;
        return new Status.Prospect(rest.acceptProbability(), rest.rejectProbability(), left, each);
    }
}
