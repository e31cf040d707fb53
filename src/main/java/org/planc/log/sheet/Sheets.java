package org.planc.log.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;

/** Tells a file's format from its content, never from its name. */
public final class Sheets {
    private Sheets() {}

    /**
     * The sheets that could be the log: those of a workbook, or a text file as it reads with each delimiter.
     *
     * @param only the name of the one sheet that is wanted
     */
    public static List<Sheet> of(Path file, @Nullable String only) throws IOException {
        String magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("d0cf11e0")) {
            throw new Sheet.Unreadable(
                    Code.NOT_TEXT,
                    1,
                    "this is an old xls workbook, or one with a password",
                    "save it as xlsx with no password, or as CSV");
        } else if (magic.equals("504b0304")) {
            return Workbook.sheets(XlsxBook.sheets(new Archive(file)), only);
        } else if (only != null) {
            throw new Sheet.Unreadable(
                    Code.BAD_HEADER, 1, "this log is text, and has no sheets", "leave `--sheet` out");
        }
        return TextSheet.readings(file);
    }
}
