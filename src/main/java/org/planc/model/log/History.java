package org.planc.model.log;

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

    /** More trials, with failures among them in an unknown order. */
    void batch(long tested, long failed, long row);
}
