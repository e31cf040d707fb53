package org.planc.log.sheet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the styles of an OpenDocument file say of numbers, and of which sheets are hidden. */
final class OdsStyles {
    /** Styles that inherit in a ring would never end. */
    private static final int LONGEST_LINEAGE = 20;

    private record Style(@Nullable String parent, @Nullable String data) {}

    private final Map<String, CellFormat> dataStyles = new HashMap<>();
    private final Map<String, Style> cellStyles = new HashMap<>();
    private final Set<String> hiddenSheets = new HashSet<>();

    /** Reads a list of styles. */
    void read(Xml xml, Budget memory) throws Sheet.Unreadable {
        for (int list = xml.depth(); xml.child(list); ) {
            String name = xml.attribute("name", "");
            memory.spend(200 + 2L * name.length());
            if (xml.is("date-style") || xml.is("time-style")) {
                dataStyles.put(name, timeFormat(xml));
            } else if (xml.is("style") && xml.attribute("family", "").equals("table-cell")) {
                memory.spend(2L
                        * (xml.attribute("parent-style-name", "").length()
                                + xml.attribute("data-style-name", "").length()));
                cellStyles.put(name, new Style(xml.attribute("parent-style-name"), xml.attribute("data-style-name")));
            } else if (xml.is("style")) {
                while (xml.child(list + 1)) {
                    if (xml.is("table-properties") && "false".equals(xml.attribute("display"))) {
                        hiddenSheets.add(name);
                    }
                }
            }
        }
    }

    /** As in xlsx, a day with no month or year counts days. */
    private static CellFormat timeFormat(Xml xml) throws Sheet.Unreadable {
        boolean date = false;
        for (int style = xml.depth(); xml.child(style); ) {
            date |= xml.name().matches("year|month|day-of-week|quarter|week-of-year");
        }
        return date ? CellFormat.DATE : CellFormat.DURATION;
    }

    CellFormat format(@Nullable String cellStyle) {
        Style style = cellStyles.get(cellStyle);
        for (int step = 0; style != null && step < LONGEST_LINEAGE; step++) {
            if (style.data() != null) {
                return dataStyles.getOrDefault(style.data(), CellFormat.NUMBER);
            }
            style = cellStyles.get(style.parent());
        }
        return CellFormat.NUMBER;
    }

    boolean hides(String sheetStyle) {
        return hiddenSheets.contains(sheetStyle);
    }
}
