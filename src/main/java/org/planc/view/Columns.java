package org.planc.view;

import java.util.ArrayList;
import java.util.List;

/** Lines up cells under their headings. */
public final class Columns {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** The alignment has {@code <} or {@code >} for each column; those past its end align right. */
    Columns(String alignment) {
        this.alignment = alignment;
    }

    Columns row(String... cells) {
        return row(List.of(cells));
    }

    Columns row(List<String> cells) {
        rows.add(cells);
        return this;
    }

    void appendTo(StringBuilder out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                boolean left = column < alignment.length() && alignment.charAt(column) == '<';
                line.append("  ").append(left ? row.get(column) + padding : padding + row.get(column));
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
    }
}
