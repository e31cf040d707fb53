package org.planc.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;

/**
 * Where a plan comes from.
 *
 * @param sources its spec, and then all that that imports
 * @param lockName that of the file that pins its table, if one does
 */
public record Provenance(List<Source> sources, @Nullable String lockName) {}
