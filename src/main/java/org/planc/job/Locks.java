package org.planc.job;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Diagnostics;
import org.planc.text.SourceFiles;

/** The lock files of some specs, and what they make of each plan: pinned, free to be solved, or neither. */
public final class Locks {
    private final Map<Path, SpecLock> bySpec = new LinkedHashMap<>();
    private final Map<CheckedPlan, SpecLock.Pin> pins = new HashMap<>();
    private final Set<CheckedPlan> blocked = new HashSet<>();

    Locks(
            List<Path> specs,
            SourceFiles files,
            List<CheckedPlan> declared,
            Predicate<CheckedPlan> isPicked,
            OnEdit onEdit,
            Diagnostics diagnostics) {
        Map<Path, List<CheckedPlan>> plans = declared.stream().collect(Collectors.groupingBy(CheckedPlan::file));
        // Unless the specs are sound, a plan that seems to be gone may only be unreadable.
        boolean sound = diagnostics.errors() == 0;
        for (Path spec : specs) {
            bySpec.computeIfAbsent(files.identity(spec), file -> {
                int errorsBefore = diagnostics.errors();
                List<CheckedPlan> own = plans.getOrDefault(file, List.of());
                List<CheckedPlan> picked = own.stream().filter(isPicked).toList();
                SpecLock lock = new SpecLock(spec, files, own, onEdit, diagnostics);
                if (sound && (picked.size() == own.size() || !picked.stream().allMatch(lock::holds))) {
                    lock.reportOrphans(diagnostics);
                }
                for (CheckedPlan plan : picked) {
                    plan.requirement()
                            .flatMap(requirement -> lock.pin(plan, requirement, diagnostics))
                            .ifPresent(pin -> pins.put(plan, pin));
                }
                blocked.addAll(diagnostics.errors() > errorsBefore ? picked : List.of());
                return lock;
            });
        }
    }

    /** By the identity of each spec. */
    public Map<Path, SpecLock> bySpec() {
        return bySpec;
    }

    Optional<SpecLock.Pin> pin(CheckedPlan plan) {
        return Optional.ofNullable(pins.get(plan));
    }

    /** Whether a fault in its lock keeps it from being used or solved. */
    boolean blocks(CheckedPlan plan) {
        return blocked.contains(plan);
    }
}
