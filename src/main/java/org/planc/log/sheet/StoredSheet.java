package org.planc.log.sheet;

import java.io.IOException;
import java.util.List;

/** A sheet as its file has it, in either format. */
interface StoredSheet {
    String name();

    boolean isHidden();

    Writer writer();

    List<Table> tables() throws IOException;

    StoredRow.Cursor open() throws IOException;
}
