package org.planc.verdict;

import static org.planc.verdict.AsRunRule.Happening.CHANGE_OF_UNITS;
import static org.planc.verdict.AsRunRule.Happening.NO_READ_OUT;
import static org.planc.verdict.AsRunRule.Happening.READ_OUT;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Observation;
import org.planc.model.plan.Plan;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.AsRun.Deviation;
import org.planc.model.result.AsRun.Kind;
import org.planc.model.rule.Inspection;
import org.planc.verdict.AsRunRule.Step;
import org.planc.verdict.Prospects.Count;

/**
 * Follows a test of units side by side through its read-outs and its losses. Where those are not the plan's, it gives the test the
 * table that keeps the signed risk from there on.
 */
final class Departures {
    /** Past so many, a log is no record of this plan. */
    private static final int MOST = 1000;

    private static final long NONE_OPEN = -1;

    private record Fault(long row, Code code, String message, String help) {}

    private final Replay test;
    private final Requirement requirement;
    private final Scale scale;
    private final Remainder signed;
    private final List<Deviation> deviations = new ArrayList<>();

    /** What happened, with each read-out at the time of the first lot to be read, and at that of the last. */
    private final List<Step> earliest = new ArrayList<>();

    private final List<Step> latest = new ArrayList<>();

    /** In a log of lives, the losses that wait until it is known which read-out was the last to see them. */
    private final Deque<Observation.Left> losses = new ArrayDeque<>();

    /** The places that are filled again, which count from the next read-out to end. */
    private final Deque<Observation.Left> returns = new ArrayDeque<>();

    private final List<Inspection> made = new ArrayList<>();
    private @Nullable Lag lag;

    /** As of the last read-out that is over. The next of its stages may be the one whose failures are coming in. */
    private Remainder rest;

    private long reading = NONE_OPEN;
    private boolean readEarly;
    private boolean watched;
    private boolean listsReadOuts;
    private Observation.@Nullable Reached furthest;
    private @Nullable Fault fault;

    Departures(Replay test, Plan plan, UnitsSideBySide units) {
        this.test = test;
        this.requirement = plan.requirement();
        this.scale = requirement.scale();
        this.signed = Remainder.of(plan, units);
        this.rest = signed;
    }

    /** Passes on what the test is to count, once its table is right for that. */
    void see(Observation observation) {
        watched |= observation instanceof Observation.Watched;
        listsReadOuts |= observation instanceof Observation.ReadOut;
        Observation counted = observation;
        if (observation instanceof Observation.Left seen) {
            come(seen.age(), seen.row());
            if (!isEnded()) {
                (seen.units() < 0 && rest.inspected() ? returns : losses).add(seen);
                settle(isOfLives() ? 0 : Long.MAX_VALUE);
            }
        } else if (observation instanceof Observation.SoFar seen) {
            lag(seen);
        } else if (observation instanceof Observation.Failures seen) {
            counted = fail(seen);
        } else if (observation instanceof Observation.Started seen) {
            start(seen);
        } else if (observation instanceof Observation.ReadOut seen) {
            readAt(floor(seen.earliest()), floor(seen.latest()), seen.row());
        } else if (observation instanceof Observation.Reached seen) {
            pass(floor(seen.exposure()), seen.row());
            counted =
                    listsReadOuts ? new Observation.Reached(scale.quantity(floor(seen.exposure())), seen.row()) : seen;
        } else if (observation instanceof Observation.Clock) {
            finish();
        }
        test.fold(counted);
    }

    private boolean isEnded() {
        return fault != null || test.state().isOver();
    }

    /** Such a log shows a read-out only by the failures that it found. */
    private boolean isOfLives() {
        return rest.inspected() && !watched && !listsReadOuts;
    }

    private long floor(Quantity time) {
        return scale.ticks(time, RoundingMode.FLOOR);
    }

    /** Some units have come to an age. In a log of lives, a later row may still show that the read-out before it was made late. */
    private void come(Quantity age, long row) {
        Observation.Reached point = new Observation.Reached(age, row);
        boolean asPlanned = deviations.isEmpty()
                && losses.isEmpty()
                && floor(age) >= rest.last().at();
        if (isOfLives() && !asPlanned && !isEnded()) {
            furthest = point;
        } else if (!listsReadOuts && !watched) {
            see(point);
        }
    }

    private void lag(Observation.SoFar seen) {
        if (lag == null) {
            lag = new Lag(floor(seen.age()), test.state().late().failures(), deviations.size() + losses.size());
        }
        lag.units.add(new Count(floor(seen.age()), seen.units()));
        come(seen.age(), seen.row());
    }

    private void finish() {
        if (furthest != null
                && furthest.exposure().exceeds(test.state().totals().exposure(scale.unit()))) {
            see(furthest);
        }
        if (settle(Long.MAX_VALUE) && readEarly && lag == null && !isOverBy(reading)) {
            Step spared = new Step(NO_READ_OUT, rest.next().at(), 0);
            earliest.add(spared);
            latest.add(spared);
            follow(spared.applyTo(rest), 0);
        }
    }

