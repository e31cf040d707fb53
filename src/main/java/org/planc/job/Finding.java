package org.planc.job;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Setting;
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
                log == null ? null : log.reworded(note -> Setting.spell(note, speller)),
                diagnostics.stream().map(each -> each.spelt(speller)).toList());
    }

    public <U> Finding<U> map(Function<T, U> change) {
        return new Finding<>(result == null ? null : change.apply(result), log, diagnostics);
    }
}
