package org.planc.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a log turned out to be.
 *
 * @param unit that of its times, if anything names it
 * @param irrelevant the failures that it marks as not relevant, which are not counted
 * @param irrelevantRows the first few of those
 * @param lot the one whose rows alone were read
 */
public record LogFacts(
        LogKind kind,
        @Nullable Unit unit,
        long rows,
        long irrelevant,
        List<Long> irrelevantRows,
        @Nullable String lot) {}
