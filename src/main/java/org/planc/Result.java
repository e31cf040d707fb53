package org.planc;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostics;
import org.planc.document.Document;
import org.planc.export.RunJson;
import org.planc.export.VerdictJson;
import org.planc.format.Json;
import org.planc.job.Finding;
import org.planc.model.log.LogFacts;
import org.planc.model.result.Change;
import org.planc.render.TextRenderer;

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
            BiFunction<F, Finding<?>, Json.Text> json) {
        F found = finding.result();
        if (found == null) {
            return ofRun(finding.map(value));
        }
        Forms forms = new Forms(each -> text.apply(found, each), each -> json.apply(found, each));
        return new Result<>(value.apply(found), finding, forms);
    }

    static <F, T> Result<T> printing(
            Finding<F> finding, Function<F, T> value, Function<F, String> text, Function<F, Json.Text> json) {
        return of(finding, value, (found, rest) -> text.apply(found), (found, rest) -> json.apply(found));
    }

    /** From a job that makes a page or a part of one, which is also its text. */
    static Result<String> ofPage(Finding<String> finding) {
        return printing(finding, html -> html, html -> html, html -> Json.Text.NONE);
    }

    /** From a job that has no text, and whose JSON lists its diagnostics. */
    static <T> Result<T> ofRun(Finding<T> finding) {
        Forms forms = new Forms(each -> "", each -> RunJson.document(each.diagnostics(), List.of()));
        return new Result<>(finding.result(), finding, forms);
    }

    /** Runs a job that writes files. Its JSON lists them too. */
    static Result<List<Path>> ofFiles(Function<Diagnostics, List<Change>> job, Function<List<Change>, Document> text) {
        return ofFiles(Finding.of(true, List.of()), (nothing, diagnostics) -> job.apply(diagnostics), text);
    }

    /** The same for one that writes what an earlier job found, unless that ended in an error. */
    static <F> Result<List<Path>> ofFiles(
            Finding<F> earlier, BiFunction<F, Diagnostics, List<Change>> job, Function<List<Change>, Document> text) {
        Diagnostics diagnostics = new Diagnostics(earlier.diagnostics());
        List<Change> changes = earlier.result() == null ? List.of() : job.apply(earlier.result(), diagnostics);
        List<Path> changed = changes.stream()
                .filter(change -> change.kind() != Change.Kind.UNCHANGED)
                .map(Change::file)
                .toList();
        Forms forms = new Forms(
                each -> TextRenderer.render(text.apply(changes)),
                each -> RunJson.document(each.diagnostics(), changes));
        return new Result<>(changed, Finding.of(null, diagnostics), forms);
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
        if (log == null) {
            return ofRun(Finding.of(null, found.diagnostics()));
        }
        Finding<String> block = new Finding<>(log.layout().block(), log, List.of()).warningIfProvisional("layout");
        return of(block, text -> text, (text, rest) -> text, (text, rest) -> VerdictJson.layout(rest.read()));
    }
}
