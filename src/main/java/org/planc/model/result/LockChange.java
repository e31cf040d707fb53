package org.planc.model.result;

import org.jspecify.annotations.Nullable;

/** A plan's fingerprint in a lock file before and after {@code lock}; absent where it was not there. */
public record LockChange(
        String name, @Nullable String before, @Nullable String after) {}
