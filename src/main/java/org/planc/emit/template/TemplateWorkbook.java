package org.planc.emit.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.planc.diagnostic.Wording;

/**
 * A template as an xlsx workbook, with a drop-down list in each column that has choices. Workbook libraries stamp the time
 * into what they write, and compression varies with zlib, so the few parts are written here. No text in them is the user's.
 */
public final class TemplateWorkbook {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final String STYLES = """
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            <cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
            <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>
            """;

    private TemplateWorkbook() {}

    public static byte[] of(LogTemplate template) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            put(
                    zip,
                    "[Content_Types].xml",
                    "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                            + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                            + type("workbook", "sheet.main") + type("worksheets/sheet1", "worksheet")
                            + type("styles", "styles") + "</Types>");
            put(zip, "_rels/.rels", links(link("officeDocument", "xl/workbook.xml")));
            put(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r=\"" + LINKS
                            + "\"><sheets><sheet name=\"log\" sheetId=\"1\" r:id=\"worksheet\"/></sheets></workbook>");
            put(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    links(link("worksheet", "worksheets/sheet1.xml") + link("styles", "styles.xml")));
            put(zip, "xl/styles.xml", "<styleSheet" + MAIN + ">" + STYLES + "</styleSheet>");
            put(zip, "xl/worksheets/sheet1.xml", sheet(template.fields()));
        } catch (IOException impossible) {
            throw new UncheckedIOException("writing to memory", impossible);
        }
        return bytes.toByteArray();
    }

    private static String type(String part, String type) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPE + type + "+xml\"/>";
    }

    private static String links(String links) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + links + "</Relationships>";
    }

    private static String link(String type, String target) {
        return "<Relationship Id=\"" + type + "\" Type=\"" + LINKS + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private static String sheet(List<LogTemplate.Field> fields) {
        StringBuilder headings = new StringBuilder();
        StringBuilder lists = new StringBuilder();
        char column = 'A';
        for (LogTemplate.Field field : fields) {
            headings.append(
                    "<c r=\"" + column + "1\" s=\"1\" t=\"inlineStr\"><is><t>" + field.heading() + "</t></is></c>");
            if (!field.choices().isEmpty()) {
                lists.append("<dataValidation type=\"list\" allowBlank=\"1\" showErrorMessage=\"1\" error=\"Choose "
                        + Wording.either(field.choices()) + ".\" sqref=\"" + column + "2:" + column
                        + "1048576\"><formula1>\"" + String.join(",", field.choices())
                        + "\"</formula1></dataValidation>");
            }
            column++;
        }
        return "<worksheet" + MAIN + "><sheetViews><sheetView workbookViewId=\"0\">"
                + "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews>"
                + "<cols><col min=\"1\" max=\"" + fields.size() + "\" width=\"20\" customWidth=\"1\"/></cols>"
                + "<sheetData><row r=\"1\">" + headings + "</row></sheetData><dataValidations>" + lists
                + "</dataValidations></worksheet>";
    }

    private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
        byte[] content = ("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n" + xml).getBytes(UTF_8);
        CRC32 check = new CRC32();
        check.update(content);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(check.getValue());
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
        zip.write(content);
    }
}
