package org.planc.model.log;

import java.util.List;

/** A row of a log, as a diagnostic quotes it. */
public interface LogRow {
    /** As an editor or a spreadsheet shows it. */
    long number();

    List<String> cells();
}
