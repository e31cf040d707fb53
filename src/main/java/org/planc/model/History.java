package org.planc.model;

/** Takes a test's record in order of exposure, with one call for each row of its log. */
public interface History {
    /** A failure at this cumulative exposure. */
    void failure(Quantity exposure, long row);

    /** The test has come this far. */
    void reach(Quantity exposure, long row);

    /** More trials, with failures among them in an unknown order. */
    void batch(long tested, long failed, long row);
}
