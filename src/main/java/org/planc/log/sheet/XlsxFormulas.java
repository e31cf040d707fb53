package org.planc.log.sheet;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The formulas that an xlsx sheet writes once for many cells, in one pass over it. */
final class XlsxFormulas {
    private record Shared(String text, int row, int column) {}

    private record Array(String text, Area area) {}

    private final Map<Integer, Shared> shared = new HashMap<>();

    /** By first column. Arrays never overlap, so a later one takes the place of those above it. */
    private final NavigableMap<Integer, Array> arrays = new TreeMap<>();

    private final Budget memory = Budget.memory(4);

    /** Reads an {@code f} element, and gives the formula as it is in this cell. */
    String read(Xml xml, int row, int column) throws Sheet.Unreadable {
        String type = xml.attribute("t", "");
        if (type.equals("shared")) {
            int group = xml.whole("si", 0);
            String text = xml.text();
            if (!text.isEmpty()) {
                memory.spend(120L + text.length());
                shared.put(group, new Shared(text, row, column));
                return text;
            }
            Shared first = Optional.ofNullable(shared.get(group)).orElseThrow(Archive::damaged);
            return FormulaLexer.moved(first.text(), row - first.row(), column - first.column());
        }
        String range = type.equals("array") ? xml.attribute("ref") : null;
        String text = xml.text();
        Area area = range == null ? null : Area.declared(range);
        if (area != null && area.size() > 1) {
            arrays.subMap(area.left(), true, area.right(), true).clear();
            memory.spend(text.length());
            arrays.put(area.left(), new Array(text, area));
        }
        return text.startsWith("=") ? text.substring(1) : text;
    }

    /** The array formula that fills a cell. All but the first of its cells look as if they were typed in. */
    @Nullable
    String arrayAt(int row, int column) {
        Map.Entry<Integer, Array> nearest = arrays.isEmpty() ? null : arrays.floorEntry(column);
        Array array = nearest == null ? null : nearest.getValue();
        return array != null && array.area().has(row, column) ? array.text() : null;
    }
}
