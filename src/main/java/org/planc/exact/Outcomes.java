package org.planc.exact;

import java.util.Arrays;

/** How a test ends at one level, if every verdict is given as soon as it is certain. */
public final class Outcomes {
    private final double[] acceptedWith;
    private final double[] rejectedAt;
    private final double accepted;
    private final double rejected;

    /** Both arrays are indexed by the failures at the verdict, from 0 to the number of rows. */
    Outcomes(double[] acceptedWith, double[] rejectedAt) {
        this.acceptedWith = acceptedWith;
        this.rejectedAt = rejectedAt;
        this.accepted = sum(acceptedWith);
        this.rejected = sum(rejectedAt);
    }

    private static double sum(double[] terms) {
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }

    /** The smaller of the two chances is always a direct sum, so that it keeps its relative precision. */
    public double acceptProbability() {
        return accepted <= rejected ? accepted : 1 - rejected;
    }

    public double rejectProbability() {
        return accepted <= rejected ? 1 - accepted : rejected;
    }

    public double acceptedWith(int failures) {
        return acceptedWith[failures];
    }

    public double acceptedWithFewerThan(int failures) {
        return sum(Arrays.copyOf(acceptedWith, failures));
    }

    /** For each k up to the number of rows, the chance that failure k occurs during the test. */
    public double[] failureOccurs() {
        double[] occurs = new double[acceptedWith.length];
        double tail = 0;
        for (int k = occurs.length - 1; k >= 0; k--) {
            tail += acceptedWith[k] + rejectedAt[k];
            occurs[k] = tail;
        }
        return occurs;
    }

    public double expectedFailures() {
        double expected = 0;
        for (int k = 1; k < acceptedWith.length; k++) {
            expected += k * (acceptedWith[k] + rejectedAt[k]);
        }
        return expected;
    }

    /** How far the chances are from summing to 1. */
    double imbalance() {
        return Math.abs(accepted + rejected - 1);
    }
}
