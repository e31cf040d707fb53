package org.planc.log.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sheet of an OpenDocument file. */
final class OdsSheet extends Worksheet {
    /** These only group rows or columns. Anything else, such as a chart, may hold a table of its own. */
    private static final Pattern GROUPS = Pattern.compile("table-(header-)?(rows|columns)|table-(row|column)-group");

    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String LIBREOFFICE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    /** These sit in a paragraph, and are no part of its text. */
    private static final Set<String> ASIDES = Set.of("annotation", "note", "ruby-text", "frame");

    private final OdsBook book;
    private final int index;

    OdsSheet(OdsBook book, String name, boolean hidden, int index) throws Unreadable {
        super(name, hidden, () -> book.writer);
        this.book = book;
        this.index = index;
    }

    @Override
    boolean read(Visitor visitor) throws IOException {
        try (Xml xml = new Xml(book.content.open())) {
            Archive.expect(xml.child(1, "body") && xml.child(2, "spreadsheet"));
            for (int sheet = 0; sheet <= index; sheet++) {
                Archive.expect(xml.child(OdsBook.SHEET_DEPTH - 1, "table"));
            }
            List<CellFormat> columnFormats = new ArrayList<>();
            for (int number = 1; xml.descendant(OdsBook.SHEET_DEPTH); ) {
                if (xml.is("table-row")) {
                    StoredRow row = readRow(xml, number, columnFormats);
                    number += row.repeats();
                    if (!visitor.visit(row)) {
                        return false;
                    }
                } else if (xml.is("table-column")) {
                    int count = count(xml, "number-columns-repeated", Area.COLUMNS - columnFormats.size());
                    CellFormat format = book.format(xml.attribute("default-cell-style-name"));
                    columnFormats.addAll(Collections.nCopies(count, format));
                } else if (!GROUPS.matcher(xml.name()).matches()) {
                    Archive.expect(!xml.is("table-cell"));
                    xml.skip();
                }
            }
            return true;
        }
    }

    /** The formats of the columns are for cells that have no style of their own. */
    private StoredRow readRow(Xml xml, int row, List<CellFormat> columnFormats) throws Unreadable {
        int repeats = count(xml, "number-rows-repeated", Area.ROWS - row + 1);
        boolean hidden = !xml.attribute("visibility", "visible").equals("visible");
        String rowStyle = xml.attribute("default-cell-style-name");
        List<StoredRow.Cell> cells = new ArrayList<>();
        List<Area> merges = new ArrayList<>();
        Budget length = Budget.row();
        int column = 0;
        for (int depth = xml.depth(); xml.child(depth); ) {
            Archive.expect(xml.is("table-cell") || xml.is("covered-table-cell"));
            int end = column + count(xml, "number-columns-repeated", Area.COLUMNS - column);
            int height = count(xml, "number-rows-spanned", Area.ROWS - row + 1);
            int width = count(xml, "number-columns-spanned", Area.COLUMNS - column);
            String formula = formula(xml.attribute("formula"));
            boolean matrix = xml.attribute("number-matrix-rows-spanned") != null;
            boolean spread = matrix
                    && (xml.whole("number-matrix-rows-spanned", 1) > 1
                            || xml.whole("number-matrix-columns-spanned", 1) > 1);
            String style = xml.attribute("style-name") != null ? xml.attribute("style-name") : rowStyle;
            Content content = Content.read(xml);
            for (int at = column; at < end && (height > 1 || width > 1); at += width) {
                merges.add(Merges.checked(new Area(row, at, row + height - 1, at + width - 1)));
            }
            Map<CellFormat, @Nullable Value> values = new EnumMap<>(CellFormat.class);
            for (int at = column; at < end && (formula != null || !content.isEmpty()); at++) {
                CellFormat format =
                        style == null && at < columnFormats.size() ? columnFormats.get(at) : book.format(style);
                if (!values.containsKey(format)) {
                    values.put(format, content.value(format, book.epoch, formula != null));
                }
                StoredRow.Cell cell = new StoredRow.Cell(at, values.get(format), formula, spread);
                length.spend(cell.length());
                cells.add(cell);
            }
            column = end;
        }
        return new StoredRow(row, repeats, hidden, cells, merges);
    }

