package org.planc.history;

import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Place;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;

/** The log that a history is told from, as a place for faults and notes. */
public interface Logbook {
    /** The cell that plays a role; the whole row if there is none. */
    Place at(LogRow row, @Nullable LogRole role);

    default Place at(LogRow row) {
        return at(row, null);
    }

    /** A row whose cells were not kept. */
    Place at(long row);

    /** It stands for the log as a whole. */
    LogRow header();

    /** The answer that nothing is to be read from the column that plays a role. */
    Choice ignore(LogRole role, String label);

    boolean hasFaults();

    /** Says what is assumed, for the result to list. */
    void note(String sentence);
}
