package org.planc.job;

import java.util.List;
import org.planc.diagnostic.Diagnostic;
import org.planc.model.Plan;

/**
 * The plans of some specs, with all that there is to say about them.
 *
 * @param plans those that could be solved; use none of them if there is an error
 */
public record Compilation(CheckedSpecs specs, List<Plan> plans, List<Diagnostic> diagnostics) {
    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** The same with its warnings as errors. */
    public Compilation strict() {
        return new Compilation(
                specs, plans, diagnostics.stream().map(Diagnostic::asError).toList());
    }
}
