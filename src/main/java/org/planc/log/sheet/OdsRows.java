package org.planc.log.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of an OpenDocument sheet. */
final class OdsRows implements StoredRow.Cursor {
    /** These only group rows or columns. Anything else, such as a chart, may hold a table of its own. */
    private static final Pattern GROUPS = Pattern.compile("table-(header-)?(rows|columns)|table-(row|column)-group");

    private final Xml xml;
    private final int index;
    private final OdsStyles styles;
    private final LocalDate epoch;

    /** For cells that have no style of their own. */
    private final List<CellFormat> columnFormats = new ArrayList<>();

    private boolean started;
    private int row = 1;

    OdsRows(Xml xml, int index, OdsStyles styles, LocalDate epoch) {
        this.xml = xml;
        this.index = index;
        this.styles = styles;
        this.epoch = epoch;
    }

    @Override
    public @Nullable StoredRow next() throws IOException {
        if (!started) {
            started = true;
            enter(1, "body");
            enter(2, "spreadsheet");
            for (int sheet = 0; sheet <= index; sheet++) {
                enter(OdsBook.SHEET_DEPTH - 1, "table");
            }
        }
        while (xml.descendant(OdsBook.SHEET_DEPTH)) {
            if (xml.is("table-row")) {
                return readRow();
            } else if (xml.is("table-column")) {
                int count = count("number-columns-repeated", Area.COLUMNS - columnFormats.size());
                columnFormats.addAll(
                        Collections.nCopies(count, styles.format(xml.attribute("default-cell-style-name"))));
            } else if (xml.is("table-cell")) {
                throw Archive.damaged();
            } else if (!GROUPS.matcher(xml.name()).matches()) {
                xml.skip();
            }
        }
        return null;
    }

    private void enter(int parent, String name) throws Sheet.Unreadable {
        do {
            if (!xml.child(parent)) {
                throw Archive.damaged();
            }
        } while (!xml.is(name));
    }

    private StoredRow readRow() throws Sheet.Unreadable {
        int repeats = count("number-rows-repeated", Area.ROWS - row + 1);
        boolean hidden = !xml.attribute("visibility", "visible").equals("visible");
        String rowStyle = xml.attribute("default-cell-style-name");
        List<StoredRow.Cell> cells = new ArrayList<>();
        List<Area> merges = new ArrayList<>();
        Budget length = Budget.row();
        int column = 0;
        for (int depth = xml.depth(); xml.child(depth); ) {
            if (!xml.is("table-cell") && !xml.is("covered-table-cell")) {
                throw Archive.damaged();
            }
            int end = column + count("number-columns-repeated", Area.COLUMNS - column);
            int height = count("number-rows-spanned", Area.ROWS - row + 1);
            int width = count("number-columns-spanned", Area.COLUMNS - column);
            String formula = formula(xml.attribute("formula"));
            boolean spread = xml.attribute("number-matrix-rows-spanned") != null
                    && (xml.whole("number-matrix-rows-spanned", 1) > 1
                            || xml.whole("number-matrix-columns-spanned", 1) > 1);
            String style = xml.attribute("style-name") != null ? xml.attribute("style-name") : rowStyle;
            OdsCell content = OdsCell.read(xml);
            for (int at = column; at < end && (height > 1 || width > 1); at += width) {
                merges.add(Merges.checked(new Area(row, at, row + height - 1, at + width - 1)));
            }
            Map<CellFormat, @Nullable Value> values = new EnumMap<>(CellFormat.class);
            for (int at = column; at < end && (formula != null || !content.isEmpty()); at++) {
                CellFormat format =
                        style == null && at < columnFormats.size() ? columnFormats.get(at) : styles.format(style);
                if (!values.containsKey(format)) {
                    values.put(format, content.value(format, epoch, formula != null));
                }
                StoredRow.Cell cell = new StoredRow.Cell(at, values.get(format), formula, spread);
                length.spend(cell.length());
                cells.add(cell);
            }
            column = end;
        }
        row += repeats;
        return new StoredRow(row - repeats, repeats, hidden, cells, merges);
    }

    /** Without the {@code of:=} that names its dialect. */
    private static @Nullable String formula(@Nullable String stored) throws Sheet.Unreadable {
        if (stored == null) {
            return null;
        }
        Xml.checkLength(stored.length());
        int colon = stored.indexOf(":=");
        return stored.substring(stored.startsWith("=") ? 1 : colon >= 0 ? colon + 2 : stored.startsWith("of:") ? 3 : 0);
    }

    private int count(String attribute, int most) throws Sheet.Unreadable {
        int count = xml.whole(attribute, 1);
        if (count < 1 || count > most) {
            throw Archive.damaged();
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
