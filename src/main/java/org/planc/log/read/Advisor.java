package org.planc.log.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.log.schema.Column;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogFacts.Reason;

/**
 * Says, while a sheet is read, what a layout that is only proposed leaves open. A late row or code can thus join the proposal with
 * no second pass. A declared layout has {@link #NONE}, so whatever it leaves open is an error.
 */
public interface Advisor {
    Advisor NONE = new Advisor() {};

    /**
     * Why a row below the header is not data; null if it is. It is asked of every row, in order.
     *
     * @param known the reason that the layout or the sheet's structure gives
     * @param kept whether the layout says that it is data
     */
    default @Nullable Reason reason(Row row, @Nullable Reason known, boolean kept) {
        return known;
    }

    /** After the last row: what a layout must say to leave out the same rows. */
    default List<Option> skips() {
        return List.of();
    }

    /** Whether a value of the column of outcomes means a failure; null if there is no telling. */
    default @Nullable Boolean isFailure(String code) {
        return null;
    }

    /**
     * The decimal mark of a column in which every number with a separator has two readings; null if there is no telling.
     *
     * @param separator the one that those numbers have
     * @param looksGrouped whether its other numbers are all below 1000
     */
    default @Nullable Character decimalMark(char separator, boolean looksGrouped) {
        return null;
    }

    /** Whether it is the proposal that ignores a column, and not the user. */
    default boolean proposesToIgnore(Column column) {
        return false;
    }
}
