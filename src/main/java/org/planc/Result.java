package org.planc;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.planc.emit.json.RunJson;
import org.planc.job.Finding;
import org.planc.model.log.LogFacts;
import org.planc.model.result.Change;

/**
 * An outcome with a value for programs to use.
 *
 * @param <T> the type of the value
 */
public final class Result<T> extends Outcome {
    private final @Nullable T value;
    private final @Nullable LogFacts log;

    Result(
            @Nullable T value,
            List<org.planc.diagnostic.Diagnostic> diagnostics,
            Supplier<String> text,
            Supplier<String> json) {
        this(value, null, diagnostics, text, json);
    }

    private Result(
            @Nullable T value,
            @Nullable LogFacts log,
            List<org.planc.diagnostic.Diagnostic> diagnostics,
            Supplier<String> text,
            Supplier<String> json) {
        super(diagnostics, text, json);
        this.value = value;
        this.log = log;
    }

    /** From what a job found, which can be printed only if it is there. */
    static <F, T> Result<T> of(
            Finding<F> finding, Function<F, T> value, Function<F, String> text, Function<F, String> json) {
        F found = finding.result();
        return found == null
                ? new Result<>(null, finding.log(), finding.diagnostics(), () -> "", () -> "")
                : new Result<>(
                        value.apply(found),
                        finding.log(),
                        finding.diagnostics(),
                        () -> text.apply(found),
                        () -> json.apply(found));
    }

    /** From a job that writes files. */
    static Result<List<Path>> ofFiles(
            List<Change> changes, List<org.planc.diagnostic.Diagnostic> diagnostics, Supplier<String> text) {
        List<Path> changed = changes.stream()
                .filter(change -> change.kind() != Change.Kind.UNCHANGED)
                .map(Change::file)
                .toList();
        return new Result<>(changed, diagnostics, text, () -> RunJson.document(diagnostics, changes));
    }

    /** {@return the value, which is there exactly when there is no error} */
    public Optional<T> value() {
        return hasErrors() ? Optional.empty() : Optional.ofNullable(value);
    }

    /** {@return how the log was read, for a verdict or an estimate from one} */
    public Optional<Log.Reading> reading() {
        return Optional.ofNullable(log).map(Log.Reading::of);
    }
}
