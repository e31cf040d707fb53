package org.planc.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.lock.LockWriter;
import org.planc.lock.LockedPlan;
import org.planc.model.Change;
import org.planc.model.Label;
import org.planc.model.Plan;

/**
 * What {@code lock} did.
 *
 * @param plans all that it locked, or found locked
 */
public record Locking(List<Plan> plans, List<Change> changes, List<Diagnostic> diagnostics) {
    /** Writes every spec's lock, or with any error none. */
    public static Locking run(Compilation compilation) {
        Diagnostics diagnostics = new Diagnostics();
        compilation.diagnostics().forEach(diagnostics::add);
        if (compilation.hasErrors()) {
            return new Locking(List.of(), List.of(), diagnostics.sorted());
        }
        CheckedSpecs specs = compilation.specs();
        Map<Label, Plan> solved = new HashMap<>();
        compilation.plans().forEach(plan -> solved.put(plan.label(), plan));
        OwnFiles files = new OwnFiles();
        Map<Path, List<CheckedPlan>> picked = specs.picked().stream().collect(Collectors.groupingBy(CheckedPlan::file));
        specs.locks().forEach((spec, lock) -> {
            List<CheckedPlan> own = picked.getOrDefault(spec, List.of());
            if (!own.isEmpty() || (lock.exists() && specs.picksAll())) {
                List<LockedPlan> plans = new ArrayList<>(specs.picksAll() ? List.of() : lock.without(own));
                own.forEach(plan -> plans.add(LockedPlan.of(requireNonNull(solved.get(plan.label())))));
                files.put(lock.file(), LockWriter.text(plans));
            }
        });
        return new Locking(compilation.plans(), files.write(diagnostics), diagnostics.sorted());
    }
}
