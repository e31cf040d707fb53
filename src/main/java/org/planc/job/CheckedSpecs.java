package org.planc.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.emit.Origin;
import org.planc.job.SpecLock.OnEdit;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;
import org.planc.model.result.Comparison;
import org.planc.model.result.LockChange;
import org.planc.output.OwnFiles;
import org.planc.solve.Comparer;
import org.planc.solve.Sizing;
import org.planc.text.SourceFiles;

/** Specs that have been read and checked, and are yet to be solved. */
public final class CheckedSpecs {
    private final SourceFiles files;
    private final boolean hasFolder;
    private final @Nullable String only;
    private final List<CheckedPlan> declared;
    private final List<Diagnostic> found;

    /** By the identity of each spec. */
    private final Map<Path, SpecLock> locks = new LinkedHashMap<>();

    private final Set<String> specNames = new HashSet<>();

    /** Takes specs or folders of them, and the name of the one plan to solve, or null for all. */
    public CheckedSpecs(List<Path> specs, SourceFiles files, @Nullable String only, OnEdit onEdit) {
        Diagnostics diagnostics = new Diagnostics();
        this.files = files;
        this.only = only;
        this.hasFolder = specs.stream().anyMatch(files::isFolder);
        List<Path> paths = SpecPaths.find(specs, files, diagnostics);
        // A parent that this run does not lock again must stand as it was locked.
        Predicate<CheckedPlan> relocked =
                plan -> isPicked(plan) && paths.stream().map(files::identity).anyMatch(plan.file()::equals);
        Function<CheckedPlan, OnEdit> ofParent =
                plan -> onEdit == OnEdit.RELOCK && !relocked.test(plan) ? OnEdit.REFUSE : onEdit;
        this.declared = Checker.check(paths, files, new SolvedParents(files, ofParent, diagnostics), diagnostics);
        Generation.reportSameNames(declared, diagnostics);
        Map<Path, List<CheckedPlan>> plans = declared.stream().collect(Collectors.groupingBy(CheckedPlan::file));
        boolean sound = diagnostics.errors() == 0;
        for (Path spec : paths) {
            Path file = files.identity(spec);
            SpecLock lock = new SpecLock(spec, files, plans.getOrDefault(file, List.of()), onEdit, diagnostics);
            if (locks.putIfAbsent(file, lock) == null) {
                lock.read(this::isPicked, sound);
            }
            specNames.add(Origin.escape(String.valueOf(spec.getFileName())));
        }
        this.found = diagnostics.sorted();
    }

    SourceFiles files() {
        return files;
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

    /** The plans that are picked, in order. The progress hears how many of how many are done. */
    public Finding<List<Plan>> solve(BiConsumer<Integer, Integer> progress) {
        return each((plan, own) -> solve(plan, Assessment::curve, own), progress);
    }

    /** The same, with only as much of each curve as a chart needs. */
    public Finding<List<Plan>> sketch(BiConsumer<Integer, Integer> progress) {
        return each((plan, own) -> solve(plan, Assessment::briefCurve, own), progress);
    }

    /** The same for its diagnostics and a count. No plan is kept, and no curve worked out, which saves most of the time and memory. */
    public Finding<Integer> verify(BiConsumer<Integer, Integer> progress) {
        return each((plan, own) -> solve(plan, figures -> List.of(), own).map(Plan::label), progress)
                .map(List::size);
    }

    private Optional<Plan> solve(CheckedPlan plan, Function<Assessment, List<OcPoint>> curve, Diagnostics own) {
        Solving solving = new Solving(plan, curve, own);
        return lockOf(plan).pinOf(plan).map(solving::verify).orElseGet(solving::solve);
    }

    /** Puts each plan's requirement to every applicable method. */
    public Finding<List<Comparison>> compare(BiConsumer<Integer, Integer> progress) {
        return each(this::compare, progress);
    }

    private Optional<Comparison> compare(CheckedPlan plan, Diagnostics own) {
        Sizing.Sized locked = lockOf(plan).pinOf(plan).map(SpecLock.Pin::sized).orElse(null);
        return new Comparer(plan.label(), plan.requirement().orElseThrow(), locked).compare(plan.reportingTo(own));
    }

    /** Runs a job on each sound plan, in parallel. Results and diagnostics come out in the order of the plans. */
    private <T> Finding<List<T>> each(
            BiFunction<CheckedPlan, Diagnostics, Optional<T>> job, BiConsumer<Integer, Integer> progress) {
        List<CheckedPlan> plans =
                picked().stream().filter(plan -> !lockOf(plan).blocks()).toList();
        AtomicInteger done = new AtomicInteger();
        progress.accept(0, plans.size());
        List<Finding<T>> findings = Parallel.map(plans, plan -> {
            Diagnostics own = new Diagnostics();
            T result = plan.requirement().flatMap(sound -> job.apply(plan, own)).orElse(null);
            progress.accept(done.incrementAndGet(), plans.size());
            return Finding.of(result, own);
        });
        Diagnostics all = new Diagnostics(found);
        findings.forEach(each -> each.diagnostics().forEach(all::add));
        return Finding.of(
                findings.stream().map(Finding::result).filter(Objects::nonNull).toList(), all);
    }

    /** Writes every spec's lock, or with any error none. What becomes of each plan is added to the fates. */
    public List<Change> lock(List<Plan> plans, List<LockChange> fates, Diagnostics diagnostics) {
        Map<Label, Plan> solved = new HashMap<>();
        plans.forEach(plan -> solved.put(plan.label(), plan));
        OwnFiles output = new OwnFiles();
        locks.values().forEach(lock -> fates.addAll(lock.relock(solved, only == null, output)));
        return output.write(diagnostics);
    }

    public List<CheckedPlan> picked() {
        return declared.stream().filter(this::isPicked).toList();
    }

    private boolean isPicked(CheckedPlan plan) {
        return only == null || plan.label().isNamed(only);
    }

    private SpecLock lockOf(CheckedPlan plan) {
        return requireNonNull(locks.get(plan.file()));
    }

    /** Even if it has been edited since. */
    public boolean isLocked(CheckedPlan plan) {
        return lockOf(plan).holds(plan);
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
        CheckedPlan origin = origin(plan);
        return lockOf(origin).pinOf(origin).isEmpty() ? null : origin.file().getFileName() + ".lock";
    }

    public List<CheckedPlan> declared() {
        return declared;
    }

    /** Whether these specs are the whole truth about output of this origin, so that the rest of it is stale. */
    public boolean covers(Origin origin) {
        return only == null && (hasFolder || specNames.contains(origin.specName()));
    }
}
