package org.planc;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.model.LogFacts;

/**
 * What came of a log or of totals.
 *
 * @param result absent if there is an error
 * @param log absent for totals, and if the log could not be read
 */
public record Finding<T>(@Nullable T result, @Nullable LogFacts log, List<Diagnostic> diagnostics) {}
