package org.planc.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.output.TargetFolder;

/** What {@code compile} did to an output folder, or under {@code --check} would have done. */
public record Generation(List<Change> changes, List<Diagnostic> diagnostics) {
    public static Generation run(Compilation compilation, Path folder, List<Emitter> targets, boolean write) {
        if (compilation.hasErrors()) {
            return new Generation(List.of(), List.of());
        }
        Diagnostics diagnostics = new Diagnostics();
        targets.forEach(target -> FileClashes.report(compilation.specs().declared(), target, diagnostics));
        if (diagnostics.errors() > 0) {
            return new Generation(List.of(), diagnostics.sorted());
        }
        return update(compilation.plans(), compilation.specs()::covers, folder, targets, write);
    }

    /** Removes all that planc wrote. */
    public static Generation clean(Path folder, List<Emitter> targets) {
        return update(List.of(), origin -> true, folder, targets, true);
    }

    /** Brings a folder in step with some plans. Of planc's other files there, it removes those in scope. */
    private static Generation update(
            List<Plan> plans, Predicate<Origin> inScope, Path folder, List<Emitter> targets, boolean write) {
        Diagnostics diagnostics = new Diagnostics();
        List<Change> changes = new ArrayList<>();
        try {
            List<TargetFolder> folders = new ArrayList<>();
            for (Emitter target : targets) {
                TargetFolder each = new TargetFolder(folder.resolve(target.name()), target);
                changes.addAll(each.compare(plans, inScope, diagnostics));
                folders.add(each);
            }
            if (!write) {
                for (TargetFolder each : folders) {
                    each.reportDrift(diagnostics);
                }
            } else if (diagnostics.errors() == 0) {
                TargetFolder.update(folders);
            }
        } catch (IOException failure) {
            diagnostics.error(
                    Code.UNWRITABLE_FILE,
                    Span.startOf(folder.toString()),
                    "cannot " + (write ? "write to" : "read") + " this folder: " + Wording.reason(failure),
                    "check its permissions and free space, or choose another output folder");
        }
        return new Generation(
                write && diagnostics.errors() > 0 ? List.of() : List.copyOf(changes), diagnostics.sorted());
    }
}
