package org.planc.log;

import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.layout.Layout;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;

/** The {@code lot} column. A plan gives one verdict, so a sheet of several lots needs one picked, or a warning. */
final class Lots {
    private final int column;
    private final @Nullable String picked;
    private final boolean judged;
    private final Faults faults;

    /** As on a paper sheet, an empty cell is of the lot above it. */
    private String current = "";

    private boolean found;

    Lots(Layout layout, @Nullable String picked, boolean judged, Faults faults) {
        this.column = layout.index(LogRole.LOT);
        this.picked = picked;
        this.judged = judged;
        this.faults = faults;
    }

    boolean includes(Row row) {
        String lot = row.cell(column);
        if (picked == null && judged && !lot.isEmpty() && !current.isEmpty() && !lot.equalsIgnoreCase(current)) {
            faults.warning(
                    Code.SEVERAL_LOTS,
                    row,
                    column,
                    "this log has several lots, which are run together as one test with one verdict",
                    "to judge a lot on its own, name it with " + Setting.LOT.named());
        }
        current = lot.isEmpty() ? current : lot;
        boolean included = picked == null || picked.equalsIgnoreCase(current);
        found |= included;
        return included;
    }

    void finish(Row header) {
        if (picked != null && !found) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    column,
                    column < 0 ? "this log has no `lot` column" : "no row is of lot " + Wording.quote(picked),
                    "check " + Setting.LOT.named() + ", or leave it out");
        }
    }
}
