package org.planc.model.process;

/** Pass/fail trials, one in each tick. A level is the fraction that fail, which is also the rate. */
public sealed interface Trials extends FailureProcess permits BernoulliProcess, Lot {
    @Override
    default double rate(double level) {
        return level;
    }

    @Override
    default double level(double rate) {
        return rate;
    }

    @Override
    default double estimate(int failures, double reached) {
        return failures / reached;
    }

    @Override
    default boolean isTrialByTrial() {
        return true;
    }
}
