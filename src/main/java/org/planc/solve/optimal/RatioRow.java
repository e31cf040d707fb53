package org.planc.solve.optimal;

import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;

/** A likelihood ratio against the acceptable level, for each number of failures at one tick. */
interface RatioRow {
    /** Ratios are cut off here, so that no sum overflows. That can only lower a cost. */
    double LARGEST = 1e200;

    double TINY = 1e-250;

    /** Adds so many times the ratios to the start of an array, whose index 0 stands for {@code first} failures. */
    void addTo(double[] row, int size, int first, double tick, double times);

    /** That of one rate, times a weight. */
    static RatioRow of(Requirement requirement, double rate, double weight) {
        LogLikelihoodRatio level = requirement.memoryless().logLikelihoodRatio(rate, requirement.acceptableRate());
        double perFailure = StrictMath.exp(level.perFailure());
        return (row, size, first, tick, times) -> {
            double ratio = 0;
            for (int i = 0; i < size; i++) {
                ratio = ratio < TINY || (ratio >= LARGEST && perFailure < 1)
                        ? StrictMath.exp(level.at(first + i, tick))
                        : ratio * perFailure;
                ratio = ratio > LARGEST ? LARGEST : ratio;
                row[i] += weight * times * ratio;
            }
        };
    }
}
