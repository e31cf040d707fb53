package org.planc.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Wording;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.output.TargetFolder;

/** Brings an output folder in step with specs, if their names allow. Each job gives what it did to the files, or would have done. */
public record Generation(Path folder, List<Emitter> targets, boolean write) {
    public List<Change> run(CheckedSpecs specs, List<Plan> plans, Diagnostics diagnostics) {
        targets.forEach(target -> reportNames(specs.declared(), target, diagnostics));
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
            if (!write) {
                for (TargetFolder each : folders) {
                    each.reportDrift(diagnostics);
                }
            } else if (diagnostics.errors() == 0) {
                TargetFolder.update(folders);
            }
        } catch (IOException failure) {
            String message = "cannot " + (write ? "write to" : "read") + " this folder: " + Wording.reason(failure);
            String help = "check its permissions and free space, or choose another output folder";
            diagnostics.at(folder).error(Code.UNWRITABLE_FILE, message).help(help);
        }
        return write && diagnostics.errors() > 0 ? List.of() : changes;
    }

    /** Two plans of one name in one package would clash in every target. */
    static void reportSameNames(List<CheckedPlan> plans, Diagnostics diagnostics) {
        reportClashes(plans, label -> "the files of " + label.qualifiedName(), diagnostics);
    }

    /** No two plans write one file, even where file names ignore case. */
    private static void reportClashes(List<CheckedPlan> plans, Function<Label, String> paths, Diagnostics diagnostics) {
        Map<String, CheckedPlan> writers = new HashMap<>();
        for (CheckedPlan plan : plans) {
            String path = paths.apply(plan.label());
            CheckedPlan earlier = writers.putIfAbsent(path.toLowerCase(Locale.ROOT), plan);
            // The checker itself reports two plans of one name in one file.
            boolean oneFile = earlier != null && earlier.file().equals(plan.file());
            if (earlier != null
                    && !(oneFile && earlier.label().name().equals(plan.label().name()))) {
                String earlierPath = paths.apply(earlier.label());
                String message = "this plan and the one at " + earlier.name().position() + " would both write "
                        + earlierPath + (earlierPath.equals(path) ? "" : " where file names ignore case");
                diagnostics.at(plan.name()).error(Code.FILE_CLASH, message).help("rename one of them");
            }
        }
    }

    /** Also reports the names that this target cannot take. */
    private static void reportNames(List<CheckedPlan> plans, Emitter emitter, Diagnostics diagnostics) {
        reportClashes(plans, emitter::path, diagnostics);
        // Each with a dot at its end, so that one which lies in or below a name sorts straight after that name.
        TreeSet<String> packages = new TreeSet<>();
        for (CheckedPlan plan : plans) {
            Place name = diagnostics.at(plan.name());
            Place home = diagnostics.at(plan.packageName());
            emitter.refusal(plan.label())
                    .ifPresent(why ->
                            name.error(Code.INVALID_NAME, why).help("rename the plan; a `title` can hold any text"));
            emitter.packageRefusal(plan.label())
                    .ifPresent(why -> home.error(Code.INVALID_NAME, why).help("choose a name like `com.acme.rig`"));
            packages.add(plan.label().packageName() + ".");
        }
        for (CheckedPlan plan : plans) {
            String name = plan.label().qualifiedName();
            String next = packages.ceiling(name + ".");
            if (emitter.nestsPlansInPackages() && next != null && next.startsWith(name + ".")) {
                String message = "Java cannot have both a class and a package named " + name;
                diagnostics.at(plan.name()).error(Code.INVALID_NAME, message).help("rename this plan, or that package");
            }
        }
    }
}
