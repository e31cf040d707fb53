package org.planc;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.job.load.CheckedSpecs;
import org.planc.job.load.Compilation;
import org.planc.job.load.OnEdit;

/** Which specs to read, and how. Each setting gives a changed copy. */
public final class Sources {
    final List<Path> paths;
    final @Nullable String only;
    final boolean strict;
    final Progress progress;

    private Sources(List<Path> paths, @Nullable String only, boolean strict, Progress progress) {
        this.paths = paths;
        this.only = only;
        this.strict = strict;
        this.progress = progress;
    }

    /**
     * All the plans of some specs.
     *
     * @param paths specs, or folders that stand for every {@code *.plan} in and below them
     * @return the sources
     */
    public static Sources of(Path... paths) {
        return of(List.of(paths));
    }

    /**
     * All the plans of some specs.
     *
     * @param paths specs, or folders that stand for every {@code *.plan} in and below them
     * @return the sources
     */
    public static Sources of(List<Path> paths) {
        return new Sources(List.copyOf(paths), null, false, (done, total) -> {});
    }

    /**
     * Picks one plan. If sound specs have none of this name, or several, using them throws {@link UsageException}.
     *
     * @param name with or without its package
     * @return the copy
     */
    public Sources only(String name) {
        return new Sources(paths, requireNonNull(name), strict, progress);
    }

    /**
     * Makes the warnings of solving into errors.
     *
     * @param warningsAreErrors false at first
     * @return the copy
     */
    public Sources strict(boolean warningsAreErrors) {
        return new Sources(paths, only, warningsAreErrors, progress);
    }

    /**
     * Reports progress.
     *
     * @param listener told of each plan solved
     * @return the copy
     */
    public Sources progress(Progress listener) {
        return new Sources(paths, only, strict, requireNonNull(listener));
    }

    CheckedSpecs check() {
        return check(OnEdit.REFUSE);
    }

    CheckedSpecs check(OnEdit onEdit) {
        CheckedSpecs specs = new CheckedSpecs(paths, only, onEdit);
        if (only != null && !specs.hasErrors()) {
            Arguments.requireOneNamed(only, specs.labels());
        }
        return specs;
    }

    Compilation solve(CheckedSpecs specs) {
        Compilation compilation = specs.solve(progress::solved);
        return strict ? compilation.strict() : compilation;
    }
}
