package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Worksheet.Writer;

/** A sheet of an xlsx file. It keeps the tables and merges, which every pass needs before its first row. */
final class XlsxSheet extends Worksheet {
    private final XlsxBook book;
    private final String part;
    private @Nullable List<Table> tables;
    private @Nullable List<Area> merges;

    XlsxSheet(XlsxBook book, String name, boolean hidden, String part) throws Unreadable {
        super(name, hidden);
        this.book = book;
        this.part = part;
    }

    @Override
    Writer writer() {
        return book.writer();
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
            return new XlsxRows(book, xml, merges).read(visitor);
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
}
