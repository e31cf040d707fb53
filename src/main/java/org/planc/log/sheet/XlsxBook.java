package org.planc.log.sheet;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Worksheet.Writer;

/** What the sheets of an xlsx file share. Each part is read once, when it is first needed. */
final class XlsxBook {
    /** The build of Excel 2007 that XlsxWriter and PhpSpreadsheet claim to be. */
    private static final String BORROWED_BUILD = "4505";

    /** From one part of the file to another. Its type is the last word of a URI, which is the same in Strict OOXML. */
    record Link(String type, String target) {}

    final Archive archive;
    final Budget memory = Budget.memory(2);
    LocalDate epoch = Value.EPOCH;

    private final List<Worksheet> sheets = new ArrayList<>();
    private final String stringsPart;
    private final String stylesPart;
    private boolean calculates;
    private boolean defers;
    private @Nullable SharedStrings strings;
    private @Nullable List<CellFormat> formats;

    private XlsxBook(Archive archive) throws IOException {
        this.archive = archive;
        String main = target(links(""), "officeDocument", "xl/workbook.xml");
        Map<String, Link> links = links(main);
        stringsPart = target(links, "sharedStrings", "xl/sharedStrings.xml");
        stylesPart = target(links, "styles", "xl/styles.xml");
        // Only a program that calculates keeps the order in which it does.
        calculates = archive.has(target(links, "calcChain", "xl/calcChain.xml"));
        try (Xml xml = archive.xml(main)) {
            while (xml.child(1)) {
                readSetting(xml, links);
            }
        }
    }

    static List<Worksheet> sheets(Archive archive) throws IOException {
        return new XlsxBook(archive).sheets;
    }

    /** Those from a part, by their ids. The file itself is the part "". */
    Map<String, Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Link> links = new LinkedHashMap<>();
        if (archive.has(list)) {
            try (Xml xml = archive.xml(list)) {
                while (xml.child(1)) {
                    String id = xml.attribute("Id", "");
                    String type = xml.attribute("Type", "");
                    type = type.substring(type.lastIndexOf('/') + 1);
                    // A sheet may have a hyperlink in every row.
                    if (!type.equals("hyperlink")) {
                        String target = resolve(folder, xml.attribute("Target", ""));
                        memory.spend(200 + 2L * (id.length() + type.length() + target.length()));
                        links.put(id, new Link(type, target));
                    }
                }
            }
        }
        return links;
    }

    private static String resolve(String folder, String target) {
        List<String> steps = new ArrayList<>();
        for (String step : (target.startsWith("/") ? target : folder + target).split("[/\\\\]", -1)) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    private static String target(Map<String, Link> links, String type, String usual) {
        Stream<Link> found = links.values().stream().filter(link -> link.type.equals(type));
        return found.map(Link::target).findFirst().orElse(usual);
    }

    private void readSetting(Xml xml, Map<String, Link> links) throws Sheet.Unreadable {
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
            case "sheets" -> listSheets(xml, links);
            default -> {}
        }
    }

    private void listSheets(Xml xml, Map<String, Link> links) throws Sheet.Unreadable {
        Set<String> parts = new HashSet<>();
        while (xml.child(2)) {
            String id = xml.attribute("id", "");
            Link link = links.get(id);
            String name = xml.attribute("name", "");
            boolean hidden = !xml.attribute("state", "visible").equals("visible");
            memory.spend(200 + 2L * name.length());
            // A module of macros has no part. Chart, dialog and macro sheets have no log in theirs.
            Archive.expect(link != null || (hidden && id.isEmpty()));
            if (link != null && link.type.equals("worksheet")) {
                // A part that served as many sheets would be read as many times.
                Archive.expect(archive.has(link.target) && parts.add(link.target.toLowerCase(Locale.ROOT)));
                sheets.add(new XlsxSheet(this, SharedStrings.unescaped(name), hidden, link.target));
            }
        }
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
        if (formats == null) {
            formats = archive.has(stylesPart) ? readFormats() : List.of();
        }
        // To guess at a style that is not there could turn days into hours.
        Archive.expect(formats.isEmpty() || style < formats.size());
        return formats.isEmpty() ? CellFormat.NUMBER : formats.get(style);
    }

    private List<CellFormat> readFormats() throws IOException {
        Map<Integer, CellFormat> custom = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        try (Xml xml = archive.xml(stylesPart)) {
            while (xml.child(1)) {
                // Named styles and conditional formats have elements of the same names.
                String list = xml.name();
                while (xml.child(2)) {
                    memory.spend(80);
                    if (list.equals("numFmts") && xml.is("numFmt")) {
                        custom.put(xml.whole("numFmtId", 0), CellFormat.of(xml.attribute("formatCode", "")));
                    } else if (list.equals("cellXfs") && xml.is("xf")) {
                        ids.add(xml.whole("numFmtId", 0));
                    }
                }
            }
        }
        Function<Integer, CellFormat> format = id -> custom.getOrDefault(id, CellFormat.builtIn(id));
        return ids.stream().map(format).toList();
    }
}
