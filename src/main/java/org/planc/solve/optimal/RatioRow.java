package org.planc.solve.optimal;

import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;

/** The weighted likelihood ratio of one level to the acceptable one, for each number of failures at one tick. */
final class RatioRow {
    /** Ratios are cut off here, which can only lower a cost, so that no sum overflows. */
    private static final double LARGEST = 1e200;

    private static final double TINY = 1e-250;

    private final LogLikelihoodRatio level;
    private final double perFailure;
    private final double weight;

    RatioRow(Requirement requirement, double rate, double weight) {
        this.level = requirement.memoryless().logLikelihoodRatio(rate, requirement.acceptableRate());
        this.perFailure = StrictMath.exp(level.perFailure());
        this.weight = weight;
    }

    /** Adds so many times the ratios to a row that starts at so many failures. */
    void addTo(double[] row, int size, int first, double tick, double times) {
        double factor = weight * times;
        double ratio = 0;
        for (int i = 0; i < size; i++) {
            ratio = ratio < TINY || (ratio >= LARGEST && perFailure < 1)
                    ? StrictMath.exp(level.at(first + i, tick))
                    : ratio * perFailure;
            ratio = ratio > LARGEST ? LARGEST : ratio;
            row[i] += factor * ratio;
        }
    }
}
