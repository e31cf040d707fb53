package org.planc.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.model.result.Change;
import org.planc.output.OwnFiles;
import org.planc.text.Encoding;
import org.planc.text.SourceFiles;
import org.planc.text.SpecText;

/** Writes an editor's text over its spec. */
public final class Saving {
    private Saving() {}

    /** The file keeps its kind of line ends, so that version control shows only what was edited. */
    public static List<Change> save(Path file, SourceFiles files, String text, Diagnostics diagnostics) {

        try {
            files.requireWithin(file);
            if (!SpecText.canRewrite(file, diagnostics)) {
                return List.of();
            }
            boolean dos = Encoding.decode(SourceFiles.start(file, SpecText.MAX_BYTES))
                    .orElse("")
                    .contains("\r\n");
            return new OwnFiles()
                    .put(file, dos ? text.replaceAll("\r?\n", "\r\n") : text)
                    .write(diagnostics);
        } catch (IOException failure) {
            diagnostics
                    .at(file)
                    .error(Code.UNWRITABLE_FILE, "cannot write this file: " + Wording.reason(failure))
                    .help("check its name and its permissions");
            return List.of();
        }
    }
}
