package org.planc.solve;

import org.jspecify.annotations.Nullable;
import org.planc.model.DecisionTable;
import org.planc.model.Lines;

/**
 * What a method produces.
 *
 * @param lines the straight lines that the table was rounded from, if it was
 */
public record Design(DecisionTable table, @Nullable Lines lines) {}
