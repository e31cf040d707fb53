package org.planc;

import org.planc.model.quantity.Interval;

/**
 * A mean life or a fraction, with its confidence bounds. A figure that has no bound is infinite, and one that is
 * unknown is NaN.
 *
 * @param estimate the most likely value
 * @param lower the lower bound
 * @param upper the upper bound
 */
public record Bounds(double estimate, double lower, double upper) {
    static Bounds of(Interval interval) {
        return new Bounds(interval.estimate(), interval.lower(), interval.upper());
    }
}
