package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds workbooks from their XML, and shows what is read from them. */
final class Books {
    static final String EXCEL = "<fileVersion appName='xl' rupBuild='27328'/>";
    static final String SHEET = "xl/worksheets/sheet1.xml";

    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String OPEN = " xmlns:office='urn:oasis:names:tc:opendocument:xmlns:office:1.0'"
            + " xmlns:t='urn:oasis:names:tc:opendocument:xmlns:table:1.0'"
            + " xmlns:text='urn:oasis:names:tc:opendocument:xmlns:text:1.0'"
            + " xmlns:style='urn:oasis:names:tc:opendocument:xmlns:style:1.0'"
            + " xmlns:number='urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0'"
            + " xmlns:calcext='urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0'";

    final Map<String, String> parts = new TreeMap<>();

    static Books xlsx(String rows) {
        return xlsx(EXCEL, rows, "");
    }

    static Books xlsx(String settings, String rows, String afterRows) {
        return new Books()
                .with("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
                .with("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"))
                .with(
                        "xl/workbook.xml",
                        "<workbook" + MAIN + " xmlns:r='" + LINKS + "'>" + settings
                                + "<sheets><sheet name='Log' sheetId='1' r:id='a'/></sheets></workbook>")
                .with(SHEET, "<worksheet" + MAIN + "><sheetData>" + rows + "</sheetData>" + afterRows + "</worksheet>");
    }

    private static String link(String type, String target) {
        return "<Relationships><Relationship Id='a' Type='" + LINKS + "/" + type + "' Target='" + target
                + "'/></Relationships>";
    }

    static Books ods(String rows) {
        return ods("", "<t:table t:name='Log'>" + rows + "</t:table>");
    }

    static Books ods(String styles, String sheets) {
        return new Books()
                .with(
                        "content.xml",
                        "<office:document" + OPEN + "><office:automatic-styles>" + styles
                                + "</office:automatic-styles><office:body><office:spreadsheet>" + sheets
                                + "</office:spreadsheet></office:body></office:document>");
    }

    Books with(String part, String content) {
        parts.put(part, content);
        return this;
    }

    /** Gives the style 1 this format. */
    Books withFormat(String code) {
        return with(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + code + "'/></numFmts>"
                        + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='22'/></cellXfs>"
                        + "<dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs></styleSheet>");
    }

    /** A table named Gaps, with the columns `up` and `gap [h]`. */
    Books withTable(String attributes) {
        return with("xl/worksheets/_rels/sheet1.xml.rels", link("table", "../tables/table1.xml"))
                .with(
                        "xl/tables/table1.xml",
                        "<table displayName='Gaps' " + attributes
                                + "><tableColumns><tableColumn name='up'/><tableColumn name='gap [h]'/></tableColumns></table>");
    }

    Books replacing(String text, String replacement) {
        parts.replaceAll((part, content) -> content.replace(text, replacement));
        return this;
    }

    byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    Path save(Path folder) throws IOException {
        return save(folder, bytes());
    }

    static Path save(Path folder, byte[] bytes) throws IOException {
        return Files.write(folder.resolve("log.xls"), bytes);
    }

    List<String> read(Path folder) throws IOException {
        return rows(save(folder));
    }

    /** Each row of each visible sheet, as {@code 2: a|0<FORMULA>}. */
    static List<String> rows(Path file) throws IOException {
        List<String> rows = new ArrayList<>();
        for (Sheet sheet : Sheets.of(LogFile.of(file, null), null)) {
            if (sheet.isHidden()) {
                continue;
            }
            sheet.scan(row -> {
                List<String> cells = new ArrayList<>(row.cells());
                row.origins.forEach((column, origin) -> cells.set(column, cells.get(column) + "<" + origin + ">"));
                return rows.add(row.number() + (row.hidden ? " hidden: " : ": ") + String.join("|", cells));
            });
        }
        return rows;
    }
}
