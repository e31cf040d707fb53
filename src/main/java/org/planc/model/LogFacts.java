package org.planc.model;

import org.jspecify.annotations.Nullable;

/**
 * What a log turned out to be.
 *
 * @param unit that of its times, if anything names it
 * @param irrelevant the failures that it marks as not relevant, which are not counted
 */
public record LogFacts(LogKind kind, @Nullable Unit unit, long rows, long irrelevant) {}
