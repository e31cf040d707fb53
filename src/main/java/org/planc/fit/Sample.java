package org.planc.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Logarithms of ages, with a weight for each. Where they are very many, those in each narrow bin are replaced by two that have the
 * same first three moments (Gauss's rule), which changes no sum that a likelihood needs in its first ten digits.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Sample(double[] logs, double[] weights) {
    private static final int BINS = 4096;

    /** From rising ages, with the origin of the logarithms. */
    static Sample of(double[] ages, double[] counts, double origin) {
        int[] kept = IntStream.range(0, ages.length).filter(i -> counts[i] > 0).toArray();
        Sample whole = new Sample(
                Arrays.stream(kept)
                        .mapToDouble(i -> StrictMath.log(ages[i]) - origin)
                        .toArray(),
                Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray());
        return kept.length <= 2 * BINS ? whole : whole.binned();
    }

    double greatest() {
        return Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** The sum of the weights, each times a figure. */
    double sum(DoubleUnaryOperator figure) {
        return sum(0, logs.length, figure);
    }

    private double sum(int from, int to, DoubleUnaryOperator figure) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += weights[i] * figure.applyAsDouble(logs[i]);
        }
        return sum;
    }

    /** A bin is narrow, and also holds few of the ages, so that a stray one cannot crowd the rest together. */
    private Sample binned() {
        DoubleStream.Builder places = DoubleStream.builder();
        DoubleStream.Builder shares = DoubleStream.builder();
        double width = (logs[logs.length - 1] - logs[0]) / BINS;
        for (int from = 0, to = 0; from < logs.length; from = to) {
            while (to < logs.length && logs[to] - logs[from] <= width && to - from <= 8 + logs.length / BINS * 4) {
                to++;
            }
            double weight = sum(from, to, log -> 1);
            double mean = sum(from, to, log -> log) / weight;
            double variance = sum(from, to, log -> (log - mean) * (log - mean)) / weight;
            double third = sum(from, to, log -> (log - mean) * (log - mean) * (log - mean)) / weight;
            double lean = variance < 1e-24 ? 0 : third / variance / 2;
            double half = Math.sqrt(lean * lean + variance);
            double upper = half == 0 ? 0.5 : (half - lean) / (2 * half);
            places.add(mean + lean - half).add(mean + lean + half);
            shares.add(weight * (1 - upper)).add(weight * upper);
        }
        return new Sample(places.build().toArray(), shares.build().toArray());
    }
}
