package org.planc.exact;

import java.util.Arrays;
import org.planc.model.process.FailureCounts;

/**
 * Adds the failures of one span to the chances of the undecided counts. This is where the engine spends its time.
 *
 * <p>Each pass adds four numbers of failures, the rarest first. The JIT compiler uses vector instructions only where all arrays
 * share one index, so the inputs are held at four offsets, and the sums are moved along between passes.
 */
final class Convolution {
    private double[][] shifted = new double[4][0];
    private double[] sums = {};

    /** Replaces the chances of the counts from low to high with those after the span. Counts above {@code top} are dropped. */
    void apply(double[] band, int low, int high, FailureCounts span, int top) {
        int length = high - low + 4;
        if (length > sums.length) {
            shifted = new double[4][2 * length];
            sums = new double[2 * length];
        }
        for (int i = 0; i < 4; i++) {
            System.arraycopy(band, low, shifted[i], 3 - i, length - 3);
            Arrays.fill(shifted[i], length - i, length, 0);
        }
        Arrays.fill(sums, 0, length, 0);
        for (int added = Math.min(span.last(), top - low); added >= span.first(); added -= 4) {
            int firstCount = low + added - 3;
            int end = Math.min(length, top + 1 - firstCount);
            addFour(span, added, end);
            // No later pass reaches the last four sums.
            int finished = added - 4 < span.first() ? low + span.first() - firstCount : length - 4;
            for (int i = finished; i < end; i++) {
                band[firstCount + i] = sums[i];
            }
            System.arraycopy(sums, 0, sums, 4, length - 4);
            sums[0] = sums[1] = sums[2] = sums[3] = 0;
        }
    }

    private void addFour(FailureCounts span, int added, int end) {
        double a = span.exactly(added);
        double b = span.exactly(added - 1);
        double c = span.exactly(added - 2);
        double d = span.exactly(added - 3);
        double[] p = shifted[0];
        double[] q = shifted[1];
        double[] r = shifted[2];
        double[] s = shifted[3];
        double[] into = sums;
        for (int i = 0; i < end; i++) {
            into[i] = into[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }
}
