package org.planc.model.quantity;

import java.util.function.DoubleUnaryOperator;

/** An estimate with its confidence bounds. A figure that has no bound is infinite, and one that is unknown is NaN. */
public record Interval(double estimate, double lower, double upper) {
    /** The same for a figure that rises or falls with this one. */
    public Interval map(DoubleUnaryOperator monotone) {
        double one = monotone.applyAsDouble(lower);
        double other = monotone.applyAsDouble(upper);
        // Below 50% confidence the bounds cross, and they must stay crossed.
        boolean crossed = lower > upper;
        double least = Math.min(one, other);
        double most = Math.max(one, other);
        return new Interval(monotone.applyAsDouble(estimate), crossed ? most : least, crossed ? least : most);
    }
}
