package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Observation;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;

/**
 * Follows one log through a plan and its amendments. Each judges its own part of the test, counted from its own point, and must
 * still be undecided where the next one takes over.
 */
final class AmendedReplay implements Judge {
    private static final String WHOLE_LOG =
            "give the whole log from the first day, as it was when the plan was amended, with what came after";

    private record Fault(long row, String message, String help) {}

    /** From the first plan to the last. */
    private final List<Plan> plans;

    private final List<Replay> parts;
    private final Replay last;
    private final Ledger ledger = new Ledger();
    private int part;

    /** From the first day: all that the log has said, and the failures and trials that the parts have been given. */
    private Totals totals = Totals.NONE;

    private long failures;
    private long trials;
    private long row;
    private long running;

    /** The first whose failures the log leaves on either side of a point; 0 if there is none. */
    private long openRow;

    private @Nullable Fault fault;

    AmendedReplay(Plan plan, boolean traced) {
        this.plans = plan.lineage();
        this.parts =
                plans.stream().map(each -> new Replay(each, traced, ledger)).toList();
        this.last = parts.get(parts.size() - 1);
    }

    @Override
    public void see(Observation observation) {
        totals = totals.after(observation);
        if (observation instanceof Observation.Failures seen) {
            fail(seen);
        } else if (observation instanceof Observation.Trials seen) {
            test(seen);
        } else if (observation instanceof Observation.Reached seen) {
            pass(seen.exposure(), false, seen.row());
            tell(new Observation.Reached(since(seen.exposure()), seen.row()));
        } else if (observation instanceof Observation.ReadOut seen) {
            pass(seen.earliest(), false, seen.row());
            tell(new Observation.ReadOut(since(seen.earliest()), since(seen.latest()), seen.row()));
        } else if (observation instanceof Observation.Left seen) {
            pass(seen.age(), true, seen.row());
            tell(new Observation.Left(since(seen.age()), seen.units(), seen.row()));
        } else if (observation instanceof Observation.SoFar seen) {
            pass(seen.age(), true, seen.row());
            Amendment next = next();
            if (next != null) {
                refuse("the units of this row have not come to " + describe(next), WHOLE_LOG);
            }
            tell(new Observation.SoFar(since(seen.age()), seen.units(), seen.row()));
        } else if (observation instanceof Observation.Started) {
            tell(observation);
        } else if (observation instanceof Observation.Watched) {
            parts.forEach(each -> each.see(observation));
        } else {
            if (observation instanceof Observation.Running seen) {
                running += seen.units();
            } else if (observation instanceof Observation.Clock) {
                finish();
            }
            last.see(observation);
        }
    }

    /** The amendment that ends the part that is being followed; null in the last part, or after a fault. */
    private @Nullable Amendment next() {
        return fault != null || part == parts.size() - 1
                ? null
                : plans.get(part + 1).requirement().amendment();
    }

    private void tell(Observation observation) {
        if (fault == null) {
            parts.get(part).see(observation);
        }
    }

    private Quantity since(Quantity point) {
        Quantity rest = point.minus(Amendment.start(plans.get(part).requirement()));
        return rest.amount().signum() < 0 ? rest.times(BigDecimal.ZERO) : rest;
    }

    /** Hands the test over at each point before this one, and if it is {@code over}, also at this one. */
    private void pass(Quantity point, boolean over, long at) {
        row = at;
        for (Amendment next = next(); next != null; next = next()) {
            if (over ? next.exposure().exceeds(point) : !point.exceeds(next.exposure())) {
                return;
            }
            handOver(next);
        }
    }

    /** Where the log leaves their times open on both sides of a point, the amendment says how many came before it. */
    private void fail(Observation.Failures seen) {
        row = seen.row();
        long left = seen.count();
        for (Amendment next = next(); next != null && seen.latest().exceeds(next.exposure()); next = next()) {
            if (next.exposure().exceeds(seen.earliest())
                    && plans.get(part).requirement().schedule() == null) {
                long before = Math.min(left, next.failures() - failures);
                openRow = openRow == 0 ? row : openRow;
                count(before, seen.earliest(), next.exposure());
                left -= Math.max(0, before);
                if (left == 0) {
                    return;
                }
            }
            handOver(next);
        }
        count(left, seen.earliest(), seen.latest());
    }

    private void count(long count, Quantity earliest, Quantity latest) {
        if (count > 0) {
            failures += count;
            tell(new Observation.Failures(count, since(earliest), since(latest), row));
        }
    }

    private void test(Observation.Trials seen) {
        row = seen.row();
        long tested = seen.tested();
        long failed = seen.failed();
        for (Amendment next = next(); next != null; next = next()) {
            long before = next.exposure().amount().longValue() - trials;
            if (tested <= before) {
                break;
            } else if (before > 0 && failed > 0 && failed < tested) {
                refuse(
                        "this batch runs past " + describe(next)
                                + ", and does not show which of its failures came before that",
                        "end a batch at that point");
            } else {
                long early = Math.min(before, failed);
                batch(before, early);
                tested -= before;
                failed -= early;
                handOver(next);
            }
        }
        batch(tested, failed);
    }

    private void batch(long tested, long failed) {
        trials += tested;
        failures += failed;
        tell(new Observation.Trials(tested, failed, row));
    }

