package org.planc.model.plan;

import org.jspecify.annotations.Nullable;
import org.planc.model.log.Layout;

/** What a spec says of the contract that its plan belongs to. A lock pins it, but the decision table does not depend on it. */
public record ContractTerms(
        @Nullable String contract,
        @Nullable String revision,
        @Nullable String buyer,
        @Nullable String supplier,
        @Nullable String failureDefinition,
        @Nullable Layout log) {
    public static final ContractTerms NONE = new ContractTerms(null, null, null, null, null, null);
}
