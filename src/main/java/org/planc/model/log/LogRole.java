package org.planc.model.log;

import java.util.Locale;

/** The parts that a column of a log can play. */
public enum LogRole {
    UNIT("the name of the unit"),
    LOT("the name of the lot"),
    DATE("the date"),
    CLOCK("the time of day"),
    START("when the unit started"),
    START_CLOCK("the time of day at which the unit started"),
    END("when the unit failed or was stopped"),
    END_CLOCK("the time of day at which the unit failed or was stopped"),
    TIME("the time or the age that was reached"),
    GAP("the exposure since the row before"),
    EXPOSURE("the total exposure so far"),
    FAILURE_TIME("the age of a unit that failed"),
    SURVIVAL_TIME("the age of a unit that has not failed"),
    TIME_UNIT("the unit of the time in its row"),
    STATUS("whether the unit has failed"),
    EVENT("what happened"),
    RESULT("whether the trial passed or failed"),
    COUNT("how many units the row stands for"),
    TESTED("the number tested"),
    FAILED("the number that failed"),
    PASSED("the number that passed"),
    CUMULATIVE_TESTED("the total number tested so far"),
    CUMULATIVE_FAILED("the total number that have failed so far"),
    RELEVANT("whether a failure counts"),
    NOTE("a remark"),
    ENTRY("the age at which watching began"),
    LOT_SIZE("the number of items in the lot"),
    PLAN("the plan that the row belongs to"),
    FROM("the last age at which the unit was known to work"),
    TO("the age by which the unit had failed"),
    MORE_FAILED("further failures, which are added to the others"),
    SEQUENCE("the place of the row in the order of testing"),
    MODE("the way in which the unit failed");

    private final String meaning;

    LogRole(String meaning) {
        this.meaning = meaning;
    }

    /** What its column gives. */
    public String meaning() {
        return meaning;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
