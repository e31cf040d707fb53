package org.planc.model.plan;

import org.jspecify.annotations.Nullable;

/**
 * The behaviour of a table at one level. Exposure and duration are in the plan's unit, and in rig time.
 *
 * @param expectedExposure infinite if the test waits for failures that never come
 */
public record OcPoint(
        double level,
        double acceptProbability,
        double expectedExposure,
        double expectedFailures,
        Running running,
        @Nullable Approximation wald,
        @Nullable Outgoing outgoing) {
    public OcPoint(
            double level,
            double acceptProbability,
            double expectedExposure,
            double expectedFailures,
            @Nullable Approximation wald) {
        this(level, acceptProbability, expectedExposure, expectedFailures, Running.UNKNOWN, wald, null);
    }

    /**
     * What comes of lots if the rejected ones are sorted in full, and every defective that is found is replaced.
     *
     * @param aoq the average outgoing quality: the expected defectives shipped, over the lot size
     * @param ati the average total inspection: the expected items inspected in a lot
     */
    public record Outgoing(double aoq, double ati) {}

    /** Wald's figures for the bare lines, which take no account of a failure's overshoot or of a minimum. */
    public record Approximation(double acceptProbability, double expectedExposure, double expectedFailures) {}

    /**
     * What the test takes on the rig, on average.
     *
     * @param durationError the standard error of a duration that has no closed form and was simulated; 0 if it is exact
     * @param unitsLast for a fixed duration with no replacement, the chance that some unit is left at the limit
     */
    public record Running(
            @Nullable Double duration,
            double durationError,
            @Nullable Double cost,
            @Nullable Double unitsLast) {
        public static final Running UNKNOWN = new Running(null, 0, null, null);
    }

    public @Nullable Double expectedDuration() {
        return running.duration();
    }

    public OcPoint with(Running figures) {
        return new OcPoint(level, acceptProbability, expectedExposure, expectedFailures, figures, wald, outgoing);
    }

    public OcPoint with(Outgoing figures) {
        return new OcPoint(level, acceptProbability, expectedExposure, expectedFailures, running, wald, figures);
    }
}
