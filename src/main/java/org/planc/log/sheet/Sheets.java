package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;

/** Tells a file's format from its content, never from its name. */
public final class Sheets {
    /** Room for the root element of a flat OpenDocument file, with all its namespaces. */
    private static final int START = 1 << 14;

    /** Byte order marks, read as Latin-1, and spaces. */
    private static final Pattern LEAD = Pattern.compile("^[\\s\u00EF\u00BB\u00BF\u00FE\u00FF]+");

    private Sheets() {}

    /**
     * The sheets that could be the log: those of a workbook, or a text file as it reads with each delimiter.
     *
     * @param only the name of the one sheet that is wanted
     */
    public static List<Sheet> of(LogFile file, @Nullable String only) throws IOException {
        String start;
        try (InputStream in = file.open()) {
            start = new String(in.readNBytes(START), ISO_8859_1);
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw OtherFormats.compound(file);
        } else if (start.startsWith("PK\3\4")) {
            Archive archive = new Archive(file.path());
            OtherFormats.refuseZipped(archive);
            return chosen(archive.has("content.xml") ? OdsBook.sheets(archive) : XlsxBook.sheets(archive), only);
        }
        // UTF-16 has a zero beside each letter.
        String text = LEAD.matcher(start.replace("\0", "")).replaceFirst("");
        if (text.startsWith("<") && text.contains("urn:oasis:names:tc:opendocument:xmlns:office:1.0")) {
            return chosen(OdsBook.flatSheets(file), only);
        }
        OtherFormats.refuseMarkup(text);
        if (only != null) {
            String help = "leave " + Setting.SHEET.named() + " out";
            throw new Sheet.Unreadable(Code.BAD_HEADER, 1, "this log is text, and has no sheets", help);
        }
        return TextSheet.readings(file);
    }

    /** The visible sheets, or the one with the given name. */
    private static List<Sheet> chosen(List<Worksheet> all, @Nullable String only) throws Sheet.Unreadable {
        Archive.expect(!all.isEmpty());
        List<Sheet> visible = new ArrayList<>();
        for (Worksheet sheet : all) {
            if (sheet.name().equalsIgnoreCase(only)) {
                return List.of(sheet);
            } else if (!sheet.hidden) {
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
        return visible;
    }
}
