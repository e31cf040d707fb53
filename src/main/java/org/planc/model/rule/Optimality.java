package org.planc.model.rule;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How close a plan is to the shortest possible. Both figures are expected lengths on the table's axis, in the sense that the plan
 * minimises.
 *
 * @param lowerBound no table with the same limits, resolution and declared risks goes below it; absent if none is proven
 */
public record Optimality(double achieved, @Nullable Double lowerBound) {
    /** As a share of the bound, which there must be. */
    public double gap() {
        return achieved / requireNonNull(lowerBound) - 1;
    }
}
