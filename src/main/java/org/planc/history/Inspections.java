package org.planc.history;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.Predicate;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Inspection;

/** Follows an inspected plan beside a log that gives its failures when they came. Times are on the test's own clock. */
final class Inspections {
    private final Scale scale;
    private final List<Inspection> planned;
    private int failures;

    /** The inspection that gives the verdict, if no more fail. */
    private Inspection deciding;

    Inspections(Plan plan) {
        this.scale = plan.requirement().scale();
        this.planned = plan.failureTable().inspections();
        this.deciding = first(0, each -> each.decides(0));
    }

    /** A failure that counts. */
    void failed(Quantity time) {
        if (tick(time) <= deciding.at()) {
            failures++;
            deciding = first(tick(time), each -> each.decides(failures));
        }
    }

    /** Whether the verdict has been given by this time. The units may then be treated in any way. */
    boolean isDecided(Quantity time) {
        return scale.ticks(time, RoundingMode.FLOOR) >= deciding.at();
    }

    /** The time of the inspection that finds a failure. */
    Quantity finding(Quantity failure) {
        return scale.quantity(first(tick(failure), each -> true).at());
    }

    /** Whether a failure is still to be found at this time. */
    boolean waits(Quantity failure, Quantity time) {
        return !isDecided(time) && tick(time) < tick(finding(failure));
    }

    private long tick(Quantity time) {
        return scale.ticks(time, RoundingMode.CEILING);
    }

    /** The first from a tick on that passes a test, or else the last. */
    private Inspection first(long tick, Predicate<Inspection> test) {
        Inspection last = planned.get(planned.size() - 1);
        return planned.stream()
                .filter(each -> each.at() >= tick && test.test(each))
                .findFirst()
                .orElse(last);
    }
}
