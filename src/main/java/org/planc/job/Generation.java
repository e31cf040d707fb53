package org.planc.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.output.TargetFolder;

/** Brings an output folder in step with specs. Each job gives what it did to the files, or under {@code --check} would have done. */
public record Generation(Path folder, List<Emitter> targets, boolean write) {
    public List<Change> run(CheckedSpecs specs, List<Plan> plans, Diagnostics diagnostics) {
        targets.forEach(target -> FileClashes.report(specs.declared(), target, diagnostics));
        return diagnostics.errors() > 0 ? List.of() : update(plans, specs::covers, diagnostics);
    }

    /** Removes all that planc wrote. */
    public List<Change> clean(Diagnostics diagnostics) {
        return update(List.of(), origin -> true, diagnostics);
    }

    /** Brings a folder in step with some plans. Of planc's other files there, it removes those in scope. */
    private List<Change> update(List<Plan> plans, Predicate<Origin> inScope, Diagnostics diagnostics) {
        List<Change> changes = new ArrayList<>();
        try {
            List<TargetFolder> folders = new ArrayList<>();
            for (Emitter target : targets) {
                TargetFolder each = new TargetFolder(folder.resolve(target.name()), target);
                changes.addAll(each.compare(plans, inScope, diagnostics));
                folders.add(each);
            }
            if (write && diagnostics.errors() == 0) {
                TargetFolder.update(folders);
            } else if (!write) {
                for (TargetFolder each : folders) {
                    each.reportDrift(diagnostics);
                }
            }
        } catch (IOException failure) {
            String message = "cannot " + (write ? "write to" : "read") + " this folder: " + Wording.reason(failure);
            String help = "check its permissions and free space, or choose another output folder";
            diagnostics.at(folder).error(Code.UNWRITABLE_FILE, message).help(help);
        }
        return write && diagnostics.errors() > 0 ? List.of() : changes;
    }
}
