package org.planc.model.log;

import java.util.BitSet;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;

/** The rows that a layout says are data, or are not. A later range overrules an earlier one. */
public final class RowMarks {
    /** Past the last row that a log can have. */
    private static final long END = 1 << 25;

    private final BitSet marked = new BitSet();
    private final BitSet data = new BitSet();

    public RowMarks(Layout layout) {
        for (Option option : layout.options()) {
            if (option.setting() == Setting.SKIP || option.setting() == Setting.KEEP) {
                Layout.Rows rows = Layout.Rows.spelt(option.text()).orElseThrow();
                int from = (int) Math.min(rows.first(), END);
                int to = (int) Math.min(rows.last() + 1, END);
                marked.set(from, to);
                data.set(from, to, option.setting() == Setting.KEEP);
            }
        }
    }

    public boolean isKept(long row) {
        return data.get((int) row);
    }

    public boolean isSkipped(long row) {
        return marked.get((int) row) && !isKept(row);
    }
}
