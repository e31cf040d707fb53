package org.planc.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Diagnostics;
import org.planc.lock.LockWriter;
import org.planc.lock.LockedPlan;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.model.result.LockChange;
import org.planc.output.OwnFiles;

/** Pins plans in the lock files of their specs. */
public final class Locking {
    /** Each plan that it locked, found locked or let go. */
    public final List<LockChange> entries = new ArrayList<>();

    /** Writes every spec's lock, or with any error none. */
    public List<Change> run(Compilation compilation, Diagnostics diagnostics) {
        compilation.diagnostics().forEach(diagnostics::add);
        if (compilation.hasErrors()) {
            return List.of();
        }
        CheckedSpecs specs = compilation.specs();
        Map<Label, Plan> solved = new HashMap<>();
        compilation.plans().forEach(plan -> solved.put(plan.label(), plan));
        OwnFiles files = new OwnFiles();
        Map<Path, List<CheckedPlan>> picked = specs.picked().stream().collect(Collectors.groupingBy(CheckedPlan::file));
        specs.locks().bySpec().forEach((spec, lock) -> {
            List<CheckedPlan> own = picked.getOrDefault(spec, List.of());
            List<LockedPlan> plans = new ArrayList<>();
            for (CheckedPlan checked : own) {
                Plan plan = requireNonNull(solved.get(checked.label()));
                plans.add(LockedPlan.of(plan));
                entries.add(new LockChange(plan.label().name(), lock.fingerprint(checked), plan.fingerprint()));
            }
            for (LockedPlan other : lock.without(own)) {
                if (specs.picksAll()) {
                    entries.add(new LockChange(other.name(), other.fingerprint(), null));
                } else {
                    plans.add(other);
                }
            }
            if (!own.isEmpty() || (lock.exists() && specs.picksAll())) {
                files.put(lock.file(), LockWriter.text(plans));
            }
        });
        return files.write(diagnostics);
    }
}
