package org.planc.model;

import org.jspecify.annotations.Nullable;

/**
 * The exact behaviour of a table at one level. Exposure and duration are in the plan's unit.
 *
 * @param expectedExposure infinite if the test waits for failures that never come
 */
public record OcPoint(
        double level,
        double acceptProbability,
        double expectedExposure,
        double expectedFailures,
        @Nullable Double expectedDuration,
        @Nullable Approximation wald) {

    /** Wald's figures for the bare lines, which take no account of a failure's overshoot or of a minimum. */
    public record Approximation(double acceptProbability, double expectedExposure, double expectedFailures) {}
}
