package org.planc.model.requirement;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.Prior;

/**
 * What is known before a test starts.
 *
 * @param laws those whose product is the acceleration factor; none if that is a bare number
 * @param prior in field time, and in the plan's unit to the power of the shape
 * @param posteriorRisk one minus the posterior confidence, which stands in place of a consumer risk
 */
public record Knowledge(
        List<Law> laws, @Nullable Prior prior, @Nullable Double posteriorRisk) {
    /** One reason why the rig wears a unit faster than the field: its clause in one spelling, and its factor with the formula for that. */
    public record Law(String clause, String formula, double factor) {}

    /** The laws in one line; null if there are none. */
    public @Nullable String lawsAsWritten() {
        return laws.isEmpty() ? null : laws.stream().map(Law::clause).collect(Collectors.joining("; "));
    }
}
