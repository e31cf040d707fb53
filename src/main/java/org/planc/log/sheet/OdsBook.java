package org.planc.log.sheet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** An OpenDocument spreadsheet, zipped or flat. All its sheets are in one document, which is read once to list them. */
final class OdsBook {
    /** Of a sheet: it is inside the root, the body and the spreadsheet. */
    static final int SHEET_DEPTH = 4;

    /** Each sheet is reached by reading those before it. */
    private static final int MOST_SHEETS = 1000;

    private static final Pattern CALCULATING = Pattern.compile(
            "LibreOffice|OpenOffice|StarOffice|NeoOffice|Collabora|MicrosoftOffice|ONLYOFFICE|Gnumeric|Calligra",
            Pattern.CASE_INSENSITIVE);

    private interface Content {
        Xml open() throws IOException;
    }

    private final Content content;
    private final Budget memory = Budget.memory(2);
    private final OdsStyles styles = new OdsStyles();
    private final List<StoredSheet> sheets = new ArrayList<>();
    private LocalDate epoch = Value.EPOCH;
    private Writer writer = Writer.UNKNOWN;

    private OdsBook(Content content) {
        this.content = content;
    }

    static List<StoredSheet> sheets(Archive archive) throws IOException {
        OdsBook book = new OdsBook(() -> archive.xml("content.xml"));
        for (String part : List.of("meta.xml", "styles.xml", "content.xml")) {
            if (archive.has(part)) {
                book.survey(() -> archive.xml(part));
            }
        }
        return book.sheets;
    }

    static List<StoredSheet> flatSheets(Path file) throws IOException {
        if (Files.size(file) > Sheet.MAX_BYTES) {
            throw Sheet.Unreadable.tooLarge("1 GB");
        }
        OdsBook book = new OdsBook(() -> new Xml(Files.newInputStream(file)));
        book.survey(book.content);
        return book.sheets;
    }

    private void survey(Content part) throws IOException {
        try (Xml xml = part.open()) {
            while (xml.child(1)) {
                switch (xml.name()) {
                    case "meta" -> readWriter(xml);
                    case "styles", "automatic-styles" -> styles.read(xml, memory);
                    case "body" -> {
                        if (xml.child(2) && xml.is("spreadsheet")) {
                            listSheets(xml);
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    private void readWriter(Xml xml) throws Sheet.Unreadable {
        while (xml.child(2)) {
            if (xml.is("generator") && CALCULATING.matcher(xml.text()).find()) {
                writer = Writer.CALCULATES;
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
                sheets.add(new Tab(name, styles.hides(xml.attribute("style-name", "")), sheets.size()));
            } else if (xml.is("calculation-settings")) {
                while (xml.child(SHEET_DEPTH)) {
                    if (xml.is("null-date")) {
                        epoch = epoch(xml.attribute("date-value", Value.EPOCH.toString()));
                    }
                }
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

    private final class Tab extends StoredSheet {
        private final int index;

        Tab(String name, boolean hidden, int index) {
            super(name, hidden);
            this.index = index;
        }

        @Override
        Writer writer() {
            return writer;
        }

        @Override
        List<Table> tables() {
            return List.of();
        }

        @Override
        StoredRow.Cursor open() throws IOException {
            return new OdsRows(content.open(), index, styles, epoch);
        }
    }
}
