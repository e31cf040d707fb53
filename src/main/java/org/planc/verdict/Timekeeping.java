package org.planc.verdict;

import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.result.Verdict.Decision;
import org.planc.model.rule.Inspection;

/**
 * Whether a log keeps to the inspections of its plan.
 *
 * @param watched whether failures are logged as they come, so that one between two inspections counts at the later
 * @param latest the tick of the latest inspection at which the log has a row
 * @param lapse the first row that does not keep to them
 */
record Timekeeping(boolean watched, long latest, @Nullable Lapse lapse) {
    static final Timekeeping NONE = new Timekeeping(false, 0, null);

    record Lapse(long row, String how, String help) {}

    /** For an observation that takes a test from one state to the next. */
    Timekeeping after(Observation observation, TestState before, TestState after) {
        if (observation instanceof Observation.Watched) {
            return new Timekeeping(true, latest, lapse);
        } else if (lapse != null || watched) {
            return this;
        } else if (observation instanceof Observation.Reached seen) {
            return new Timekeeping(false, latestBy(seen.exposure(), before), null);
        } else if (observation instanceof Observation.Failures seen) {
            long looked = latestBy(seen.latest(), before);
            return new Timekeeping(
                    false, looked, lapse(seen, looked, before, after.late().monitor()));
        } else if (observation instanceof Observation.Trials seen && !before.isOver()) {
            long done = before.totals().trials();
            Inspection next = before.table().inspectionAfter(done);
            if (next != null && done + seen.tested() > next.at()) {
                String how = "this batch runs from trial " + (done + 1) + " to trial " + (done + seen.tested())
                        + ", past the plan's inspection after trial " + next.at();
                return new Timekeeping(false, latest, new Lapse(seen.row(), how, "end a batch at each inspection"));
            }
        }
        return this;
    }

    private long latestBy(Quantity point, TestState state) {
        Inspection next = state.table().inspectionAfter(state.tickOf(point) - 1);
        return next == null || state.scale().quantity(next.at()).exceeds(point) ? latest : next.at();
    }

    private static @Nullable Lapse lapse(
            Observation.Failures seen, long looked, TestState before, ReferenceMonitor after) {
        Scale scale = before.scale();
        long found = before.tickOf(seen.latest());
        Inspection next = before.table().inspectionAfter(found - 1);
        boolean between = next != null && scale.quantity(next.at()).exceeds(seen.latest());
        boolean unplanned =
                between && !before.isOver() && found <= before.late().monitor().due();
        // A read-out that was made late may have found what the planned one would have.
        boolean skipped = after.decision() == Decision.ACCEPT && looked < after.tick();
        if (!unplanned && !skipped) {
            return null;
        }
        String failure = "this failure is at "
                + before.requirement().describe(seen.latest().printedIn(scale.unit()));
        if (unplanned) {
            String help = "give each failure the time of the inspection that found it";
            return new Lapse(seen.row(), failure + ", when the plan has no inspection", help);
        }
        String planned = before.requirement().describe(after.tick());
        String help =
                "give it that time if it may have come by then, and otherwise log its unit as surviving that long";
        return new Lapse(
                seen.row(), failure + ", and no row shows that the inspection at " + planned + " was made", help);
    }

    /** If not, the first lapse is reported. */
    boolean isKept(Reporter<Long> reporter) {
        if (lapse != null) {
            String why = "; the risks hold only for the plan's own inspections, and `planc estimate` needs none";
            reporter.at(lapse.row).error(Code.WRONG_INSPECTION, lapse.how).help(lapse.help + why);
        }
        return lapse == null;
    }
}
