package org.planc.model.plan;

import org.jspecify.annotations.Nullable;

/** What a spec says of the contract that its plan belongs to. A lock pins it, but no verdict depends on it. */
public record Document(
        @Nullable String contract,
        @Nullable String revision,
        @Nullable String buyer,
        @Nullable String supplier,
        @Nullable String failureDefinition) {
    public static final Document NONE = new Document(null, null, null, null, null);
}
