package org.planc.model.rule;

import org.planc.model.process.LogLikelihoodRatio;

/**
 * Parallel decision lines, in ticks. With k failures they accept at {@code acceptIntercept + k * slope}, and they
 * reject failure k by {@code k * slope - rejectIntercept}.
 */
public record Lines(double slope, double acceptIntercept, double rejectIntercept) {
    /** The lines on which a log likelihood ratio has these two values. */
    public static Lines of(LogLikelihoodRatio ratio, double accepting, double rejecting) {
        return new Lines(ratio.slope(), -accepting / ratio.perTick(), rejecting / ratio.perTick());
    }

    /** Rounded up. */
    public long acceptAt(int failures) {
        return Math.max(1, ceiling(acceptIntercept + failures * slope));
    }

    /** Rounded down; negative while the line is. */
    public long rejectBy(int failures) {
        return (long) Math.floor(snap(failures * slope - rejectIntercept));
    }

    /** The exposure limit that goes with a failure limit. */
    public long ticksFor(int failures) {
        return Math.max(1, ceiling(failures * slope));
    }

    /** The failure limit that goes with an exposure limit. */
    public long failuresFor(long ticks) {
        return Math.max(1, ceiling(ticks / slope));
    }

    private static long ceiling(double value) {
        return (long) Math.ceil(snap(value));
    }

    /** A line that passes exactly through a tick must not be rounded past it by an error in its last bits. */
    private static double snap(double value) {
        double whole = Math.rint(value);
        return Math.abs(value - whole) < 1e-10 ? whole : value;
    }
}
