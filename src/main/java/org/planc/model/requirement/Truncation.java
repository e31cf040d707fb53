package org.planc.model.requirement;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Quantity;

/** The limits that a spec puts on a test. */
public sealed interface Truncation {
    /** Whether this gives an exposure limit. */
    default boolean limitsExposure() {
        return this instanceof Standard
                || (this instanceof At at
                        && (at.exposure() != null || at.shareOfStandard() != null || at.fillsDeadline()));
    }

    /** The first failure that is not allowed, if the spec states one. */
    default @Nullable Integer failures() {
        return null;
    }

    /** Whether the exposure limit is the greatest that fits the {@code max duration}. */
    default boolean fillsDeadline() {
        return false;
    }

    /** No clause: the method chooses. */
    record Unstated() implements Truncation {}

    /** An open-ended test. */
    record Never() implements Truncation {}

    /** The limits of the fixed test with the same risks. */
    record Standard() implements Truncation {}

    /**
     * Stated limits: at least one, and at most one on exposure.
     */
    record At(
            @Nullable Quantity exposure,
            @Nullable BigDecimal shareOfStandard,
            @Nullable Integer failures,
            boolean fillsDeadline)
            implements Truncation {
        public At(@Nullable Quantity exposure, @Nullable BigDecimal shareOfStandard, @Nullable Integer failures) {
            this(exposure, shareOfStandard, failures, false);
        }
    }

    /**
     * A failure limit with a {@code second chance}: that failure extends the test, and the next one rejects.
     *
     * @param share of the first part, which the extension may not exceed
     */
    record Extensible(Integer failures, BigDecimal share) implements Truncation {
        /** The same limit with no second chance. */
        public At plain() {
            return new At(null, null, failures);
        }
    }
}
