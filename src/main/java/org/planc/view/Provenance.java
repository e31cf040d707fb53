package org.planc.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;

/**
 * Where a plan comes from.
 *
 * @param sources the files that give its fingerprint, with its spec first
 * @param lockName that of the file that pins its table, if one does
 * @param needsLock whether the sources rest on that file, which they do not hold
 * @param replaced the clauses that the sources leave out, since they give what those led to
 * @param version that of planc
 */
public record Provenance(
        List<Source> sources, @Nullable String lockName, boolean needsLock, List<String> replaced, String version) {}
