package org.planc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.planc.check.NameRule;
import org.planc.codegen.java.JavaEmitter;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.export.CsvEmitter;
import org.planc.model.plan.Label;
import org.planc.model.result.Change;
import org.planc.model.result.Exploration;
import org.planc.output.OwnFiles;
import org.planc.text.Encoding;
import org.planc.text.Resources;
import org.planc.text.SourceFiles;
import org.planc.text.SpecText;

/** Writes single files for the user. A slip in a path must not cost a spec or a log, so each says what it may replace. */
public final class Writing {
    private Writing() {}

    /** Only a web page is replaced. */
    public static List<Change> page(String html, Path file, Diagnostics diagnostics) {
        String name = String.valueOf(SourceFiles.DISK.identity(file).getFileName());
        if (SourceFiles.DISK.exists(file) && !name.matches("(?is).*\\.html?")) {
            String message = "this already exists and is not a web page, so planc will not replace it";
            diagnostics.at(file).error(Code.FOREIGN_FILE, message).help("give the report a name that ends in `.html`");
            return List.of();
        }
        return new OwnFiles().put(file, html).write(diagnostics);
    }

    /** Only a table of cases that planc wrote is replaced. */
    public static List<Change> cases(Exploration exploration, Path file, Diagnostics diagnostics) {
        if (SourceFiles.DISK.exists(file) && !isTableOfCases(file)) {
            String message = "this already exists and is not a table of cases, so planc will not replace it";
            diagnostics.at(file).error(Code.FOREIGN_FILE, message).help("choose another name");
            return List.of();
        }
        return new OwnFiles().put(file, CsvEmitter.document(exploration)).write(diagnostics);
    }

    private static boolean isTableOfCases(Path file) {
        try {
            String start = new String(SourceFiles.start(file, 4096), UTF_8);
            return start.lines().findFirst().orElse("").endsWith(CsvEmitter.EXPLORATION_MARK);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** A file for the user to fill in, which replaces none. */
    public static List<Change> fresh(byte[] content, Path file, Diagnostics diagnostics) {
        if (SourceFiles.DISK.exists(file)) {
            String message = "this file already exists, and planc will not replace it";
            diagnostics.at(file).error(Code.FOREIGN_FILE, message).help("choose another name");
            return List.of();
        }
        return new OwnFiles().put(file, content).write(diagnostics);
    }

    /** A spec to start from, whose plan is named after its file. */
    public static List<Change> starter(String kind, Path file, Diagnostics diagnostics) {
        String name = NameRule.suggestion(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        // Java is the first target that a new user compiles to.
        Optional<String> refusal = new JavaEmitter().refusal(new Label("", name, null, null, ""));
        String text =
                Resources.text("starters/" + kind + ".plan").replace("NAME", refusal.isEmpty() ? name : name + "Plan");
        return fresh(text.getBytes(UTF_8), file, diagnostics);
    }

    /** An editor's text, over its spec. The file keeps its kind of line ends, so that version control shows only what was edited. */
    public static List<Change> edited(String text, Path file, SourceFiles files, Diagnostics diagnostics) {
        try {
            files.requireWithin(file);
            if (SpecText.canRewrite(file, diagnostics)) {
                String old = Encoding.decode(SourceFiles.start(file, SpecText.MAX_BYTES))
                        .orElse("");
                String saved = old.contains("\r\n") ? text.replaceAll("\r?\n", "\r\n") : text;
                return new OwnFiles().put(file, saved).write(diagnostics);
            }
        } catch (IOException failure) {
            String message = "cannot write this file: " + Wording.reason(failure);
            diagnostics.at(file).error(Code.UNWRITABLE_FILE, message).help("check its name and its permissions");
        }
        return List.of();
    }
}
