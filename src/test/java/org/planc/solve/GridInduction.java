package org.planc.solve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * The plainest backward induction for a life test, sharing nothing with the solver. The test is looked at on an even grid. A
 * state holds what each level's likelihood gives, and the number of paths to it is left to the Poisson terms.
 */
final class GridInduction {
    private static final int STEPS = 1000;
    private static final int ROWS = 24;
    private static final int JUMPS = 4;

    private final double step;
    private final double[] jumps = new double[JUMPS];

    /** Likelihoods against the acceptable level, by node and failures. */
    private final double[][] bad = new double[STEPS + 1][ROWS];

    private final double[][] watched = new double[STEPS + 1][ROWS];

    GridInduction(double good, double unacceptable, double limit, double[] levels) {
        step = limit / STEPS;
        for (int more = 0; more < JUMPS; more++) {
            jumps[more] = PoissonDistribution.of(step / good).probability(more);
        }
        for (int node = 0; node <= STEPS; node++) {
            for (int k = 0; k < ROWS; k++) {
                bad[node][k] = ratio(good, unacceptable, k, node * step);
                for (double level : levels) {
                    watched[node][k] += ratio(good, level, k, node * step) / levels.length;
                }
            }
        }
    }

    private static double ratio(double good, double level, int failures, double hours) {
        return Math.pow(good / level, failures) * Math.exp(hours / good - hours / level);
    }

    double step() {
        return step;
    }

    /** The greatest Lagrangian value over both multipliers, which is the least length of a test on the grid. */
    double leastLength(double alpha, double beta) {
        return greatest(reject -> greatest(accept -> leastCost(reject, accept) - reject * alpha - accept * beta));
    }

    private double leastCost(double reject, double accept) {
        double[] cost = new double[ROWS + JUMPS];
        Arrays.fill(cost, reject);
        for (int node = STEPS; node >= 0; node--) {
            for (int k = 0; k < ROWS; k++) {
                double goingOn = node == STEPS ? reject : step * watched[node][k];
                for (int more = 0; more < JUMPS; more++) {
                    goingOn += jumps[more] * cost[k + more];
                }
                cost[k] = Math.min(goingOn, Math.min(reject, accept * bad[node][k]));
            }
        }
        return cost[0];
    }

    /** By golden section, over multipliers from 100 to ten million. */
    private static double greatest(DoubleUnaryOperator concave) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double low = 2;
        double high = 7;
        double left = concave.applyAsDouble(Math.pow(10, high - ratio * (high - low)));
        double right = concave.applyAsDouble(Math.pow(10, low + ratio * (high - low)));
        while (high - low > 1e-3) {
            if (left < right) {
                low = high - ratio * (high - low);
                left = right;
                right = concave.applyAsDouble(Math.pow(10, low + ratio * (high - low)));
            } else {
                high = low + ratio * (high - low);
                right = left;
                left = concave.applyAsDouble(Math.pow(10, high - ratio * (high - low)));
            }
        }
        return Math.max(left, right);
    }
}
