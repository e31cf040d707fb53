package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Area.Address;

/** A sheet of an xlsx file. It keeps the tables and merges, which every pass needs before its first row. */
final class XlsxSheet extends Worksheet {
    private static final int ROW_DEPTH = 3;

    private final XlsxBook book;
    private final String part;
    private @Nullable List<Table> tables;
    private @Nullable List<Area> merges;

    XlsxSheet(XlsxBook book, String name, boolean hidden, String part) throws Unreadable {
        super(name, hidden, book::writer);
        this.book = book;
        this.part = part;
    }

    @Override
    List<Table> tables() throws IOException {
        if (tables == null) {
            List<Table> found = new ArrayList<>();
            for (XlsxBook.Link link : new LinkedHashSet<>(book.links(part).values())) {
                if (link.type().equals("table")) {
                    try (Xml xml = book.archive.xml(link.target())) {
                        found.add(Table.read(xml, book.memory));
                    }
                }
            }
            tables = found;
        }
        return tables;
    }

    @Override
    boolean read(Visitor visitor) throws IOException {
        if (merges == null) {
            merges = book.archive.mentions(part, "mergeCell") ? readMerges() : List.of();
        }
        try (Xml xml = book.archive.xml(part)) {
            Pass pass = new Pass(xml);
            while (xml.child(1, "sheetData")) {
                while (xml.child(ROW_DEPTH - 1)) {
                    // To pass over what is not a row could lose a failure.
                    Archive.expect(xml.is("row"));
                    if (!visitor.visit(pass.readRow(merges))) {
                        return false;
                    }
                }
            }
            Archive.expect(xml.is("worksheet"));
            return true;
        }
    }

    /** They are listed after the last row. */
    private List<Area> readMerges() throws IOException {
        List<Area> found = new ArrayList<>();
        try (Xml xml = book.archive.xmlFrom(part, "mergeCells")) {
            while (xml.descendant(1)) {
                if (xml.is("mergeCell")) {
                    book.memory.spend(40);
                    found.add(Merges.checked(Area.declared(xml.attribute("ref", ""))));
                }
            }
        }
        found.sort(Comparator.comparingInt(Area::top));
        return found;
    }

    /** A formula that is written once, in its first cell, for all the cells of an area or a group. */
    private record Shared(String text, Area area) {}

    /** Where one pass over the rows has come to. */
    private final class Pass {
        private final Xml xml;
        private final Budget memory = Budget.memory(4);
        private final Map<Integer, Shared> groups = new HashMap<>();

        /** By first column. Arrays never overlap, so a later one takes the place of those above it. */
        private final NavigableMap<Integer, Shared> arrays = new TreeMap<>();

        private int mergesGiven;
        private int row;
        private int column;

        Pass(Xml xml) {
            this.xml = xml;
        }

        StoredRow readRow(List<Area> ranges) throws IOException {
            int number = xml.whole("r", row + 1);
            Archive.expect(number > row && number <= Area.ROWS);
            row = number;
            column = -1;
            boolean hidden = xml.flag("hidden") || "0".equals(xml.attribute("ht"));
            List<StoredRow.Cell> cells = new ArrayList<>();
            Budget length = Budget.row();
            while (xml.child(ROW_DEPTH)) {
                if (!xml.is("extLst")) {
                    Archive.expect(xml.is("c"));
                    moveToCell();
                    StoredRow.Cell cell = readCell();
                    if (cell.formula() != null || !cell.text().isEmpty()) {
                        length.spend(cell.length());
                        cells.add(cell);
                    }
                }
            }
            int from = mergesGiven;
            while (mergesGiven < ranges.size() && ranges.get(mergesGiven).top() <= row) {
                mergesGiven++;
            }
            return new StoredRow(row, 1, hidden, cells, ranges.subList(from, mergesGiven));
        }

        private void moveToCell() throws Unreadable {
            String place = xml.attribute("r");
            Address address = place == null ? new Address(row, column + 1, false, false) : Address.parse(place);
            if (address == null || address.column() <= column || address.column() >= Area.COLUMNS) {
                throw Archive.damaged();
            }
            // A row with no number of its own may take one from its first cell.
            Archive.expect(address.row() == row || (address.row() > row && column < 0));
            row = address.row();
            column = address.column();
        }

        private StoredRow.Cell readCell() throws IOException {
            String type = xml.attribute("t", "n");
            int style = xml.whole("s", 0);
            String formula = null;
            String stored = null;
            String inline = null;
            while (xml.child(ROW_DEPTH + 1)) {
                switch (xml.name()) {
                    case "v" -> stored = xml.text();
                    case "is" -> inline = SharedStrings.richText(xml);
                    case "f" -> {
                        Archive.expect(formula == null);
                        formula = readFormula();
                    }
                    default -> {}
                }
            }
            Value value = inline != null ? Value.of(inline) : stored != null ? value(type, stored, style) : null;
            if (value == null && type.equals("e") && formula == null) {
                value = Value.of("#ERROR");
            }
            // All but the first cell of an array formula look as if they were typed in.
            Map.Entry<Integer, Shared> nearest = arrays.isEmpty() ? null : arrays.floorEntry(column);
            Shared array = nearest != null && nearest.getValue().area.has(row, column) ? nearest.getValue() : null;
            return new StoredRow.Cell(column, value, array != null ? array.text : formula, array != null);
        }

        /** Reads an {@code f} element, and gives the formula as it is in this cell. */
        private String readFormula() throws Unreadable {
            String type = xml.attribute("t", "");
            int group = type.equals("shared") ? xml.whole("si", 0) : -1;
            String range = type.equals("array") ? xml.attribute("ref") : null;
            String text = xml.text();
            Area area = range == null ? null : Area.declared(range);
            if (group >= 0 && text.isEmpty()) {
                Shared first = Optional.ofNullable(groups.get(group)).orElseThrow(Archive::damaged);
                return FormulaLexer.moved(first.text, row - first.area.top(), column - first.area.left());
            } else if (group >= 0) {
                memory.spend(120L + text.length());
                groups.put(group, new Shared(text, new Area(row, column, row, column)));
                return text;
            } else if (area != null && area.size() > 1) {
                arrays.subMap(area.left(), true, area.right(), true).clear();
                memory.spend(text.length());
                arrays.put(area.left(), new Shared(text, area));
            }
            return text.startsWith("=") ? text.substring(1) : text;
        }

        /** Only a text can be empty: openpyxl writes an empty number for a formula that it has not calculated. */
        private @Nullable Value value(String type, String stored, int style) throws IOException {
            if (type.equals("str") || type.equals("inlineStr")) {
                return Value.of(SharedStrings.unescaped(stored));
            } else if (stored.isBlank()) {
                return null;
            }
            return switch (type) {
                case "n" -> Value.decimal(stored, book.format(style), book.epoch);
                case "s" -> Value.of(book.sharedString(Xml.whole(stored)));
                case "b" -> Value.truth(stored.strip());
                case "e" -> Value.of(stored);
                case "d" -> date(stored.strip(), style);
                default -> throw Archive.damaged();
            };
        }

        /** Excel counts a 29 February 1900, so as a duration an earlier date could be a day out. It stays a date. */
        private Value date(String stored, int style) throws IOException {
            return stored.startsWith("1899-12-31") || stored.startsWith("1900-01") || stored.startsWith("1900-02")
                    ? Value.of(stored)
                    : Value.iso(stored, book.format(style), book.epoch);
        }
    }
}
