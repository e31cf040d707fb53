package org.planc.log.read;

import java.util.Set;
import org.planc.diagnostic.Option;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Purpose;
import org.planc.log.table.Table;
import org.planc.model.log.Layout;

/**
 * What all the parts of one reading share.
 *
 * @param notes whatever they assume, for the result to say
 * @param settled what they learn from the sheet or the advisor, which the layout must say as well to give the same reading
 */
record Reading(Table table, Purpose purpose, Advisor advisor, Faults faults, Set<String> notes, Set<Option> settled) {
    Layout layout() {
        return table.layout();
    }

    Row header() {
        return table.header().row();
    }

    /** The readers of cells, which keep what earlier rows have shown. */
    record Cells(TimeUnit timeUnit, Timestamps timestamps, Outcomes outcomes, ExposureConverter converter) {}
}
