package org.planc.job;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.emit.Emitter;

/** No two plans write one file, even where file names ignore case. */
final class FileClashes {
    private FileClashes() {}

    static void report(List<CheckedPlan> plans, Emitter emitter, Diagnostics diagnostics) {
        Map<String, CheckedPlan> writers = new HashMap<>();
        Set<String> packages = new HashSet<>();
        for (CheckedPlan plan : plans) {
            String path = emitter.path(plan.label());
            CheckedPlan earlier = writers.putIfAbsent(path.toLowerCase(Locale.ROOT), plan);
            if (earlier != null && !isSameNameInOneFile(earlier, plan)) {
                String earlierPath = emitter.path(earlier.label());
                diagnostics.error(
                        Code.FILE_CLASH,
                        plan.name(),
                        "this plan and the one at " + earlier.name().position() + " would both write " + earlierPath
                                + (earlierPath.equals(path) ? "" : " where file names ignore case"),
                        "rename one of them");
            }
            emitter.refusal(plan.label())
                    .ifPresent(reason -> diagnostics.error(Code.INVALID_NAME, plan.name(), reason, "rename the plan"));
            String name = plan.label().packageName();
            for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
                packages.add(name.substring(0, end));
            }
        }
        for (CheckedPlan plan : plans) {
            if (packages.contains(plan.label().qualifiedName())) {
                diagnostics.error(
                        Code.INVALID_NAME,
                        plan.name(),
                        "Java cannot have both a class and a package named "
                                + plan.label().qualifiedName(),
                        "rename this plan, or that package");
            }
        }
    }

    /** The checker reports these itself. */
    private static boolean isSameNameInOneFile(CheckedPlan one, CheckedPlan other) {
        return one.label().name().equals(other.label().name())
                && one.name().source().equals(other.name().source());
    }
}
