package org.planc.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.planc.model.plan.Plan;
import org.planc.testing.Oracle;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/** Compares {@code optimal} with every table there is, on small pass/fail plans. {@code -Dplanc.cases=N} runs more. */
class ExhaustiveTest {
    /** A table's chances of acceptance and expected trials, at each level. */
    private static final class Enumeration {
        final int limit;
        final double[] levels;
        final double[][][] chances;
        final double alpha;
        final double beta;
        final ToDoubleFunction<double[]> measure;
        double best = Double.POSITIVE_INFINITY;

        Enumeration(int limit, double[] levels, double alpha, double beta, ToDoubleFunction<double[]> measure) {
            this.limit = limit;
            this.levels = levels;
            this.alpha = alpha;
            this.beta = beta;
            this.measure = measure;
            chances = new double[levels.length][limit + 3][limit + 2];
            for (int i = 0; i < levels.length; i++) {
                for (int n = 0; n <= limit + 1; n++) {
                    for (int k = 0; k <= n; k++) {
                        chances[i][k][n] = Math.pow(levels[i], k) * Math.pow(1 - levels[i], n - k);
                    }
                }
            }
        }

        /** Tries every way to stop after trial n: paths[k] counts the undecided paths with k failures. */
        void visit(int n, long[] paths, int low, int high, double rejected, double accepted, double[] trials) {
            if (low > high) {
                best = Math.min(best, measure.applyAsDouble(trials));
                return;
            }
            double[] spent = trials.clone();
            long[] next = new long[limit + 2];
            for (int k = low; k <= high; k++) {
                next[k] += paths[k];
                next[k + 1] += paths[k];
                for (int i = 0; i < levels.length; i++) {
                    spent[i] += paths[k] * chances[i][k][n];
                }
            }
            if (n == limit || measure.applyAsDouble(spent) >= best) {
                return;
            }
            // A row that has once let its failure through does so from then on, and row 0 never rejects.
            for (int top = high; top <= high + 1; top++) {
                double rejects = rejected + (top == high ? next[high + 1] * chances[0][high + 1][n + 1] : 0);
                double accepts = accepted;
                for (int bottom = low; bottom <= top + 1 && rejects <= alpha && accepts <= beta; bottom++) {
                    visit(n + 1, next, bottom, top, rejects, accepts, spent);
                    accepts += next[bottom] * chances[1][bottom][n + 1];
                }
            }
        }
    }

    @Test
    void findsTheBestTableOfAll() {
        Random random = new Random(8);
        double worstGap = 0;
        int solved = 0;
        int missed = 0;
        while (solved + missed < Sample.cases(10, 60)) {
            int good = 3 + random.nextInt(45);
            int bad = good + 20 + random.nextInt(30);
            double alpha = (40 + random.nextInt(260)) / 1001.0;
            double beta = (40 + random.nextInt(260)) / 1001.0;
            int limit = 5 + random.nextInt(9);
            int objective = random.nextInt(4);
            boolean worstCase = objective == 0;
            int watched = 1 + random.nextInt(99);
            double[] levels = DoubleStream.concat(
                            DoubleStream.of(good / 100.0, bad / 100.0, watched / 100.0),
                            IntStream.range(0, worstCase ? 40 : 0).mapToDouble(i -> i / 40.0))
                    .toArray();
            ToDoubleFunction<double[]> measure = trials -> worstCase
                    ? Arrays.stream(trials).max().orElseThrow()
                    : objective == 1 ? trials[2] : (trials[0] + trials[1]) / 2;
            Enumeration all = new Enumeration(limit, levels, alpha, beta, measure);
            all.visit(0, new long[] {1}, 0, 0, 0, 0, new double[levels.length]);
            String clauses = "acceptable fraction " + good + "%; unacceptable fraction " + bad + "%; producer risk "
                    + alpha + "; consumer risk " + beta + "; method optimal; truncate at " + limit + " trials"
                    + (worstCase
                            ? "; minimize worst case"
                            : objective == 1 ? "; minimize at fraction " + watched + "%" : "");
            List<Plan> plans =
                    Specs.load(Specs.spec("Probe", clauses).getBytes(UTF_8)).plans();
            if (Double.isInfinite(all.best)) {
                assertThat(plans).as(clauses).isEmpty();
            } else if (plans.isEmpty()) {
                missed++;

            } else {
                solved++;
                // The enumeration takes the worst of 43 levels, which may fall a little short of the peak.
                assertThat(plans.get(0).rule().optimality().lowerBound())
                        .as(clauses)
                        .isLessThanOrEqualTo(all.best * (worstCase ? 1.002 : 1 + 1e-9));
                double gap = measure.applyAsDouble(Arrays.stream(levels)
                                        .map(p -> Oracle.of(plans.get(0), p).ticks())
                                        .toArray())
                                / all.best
                        - 1;
                assertThat(gap).as(clauses).isGreaterThan(-1e-9);
                assertThat(gap).as(clauses).isLessThan(objective == 1 ? 0.001 : 0.0002);
                worstGap = Math.max(worstGap, gap);
            }
        }
        System.out.printf(
                "%d plans against exhaustive search: %d missed, worst gap %.4f%%%n",
                solved + missed, missed, 100 * worstGap);
        assertThat(missed).isZero();
    }
}
