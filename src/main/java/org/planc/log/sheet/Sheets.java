package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;

/** Tells a file's format from its content, never from its name. If it holds no sheets, the error says how to get a log out of it. */
public final class Sheets {
    /** Room for the root element of a flat OpenDocument file, with all its namespaces. */
    private static final int START = 1 << 14;

    /** Byte order marks, read as Latin-1, and spaces. */
    private static final Pattern LEAD = Pattern.compile("^[\\s\u00EF\u00BB\u00BF\u00FE\u00FF]+");

    private static final String SAVE = "open it in Excel or LibreOffice, and save it as xlsx or CSV";
    private static final String COPY = "copy its table into a spreadsheet, and save that as xlsx or CSV";

    /** The directory of an OLE2 file is made of entries of this size, each of which starts with a name. */
    private static final int ENTRY = 128;

    private static final Pattern HTML = Pattern.compile("<(!doctype html|html|head|meta|body|style|div|table)[\\s>]");

    private Sheets() {}

    /** The sheets that could be the log: those of a workbook or the only one that is named, or a text file by each delimiter. */
    public static List<Sheet> of(LogFile file, @Nullable String only) throws IOException {
        String start;
        try (InputStream in = file.open()) {
            start = new String(in.readNBytes(START), ISO_8859_1);
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw compound(file);
        } else if (start.startsWith("PK\3\4")) {
            Archive archive = new Archive(file.path());
            refuseZipped(archive);
            return chosen(archive.has("content.xml") ? OdsBook.sheets(archive) : XlsxBook.sheets(archive), only);
        }
        // UTF-16 has a zero beside each letter.
        String text = LEAD.matcher(start.replace("\0", "")).replaceFirst("");
        if (text.startsWith("<") && text.contains("urn:oasis:names:tc:opendocument:xmlns:office:1.0")) {
            return chosen(OdsBook.flatSheets(file), only);
        }
        refuseMarkup(text);
        if (only != null) {
            String help = "leave " + Setting.SHEET.named() + " out";
            throw new Sheet.Unreadable(Code.BAD_HEADER, 1, "this log is text, and has no sheets", help);
        }
        return TextSheet.readings(file);
    }

    /** All of them, or the one with the given name. */
    private static List<Sheet> chosen(List<Worksheet> all, @Nullable String only) throws Sheet.Unreadable {
        Archive.expect(!all.isEmpty());
        List<Sheet> visible = new ArrayList<>();
        for (Worksheet sheet : all) {
            if (sheet.name().equalsIgnoreCase(only)) {
                return List.of(sheet);
            } else if (!sheet.isHidden()) {
                visible.add(sheet);
            }
        }
        if (only != null) {
            String help =
                    "choose " + Wording.either(visible.stream().map(Sheet::name).toList());
            throw new Sheet.Unreadable(Code.BAD_HEADER, 1, "there is no sheet named " + Wording.quote(only), help);
        } else if (visible.isEmpty()) {
            String help = "unhide the log, or name its sheet with " + Setting.SHEET.named();
            throw new Sheet.Unreadable(Code.BAD_HEADER, 1, "every sheet of this workbook is hidden", help);
        }
        return List.copyOf(all);
    }

    /** An OLE2 file holds any document of Office 97, or a newer one that is encrypted. */
    private static Sheet.Unreadable compound(LogFile file) throws IOException {
        try (InputStream in = new BufferedInputStream(file.open())) {
            for (byte[] entry = in.readNBytes(ENTRY); entry.length == ENTRY; entry = in.readNBytes(ENTRY)) {
                // The length of the name is in bytes, with its closing zero.
                int length = entry[64];
                boolean stream = entry[66] == 2 && length >= 2 && length <= 64;
                String name = stream ? new String(entry, 0, length - 2, UTF_16LE) : "";
                if (name.equals("EncryptedPackage") || name.equals("EncryptionInfo")) {
                    return refusal(
                            "an xlsx workbook with a password", "save a copy as xlsx with no password, or as CSV");
                } else if (name.equals("Workbook") || name.equals("Book")) {
                    return refusal("an old xls workbook (Excel 97-2003)", SAVE);
                } else if (name.equals("WordDocument")) {
                    return refusal("a Word document", COPY);
                }
            }
        }
        return refusal("an old Microsoft Office file, or a damaged one", SAVE);
    }

    private static void refuseZipped(Archive archive) throws IOException {
        if (archive.has("xl/workbook.bin")) {
            throw refusal("a binary xlsb workbook", SAVE);
        } else if (archive.has("word/document.xml")) {
            throw refusal("a Word document", COPY);
        } else if (archive.has("Index/Document.iwa") || archive.has("Index.zip")) {
            throw refusal("an Apple Numbers file", "in Numbers, choose File > Export To, and then Excel or CSV");
        } else if (archive.mentions("META-INF/manifest.xml", "encryption-data")) {
            throw refusal("an ods workbook with a password", "save a copy as ods with no password, or as CSV");
        } else if (archive.mentions("mimetype", "opendocument.text")) {
            throw refusal("an OpenDocument text (odt)", COPY);
        }
    }

    /** Many programs export these under the name xls, since Excel opens them. */
    private static void refuseMarkup(String start) throws Sheet.Unreadable {
        String text = start.toLowerCase(Locale.ROOT);
        boolean markup = text.startsWith("<");
        if (markup && text.contains("urn:schemas-microsoft-com:office:spreadsheet") && !text.contains("<html")) {
            throw refusal("an Excel 2003 XML spreadsheet", SAVE);
        } else if (text.startsWith("mime-version:")
                || (markup && HTML.matcher(text).find())) {
            throw refusal("a web page (HTML), whatever its name says", SAVE);
        }
    }

    private static Sheet.Unreadable refusal(String format, String help) {
        return new Sheet.Unreadable(Code.NOT_TEXT, 1, "this is " + format, help);
    }
}
