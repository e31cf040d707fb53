package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.planc.diagnostic.Code;

/** Names the formats that are mistaken for a workbook, and says how to get a log out of each. */
final class OtherFormats {
    private static final String SAVE = "open it in Excel or LibreOffice, and save it as xlsx or CSV";
    private static final String COPY = "copy its table into a spreadsheet, and save that as xlsx or CSV";

    /** The directory of an OLE2 file is made of entries of this size, each of which starts with a name. */
    private static final int ENTRY = 128;

    private static final Pattern HTML = Pattern.compile("<(!doctype html|html|head|meta|body|style|div|table)[\\s>]");

    private OtherFormats() {}

    /** An OLE2 file holds any document of Office 97, or a newer one that is encrypted. */
    static Sheet.Unreadable compound(LogFile file) throws IOException {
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

    static void refuseZipped(Archive archive) throws IOException {
        if (archive.has("xl/workbook.bin")) {
            throw refusal("a binary xlsb workbook", SAVE);
        } else if (archive.has("word/document.xml")) {
            throw refusal("a Word document", COPY);
        } else if (archive.has("Index/Document.iwa") || archive.has("Index.zip")) {
            throw refusal("an Apple Numbers file", "in Numbers, choose File > Export To, and then Excel or CSV");
        } else if (archive.has("META-INF/manifest.xml")
                && archive.mentions("META-INF/manifest.xml", "encryption-data")) {
            throw refusal("an ods workbook with a password", "save a copy as ods with no password, or as CSV");
        } else if (archive.has("mimetype") && archive.mentions("mimetype", "opendocument.text")) {
            throw refusal("an OpenDocument text (odt)", COPY);
        }
    }

    /** Many programs export these under the name xls, since Excel opens them. */
    static void refuseMarkup(String start) throws Sheet.Unreadable {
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
