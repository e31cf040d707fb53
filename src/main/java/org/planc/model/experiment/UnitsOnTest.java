package org.planc.model.experiment;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Quantity;

/**
 * The units on test, and what happens to one that fails.
 *
 * @param repairTime the longest repair, under {@link Policy#REPAIRED} only
 */
public record UnitsOnTest(
        int count, Policy policy, @Nullable Quantity repairTime) {
    public static final UnitsOnTest ONE_REPLACED = new UnitsOnTest(1, Policy.REPLACED, null);

    public static final int MOST = 1_000_000_000;

    /** The replacement policy. */
    public enum Policy {
        REPLACED,
        REPAIRED,
        NOT_REPLACED;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Those that are on test after so many failures. */
    public UnitsOnTest after(int failures) {
        return policy == Policy.NOT_REPLACED ? new UnitsOnTest(count - failures, policy, null) : this;
    }

    /** As written after {@code units}. */
    @Override
    public String toString() {
        return count + " " + policy.spelling() + (repairTime == null ? "" : " within " + repairTime);
    }
}
