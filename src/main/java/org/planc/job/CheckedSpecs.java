package org.planc.job;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;
import org.planc.solve.compare.Comparer;
import org.planc.text.SourceFiles;

/** Specs that have been read and checked, and are yet to be solved. */
public final class CheckedSpecs {
    private final SpecPaths paths;
    private final @Nullable String only;
    private final List<CheckedPlan> declared;
    private final List<Diagnostic> found;
    private final Locks locks;
    private final Set<String> specNames = new HashSet<>();

    /** Takes specs or folders of them, and the name of the one plan to solve, or null for all. */
    public CheckedSpecs(List<Path> specs, SourceFiles files, @Nullable String only, OnEdit onEdit) {
        Diagnostics diagnostics = new Diagnostics();
        this.only = only;
        this.paths = SpecPaths.find(specs, files, diagnostics);
        this.declared = Checker.check(paths.files(), files, diagnostics);
        FileClashes.reportSameNames(declared, diagnostics);
        this.locks = new Locks(paths.files(), files, declared, this::isPicked, onEdit, diagnostics);
        this.found = diagnostics.sorted();
        paths.files().forEach(file -> specNames.add(Origin.escape(String.valueOf(file.getFileName()))));
    }

    /** What checking found. */
    public List<Diagnostic> found() {
        return found;
    }

    public boolean hasErrors() {
        return found.stream().anyMatch(Diagnostic::isError);
    }

    /** Every plan that the specs declare, whether or not it was picked or is sound. */
    public List<Label> labels() {
        return declared.stream().map(CheckedPlan::label).toList();
    }

    /** The progress hears how many plans of how many are done. */
    public Compilation solve(BiConsumer<Integer, Integer> progress) {
        return solve(progress, Assessment::curve);
    }

    /** The same, with only as much of each curve as a chart needs. */
    public Compilation sketch(BiConsumer<Integer, Integer> progress) {
        return solve(progress, Assessment::briefCurve);
    }

    /** The same for its diagnostics alone. No plan is kept, and no curve worked out, which saves most of the time and memory. */
    public Compilation verify(BiConsumer<Integer, Integer> progress) {
        Diagnostics diagnostics = diagnostics();
        EachPlan.run(
                free(),
                (plan, requirement, sink) ->
                        solve(plan, requirement, figures -> List.of(), sink).map(solved -> true),
                progress,
                diagnostics);
        return new Compilation(this, List.of(), diagnostics.sorted());
    }

    private Compilation solve(BiConsumer<Integer, Integer> progress, Function<Assessment, List<OcPoint>> curve) {
        Diagnostics diagnostics = diagnostics();
        List<Plan> plans = EachPlan.run(
                free(), (plan, requirement, sink) -> solve(plan, requirement, curve, sink), progress, diagnostics);
        return new Compilation(this, plans, diagnostics.sorted());
    }

    private Optional<Plan> solve(
            CheckedPlan plan,
            Requirement requirement,
            Function<Assessment, List<OcPoint>> curve,
            Consumer<Diagnostic> sink) {
        return locks.pin(plan)
                .map(pin -> Solving.verify(plan, pin, curve, sink))
                .orElseGet(() -> Solving.solve(plan, requirement, curve, sink));
    }

    /** Puts each plan's requirement to every applicable method. */
    public Finding<List<Comparison>> compare(BiConsumer<Integer, Integer> progress) {
        Diagnostics diagnostics = diagnostics();
        List<Comparison> results = EachPlan.run(
                free(),
                (plan, requirement, sink) -> Comparer.compare(
                        plan.label(),
                        requirement,
                        locks.pin(plan).map(SpecLock.Pin::sized).orElse(null),
                        plan.reportingTo(sink)),
                progress,
                diagnostics);
        return new Finding<>(diagnostics.errors() > 0 ? null : results, null, diagnostics.sorted());
    }

    private Diagnostics diagnostics() {
        Diagnostics diagnostics = new Diagnostics();
        found.forEach(diagnostics::add);
        return diagnostics;
    }

    private List<CheckedPlan> free() {
        return picked().stream().filter(plan -> !locks.blocks(plan)).toList();
    }

    public List<CheckedPlan> picked() {
        return declared.stream().filter(this::isPicked).toList();
    }

    private boolean isPicked(CheckedPlan plan) {
        return only == null || plan.label().isNamed(only);
    }

    public boolean picksAll() {
        return only == null;
    }

    public Locks locks() {
        return locks;
    }

    /** The plan of these specs that was solved to this. */
    public CheckedPlan origin(Plan plan) {
        return declared.stream()
                .filter(each -> each.label().equals(plan.label()))
                .findFirst()
                .orElseThrow();
    }

    /** That of the file that pins a plan's table, if one does. */
    public @Nullable String lockName(Plan plan) {
        return locks.pin(origin(plan)).isEmpty()
                ? null
                : String.valueOf(
                        SpecLock.beside(origin(plan).file(), SourceFiles.NONE).getFileName());
    }

    public List<CheckedPlan> declared() {
        return declared;
    }

    /** Whether these specs are the whole truth about output of this origin, so that the rest of it is stale. */
    public boolean covers(Origin origin) {
        return only == null && (paths.hasFolder() || specNames.contains(origin.specName()));
    }
}
