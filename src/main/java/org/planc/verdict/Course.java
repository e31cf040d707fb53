package org.planc.verdict;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;

/**
 * One way in which a test can have gone through its table.
 *
 * @param decidingFailure where the failure came that ended it, if one did
 */
record Course(ReferenceMonitor monitor, @Nullable Quantity decidingFailure) {
    boolean isOver() {
        return monitor.isOver();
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
