package org.planc.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/**
 * A small test that is looked at in stages, with its own account of how failures come. It shares no code with the engine.
 *
 * @param size the units on test, or the items in the lot
 * @param good the acceptable mean life or fraction
 */
public record StagedCase(
        Kind kind, int size, double good, double bad, double alpha, double beta, List<Integer> points) {
    public static final double SHAPE = 1.8;
    public static final double SIGMA = 0.9;

    public enum Kind {
        TRIALS,
        LOT,
        EXPONENTIAL,
        WEIBULL,
        LOGNORMAL,
        REPLACED
    }

    public static StagedCase random(Kind kind, Random random) {
        boolean trials = kind == Kind.TRIALS || kind == Kind.LOT;
        int step = trials ? 5 + random.nextInt(12) : 50 + random.nextInt(150);
        boolean equal = random.nextBoolean();
        List<Integer> points = new ArrayList<>();
        for (int i = 0, at = 0, count = 2 + random.nextInt(3); i < count; i++) {
            at += equal ? step : step / 2 + random.nextInt(2 * step);
            points.add(at);
        }
        int last = points.get(points.size() - 1);
        int size = trials ? 200 : 12 + random.nextInt(30);
        double bad = trials
                ? Math.min(0.6, (1 + Math.round((4 + 3 * random.nextDouble()) * 100 / last)) / 100.0)
                : Math.round(
                        last * (kind == Kind.WEIBULL || kind == Kind.LOGNORMAL ? Math.sqrt(size / 6.0) : size / 6.0));
        double good = trials
                ? Math.max(1, Math.round(bad * (15 + random.nextInt(15)))) / 100.0
                : bad * (3 + random.nextInt(3));
        return new StagedCase(
                kind, size, good, bad, (8 + random.nextInt(15)) / 100.0, (8 + random.nextInt(15)) / 100.0, points);
    }

    public boolean countsTrials() {
        return kind == Kind.TRIALS || kind == Kind.LOT;
    }

    public String level(double value) {
        return countsTrials() ? "fraction " + value : "mttf " + value + " h";
    }

    /** All its clauses but the method. */
    public String clauses() {
        return "acceptable " + level(good) + "; unacceptable " + level(bad) + "; producer risk " + alpha
                + "; consumer risk " + beta
                + "; inspect at "
                + points.stream()
                        .map(at -> at + (countsTrials() ? " trials" : " h"))
                        .collect(Collectors.joining(", "))
                + switch (kind) {
                    case TRIALS -> "";
                    case LOT -> "; lot size " + size;
                    case REPLACED -> "; units " + size + " replaced";
                    case EXPONENTIAL -> "; units " + size + " not replaced";
                    case WEIBULL -> "; units " + size + " not replaced; model weibull shape " + SHAPE;
                    case LOGNORMAL -> "; units " + size + " not replaced; model lognormal sigma " + SIGMA;
                };
    }

    public ContinuousDistribution lives(double mean) {
        return switch (kind) {
            case LOGNORMAL -> LogNormalDistribution.of(Math.log(mean) - SIGMA * SIGMA / 2, SIGMA);
            case WEIBULL ->
                WeibullDistribution.of(
                        SHAPE, mean / WeibullDistribution.of(SHAPE, 1).getMean());
            default -> WeibullDistribution.of(1, mean);
        };
    }

    /** For each inspection, the chance of going from one count of failures to another, both below {@code cap}. */
    public double[][][] jumps(double level, int cap) {
        double[][][] jumps = new double[points.size()][cap][cap];
        for (int stage = 0; stage < points.size(); stage++) {
            int from = stage == 0 ? 0 : points.get(stage - 1);
            for (int k = 0; k < cap; k++) {
                for (int next = k; next < cap; next++) {
                    jumps[stage][k][next] = chance(level, from, points.get(stage), k, next - k);
                }
            }
        }
        return jumps;
    }

    private double chance(double level, int from, int to, int failed, int more) {
        if (kind == Kind.TRIALS) {
            return BinomialDistribution.of(to - from, level).probability(more);
        } else if (kind == Kind.LOT) {
            int left = (int) Math.round(level * size) - failed;
            return left < 0 || left > size - from
                    ? 0
                    : HypergeometricDistribution.of(size - from, left, to - from)
                            .probability(more);
        } else if (kind == Kind.REPLACED) {
            return BinomialDistribution.of(size, lives(level).cumulativeProbability(to - from))
                    .probability(more);
        }
        double failing = 1 - lives(level).survivalProbability(to) / lives(level).survivalProbability(from);
        return BinomialDistribution.of(size - failed, failing).probability(more);
    }

    /** The failures that each inspection of one test finds, from the life of each unit or the place of each item. */
    public int[] draw(double level, Random random) {
        int[] found = new int[points.size()];
        if (countsTrials()) {
            long defectives = Math.round(level * size);
            for (int item = 0, stage = 0; stage < found.length; item++) {
                boolean fails =
                        kind == Kind.LOT ? random.nextInt(size - item) < defectives : random.nextDouble() < level;
                defectives -= fails ? 1 : 0;
                found[stage] += fails ? 1 : 0;
                stage += item + 1 == points.get(stage) ? 1 : 0;
            }
            return found;
        }
        ContinuousDistribution lives = lives(level);
        for (int unit = 0; unit < size; unit++) {
            double end = lives.inverseCumulativeProbability(random.nextDouble());
            for (int stage = 0; stage < found.length; stage++) {
                if (end <= points.get(stage)) {
                    found[stage]++;
                    end = kind == Kind.REPLACED
                            ? points.get(stage) + lives.inverseCumulativeProbability(random.nextDouble())
                            : Double.POSITIVE_INFINITY;
                }
            }
        }
        return found;
    }

    /** Its log, with a slash between rows. */
    public String log(int[] found) {
        StringBuilder log = new StringBuilder(countsTrials() ? "tested,failed" : "time (h),failed");
        for (int stage = 0; stage < found.length; stage++) {
            log.append(" / ")
                    .append(points.get(stage) - (countsTrials() && stage > 0 ? points.get(stage - 1) : 0))
                    .append(',')
                    .append(found[stage]);
        }
        return log.toString();
    }
}
