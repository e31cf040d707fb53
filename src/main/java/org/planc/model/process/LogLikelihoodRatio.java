package org.planc.model.process;

/** The log likelihood ratio of one level to another. After k failures in t ticks it is k·perFailure − t·perTick. */
public record LogLikelihoodRatio(double perFailure, double perTick) {
    /** ln(a / b), to full precision when the two are close. */
    static double log(double a, double b, double difference) {
        return a > b / 2 ? StrictMath.log1p(difference / b) : StrictMath.log(a / b);
    }

    public double at(int failures, double ticks) {
        return failures * perFailure - ticks * perTick;
    }

    /** The slope of Wald's lines: the ticks per failure that leave the ratio unchanged. */
    public double slope() {
        return perFailure / perTick;
    }
}
