package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.fit.Ages;
import org.planc.fit.ShapeCheck;
import org.planc.model.log.LoggedFailure;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.GapTests;
import org.planc.model.result.Verdict;

/** Replays observations against a plan: it gives each row to the {@link Courses}, and keeps what a verdict and its report add to them. */
public final class Replay implements Observer {
    private final Plan plan;
    private final Scale scale;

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

        this.courses = new Courses(plan, traced);
        this.running = new RunningUnits(requirement);
        this.ages = requirement.model() == FailureModel.WEIBULL && !requirement.isInspected() ? new Ages() : null;
        this.traced = traced;
        this.ledger = new Ledger(scale.unit());
    }

    @Override
    public void see(Observation observation) {
        if (observation instanceof Observation.Failures seen) {
            failures(seen);
        } else if (observation instanceof Observation.Reached seen) {
            courses.reach(seen.exposure(), seen.row());
            if (traced) {
                ledger.reached(seen.row(), seen.exposure());
            }
        } else if (observation instanceof Observation.Trials seen) {
            trials(seen);
        } else if (observation instanceof Observation.Running seen) {
            running.add(seen.age(), seen.units());
        } else if (observation instanceof Observation.Life) {
            requireNonNull(ages).see(observation);
        } else if (observation instanceof LoggedFailure seen) {
            ledger.noted(seen);
        } else if (observation instanceof Observation.AgeAtFailure seen) {
            ledger.aged(seen.row(), seen.age());
        } else if (observation instanceof Observation.Ran seen) {
            ledger.ran(seen.unit(), seen.row(), seen.units(), seen.time());
        } else if (observation instanceof Observation.Watched) {
            courses.watch();
        } else if (observation instanceof Observation.Clock seen) {
            running.keptBy(seen);
        }
    }

    private void failures(Observation.Failures seen) {
        int ifEarly = courses.worst.failures();
        int ifLate = courses.best.failures();
        courses.failures(seen.count(), seen.earliest(), seen.latest(), seen.row());
        if (traced) {
            ledger.placed(
                    seen.row(),
                    seen.earliest(),
                    seen.latest(),
                    courses.worst.failures() - ifEarly,
                    courses.best.failures() - ifLate);
        }
    }

    private void trials(Observation.Trials seen) {
        long before = courses.tally.trials();
        int ifEarly = courses.worst.failures();
        int ifLate = courses.best.failures();
        courses.batch(seen.tested(), seen.failed(), seen.row());
        if (traced && seen.tested() > 0) {
            ledger.batch(
                    scale.quantity(before + 1),
                    scale.quantity(before + seen.tested()),
                    seen.failed(),
                    courses.worst.failures() - ifEarly,
                    courses.best.failures() - ifLate);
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
        return courses.worst.isOver() && courses.best.isOver();
    }

    @Override
    public Standing standing(@Nullable Unit unit) {
        String verdict = courses.finish(Reporter.silent())
                ? courses.later().decision().spelling()
                : courses.strays() ? null : Standing.OPEN;
        return new Standing(
                verdict,
                courses.later().failures(),
                courses.exposure(),
                courses.laterFailures(),
                courses.tally.standing(scale.unit()).totals());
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
        GapTests gaps = scale.countsDuration() ? null : courses.tally.gapTests(reporter);
        if (ages != null) {
            ShapeCheck.apply(ages, plan.requirement().lives().shape(), reporter);
        }
        return Optional.of(
                new Judgement(plan, courses, asked, threshold).verdict(running, gaps, ledger.record(), reporter));
    }
}
