package org.planc.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of lives, with its maximum and its bounds. With y the logarithm of an age, z = slope·y − offset has the smallest
 * extreme value distribution for Weibull lives, and the normal one for lognormal lives.
 */
abstract sealed class Likelihood permits ConcaveLikelihood, ScannedLikelihood {
    static final double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

    /** A bound whose logarithm lies further than this from the estimate's is taken for none. */
    static final double FARTHEST = 200;

    final boolean lognormal;

    /** Those at known ages. */
    final double failures;

    /** The mean logarithm of the ages by which the units had failed, from which y is measured. */
    final double origin;

    final Sample failed;

    Likelihood(Ages.Table table, boolean lognormal) {
        Sample plain = Sample.of(table.ages(), table.failed(), 0);
        this.lognormal = lognormal;
        this.failures = plain.sum(log -> 1);
        Windows windows = table.windows();
        double ends = Sample.of(windows.to(), windows.failed(), 0).sum(log -> log);
        this.origin = (plain.sum(log -> log) + ends) / (failures + windows.failures());
        this.failed = Sample.of(table.ages(), table.failed(), origin);
    }

    /** For a table with at least two distinct ages at failure, which {@link Ages.Table#isWatched is watched}. */
    static Likelihood of(Ages.Table table, boolean lognormal) {
        return table.lateEntries() > 0 || table.windows().size() > 0
                ? new ScannedLikelihood(table, lognormal)
                : new ConcaveLikelihood(table, lognormal);
    }

    /** If not, there are no estimates, and only {@link #pValue} has a meaning. */
    boolean hasMaximum() {
        return true;
    }

    /** The Weibull shape, or the reciprocal of the lognormal sigma. */
    abstract double slope();

    /** The same, with its bounds. */
    abstract Interval slope(double deviance);

    /** The greatest logarithm of the likelihood of y. */
    abstract double highest();

    /** Twice the fall in that, if the slope is held at this. */
    abstract double deviance(double fixedSlope);

    /** The age at a deviate. At 0 it is the Weibull scale, or the lognormal median. */
    abstract Interval age(double deviate, double deviance);

    /** Of the ages themselves, in their unit. */
    final double logLikelihood() {
        return highest() - failures * origin - failed.sum(log -> log);
    }

    /** That of the likelihood ratio test of a slope. */
    final double pValue(double slope) {
        return Erf.erfc(Math.sqrt(deviance(slope) / 2));
    }

    /** Where a share that has failed lies on the probability paper. */
    final double deviate(double share) {
        double hazard = -StrictMath.log1p(-share);
        return lognormal ? NormalTail.deviate(hazard) : StrictMath.log(hazard);
    }

    /**
     * Logarithms of ages, with a weight for each. Where they are very many, those in each narrow bin are replaced by two that have the
     * same first three moments (Gauss's rule), which changes no sum that a likelihood needs in its first ten digits.
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Sample(double[] logs, double[] weights) {
        private static final int BINS = 4096;

        /** From rising ages, with the origin of the logarithms. */
        static Sample of(double[] ages, double[] counts, double origin) {
            int[] kept =
                    IntStream.range(0, ages.length).filter(i -> counts[i] > 0).toArray();
            double[] logs = new double[kept.length];
            Arrays.setAll(logs, i -> StrictMath.log(ages[kept[i]]) - origin);
            Sample whole = new Sample(
                    logs, Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray());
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
}
