package org.planc.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.model.log.Assumption;
import org.planc.model.log.LogFacts;

/**
 * What came of a job.
 *
 * @param result absent if there is an error
 * @param log absent if there is none, or it could not be read
 */
public record Finding<T>(@Nullable T result, @Nullable LogFacts log, List<Diagnostic> diagnostics) {
    /** With the settings that it names as a front end spells them. */
    public Finding<T> spelt(Setting.Speller speller) {
        return new Finding<>(
                result,
                log == null ? null : log.spelt(speller),
                diagnostics.stream().map(each -> each.spelt(speller)).toList());
    }

    /** With a warning for each assumption about the log of this name, for a result that does not list them itself. */
    public Finding<T> warningIfProvisional(String name) {
        List<Diagnostic> all = new ArrayList<>(diagnostics);
        for (Assumption each : log == null ? List.<Assumption>of() : log.assumptions()) {
            List<Choice> choices = List.of(each.other(), each.same());
            all.add(new Diagnostic(
                    Diagnostic.Severity.WARNING,
                    Code.PROVISIONAL,
                    Span.startOf(name),
                    "this is provisional: " + each.about(),
                    Choice.help(choices),
                    null,
                    choices));
        }
        return new Finding<>(result, log, all);
    }

    public <U> Finding<U> map(Function<T, U> change) {
        return new Finding<>(result == null ? null : change.apply(result), log, diagnostics);
    }
}
