package org.planc.history;

import java.math.BigDecimal;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Quantity;

/**
 * Tells an observer how one test went. Each way of keeping a log has a subclass, which takes that log's entries. Times are on the
 * log's clock, in the base unit.
 */
public class History {
    final Logbook log;
    final ExposureConverter converter;
    final Observer observer;
    final PolicyWatch policy;

    public History(Logbook log, ExposureConverter converter, Observer observer) {
        this.log = log;
        this.converter = converter;
        this.observer = observer;
        this.policy = new PolicyWatch(log, converter.plan);
    }

    History(History same) {
        this(same.log, same.converter, same.observer);
    }

    /** Refuses a unit that was not new when it started, where its age matters. */
    public final void requireKnownAge(long row, String why, Choice... choices) {
        if (converter.whyAges != null) {
            log.at(row)
                    .error(Code.UNIT_STATE, "%s, and %s", converter.whyAges, why)
                    .help("give the lives of new units, each from 0", choices);
        }
    }

    /** Tells how far a row has brought the test, and of the failures that count at that very point. */
    void reach(Quantity point, long failures, long row) {
        Observation seen = failures > 0
                ? new Observation.Failures(failures, point, point, row)
                : new Observation.Reached(point, row);
        observer.see(seen);
    }

    final void running(BigDecimal age, long count) {
        observer.see(new Observation.Running(converter.runningTime(age), count));
    }

    /** Tells a report the age of the unit that failed in a row. */
    final void aged(long row, BigDecimal age) {
        if (observer.wants(Observer.Detail.RECORD)) {
            observer.see(new Observation.AgeAtFailure(row, converter.runningTime(age)));
        }
    }

    /** Tells a report how long units ran. */
    final void ran(String label, long row, long count, BigDecimal time) {
        if (observer.wants(Observer.Detail.RECORD) && count > 0) {
            observer.see(new Observation.Ran(label, row, count, converter.runningTime(time)));
        }
    }

    /** Tells a fit of some lives. */
    final void life(BigDecimal entry, BigDecimal age, long failed, long survived, long row) {
        if (observer.wants(Observer.Detail.LIVES)) {
            observer.see(new Observation.Life(entry.doubleValue(), age.doubleValue(), failed, survived, row));
        }
    }
}
