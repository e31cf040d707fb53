package org.planc.model.rule;

import org.jspecify.annotations.Nullable;

/**
 * What a method produces.
 *
 * @param lines the straight lines that the table was rounded from, if it was
 * @param lowerBound if one is proven, the expected ticks below which no table within the limits keeps both risks
 */
public record Design(
        DecisionTable table,
        @Nullable Lines lines,
        @Nullable Double lowerBound) {
    public Design(DecisionTable table, @Nullable Lines lines) {
        this(table, lines, null);
    }
}
