package org.planc.log.sheet;

import java.io.IOException;
import java.util.List;

/** A sheet as its file has it, in either format. */
abstract class StoredSheet {
    private final String name;
    private final boolean hidden;

    StoredSheet(String name, boolean hidden) {
        this.name = name;
        this.hidden = hidden;
    }

    final String name() {
        return name;
    }

    final boolean isHidden() {
        return hidden;
    }

    abstract Writer writer();

    abstract List<Table> tables() throws IOException;

    abstract StoredRow.Cursor open() throws IOException;
}
