package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * Where a test stands after some observations. A log may leave open the order of a batch of trials or the time of a failure, so this
 * follows both extremes: every other course lies between them, and gets their verdict if they agree.
 *
 * @param early the course with each failure as early as it can be
 * @param late that with each as late, which is the same in a log that leaves nothing open
 * @param ordered whether the place of every failure up to the verdict is known
 * @param firstEnding the first row in which either course ended; 0 until then
 * @param ending where the verdict fell, or will fall unless a failure comes at that very point
 * @param overrun the first batch that does not keep to the inspections
 */
record TestState(
        Requirement requirement,
        Totals totals,
        Course early,
        Course late,
        boolean ordered,
        long firstEnding,
        Ending ending,
        @Nullable Overrun overrun) {
    /** A batch of trials, from the first to the last, that runs past an inspection. */
    record Overrun(long row, long first, long last, long inspection) {}

    /** A row, with the totals at its end. */
    record Ending(long row, Totals totals) {
        static final Ending NONE = new Ending(0, Totals.NONE);
    }

    static TestState start(Requirement requirement, DecisionTable table) {
        Course start = new Course(ReferenceMonitor.start(table), null);
        return new TestState(requirement, Totals.NONE, start, start, true, 0, Ending.NONE, null);
    }

    TestState after(Observation observation) {
        Totals sums = totals.after(observation);
        return isOver() ? with(sums, early, late) : followed(observation, sums);
    }

    /** After the last row, the tick that it ends is over too. */
    TestState closed() {
        return with(totals, early.after(endedTick()), late.after(endedTick()));
    }

    /** The last that is complete at the point that it has reached. */
    long endedTick() {
        return scale().ticks(totals.exposure(scale().unit()), RoundingMode.FLOOR);
    }

    /** Under a table whose boundaries are all still to come. */
    TestState following(DecisionTable rest) {
        return with(totals, early.isOver() ? early : early.resumed(rest), late.isOver() ? late : late.resumed(rest));
    }

    /** With the same failures, but back at a tick, and with no verdict. */
    TestState heldAt(DecisionTable rest, long tick) {
        Totals back = new Totals(totals.rows(), totals.failures(), 0, scale().quantity(tick), false, totals.gaps());
        return with(back, later().resumed(rest), later().resumed(rest));
    }

    private TestState with(Totals sums, Course first, Course last) {
        return new TestState(requirement, sums, first, last, ordered, firstEnding, ending, overrun);
    }

    private TestState followed(Observation observation, Totals sums) {
        if (observation instanceof Observation.Trials seen) {
            Course first = early.afterTrials(totals.trials() + 1, seen.failed(), sums.trials());
            Course last = late.afterTrials(sums.trials() - seen.failed() + 1, seen.failed(), sums.trials());
            boolean known = seen.tested() == 1 || seen.failed() == 0;
            Inspection due = table().inspectionAfter(totals.trials());
            boolean overruns = overrun == null && due != null && sums.trials() > due.at();
            TestState checked = !overruns
                    ? this
                    : new TestState(
                            requirement,
                            totals,
                            early,
                            late,
                            ordered,
                            firstEnding,
                            ending,
                            new Overrun(
                                    seen.row(),
                                    totals.trials() + 1,
                                    sums.trials(),
                                    requireNonNull(due).at()));
            return checked.next(sums, first, last, known, seen.row(), first.isOver() && last.isOver());
        } else if (observation instanceof Observation.Failures seen) {
            long latest = Math.max(1, tickOf(seen.latest()));
            long earliest = sums.endsAtFailure() ? latest : Math.max(1, tickOf(seen.earliest()));
            Course first = early.afterFailures(seen.count(), seen.earliest(), earliest);
            Course last = late.afterFailures(seen.count(), seen.latest(), latest);
            return next(
                    sums, first, last, sums.endsAtFailure(), seen.row(), bothEnd(first, last, seen.latest(), latest));
        } else if (observation instanceof Observation.Reached seen) {
            // The tick that this lies in, or ends, stays open: the next row may be a failure at the same exposure.
            long open = tickOf(seen.exposure());
            Course first = early.after(open - 1);
            Course last = late.after(open - 1);
            return next(sums, first, last, true, seen.row(), bothEnd(first, last, seen.exposure(), open));
        }
        return this;
    }

    private boolean bothEnd(Course first, Course last, Quantity point, long open) {
        long reached = last.endsBy(open) ? scale().ticks(point, RoundingMode.FLOOR) : -1;
        return first.endsBy(reached) && last.endsBy(reached);
    }

    private TestState next(Totals sums, Course first, Course last, boolean known, long row, boolean ends) {
        boolean stands = ending.row > 0 && last.failures() == late.failures();
        Ending end = stands ? ending : ends ? new Ending(row, sums) : Ending.NONE;
        long firstRow = firstEnding == 0 && (first.isOver() || last.isOver()) ? row : firstEnding;
        return new TestState(requirement, sums, first, last, ordered && known, firstRow, end, overrun);
    }

    /** The one that a point lies in, or ends. */
    long tickOf(Quantity point) {
        return scale().ticks(point, RoundingMode.CEILING);
    }

    Scale scale() {
        return requirement.experiment().scale();
    }

    DecisionTable table() {
        return late.monitor().table();
    }

    boolean countsTrials() {
        return requirement.experiment().countsTrials();
    }

    boolean isOver() {
        return early.isOver() && late.isOver();
    }

    /** Whether the log gives one verdict. If not, the reason is reported. */
    boolean isDefinite(Reporter<Long> reporter) {
        if (overrun != null) {
            long before = Amendment.start(requirement).amount().longValue();
            String message = "this batch runs from trial %s to trial %s, past the plan's inspection after trial %s";
            reporter.at(overrun.row)
                    .error(
                            Code.WRONG_INSPECTION,
                            message,
                            before + overrun.first,
                            before + overrun.last,
                            before + overrun.inspection)
                    .help(
                            "end a batch at each inspection; the risks hold only for the plan's own inspections, and `planc estimate` needs none");
            return false;
        } else if (early.monitor().decision() == late.monitor().decision()) {
            return true;
        }
        String first = early.monitor().decision().spelling();
        String last = late.monitor().decision().spelling();
        String message = countsTrials()
                ? "the order of the trials in this batch decides the verdict: `%s` if failures came first, `%s` if they came last"
                : "this log does not say just when its failures came, and that decides the verdict: `%s` if they came as early as it allows, `%s` if as late";
        String help = countsTrials()
                ? "split the batch, or give a `result` for each trial"
                : "give the time of each failure, in a log of lives or of events; `planc estimate` needs only the totals";
        reporter.at(firstEnding).error(Code.BATCH_ORDER, message, first, last).help(help);
        return false;
    }

    /** By the later of the two endings, the verdict is certain whatever the order. */
    Course later() {
        return early.monitor().tick() >= late.monitor().tick() ? early : late;
    }

    boolean endAlike() {
        return early.monitor().tick() == late.monitor().tick() && early.failures() == late.failures();
    }

    /** At the verdict, or so far. */
    BigDecimal exposure() {
        Unit unit = scale().unit();
        return later().isOver() ? later().end(scale()) : totals.exposure(unit).printedIn(unit);
    }

    /** Those of the log that the verdict does not count. Of a batch whose order is open, the verdict takes all. */
    long laterFailures() {
        long counted = countsTrials() && !endAlike() ? ending.totals.failures() : later().failures();
        return later().isOver() ? totals.failures() - counted : 0;
    }

    /**
     * One way in which a test can have gone through its table.
     *
     * @param decidingFailure where the failure came that ended it, if one did
     */
    record Course(ReferenceMonitor monitor, @Nullable Quantity decidingFailure) {
        boolean isOver() {
            return monitor.isOver();
        }

        /** With its failures so far, under a table whose boundaries are all still to come. */
        Course resumed(DecisionTable rest) {
            return new Course(ReferenceMonitor.resume(rest, failures(), -1), null);
        }

        int failures() {
            return monitor.failures();
        }

        /** Once this tick is over. */
        Course after(long tick) {
            return isOver() ? this : new Course(monitor.after(tick), null);
        }

        /** With so many failures at one point, which lies in this tick. */
        Course afterFailures(long count, Quantity point, long tick) {
            Course course = this;
            for (long i = 0; i < count && !course.isOver(); i++) {
                ReferenceMonitor next = course.monitor.afterFailure(tick);
                course = new Course(next, next.isOver() && next.failures() > course.failures() ? point : null);
            }
            return course;
        }

        /** With so many failed trials in a row, from the first, in a batch that ends at the last. */
        Course afterTrials(long first, long failed, long last) {
            return new Course(monitor.afterFailedTrials(first, failed).after(last), null);
        }

        /** Whether the verdict is given by the end of this tick, if nothing more fails. */
        boolean endsBy(long tick) {
            return isOver() || tick >= monitor.due();
        }

        /** The exposure at which it ended. */
        BigDecimal end(Scale scale) {
            return decidingFailure != null && monitor.table().stops() != DecisionTable.Stops.AT_LIMIT
                    ? decidingFailure.printedIn(scale.unit())
                    : scale.amount(monitor.tick());
        }
    }
}
