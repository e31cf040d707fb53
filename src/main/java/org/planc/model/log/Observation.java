package org.planc.model.log;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Quantity;

/** One thing that a log says. Those that move the test on come in order of exposure, one for each row. */
public sealed interface Observation {
    /** So many failures, each at a total exposure from the earliest to the latest. Neither end is less than the one before it. */
    record Failures(long count, Quantity earliest, Quantity latest, long row) implements Observation {}

    /** The test has come this far. */
    record Reached(Quantity exposure, long row) implements Observation {}

    /** More trials, with failures among them in an unknown order. */
    record Trials(long tested, long failed, long row) implements Observation {}

    /** So many units are still on test where the log ends, at this age. It may be said of several ages. */
    record Running(Quantity age, long units) implements Observation {}

    /**
     * So many lives ended in a failure at this age, and so many were last seen running at it. Ages are in the base unit.
     *
     * @param entry the age at which their watching began
     */
    record Life(double entry, double age, long failed, long survived, long row) implements Observation {}

    /** So many lives failed after one age, which is not before their entry, and by a later one. Ages are in the base unit. */
    record FailedBetween(double entry, double from, double to, long failed, long row) implements Observation {}

    /**
     * A row of a log that tells of failures, in the log's own words. A text that the log does not give is empty. It comes before any
     * other observation of that row.
     *
     * @param relevant false if the log excuses them
     */
    record LoggedFailure(long row, String unit, String date, String description, long count, boolean relevant)
            implements Observation {}

    /** The unit that failed in a row had run so long since it was new. */
    record AgeAtFailure(long row, Quantity age) implements Observation {}

    /** Each of so many units ran so long. A name that comes again adds to its time; an empty one stands for its row. */
    record Ran(String unit, long row, long units, Quantity time) implements Observation {}

    /** So many units start a test that counts the clock. It comes before any failure. */
    record Started(long units, long row) implements Observation {}

    /** The units are inspected, the first lot at one time and the last at another. What is found comes next. */
    record ReadOut(Quantity earliest, Quantity latest, long row) implements Observation {}

    /** So many units were last seen sound at this age, and have left a test that counts the clock. Where failed units are
     * replaced, so has a place that stands empty, and a negative number of them are filled again. */
    record Left(Quantity age, long units, long row) implements Observation {}

    /**
     * So many units are still on test, but have come only this far. All that follows is of the units that have run ahead of them.
     *
     * @param units -1 if the log does not give their number
     */
    record SoFar(Quantity age, long units, long row) implements Observation {}

    /** The log gives each failure when it came, and not when it was found. It comes before the first row. */
    record Watched() implements Observation {}

    /**
     * How the log keeps time. It comes after the last row.
     *
     * @param running whether it gives running time, as a meter does, and not time on the clock
     * @param latest its latest date, in its own local time
     */
    record Clock(boolean running, @Nullable LocalDateTime latest) implements Observation {}
}
