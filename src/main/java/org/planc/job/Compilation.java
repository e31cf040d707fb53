package org.planc.job;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.contract.Differ;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.plan.Plan;
import org.planc.model.result.Difference;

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

    /** The differences show true risks beside declared ones, so warnings of those are left out. */
    public static Finding<List<Difference>> diff(Compilation before, Compilation after, @Nullable String only) {
        Diagnostics diagnostics = new Diagnostics();
        Stream.concat(before.diagnostics.stream(), after.diagnostics.stream())
                .filter(each -> each.isError() || each.code() != Code.RISK_EXCEEDED)
                .forEach(diagnostics::add);
        List<Difference> all = diagnostics.errors() > 0 ? List.of() : Differ.between(before.plans, after.plans);
        return Finding.of(
                all.stream().filter(each -> only == null || each.concerns(only)).toList(), diagnostics);
    }
}
