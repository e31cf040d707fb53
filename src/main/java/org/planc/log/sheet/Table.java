package org.planc.log.sheet;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A range that Excel has formatted as a table, whose formulas may name its columns. */
record Table(String name, Area area, int headerRows, int totalsRows, Map<String, Integer> columns) {
    /** A name in brackets, where an apostrophe escapes what follows it. */
    private static final Pattern ITEM = Pattern.compile("(?<!')\\[((?:'.|[^'\\[\\]])*+)]");

    private static final Pattern ESCAPE = Pattern.compile("'(.)");

    static Table read(Xml xml, Budget memory) throws Sheet.Unreadable {
        String name = xml.attribute("displayName", xml.attribute("name", ""));
        Area area = Area.declared(xml.attribute("ref", ""));
        int headerRows = xml.whole("headerRowCount", 1);
        int totalsRows = xml.whole("totalsRowCount", 0);
        memory.spend(200 + 2L * name.length());
        Map<String, Integer> columns = new HashMap<>();
        for (int column = area.left(); xml.descendant(1); ) {
            if (xml.is("tableColumn")) {
                String heading = SharedStrings.unescaped(xml.attribute("name", ""));
                memory.spend(100 + 2L * heading.length());
                columns.put(key(heading), column++);
            }
        }
        return new Table(name, area, headerRows, totalsRows, columns);
    }

    private static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT);
    }

    boolean hasTotalsIn(int row) {
        return row <= area.bottom() && row > area.bottom() - totalsRows;
    }

    /** The cells meant by a structured reference, such as {@code [gap]}, {@code [@gap]} or {@code [[#This Row],[a]:[b]]}. */
    @Nullable
    Area resolve(String brackets, int row) {
        boolean ownRow = brackets.startsWith("[@");
        int left = -1;
        int right = -1;
        for (Matcher item = ITEM.matcher(ownRow ? "[" + brackets.substring(2) : brackets); item.find(); ) {
            String word = key(item.group(1));
            if (word.equals("#this row")) {
                ownRow = true;
            } else if (!word.isEmpty() && !word.equals("#data")) {
                Integer column = columns.get(ESCAPE.matcher(word).replaceAll("$1"));
                if (column == null || word.matches("#all|#headers|#totals")) {
                    return null;
                }
                left = left < 0 ? column : Math.min(left, column);
                right = Math.max(right, column);
            }
        }
        int top = ownRow ? row : area.top() + headerRows;
        int bottom = ownRow ? row : area.bottom() - totalsRows;
        return left < 0 ? new Area(top, area.left(), bottom, area.right()) : new Area(top, left, bottom, right);
    }
}
