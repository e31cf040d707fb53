package org.planc.model.plan;

/**
 * How close a plan is to the shortest possible. Both figures are expected exposures, in the sense that the plan minimises.
 *
 * @param lowerBound no table with the same limits, resolution and declared risks goes below it
 */
public record Optimality(double achieved, double lowerBound) {
    /** As a share of the bound. */
    public double gap() {
        return achieved / lowerBound - 1;
    }
}