    private void handOver(Amendment next) {
        Replay ending = parts.get(part);
        if (!ending.state().countsTrials()) {
            ending.see(new Observation.Reached(since(next.exposure()), row));
        }
        ending.see(new Observation.Clock(false, null));
        TestState end = ending.state().closed();
        String name = plans.get(part).label().name();
        if (failures != next.failures()) {
            refuse(
                    "this log has " + Wording.count(failures, "failure") + " by " + next.exposure()
                            + ", so it does not pass through " + describe(next),
                    WHOLE_LOG);
        } else if (end.early().isOver() || end.late().isOver()) {
            TestState.Course over = end.early().isOver() ? end.early() : end.late();
            String verdict = over.monitor().decision().spelling() + "ed";
            refuse(
                    "plan `" + name + "` " + (end.isOver() ? "had " : "may have ") + verdict + " this test before "
                            + describe(next),
                    end.isOver()
                            ? "that verdict stands, so judge the log by that plan"
                            : "give the time of each failure");
        } else if (!ending.isOnPlan()) {
            refuse(
                    "this test had departed from plan `" + name + "` before " + describe(next)
                            + ", so other risks remained there",
                    "judge the log by that plan, which gives the make-up");
        } else {
            part++;
            ledger.restart();
        }
    }

    /** A log may end at the very point. */
    private void finish() {
        Quantity reached = totals.exposure(last.state().scale().unit());
        pass(reached, true, row);
        Amendment next = next();
        if (next != null) {
            row = 0;
            refuse(
                    "this log ends at "
                            + plans.get(0)
                                    .requirement()
                                    .describe(reached.printedIn(
                                            last.state().scale().unit())) + ", before " + describe(next),
                    WHOLE_LOG);
        } else if (!last.state().countsTrials()
                && since(reached).exceeds(last.state().totals().exposure(reached.unit()))
                && openRow > 0) {
            // The row that brought the log this far had only failures that came before the point.
            tell(new Observation.Reached(since(reached), row));
        }
    }

    private String describe(Amendment next) {
        return "the point from which plan `" + plans.get(part + 1).label().name() + "` continues, " + next.point();
    }

    private void refuse(String message, String help) {
        fault = fault == null ? new Fault(row, message, help) : fault;
    }

    @Override
    public boolean wants(Detail detail) {
        return last.wants(detail);
    }

    @Override
    public boolean isSettled() {
        return fault != null || last.isSettled();
    }

    @Override
    public Standing standing(@Nullable Unit unit) {
        finish();
        Requirement amended = last.state().requirement();
        Standing whole = totals.standing(Lives.PLAIN, amended.scale().unit());
        Standing rest = last.standing(unit);
        return fault != null
                ? whole
                : new Standing(
                        rest.verdict(),
                        rest.failures() + Amendment.failuresBefore(amended),
                        Amendment.fromFirstDay(amended, rest.exposure()),
                        rest.laterFailures(),
                        whole.totals());
    }

    /** Whether the log passes through every point. If not, the reason is reported. */
    private boolean passesThrough(Reporter<Long> reporter) {
        finish();
        if (fault != null) {
            reporter.at(fault.row).error(Code.WRONG_POINT, fault.message).help(fault.help);
            return false;
        } else if (openRow > 0) {
            reporter.at(openRow)
                    .warning(
                            Code.WRONG_POINT,
                            "this log does not show which failures came before the amendment, so the amendment's own count is taken")
                    .help("check that count against the record as it stood then");
        }
        Requirement amended = last.state().requirement();
        long planned = amended.units().count();
        boolean differs = running > planned
                || (running > 0 && running + last.state().totals().failures() < planned);
        if (differs && requireNonNull(amended.amendment()).changesUnits()) {
            reporter.at(0L)
                    .warning(
                            Code.POLICY_MISMATCH,
                            "this log ends with %s running, but the amendment has `units %s`",
                            Wording.count(running, "unit"),
                            amended.units())
                    .help(
                            "log each unit that joined or left at the amendment, since only the running time that the log shows is counted");
        }
        return true;
    }

    @Override
    public Optional<Verdict> verdict(OptionalDouble asked, double threshold, Reporter<Long> reporter) {
        return passesThrough(reporter)
                ? last.verdict(asked, threshold, reporter).map(rest -> fromFirstDay(rest, reporter))
                : Optional.empty();
    }

    @Override
    public Optional<String> point(Reporter<Long> reporter) {
        return passesThrough(reporter) ? last.point(reporter) : Optional.empty();
    }

    /** Bounds rank an outcome among all that the rule could have had. Here the rule was chosen on the way, so there are none. */
    private Verdict fromFirstDay(Verdict rest, Reporter<Long> reporter) {
        Requirement amended = rest.plan().requirement();
        long failed = rest.failures() + Amendment.failuresBefore(amended);
        BigDecimal exposure = Amendment.fromFirstDay(amended, rest.exposure());
        FailureProcess process = plans.get(0).requirement().process();
        boolean idle =
                process instanceof UnitsSideBySide units && units.renewal() == UnitsSideBySide.Renewal.WHEN_FOUND;
        double estimate =
                idle || !last.isOnPlan() ? Double.NaN : process.estimate((int) failed, exposure.doubleValue());
        Interval level = new Interval(estimate, Double.NaN, Double.NaN);
        return new Verdict(
                rest.plan(),
                rest.decision(),
                failed,
                exposure,
                "counted from " + requireNonNull(amended.amendment()).point() + ", " + rest.reason(),
                rest.row(),
                rest.rowsLeftOut(),
                rest.laterFailures(),
                rest.remainingToAccept(),
                rest.remaining(),
                new Verdict.Bounded(level, rest.confidence()),
                level,
                rest.confidence(),
                rest.threshold(),
                null,
                rest.posteriorConfidence(),
                amended.scale().countsDuration() ? null : totals.gapTests(Lives.PLAIN, reporter),
                rest.status(),
                rest.asRun(),
                null,
                rest.record());
    }
}
