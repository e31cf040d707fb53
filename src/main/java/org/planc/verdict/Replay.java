package org.planc.verdict;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.fit.Ages;
import org.planc.fit.Fitter;
import org.planc.model.experiment.FailureModel;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.GapTests;
import org.planc.model.result.Verdict;

/** Folds a log's observations into a {@link TestState}, and keeps what a verdict and its report add to that. */
public final class Replay implements Observer {
    private final Plan plan;
    private final RunningUnits running;
    private final Posterior posterior;

    /** Kept only where they can contradict a stated shape. */
    private final @Nullable Ages ages;

    private final boolean traced;
    private final Ledger ledger = new Ledger();
    private TestState state;

    /** Unless it is {@code traced}, which slows a long log, the verdict's record is empty. */
    public Replay(Plan plan, boolean traced) {
        Requirement requirement = plan.requirement();
        this.plan = plan;
        this.state = TestState.start(requirement, plan.failureTable());
        this.running = new RunningUnits(requirement);
        this.posterior = new Posterior(requirement, state.table());
        boolean weibull = plan.experiment().model() == FailureModel.WEIBULL;
        this.ages = weibull && state.table().inspections().isEmpty() ? new Ages() : null;
        this.traced = traced;
    }

    @Override
    public void see(Observation observation) {
        TestState before = state;
        state = before.after(observation);
        if (observation instanceof Observation.Failures seen) {
            int counted = state.late().failures() - before.late().failures();
            posterior.see(seen, counted, state.timekeeping().watched());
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
        TestState end = state.closed();
        String open = end.timekeeping().lapse() == null ? Standing.OPEN : null;
        String verdict = end.isDefinite(Reporter.silent())
                ? end.later().monitor().decision().spelling()
                : open;
        String totals = end.totals().standing(pooledLives(), end.scale().unit()).totals();
        return new Standing(verdict, end.later().failures(), end.exposure(), end.laterFailures(), totals);
    }

    private Lives pooledLives() {
        return plan.requirement().scale().countsDuration()
                ? Lives.PLAIN
                : plan.experiment().lives();
    }

    /**
     * The verdict on all that was replayed, or nothing once it is reported why there is none.
     *
     * @param asked the confidence of the bounds, if the user gives one
     * @param reporter takes a row of the log, or 0 for the log as a whole
     */
    public Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter) {
        TestState end = state.closed();
        if (!end.isDefinite(reporter)) {
            return Optional.empty();
        }
        GapTests gaps = end.scale().countsDuration() ? null : end.totals().gapTests(pooledLives(), reporter);
        if (ages != null) {
            Fitter.checkShape(ages, plan.experiment().shape(), reporter);
        }
        Double belief = posterior.confidence(end, threshold, reporter);
        return Optional.of(
                new Judgement(plan, end, asked, threshold).verdict(running, belief, gaps, ledger.record(end)));
    }
}
