package org.planc.model.process;

/** Levels on an unbounded axis: the logarithm of a failure rate, or the log odds of a fraction. */
public record LevelAxis(boolean fractions) {
    public double position(double rate) {
        return StrictMath.log(fractions ? rate / (1 - rate) : rate);
    }

    public double rate(double position) {
        return fractions ? 1 / (1 + StrictMath.exp(-position)) : StrictMath.exp(position);
    }
}
