package org.planc.log.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the sheets of an xlsx file share. Each part is read once, when it is first needed. */
final class XlsxBook {
    /** The build of Excel 2007 that XlsxWriter and PhpSpreadsheet claim to be. */
    private static final String BORROWED_BUILD = "4505";

    final Archive archive;
    final Budget memory = Budget.memory(2);

    private final List<StoredSheet> sheets = new ArrayList<>();
    private final String stringsPart;
    private final String stylesPart;
    private LocalDate epoch = Value.EPOCH;
    private boolean calculates;
    private boolean defers;
    private @Nullable SharedStrings strings;
    private @Nullable XlsxStyles styles;

    private XlsxBook(Archive archive) throws IOException {
        this.archive = archive;
        String main = Relationship.target(Relationship.from(archive, "", memory), "officeDocument", "xl/workbook.xml");
        Map<String, Relationship> links = Relationship.from(archive, main, memory);
        stringsPart = Relationship.target(links, "sharedStrings", "xl/sharedStrings.xml");
        stylesPart = Relationship.target(links, "styles", "xl/styles.xml");
        // Only a program that calculates keeps the order in which it does.
        calculates = archive.has(Relationship.target(links, "calcChain", "xl/calcChain.xml"));
        try (Xml xml = archive.xml(main)) {
            while (xml.child(1)) {
                readSetting(xml, links);
            }
        }
    }

    static List<StoredSheet> sheets(Archive archive) throws IOException {
        return new XlsxBook(archive).sheets;
    }

    private void readSetting(Xml xml, Map<String, Relationship> links) throws Sheet.Unreadable {
        switch (xml.name()) {
            case "fileVersion" -> {
                String program = xml.attribute("appName", "");
                calculates |= program.equals("Calc")
                        || (program.equals("xl") && !BORROWED_BUILD.equals(xml.attribute("rupBuild")));
            }
            case "workbookPr" -> epoch = xml.flag("date1904") ? LocalDate.of(1904, 1, 1) : Value.EPOCH;
            // Excel itself saves a calculation as unfinished, with true results.
            case "calcPr" ->
                defers = xml.flag("fullCalcOnLoad") || !(calculates || Xml.isTrue(xml.attribute("calcCompleted", "1")));
            case "sheets" -> {
                Set<String> parts = new HashSet<>();
                while (xml.child(2)) {
                    String id = xml.attribute("id", "");
                    Relationship link = links.get(id);
                    String name = xml.attribute("name", "");
                    boolean hidden = !xml.attribute("state", "visible").equals("visible");
                    memory.spend(200 + 2L * name.length());
                    // A module of macros has no part. Chart, dialog and macro sheets have no log in theirs.
                    if (link == null ? hidden && id.isEmpty() : !link.type().equals("worksheet")) {
                        continue;
                    } else if (link == null
                            || !archive.has(link.target())
                            // A part that served as many sheets would be read as many times.
                            || !parts.add(link.target().toLowerCase(Locale.ROOT))) {
                        throw Archive.damaged();
                    }
                    sheets.add(new XlsxSheet(this, SharedStrings.unescaped(name), hidden, link.target()));
                }
            }
            default -> {}
        }
    }

    LocalDate epoch() {
        return epoch;
    }

    Writer writer() {
        return defers ? Writer.DEFERS : calculates ? Writer.CALCULATES : Writer.UNKNOWN;
    }

    String sharedString(int index) throws IOException {
        if (strings == null) {
            try (Xml xml = archive.xml(stringsPart)) {
                strings = new SharedStrings(xml, memory);
            }
        }
        return strings.get(index);
    }

    CellFormat format(int style) throws IOException {
        if (styles == null && !archive.has(stylesPart)) {
            styles = new XlsxStyles(List.of());
        } else if (styles == null) {
            try (Xml xml = archive.xml(stylesPart)) {
                styles = XlsxStyles.read(xml, memory);
            }
        }
        return styles.format(style);
    }
}