    /** Without the {@code of:=} that names its dialect. */
    private static @Nullable String formula(@Nullable String stored) throws Unreadable {
        if (stored == null) {
            return null;
        }
        Xml.checkLength(stored.length());
        int colon = stored.indexOf(":=");
        return stored.substring(stored.startsWith("=") ? 1 : colon >= 0 ? colon + 2 : stored.startsWith("of:") ? 3 : 0);
    }

    private static int count(Xml xml, String attribute, int most) throws Unreadable {
        int count = xml.whole(attribute, 1);
        Archive.expect(count >= 1 && count <= most);
        return count;
    }

    /** What a cell holds: its value is stored in the attribute that belongs to its type, and shown in its paragraphs. */
    private record Content(
            String type, @Nullable String stored, @Nullable String shown) {
        static Content read(Xml xml) throws Unreadable {
            boolean error = "error".equals(xml.attributeIn(LIBREOFFICE, "value-type"));
            String type = error ? "error" : Objects.requireNonNullElse(xml.attributeIn(OFFICE, "value-type"), "");
            String stored = switch (type) {
                case "float", "percentage", "currency" -> xml.attributeIn(OFFICE, "value");
                case "date", "time", "boolean", "string" -> xml.attributeIn(OFFICE, type + "-value");
                default -> null;
            };
            StringBuilder shown = null;
            // Comments and drawings have paragraphs too, but those are deeper.
            for (int depth = xml.depth(); xml.child(depth); ) {
                if (xml.is("p") || xml.is("h")) {
                    shown = shown == null ? new StringBuilder() : shown.append('\n');
                    readParagraph(xml, shown);
                }
            }
            return new Content(type, stored, shown == null ? null : shown.toString());
        }

        private static void readParagraph(Xml xml, StringBuilder text) throws Unreadable {
            for (int depth = xml.depth(); xml.descendant(depth, text); ) {
                if (xml.is("s")) {
                    int spaces = xml.whole("c", 1);
                    Xml.checkLength((long) text.length() + spaces);
                    text.append(" ".repeat(spaces));
                } else if (xml.is("tab") || xml.is("line-break")) {
                    text.append(xml.is("tab") ? '\t' : '\n');
                } else if (ASIDES.contains(xml.name())) {
                    xml.skip();
                }
            }
        }

        boolean isEmpty() {
            return (stored == null || stored.isEmpty()) && (shown == null || shown.isEmpty()) && !type.equals("error");
        }

        @Nullable
        Value value(CellFormat format, LocalDate epoch, boolean ofFormula) throws Unreadable {
            if (type.equals("error")) {
                return Value.of(shown == null || shown.isBlank() ? "#ERROR" : shown);
            } else if (stored == null || stored.isEmpty()) {
                // LibreOffice gives the result "" no type, but does give it a paragraph.
                boolean text = type.equals("string") || type.isEmpty();
                String result = shown != null ? shown : stored;
                return result == null || (ofFormula && !text) ? null : Value.of(result);
            }
            boolean failed = ofFormula && shown != null && isError(shown);
            return switch (type) {
                case "string" -> Value.of(stored);
                case "boolean" -> Value.truth(stored);
                case "date", "time" -> Value.iso(stored, format, epoch);
                default -> shown != null && failed ? Value.of(shown) : Value.decimal(stored, format, epoch);
            };
        }

        /** OpenOffice stores an error as 0, and only shows what it is. */
        private static boolean isError(String shown) {
            return shown.startsWith("Err:") || (shown.startsWith("#") && !shown.startsWith("##"));
        }
    }
}
