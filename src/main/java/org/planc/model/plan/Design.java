package org.planc.model.plan;

import org.jspecify.annotations.Nullable;

/**
 * What a method produces.
 *
 * @param lines the straight lines that the table was rounded from, if it was
 */
public record Design(DecisionTable table, @Nullable Lines lines) {}
