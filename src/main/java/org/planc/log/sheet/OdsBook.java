package org.planc.log.sheet;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Worksheet.Writer;
import org.planc.text.Encoding.Bytes;

/** An OpenDocument spreadsheet, zipped or flat. All its sheets are in one document, which is read once to list them and their styles. */
final class OdsBook {
    /** Of a sheet: it is inside the root, the body and the spreadsheet. */
    static final int SHEET_DEPTH = 4;

    /** Each sheet is reached by reading those before it. */
    private static final int MOST_SHEETS = 1000;

    private static final Pattern CALCULATING = Pattern.compile(
            "LibreOffice|OpenOffice|StarOffice|NeoOffice|Collabora|MicrosoftOffice|ONLYOFFICE|Gnumeric|Calligra",
            Pattern.CASE_INSENSITIVE);

    /** Styles that inherit in a ring would never end. */
    private static final int LONGEST_LINEAGE = 20;

    private record Style(@Nullable String parent, @Nullable String data) {}

    final Bytes content;
    LocalDate epoch = Value.EPOCH;
    Writer writer = Writer.UNKNOWN;

    private final Budget memory = Budget.memory(2);
    private final Map<String, CellFormat> dataStyles = new HashMap<>();
    private final Map<String, Style> cellStyles = new HashMap<>();
    private final Set<String> hidingStyles = new HashSet<>();
    private final List<Worksheet> sheets = new ArrayList<>();

    private OdsBook(Bytes content) {
        this.content = content;
    }

    static List<Worksheet> sheets(Archive archive) throws IOException {
        OdsBook book = new OdsBook(() -> archive.open("content.xml"));
        for (String part : List.of("meta.xml", "styles.xml", "content.xml")) {
            if (archive.has(part)) {
                book.survey(() -> archive.open(part));
            }
        }
        return book.sheets;
    }

    static List<Worksheet> flatSheets(LogFile file) throws IOException {
        OdsBook book = new OdsBook(file);
        book.survey(file);
        return book.sheets;
    }

    private void survey(Bytes part) throws IOException {
        try (Xml xml = new Xml(part.open())) {
            while (xml.child(1)) {
                boolean generator = xml.is("meta") && xml.child(2, "generator");
                if (generator && CALCULATING.matcher(xml.text()).find()) {
                    writer = Writer.CALCULATES;
                } else if (xml.is("styles") || xml.is("automatic-styles")) {
                    readStyles(xml);
                } else if (xml.is("body") && xml.child(2) && xml.is("spreadsheet")) {
                    listSheets(xml);
                }
            }
        }
    }

    private void listSheets(Xml xml) throws Sheet.Unreadable {
        while (xml.child(SHEET_DEPTH - 1)) {
            if (xml.is("table")) {
                String name = xml.attribute("name", "");
                memory.spend(200 + 2L * name.length());
                if (sheets.size() == MOST_SHEETS) {
                    throw Sheet.Unreadable.tooLarge("1,000 sheets");
                }
                boolean hidden = hidingStyles.contains(xml.attribute("style-name", ""));
                sheets.add(new OdsSheet(this, name, hidden, sheets.size()));
            } else if (xml.is("calculation-settings") && xml.child(SHEET_DEPTH, "null-date")) {
                epoch = epoch(xml.attribute("date-value", Value.EPOCH.toString()));
            }
        }
    }

    private static LocalDate epoch(String stored) throws Sheet.Unreadable {
        try {
            return LocalDate.parse(stored.substring(0, Math.min(stored.length(), "yyyy-mm-dd".length())));
        } catch (DateTimeException malformed) {
            throw Archive.damaged();
        }
    }

    private void readStyles(Xml xml) throws Sheet.Unreadable {
        for (int list = xml.depth(); xml.child(list); ) {
            String name = xml.attribute("name", "");
            memory.spend(200 + 2L * name.length());
            if (xml.is("date-style") || xml.is("time-style")) {
                dataStyles.put(name, timeFormat(xml));
            } else if (xml.is("style") && xml.attribute("family", "").equals("table-cell")) {
                Style style = new Style(xml.attribute("parent-style-name"), xml.attribute("data-style-name"));
                memory.spend(2L * (style.parent + style.data).length());
                cellStyles.put(name, style);
            } else if (xml.is("style")
                    && xml.child(list + 1, "table-properties")
                    && "false".equals(xml.attribute("display"))) {
                hidingStyles.add(name);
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
}
