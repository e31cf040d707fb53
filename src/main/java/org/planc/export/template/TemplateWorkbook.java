package org.planc.export.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.planc.diagnostic.Wording;

/**
 * A template as an xlsx workbook. Each column has a prompt, and a drop-down list if it has choices. The instructions and the example
 * are in a text box, which is in no cell, so no reader can take them for data. Workbook libraries stamp the time into what they write,
 * and compression varies with zlib, so the few parts are written here.
 */
public final class TemplateWorkbook {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String LINKED = MAIN + " xmlns:r=\"" + LINKS + "\"";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.";
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final String STYLES = """
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            <cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
            <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            """;

    /** The characters that surely fit across the text box, and the height of a line in EMU. */
    private static final int BOX_WIDTH = 60;

    private static final int LINE_HEIGHT = 180_000;

    /** Excel's limit on the message of a validation. That on its list is higher. */
    private static final int LONGEST_ERROR = 225;

    private TemplateWorkbook() {}

    public static byte[] of(LogTemplate template) {
        String types = "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                + type("workbook", "spreadsheetml.sheet.main") + type("worksheets/sheet1", "spreadsheetml.worksheet")
                + type("styles", "spreadsheetml.styles") + type("drawings/drawing1", "drawing") + "</Types>";
        String workbook = "<workbook" + LINKED + "><bookViews><workbookView/></bookViews><sheets><sheet name=\""
                + escape(sheetName(template.sheet())) + "\" sheetId=\"1\" r:id=\"worksheet\"/></sheets></workbook>";
        String parts = link("worksheet", "worksheets/sheet1.xml") + link("styles", "styles.xml");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            put(zip, "[Content_Types].xml", types);
            put(zip, "_rels/.rels", links(link("officeDocument", "xl/workbook.xml")));
            put(zip, "xl/workbook.xml", workbook);
            put(zip, "xl/_rels/workbook.xml.rels", links(parts));
            put(zip, "xl/styles.xml", "<styleSheet" + MAIN + ">" + STYLES + "</styleSheet>");
            put(zip, "xl/worksheets/sheet1.xml", sheet(template.fields()));
            put(zip, "xl/worksheets/_rels/sheet1.xml.rels", links(link("drawing", "../drawings/drawing1.xml")));
            put(zip, "xl/drawings/drawing1.xml", textBox(template));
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
        StringBuilder validations = new StringBuilder();
        for (int i = 0; i < fields.size(); i++) {
            LogTemplate.Field field = fields.get(i);
            String column = letters(i);
            headings.append("<c r=\"" + column + "1\" s=\"1\" t=\"inlineStr\"><is><t>"
                    + escape(field.heading()).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_") + "</t></is></c>");
            validations.append(validation(field, column));
        }
        return "<worksheet" + LINKED + "><sheetViews><sheetView tabSelected=\"1\" workbookViewId=\"0\">"
                + "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>"
                + "<selection pane=\"bottomLeft\" activeCell=\"A2\" sqref=\"A2\"/></sheetView></sheetViews>"
                + "<cols><col min=\"1\" max=\"" + fields.size() + "\" width=\"20\" customWidth=\"1\"/></cols>"
                + "<sheetData><row r=\"1\">" + headings + "</row></sheetData>"
                + "<dataValidations count=\"" + fields.size() + "\">" + validations + "</dataValidations>"
                + "<drawing r:id=\"drawing\"/></worksheet>";
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    /** A list is one short text with commas between its choices, and a choice is entered as if it were typed. */
    private static String validation(LogTemplate.Field field, String column) {
        String start = "<dataValidation allowBlank=\"1\" showInputMessage=\"1\" prompt=\"" + escape(field.prompt())
                + "\" sqref=\"" + column + "2:" + column + "1048576\"";
        List<String> choices = field.choices();
        String error = "Choose " + Wording.either(choices) + ".";
        boolean unfit = choices.stream().anyMatch(choice -> choice.matches("(?s).*[,\"].*|\\s*(=.*|[+@-].+)"));
        return choices.isEmpty() || error.length() > LONGEST_ERROR || unfit
                ? start + "/>"
                : start + " type=\"list\" showErrorMessage=\"1\" error=\"" + escape(error) + "\"><formula1>\""
                        + escape(String.join(",", choices)) + "\"</formula1></dataValidation>";
    }

    /** One that a workbook cannot have gives way to the usual one. */
    private static String sheetName(String name) {
        return name.length() <= 31 && name.matches("(?!')[^\\[\\]:*?/\\\\]+(?<!')") ? name : LogTemplate.SHEET;
    }

    /** A character that XML cannot hold becomes a space. */
    private static String escape(String text) {
        return text.replaceAll("[\\x00-\\x1F\\p{Cs}\uFFFE\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** It stands beside the last column, and is not printed. */
    private static String textBox(LogTemplate template) {
        StringBuilder paragraphs = new StringBuilder();
        long lines = 1;
        for (String line : template.guide()) {
            String font = line.startsWith(" ") ? "Courier New" : "Calibri";
            String run = "<a:r><a:rPr lang=\"en-US\" sz=\"1100\"><a:solidFill><a:srgbClr val=\"000000\"/></a:solidFill>"
                    + "<a:latin typeface=\"" + font + "\"/></a:rPr><a:t>" + escape(line) + "</a:t></a:r>";
            paragraphs.append("<a:p>" + (line.isEmpty() ? "<a:endParaRPr sz=\"1100\"/>" : run) + "</a:p>");
            lines += 1 + line.length() / BOX_WIDTH;
        }
        return String.format(Locale.ROOT, """
            <xdr:wsDr xmlns:xdr="%1$sdrawingml/2006/spreadsheetDrawing" xmlns:a="%1$sdrawingml/2006/main"><xdr:oneCellAnchor>
            <xdr:from><xdr:col>%2$s</xdr:col><xdr:colOff>180000</xdr:colOff><xdr:row>1</xdr:row><xdr:rowOff>90000</xdr:rowOff></xdr:from>
            <xdr:ext cx="4320000" cy="%3$s"/><xdr:sp macro="" textlink="">
            <xdr:nvSpPr><xdr:cNvPr id="2" name="How to fill in this log"/><xdr:cNvSpPr txBox="1"/></xdr:nvSpPr>
            <xdr:spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:solidFill><a:srgbClr val="FFFBE6"/></a:solidFill>
            <a:ln w="9525"><a:solidFill><a:srgbClr val="BFBFBF"/></a:solidFill></a:ln></xdr:spPr>
            <xdr:txBody><a:bodyPr wrap="square" anchor="t"/><a:lstStyle/>%4$s</xdr:txBody></xdr:sp>
            <xdr:clientData fPrintsWithSheet="0"/></xdr:oneCellAnchor></xdr:wsDr>
            """, SCHEMAS, template.fields().size(), lines * LINE_HEIGHT, paragraphs);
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
