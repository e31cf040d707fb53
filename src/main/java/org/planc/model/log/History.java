package org.planc.model.log;

import java.time.LocalDateTime;
import org.planc.model.quantity.Quantity;

/** Takes a test's record in order of exposure, with one call for each row of its log. */
public interface History {
    /**
     * So many failures, each at some cumulative exposure from the earliest to the latest. Neither end is less than in
     * the call before.
     */
    void failures(long count, Quantity earliest, Quantity latest, long row);

    /** A failure at this cumulative exposure. */
    default void failure(Quantity exposure, long row) {
        failures(1, exposure, exposure, row);
    }

    /** The test has come this far. */
    void reach(Quantity exposure, long row);

    /** So many units are still on test where the log ends, at this age. It may be said of several ages. */
    default void running(Quantity age, long units) {}

    /** The log gives running time, as a meter does, and not time on the clock. */
    default void inRunningTime() {}

    /** Whether it wants each {@link #life}. */
    default boolean takesLives() {
        return false;
    }

    /** Whether it wants the calls that come in order of exposure, which can take long to work out. */
    default boolean takesExposure() {
        return true;
    }

    /** So many lives ended in a failure at this age, and so many were last seen running at it. The age is in the base unit, on the log's clock. */
    default void life(double age, long failed, long survived, long row) {}

    /** Whether it wants {@link #noted}, {@link #aged} and {@link #ran}, which only a report has a use for. */
    default boolean takesRecord() {
        return false;
    }

    /** A row has failures. This comes before any other call about that row. */
    default void noted(LoggedFailure failure) {}

    /** The unit that failed in a row had run so long since it was new. */
    default void aged(long row, Quantity age) {}

    /** Each of so many units ran so long. A name that comes again adds to its time; an empty one stands for its row. */
    default void ran(String unit, long row, long units, Quantity time) {}

    /** After the last row of a log with dates: its latest one, in its own local time. */
    default void dated(LocalDateTime latest) {}

    /** Where each lot is a test of its own, that of one lot. It is asked for once. */
    default History ofLot(String name) {
        return this;
    }

    /** More trials, with failures among them in an unknown order. */
    void batch(long tested, long failed, long row);
}
