package org.planc.job;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.emit.Emitter;
import org.planc.model.plan.Label;

/** No two plans write one file, even where file names ignore case. */
public final class FileClashes {
    private FileClashes() {}

    /** Two plans of one name in one package would clash in every target. */
    static void reportSameNames(List<CheckedPlan> plans, Diagnostics diagnostics) {
        reportClashes(plans, label -> "the files of " + label.qualifiedName(), diagnostics);
    }

    private static void reportClashes(List<CheckedPlan> plans, Function<Label, String> paths, Diagnostics diagnostics) {
        Map<String, CheckedPlan> writers = new HashMap<>();
        for (CheckedPlan plan : plans) {
            String path = paths.apply(plan.label());
            CheckedPlan earlier = writers.putIfAbsent(path.toLowerCase(Locale.ROOT), plan);
            // The checker itself reports two plans of one name in one file.
            if (earlier != null
                    && !(earlier.file().equals(plan.file())
                            && earlier.label().name().equals(plan.label().name()))) {
                String earlierPath = paths.apply(earlier.label());
                String message = "this plan and the one at " + earlier.name().position() + " would both write "
                        + earlierPath + (earlierPath.equals(path) ? "" : " where file names ignore case");
                diagnostics.at(plan.name()).error(Code.FILE_CLASH, message).help("rename one of them");
            }
        }
    }

    /** Also reports the names that this target cannot take. */
    public static void report(List<CheckedPlan> plans, Emitter emitter, Diagnostics diagnostics) {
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
            String prefix = plan.label().qualifiedName() + ".";
            if (emitter.nestsPlansInPackages()
                    && Objects.requireNonNullElse(packages.ceiling(prefix), "").startsWith(prefix)) {
                String message = "Java cannot have both a class and a package named "
                        + plan.label().qualifiedName();
                diagnostics.at(plan.name()).error(Code.INVALID_NAME, message).help("rename this plan, or that package");
            }
        }
    }
}
