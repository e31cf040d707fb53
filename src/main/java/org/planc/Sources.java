package org.planc;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.check.CheckedPlan;
import org.planc.job.CheckedSpecs;
import org.planc.job.Exploring;
import org.planc.job.Finding;
import org.planc.job.SpecLock.OnEdit;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;
import org.planc.text.SourceFiles;

/** Which specs to read, and how. Each setting gives a changed copy. */
public final class Sources {
    final List<Path> paths;
    final @Nullable String only;
    final boolean strict;
    final Progress progress;
    final SourceFiles files;
    final Cancellation cancellation;

    private Sources(
            List<Path> paths,
            @Nullable String only,
            boolean strict,
            Progress progress,
            SourceFiles files,
            Cancellation cancellation) {
        this.files = files;
        this.cancellation = cancellation;
        this.paths = paths;
        this.only = only;
        this.strict = strict;
        this.progress = progress;
    }

    /**
     * {@return all the plans of some specs}
     *
     * @param paths specs, or folders that stand for every {@code *.plan} in and below them
     */
    public static Sources of(Path... paths) {
        return of(List.of(paths));
    }

    /**
     * {@return all the plans of some specs}
     *
     * @param paths specs, or folders that stand for every {@code *.plan} in and below them
     */
    public static Sources of(List<Path> paths) {
        return new Sources(List.copyOf(paths), null, false, (done, total) -> {}, SourceFiles.DISK, Cancellation.NEVER);
    }

    /**
     * {@return a spec in memory} Nothing is read from the disk: give any imports, and its lock, with {@link #withText}.
     *
     * @param name the file name that diagnostics and generated files use, such as {@code radar.plan}
     * @param text the spec
     */
    public static Sources ofText(String name, String text) {
        SourceFiles files = SourceFiles.NONE.with(Path.of(name), requireNonNull(text));
        return new Sources(List.of(Path.of(name)), null, false, (done, total) -> {}, files, Cancellation.NEVER);
    }

    /**
     * {@return a copy that reads a text in place of a file, as an editor does with one that is not saved}
     *
     * @param file a spec, an import or a lock, which need not exist
     * @param text its content
     */
    public Sources withText(Path file, String text) {
        return new Sources(paths, only, strict, progress, files.with(file, requireNonNull(text)), cancellation);
    }

    /**
     * {@return a copy that reads only part of the disk} An import or a link that leads anywhere else is an error.
     *
     * @param folder only the specs and locks that really lie in or below it can be read
     */
    public Sources within(Path folder) {
        return new Sources(paths, only, strict, progress, files.within(folder), cancellation);
    }

    /**
     * {@return a copy whose jobs can be stopped} Within a fraction of a second a job then throws
     * {@link java.util.concurrent.CancellationException}, and no file has changed.
     *
     * @param isCancelled asked very often, and from several threads, as {@code AtomicBoolean::get} can be
     */
    public Sources cancelWhen(BooleanSupplier isCancelled) {
        return new Sources(paths, only, strict, progress, files, new Cancellation(requireNonNull(isCancelled)));
    }

    /**
     * {@return a copy that picks one plan} If sound specs have none of this name, or several, using them throws {@link UsageException}.
     *
     * @param name with or without its package
     */
    public Sources only(String name) {
        return new Sources(paths, requireNonNull(name), strict, progress, files, cancellation);
    }

    /**
     * {@return a copy that says whether the warnings of solving are errors}
     *
     * @param warningsAreErrors false at first
     */
    public Sources strict(boolean warningsAreErrors) {
        return new Sources(paths, only, warningsAreErrors, progress, files, cancellation);
    }

    /**
     * {@return a copy that reports its progress}
     *
     * @param listener told of each plan solved
     */
    public Sources progress(Progress listener) {
        return new Sources(paths, only, strict, requireNonNull(listener), files, cancellation);
    }

    boolean picks(CheckedPlan plan) {
        return only == null || plan.label().isNamed(only);
    }

    Path first() {
        Arguments.require(!paths.isEmpty(), "these sources name no spec");
        return paths.get(0);
    }

    CheckedSpecs check(OnEdit onEdit) {
        CheckedSpecs specs = cancellation.govern(() -> new CheckedSpecs(paths, files, only, onEdit));
        if (only != null && !specs.hasErrors()) {
            Arguments.requireOne(only, specs.labels());
        }
        return specs;
    }

    /** For a job on one plan. */
    CheckedSpecs checkOne(OnEdit onEdit) {
        CheckedSpecs specs = check(onEdit);
        if (!specs.hasErrors()) {
            Arguments.requireOne(only, specs.labels());
        }
        return specs;
    }

    /** Every plan, whichever is picked. */
    CheckedSpecs checkAll(OnEdit onEdit) {
        return cancellation.govern(() -> new CheckedSpecs(paths, files, null, onEdit));
    }

    /** A rule that the plan breaks as it stands may be one that the grid puts right, so each case says that for itself. */
    Finding<Exploration> explore(Grid grid) {
        CheckedSpecs specs = checkAll(OnEdit.RELOCK);
        List<CheckedPlan> plans = specs.declared();
        if (specs.hasErrors() && (plans.isEmpty() || !plans.stream().allMatch(CheckedPlan::canVary))) {
            return Finding.of(null, specs.found());
        }
        Arguments.requireOne(only, specs.labels());
        CheckedPlan plan = plans.stream().filter(this::picks).findFirst().orElseThrow();
        List<Exploration.Varied> keys = grid.variations(plan);
        return Finding.of(run(heard -> Exploring.run(plan, keys, heard)), List.of());
    }

    /** Does a job that tells its progress, and can be cancelled. */
    <T> T run(Function<BiConsumer<Integer, Integer>, T> job) {
        return cancellation.govern(() -> job.apply(progress::solved));
    }

    Finding<List<Plan>> solve(CheckedSpecs specs) {
        return judged(run(specs::solve));
    }

    <T> Finding<T> judged(Finding<T> found) {
        return strict ? found.strict() : found;
    }
}