    private void start(Observation.Started seen) {
        long more = seen.units() - rest.units().units();
        if (more > 0 && !isEnded()) {
            String about = Wording.count(seen.units(), "unit") + " ran from the start, where the plan has "
                    + rest.units().units();
            change(new Step(CHANGE_OF_UNITS, 0, more), new Deviation(Kind.ADDED, seen.row(), about));
        }
    }

    private Observation fail(Observation.Failures seen) {
        long tick = rest.inspected() && !watched
                ? Math.max(1, floor(seen.latest()))
                : Math.max(1, scale.ticks(seen.latest(), RoundingMode.CEILING));
        if (lag != null) {
            lag.failuresAhead.add(new Count(tick, seen.count()));
        }
        if (!rest.inspected() || watched) {
            pass(tick - 1, seen.row());
            if (tick > reading) {
                isOverBy(reading);
            }
            return seen;
        } else if (isOfLives()) {
            findReadOut(tick, seen.row());
        }
        Quantity found = scale.quantity(tick);
        return isEnded() || !seen.latest().exceeds(found)
                ? seen
                : new Observation.Failures(
                        seen.count(), seen.earliest().exceeds(found) ? found : seen.earliest(), found, seen.row());
    }

    /** A failure in a log of lives has the time of its read-out. Those before it found nothing, unless one was made early. */
    private void findReadOut(long tick, long row) {
        boolean planned = signed.stages().stream().anyMatch(stage -> stage.at() == tick);
        while (tick != reading
                && !isOverBy(reading)
                && settle(rest.next().at())
                && !readEarly
                && rest.nearest(tick) > 0) {
            if (!planned && rest.next().acceptUpTo() >= rest.failures()) {
                String message = "this failure is at " + describe(tick) + ", and no row shows that the inspection at "
                        + describe(rest.next().at()) + " was made";
                fault = new Fault(
                        row,
                        Code.WRONG_INSPECTION,
                        message,
                        "give the test as a log of read-outs, with a row for each that was made");
                return;
            }
            readAt(rest.next().at(), rest.next().at(), row);
        }
        readAt(tick, tick, row);
    }

    /** The read-outs that are due by a tick are taken to be made on time. */
    private void pass(long tick, long row) {
        while (rest.inspected() && !listsReadOuts && tick > reading && !isOverBy(reading)) {
            if (!settle(rest.next().at()) || rest.next().at() > tick) {
                return;
            }
            readAt(rest.next().at(), rest.next().at(), row);
        }
    }

    /** Whether there is a verdict once this tick is over. If not, any read-out that was open is closed. */
    private boolean isOverBy(long tick) {
        TestState state = test.state();
        if (isEnded()
                || (tick != NONE_OPEN
                        && state.early().endsBy(tick)
                        && state.late().endsBy(tick))) {
            return true;
        } else if (reading != NONE_OPEN) {
            made.add(rest.next());
            rest = rest.at(reading, state.late().failures());
            reading = NONE_OPEN;
            while (!returns.isEmpty() && floor(returns.element().age()) <= rest.age()) {
                losses.add(returns.remove());
            }
        }
        return false;
    }

    private void readAt(long tick, long last, long row) {
        if (tick == reading || endsBy(reading) || !settle(tick)) {
            return;
        }
        int place = rest.nearest(tick);
        Remainder next = rest.readAt(tick);
        if (place > (readEarly ? 1 : 0)) {
            String about = "no read-out was made at "
                    + describe(rest.stages().get(readEarly ? 1 : 0).at())
                    + ", so what it would have found was found at " + describe(tick);
            deviations.add(new Deviation(Kind.LATE, row, about));
        }
        int left = rest.stages().size() - place;
        // Leaving out a read-out may have put off the last.
        Remainder needed = place > 0 && left == 1 ? rest.readAt(rest.last().at()) : rest;
        long due = Math.max(
                needed.stages().isEmpty()
                        ? 0
                        : needed.stages().get(needed.stages().size() - left).at(),
                signed.stages().get(Math.max(0, signed.stages().size() - left)).at());
        readEarly = next.stages().size() > left;
        if (readEarly) {
            String about = "the read-out at " + describe(tick) + " came before "
                    + describe(next.stages().get(1).at()) + ", when it was due";
            deviations.add(new Deviation(Kind.EARLY, row, about));
        } else if (last > due) {
            deviations.add(new Deviation(
                    Kind.LATE,
                    row,
                    "the read-out that was due at " + describe(due) + " was made at " + describe(last)));
        }
        earliest.add(new Step(READ_OUT, tick, 0));
        latest.add(new Step(READ_OUT, last, 0));
        reading = tick;
        follow(next, row);
    }

    /** The same, and then lets the test end, so that whoever reads the log need check no more of it. */
    private boolean endsBy(long tick) {
        boolean over = isOverBy(tick);
        if (over && fault == null) {
            test.close();
        }
        return over;
    }

