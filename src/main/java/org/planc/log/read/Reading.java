package org.planc.log.read;

import java.util.Set;
import org.planc.log.layout.Table;
import org.planc.log.sheet.Faults;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/**
 * What the readers of one log's rows share.
 *
 * @param notes whatever they assume, for the result to say
 */
record Reading(
        Table table,
        LogOptions options,
        TimeUnit timeUnit,
        Timestamps timestamps,
        Outcomes outcomes,
        ExposureConverter converter,
        PolicyWatch policy,
        Faults faults,
        Observer observer,
        Set<String> notes) {

    Amounts amounts(LogRole role) {
        return new Amounts(table, table.required(role), timeUnit, options.decimalMark(), faults);
    }
}
