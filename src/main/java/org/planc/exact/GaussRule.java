package org.planc.exact;

import java.util.function.DoubleUnaryOperator;

/**
 * A Gauss–Legendre rule on [−1, 1]. The points are listed, since working them out takes longer than solving most plans.
 *
 * @param points the positive ones, from the outermost in. The others are their mirror image
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record GaussRule(double[] points, double[] weights) {
    static final GaussRule FOUR = new GaussRule(
            new double[] {0.8611363115940527, 0.33998104358485626},
            new double[] {0.3478548451374537, 0.6521451548625463});
    static final GaussRule EIGHT = new GaussRule(
            new double[] {0.9602898564975362, 0.7966664774136267, 0.525532409916329, 0.18343464249564984},
            new double[] {0.10122853629037651, 0.22238103445337437, 0.3137066458778874, 0.3626837833783618});
    static final GaussRule SIXTEEN = new GaussRule(
            new double[] {
                0.9894009349916499,
                0.9445750230732326,
                0.8656312023878318,
                0.755404408355003,
                0.6178762444026438,
                0.45801677765722737,
                0.2816035507792589,
                0.09501250983763744
            },
            new double[] {
                0.027152459411754096,
                0.062253523938647894,
                0.09515851168249279,
                0.12462897125553388,
                0.14959598881657674,
                0.16915651939500254,
                0.18260341504492358,
                0.1894506104550685
            });

    int size() {
        return 2 * points.length;
    }

    double point(int index) {
        return index < points.length ? -points[index] : points[size() - 1 - index];
    }

    double weight(int index) {
        return weights[Math.min(index, size() - 1 - index)];
    }

    /** The integral over one interval, by Kahan's compensated sum. */
    double integrate(DoubleUnaryOperator function, double from, double to) {
        double half = (to - from) / 2;
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < size(); i++) {
            double term = weight(i) * half * function.applyAsDouble(point(i) * half + (from + half)) - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }
}
