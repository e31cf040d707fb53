package org.planc;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.planc.export.json.RunJson;
import org.planc.export.json.VerdictJson;
import org.planc.format.JsonText;
import org.planc.job.Finding;
import org.planc.model.log.LayoutBlock;
import org.planc.model.log.LogFacts;
import org.planc.model.result.Change;

/**
 * An outcome with a value for programs to use.
 *
 * @param <T> the type of the value
 */
public final class Result<T> extends Outcome {
    private final @Nullable T value;

    private Result(@Nullable T value, Finding<?> found, Forms forms) {
        super(found, forms, SettingNames.API);
        this.value = value;
    }

    /** From what a job found, which can be printed only if it is there. Each form also gets the rest of the finding. */
    static <F, T> Result<T> of(
            Finding<F> finding,
            Function<F, T> value,
            BiFunction<F, Finding<?>, String> text,
            BiFunction<F, Finding<?>, JsonText> json) {
        F found = finding.result();
        return found == null
                ? new Result<>(
                        null, finding, new Forms(each -> "", each -> RunJson.document(each.diagnostics(), List.of())))
                : new Result<>(
                        value.apply(found),
                        finding,
                        new Forms(each -> text.apply(found, each), each -> json.apply(found, each)));
    }

    static <F, T> Result<T> printing(
            Finding<F> finding, Function<F, T> value, Function<F, String> text, Function<F, JsonText> json) {
        return of(finding, value, (found, rest) -> text.apply(found), (found, rest) -> json.apply(found));
    }

    /** From a job whose JSON lists its diagnostics and the files that it touched. */
    static <T> Result<T> ofRun(
            @Nullable T value,
            List<Change> changes,
            List<org.planc.diagnostic.Diagnostic> diagnostics,
            Supplier<String> text) {
        return new Result<>(
                value,
                new Finding<>(null, null, diagnostics),
                new Forms(each -> text.get(), each -> RunJson.document(each.diagnostics(), changes)));
    }

    /** From a job that writes files. */
    static Result<List<Path>> ofFiles(
            List<Change> changes, List<org.planc.diagnostic.Diagnostic> diagnostics, Supplier<String> text) {
        List<Path> changed = changes.stream()
                .filter(change -> change.kind() != Change.Kind.UNCHANGED)
                .map(Change::file)
                .toList();
        return ofRun(changed, changes, diagnostics, text);
    }

    /** {@return the value, which is there exactly when there is no error} */
    public Optional<T> value() {
        return hasErrors() ? Optional.empty() : Optional.ofNullable(value);
    }

    /** {@return how the log was read, for a verdict or an estimate from one} */
    public Optional<Log.Reading> reading() {
        return Optional.ofNullable(spelt.log()).map(Log.Reading::of);
    }

    /** {@return what was assumed of the log that could turn this result, which is then provisional} */
    public List<Assumption> assumptions() {
        LogFacts log = spelt.log();
        return log == null
                ? List.of()
                : log.assumptions().stream().map(Assumption::of).toList();
    }

    /** {@return the {@code log} block that declares how the log was read, which is also the text; or the errors, if it was not read} */
    public Result<String> layout() {
        LogFacts log = found.log();
        Arguments.require(log != null || hasErrors(), "this result is not from a log");
        return of(
                log == null
                        ? new Finding<String>(null, null, found.diagnostics())
                        : new Finding<>(LayoutBlock.text(log.layout()), log, List.<org.planc.diagnostic.Diagnostic>of())
                                .warningIfProvisional("layout"),
                block -> block,
                (block, rest) -> block,
                (block, rest) -> VerdictJson.layout(requireNonNull(rest.log())));
    }
}