    /** Makes up for the units that left before a tick, and says whether the test goes on. */
    private boolean settle(long before) {
        while (!isEnded() && !losses.isEmpty() && floor(losses.element().age()) < before) {
            Observation.Left loss = losses.remove();
            if (endsBy(rest.inspected() ? reading : floor(loss.age()))) {
                return false;
            } else if (!test.state().ordered()) {
                String message = "a unit left the test here, and the make-up for it depends on when each failure came";
                fault = new Fault(
                        loss.row(),
                        Code.WITHDRAWN_UNIT,
                        message,
                        "give each unit's own time, in a log of lives or of events");
                return false;
            }
            rest = rest.inspected()
                    ? rest
                    : rest.at(floor(loss.age()), test.state().late().failures());
            String age = requirement.describe(
                    Amendment.fromFirstDay(requirement, loss.age().printedIn(scale.unit()))
                            .round(MathContext.DECIMAL64));
            String how = loss.units() < 0
                    ? " joined at " + age
                    : (listsReadOuts ? " left after " : " left at ")
                            + age
                            + (rest.units().dependsOnFailures()
                                    ? " with no failure that counts"
                                    : " with none in its place");
            Deviation deviation = new Deviation(
                    loss.units() < 0 ? Kind.ADDED : Kind.LOST,
                    loss.row(),
                    Wording.count(Math.abs(loss.units()), "unit") + how);
            change(new Step(CHANGE_OF_UNITS, rest.age(), -loss.units()), deviation);
        }
        return !isEnded();
    }

    private void change(Step step, Deviation deviation) {
        deviations.add(deviation);
        earliest.add(step);
        latest.add(step);
        follow(step.applyTo(rest), deviation.row());
    }

    private void follow(Remainder next, long row) {
        String estimate = "`planc estimate` gives the bounds of the log as it is";
        if (next.stages().isEmpty()) {
            String message = "too few units are left: however long they ran, the test could not keep its consumer risk";
            fault = new Fault(row, Code.WITHDRAWN_UNIT, message, "the test must be run again; " + estimate);
        } else if (deviations.size() > MOST) {
            fault = new Fault(row, Code.TOO_LARGE, "this log departs from its plan over 1,000 times", estimate);
        } else if (!deviations.isEmpty()) {
            rest = next;
            test.follow(next.table());
        }
    }

    private String describe(long tick) {
        return requirement.describe(Amendment.fromFirstDay(requirement, scale.amount(tick)));
    }

    /** If not, the reason is reported. */
    boolean canBeJudged(Reporter<Long> reporter) {
        if (fault != null) {
            reporter.at(fault.row).error(fault.code, fault.message).help(fault.help);
        }
        return fault == null;
    }

    /** Its state where its slowest unit stands; null unless others have run ahead with no rejection. */
    @Nullable
    TestState held(TestState end) {
        return lag != null && lag.holdsBack(end) ? end.heldAt(rest.table(), lag.common) : null;
    }

    boolean hasDeviated() {
        return !deviations.isEmpty();
    }

    /** The plan's units, if the clock is taken from the exposure that they would gather; otherwise 0. */
    long pooledUnits() {
        return signed.units().renewal() == UnitsSideBySide.Renewal.AT_ONCE && !watched
                ? signed.units().units()
                : 0;
    }

    boolean isWatched() {
        return watched;
    }

    /** Those that have not failed or left. */
    long unitsLeft(long failures) {
        return rest.units().running((int) failures);
    }

    /** For a test that goes on; null if the log does not give the units of each lot, or some that ran ahead have deviated. */
    @Nullable
    Prospects prospects(TestState end, boolean held) {
        long tick = end.endedTick();
        List<Inspection> stages = Stream.concat(made.stream(), rest.stages().stream())
                .filter(stage -> stage.at() > tick)
                .toList();
        if (held && lag != null) {
            Prospects.Field field = new Prospects.Field(rest.units(), stages, lag.units, 0, lag.failuresAhead);
            boolean known = lag.isKnown(deviations.size()) && rest.units().dependsOnFailures();
            return known ? new Prospects(requirement, end.table(), tick, lag.failures, field) : null;
        }
        int failures = end.later().failures();
        boolean waits = rest.units().renewal() == UnitsSideBySide.Renewal.WHEN_FOUND && reading != tick;
        List<Count> all = List.of(new Count(tick, unitsLeft(failures)));
        Prospects.Field field =
                new Prospects.Field(rest.units(), stages, all, waits ? failures - rest.failures() : 0, List.of());
        return new Prospects(requirement, end.table(), tick, failures, field);
    }

    /** Null if it has run to plan. */
    @Nullable
    AsRunFigures figures(TestState end) {
        if (deviations.isEmpty()) {
            return null;
        }
        long tick = end.endedTick();
        List<Inspection> due = rest.stages().stream()
                .filter(stage -> !end.isOver() && stage.at() > tick)
                .filter(stage ->
                        rest.inspected() || stage.acceptUpTo() >= end.later().failures())
                .toList();
        return new AsRunFigures(
                requirement,
                signed,
                earliest,
                latest,
                List.copyOf(deviations),
                unitsLeft(end.later().failures()),
                due);
    }
}
