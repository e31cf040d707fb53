package org.planc.job;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.result.Comparison;
import org.planc.solve.Comparer;
import org.planc.solve.Sizing;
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
        Diagnostics diagnostics = new Diagnostics(found);
        each((plan, own) -> solve(plan, figures -> List.of(), own).map(solved -> true), progress, diagnostics);
        return new Compilation(this, List.of(), diagnostics.sorted());
    }

    private Compilation solve(BiConsumer<Integer, Integer> progress, Function<Assessment, List<OcPoint>> curve) {
        Diagnostics diagnostics = new Diagnostics(found);
        List<Plan> plans = each((plan, own) -> solve(plan, curve, own), progress, diagnostics);
        return new Compilation(this, plans, diagnostics.sorted());
    }

    private Optional<Plan> solve(CheckedPlan plan, Function<Assessment, List<OcPoint>> curve, Diagnostics own) {
        Solving solving = new Solving(plan, curve, own);
        return locks.pin(plan).map(solving::verify).orElseGet(solving::solve);
    }

    /** Puts each plan's requirement to every applicable method. */
    public Finding<List<Comparison>> compare(BiConsumer<Integer, Integer> progress) {
        Diagnostics diagnostics = new Diagnostics(found);
        return Finding.of(each(this::compare, progress, diagnostics), diagnostics);
    }

    private Optional<Comparison> compare(CheckedPlan plan, Diagnostics own) {
        Sizing.Sized locked = locks.pin(plan).map(SpecLock.Pin::sized).orElse(null);
        return new Comparer(plan.label(), plan.requirement().orElseThrow(), locked).compare(plan.reportingTo(own));
    }

    /** Runs a job on each sound plan, in parallel. Results and diagnostics come out in the order of the plans. */
    private <T> List<T> each(
            BiFunction<CheckedPlan, Diagnostics, Optional<T>> job,
            BiConsumer<Integer, Integer> progress,
            Diagnostics all) {
        List<CheckedPlan> plans =
                picked().stream().filter(plan -> !locks.blocks(plan)).toList();
        AtomicInteger done = new AtomicInteger();
        progress.accept(0, plans.size());
        List<Finding<T>> findings = Parallel.map(plans, plan -> {
            Diagnostics own = new Diagnostics();
            T result = plan.requirement().flatMap(sound -> job.apply(plan, own)).orElse(null);
            progress.accept(done.incrementAndGet(), plans.size());
            return new Finding<>(result, null, own.sorted());
        });
        findings.forEach(each -> each.diagnostics().forEach(all::add));
        return findings.stream().map(Finding::result).filter(Objects::nonNull).toList();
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
        Path lock = SpecLock.beside(origin(plan).file(), SourceFiles.NONE);
        return locks.pin(origin(plan)).isEmpty() ? null : String.valueOf(lock.getFileName());
    }

    public List<CheckedPlan> declared() {
        return declared;
    }

    /** Whether these specs are the whole truth about output of this origin, so that the rest of it is stale. */
    public boolean covers(Origin origin) {
        return only == null && (paths.hasFolder() || specNames.contains(origin.specName()));
    }
}
