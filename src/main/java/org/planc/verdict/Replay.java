package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.fit.Ages;
import org.planc.fit.ShapeCheck;
import org.planc.model.log.History;
import org.planc.model.log.LoggedFailure;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.GapTests;
import org.planc.model.result.Verdict;

/** Replays a history against a plan: it gives each row to the {@link Courses}, and keeps what a verdict and its report add to them. */
public final class Replay implements History {
    private final Plan plan;
    private final Scale scale;
    private final boolean trials;
    private final Courses courses;
    private final RunningUnits running;

    /** Kept only where they can contradict a stated shape. */
    private final @Nullable Ages ages;

    private final boolean traced;
    private final Ledger ledger;

    /** Unless it is {@code traced}, which slows a long log, the verdict's trail and record are empty. */
    public Replay(Plan plan, boolean traced) {
        Requirement requirement = plan.requirement();
        this.plan = plan;
        this.scale = requirement.scale();
        this.trials = requirement.process().isTrialByTrial();
        this.courses = new Courses(plan, traced);
        this.running = new RunningUnits(requirement);
        this.ages = requirement.model() == FailureModel.WEIBULL && !requirement.isInspected() ? new Ages() : null;
        this.traced = traced;
        this.ledger = new Ledger(scale.unit());
    }

    @Override
    public void failures(long count, Quantity earliest, Quantity latest, long at) {
        if (trials) {
            batch(count, count, at);
            return;
        }
        int ifEarly = courses.worst.failures();
        int ifLate = courses.best.failures();
        courses.failures(count, earliest, latest, at);
        if (traced) {
            ledger.placed(at, earliest, latest, courses.worst.failures() - ifEarly, courses.best.failures() - ifLate);
        }
    }

    @Override
    public void reach(Quantity exposure, long at) {
        if (trials) {
            batch(1, 0, at);
            return;
        }
        courses.reach(exposure, at);
        if (traced) {
            ledger.reached(at, exposure);
        }
    }

    @Override
    public void batch(long tested, long failed, long at) {
        long before = courses.tally.trials();
        int ifEarly = courses.worst.failures();
        int ifLate = courses.best.failures();
        courses.batch(tested, failed, at);
        if (traced && tested > 0) {
            ledger.batch(
                    scale.quantity(before + 1),
                    scale.quantity(before + tested),
                    failed,
                    courses.worst.failures() - ifEarly,
                    courses.best.failures() - ifLate);
        }
    }

    @Override
    public void running(Quantity age, long units) {
        running.add(age, units);
    }

    @Override
    public void inRunningTime() {
        running.inRunningTime();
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

    /**
     * The verdict on all that was replayed, or nothing once it is reported why there is none.
     *
     * @param asked the confidence of the bounds, if the user gives one
     * @param reporter takes a row of the log, or 0 for the log as a whole
     */
    public Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter) {
        if (!courses.finish(reporter)) {
            return Optional.empty();
        }
        GapTests gaps = scale.countsDuration()
                ? null
                : courses.tally.gapTests(plan.requirement().lives(), reporter);
        if (ages != null) {
            ShapeCheck.apply(ages, plan.requirement().lives().shape(), reporter);
        }
        return Optional.of(
                new Judgement(plan, courses, asked, threshold).verdict(running, gaps, ledger.record(), reporter));
    }
}
