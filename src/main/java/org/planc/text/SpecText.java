package org.planc.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Wording;

/** Reads a spec file into text with plain line ends. */
public final class SpecText {
    public static final int MAX_BYTES = 10 * 1024 * 1024;
    private static final String DOS_END_OF_FILE = "\u001A";

    private SpecText() {}

    /** Reads a file, or reports why not at the place that is to blame. */
    public static Optional<Source> read(Path file, SourceFiles files, Place blame) {
        try (InputStream in = files.open(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                blame.error(Code.TOO_LARGE, file + " is larger than the 10 MB limit on a spec")
                        .help("split it into several files");
                return Optional.empty();
            }
            Optional<String> decoded = Encoding.decode(bytes);
            if (decoded.isEmpty()) {
                blame.error(Code.NOT_TEXT, file + " is not a text file, or is damaged")
                        .help("save the spec as plain text in UTF-8");
            }
            return decoded.map(text -> new Source(file.toString(), withPlainEnds(text)));
        } catch (IOException failure) {
            blame.error(Code.UNREADABLE_FILE, "cannot read " + file + ": " + Wording.reason(failure))
                    .help("check the path; that of an import starts from the folder of the file that holds it");
            return Optional.empty();
        }
    }

    private static String withPlainEnds(String text) {
        String body = text.endsWith(DOS_END_OF_FILE) ? text.substring(0, text.length() - 1) : text;
        return body.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Whether a spec's text was read with certainty, so that it can be written back. If not, that is reported. */
    public static boolean canRewrite(Path file, Diagnostics diagnostics) {
        boolean doubtful;
        try {
            doubtful = Encoding.isDoubtful(SourceFiles.start(file, MAX_BYTES));
        } catch (IOException unreadable) {
            doubtful = true;
        }
        if (doubtful) {
            String message =
                    "this spec is not UTF-8, and may not be Windows-1252, so rewriting it could spoil its text";
            diagnostics.at(file).error(Code.NOT_TEXT, message).help("save it as UTF-8 in a text editor first");
        }
        return !doubtful;
    }
}
