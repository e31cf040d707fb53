package org.planc.history;

import java.math.BigDecimal;
import java.util.BitSet;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.model.log.LogRow;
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

    /** The rows still to be told whose failures came by their time, and not at it. */
    final BitSet untimed;

    public History(Logbook log, ExposureConverter converter, Observer observer) {
        this(log, converter, observer, new BitSet());
    }

    private History(Logbook log, ExposureConverter converter, Observer observer, BitSet untimed) {
        this.untimed = untimed;
        this.log = log;
        this.converter = converter;
        this.observer = observer;
        this.policy = new PolicyWatch(log, converter.plan);
    }

    History(History same) {
        this(same.log, same.converter, same.observer, same.untimed);
    }

    /** The failures of a row came at some time up to the one that it gives. */
    public final void leaveUntimed(long row) {
        untimed.set((int) row);
    }

    /** Refuses a unit that was not new when it started, where its age matters. */
    public final void requireKnownAge(long row, String why, Choice... choices) {
        if (converter.whyAges != null) {
            log.at(row)
                    .error(Code.UNIT_STATE, "%s, and %s", converter.whyAges, why)
                    .help("give the lives of new units, each from 0", choices);
        }
    }

    /**
     * Tells how far a row has brought the test, and of its failures that count. One that is untimed may have come before any that is
     * told earlier, which leaves their places open too.
     */
    void reach(Quantity point, long failures, long row) {
        Quantity earliest = untimed.isEmpty() ? point : new Quantity(BigDecimal.ZERO, point.unit());
        untimed.clear((int) row);
        observer.see(
                failures > 0
                        ? new Observation.Failures(failures, earliest, point, row)
                        : new Observation.Reached(point, row));
    }

    /** So many units start a test that counts the clock. */
    final void start(long count, LogRow row) {
        policy.started(count);
        observer.see(new Observation.Started(count, row.number()));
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
