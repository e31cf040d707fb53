package org.planc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.planc.check.NameRule;
import org.planc.codegen.java.JavaEmitter;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.export.template.LogTemplate;
import org.planc.export.template.TemplateWorkbook;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.output.OwnFiles;
import org.planc.text.Resources;
import org.planc.text.SourceFiles;

/** Files for the user to fill in: the spec of {@code init}, and the log of {@code template}. Neither replaces a file. */
public final class Starter {
    private Starter() {}

    public static List<Change> log(Plan plan, Path file, boolean workbook, Diagnostics diagnostics) {
        return isNew(file, diagnostics)
                ? new OwnFiles().put(file, log(plan, workbook)).write(diagnostics)
                : List.of();
    }

    public static byte[] log(Plan plan, boolean workbook) {
        LogTemplate template = LogTemplate.of(plan);
        return workbook ? TemplateWorkbook.of(template) : template.csv().getBytes(UTF_8);
    }

    public static List<Change> write(Path file, String kind, Diagnostics diagnostics) {
        if (!isNew(file, diagnostics)) {
            return List.of();
        }

        String name = NameRule.suggestion(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        // Java is the first target that a new user compiles to.
        boolean taken =
                new JavaEmitter().refusal(new Label("", name, null, null, "")).isPresent();
        return new OwnFiles()
                .put(file, Resources.text("starters/" + kind + ".plan").replace("NAME", taken ? name + "Plan" : name))
                .write(diagnostics);
    }

    private static boolean isNew(Path file, Diagnostics diagnostics) {
        boolean exists = SourceFiles.DISK.exists(file);
        if (exists) {
            diagnostics
                    .at(file)
                    .error(Code.FOREIGN_FILE, "this file already exists, and planc will not replace it")
                    .help("choose another name");
        }
        return !exists;
    }
}
