package org.planc.job;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Assumption;

/**
 * What came of a job.
 *
 * @param result absent if there is an error
 * @param log absent if there is none, or it could not be read
 */
public record Finding<T>(@Nullable T result, @Nullable LogFacts log, List<Diagnostic> diagnostics) {
    /** The result stands only if there is no error. */
    public static <T> Finding<T> of(@Nullable T result, Diagnostics diagnostics) {
        return of(result, diagnostics.sorted());
    }

    public static <T> Finding<T> of(@Nullable T result, List<Diagnostic> diagnostics) {
        return new Finding<>(diagnostics.stream().anyMatch(Diagnostic::isError) ? null : result, null, diagnostics);
    }

    /** The same with its warnings as errors. */
    public Finding<T> strict() {
        return of(result, diagnostics.stream().map(Diagnostic::asError).toList());
    }

    /** For a job that cannot do without its log. */
    public LogFacts read() {
        return requireNonNull(log);
    }

    /** Does more with the result, if there is one. An error in that takes it away. */
    public Finding<T> then(BiConsumer<T, Diagnostics> step) {
        Diagnostics more = new Diagnostics(diagnostics);
        if (result != null) {
            step.accept(result, more);
        }
        return new Finding<>(more.errors() > 0 ? null : result, log, more.sorted());
    }

    /** With the settings that it names as a front end spells them. */
    public Finding<T> spelt(Setting.Speller speller) {
        List<Diagnostic> worded =
                diagnostics.stream().map(each -> each.spelt(speller)).toList();
        return new Finding<>(result, log == null ? null : log.spelt(speller), worded);
    }

    /** With a warning for each assumption about the log of this name, for a result that does not list them itself. */
    public Finding<T> warningIfProvisional(String name) {
        Diagnostics warnings = new Diagnostics();
        for (Assumption each : log == null ? List.<Assumption>of() : log.assumptions()) {
            String message = "this is provisional: " + each.about();
            warnings.at(Span.startOf(name)).warning(Code.PROVISIONAL, message).ask(each.other(), each.same());
        }
        Stream<Diagnostic> all = Stream.concat(diagnostics.stream(), warnings.sorted().stream());
        return new Finding<>(result, log, all.toList());
    }

    public <U> Finding<U> map(Function<T, U> change) {
        return new Finding<>(result == null ? null : change.apply(result), log, diagnostics);
    }
}
