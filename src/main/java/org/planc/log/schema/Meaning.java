package org.planc.log.schema;

import java.util.Set;
import java.util.function.Predicate;

/**
 * What a heading says that its column holds. The column's values and the other columns then decide its role. Each has a
 * section of the vocabulary, and they are searched in this order.
 */
public enum Meaning implements Predicate<Column> {
    LOT_SIZE,
    /** The plan or the requirement that a row is of. */
    PLAN,
    /** The age at which watching began. */
    ENTRY,
    /** Something with no bearing, such as a temperature or an operator. */
    OTHER,
    DOWNTIME,

    /** When a unit was last seen to work, in a log that knows a failure only to within an interval. */
    LAST_INSPECTED,
    TIME_UNIT,
    GAP,
    FAILED_SO_FAR,
    TESTED_SO_FAR,
    EXPOSURE,

    /** A running total, of all the units or of one. */
    ACCUMULATED,
    START,
    TIME,
    END,
    SURVIVAL_TIME,
    TIME_TO_FAILURE,

    /** A unit's age at failure, or the test's. */
    FAILURE_TIME,
    METER,
    LIFE,
    CLOCK,
    DATE,
    IRRELEVANT,
    RELEVANT,
    VALID,
    VOID,

    /** A code on whose sense programs disagree. */
    CENSOR,
    CENSORED,
    STATUS,
    EVENT,
    RESULT,
    TYPE,
    NOTE,
    INDEX,
    FAILED,
    PASSED,
    TESTED,

    /** How many rows like this one a row stands for. */
    COUNT,

    /** The same, or how many units were tested. */
    QUANTITY,
    LOT,
    /** A lot, or only a part of one sample. */
    BATCH,
    UNIT,

    /** A noun such as "pump", which may head the names of units or their make. */
    EQUIPMENT,

    /** A place on a rig, which one unit after another may take. */
    PLACE,
    UNKNOWN;

    private static final Set<Meaning> AGES = Set.of(TIME, LIFE, METER, TIME_TO_FAILURE, FAILURE_TIME, ACCUMULATED);

    /** Whether it may head a unit's age or running time. */
    public boolean isAge() {
        return AGES.contains(this);
    }

    /** Whether it may head the number of units in a lot or a sample. */
    public boolean isSize() {
        return this == TESTED || this == QUANTITY;
    }

    public boolean isAmount() {
        return isAge() || this == GAP || this == EXPOSURE || this == SURVIVAL_TIME;
    }

    /** Whether it may head what happened to each unit. */
    public boolean isOutcome() {
        return this == STATUS || this == EVENT || this == RESULT || this == CENSOR || isYesOrNo();
    }

    /** Whether it is a statement, which each cell below calls true or false. */
    public boolean isYesOrNo() {
        return this == FAILED || this == PASSED || this == CENSORED;
    }

    /** Whether it is that of a column's heading, so that a meaning is itself a clue to a role. */
    @Override
    public boolean test(Column column) {
        return column.meaning() == this;
    }

    /** Whether it may head the name of a unit, or of a group of them. */
    public boolean isName() {
        return this == UNIT || this == EQUIPMENT || this == PLACE || this == TYPE || this == BATCH || this == PLAN;
    }
}
