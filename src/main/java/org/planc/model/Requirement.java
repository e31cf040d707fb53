package org.planc.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What a checked spec asks of a test.
 *
 * @param acceptable with the producer risk; absent from a one-risk demonstration
 * @param unacceptable with the consumer risk
 * @param minimumTicks no acceptance comes before this; 0 if there is no minimum
 * @param givenTable the rows of {@code method table}
 */
public record Requirement(
        FailureModel model,
        Scale scale,
        @Nullable Hypothesis acceptable,
        Hypothesis unacceptable,
        Method method,
        Truncation truncation,
        Objective objective,
        long minimumTicks,
        Units units,
        boolean requireTrueRisks,
        @Nullable DecisionTable givenTable) {

    /** The acceptable hypothesis, for the methods that the checker lets through only with one. */
    public Hypothesis declaredAcceptable() {
        return requireNonNull(acceptable);
    }

    /** Failures per tick at a level. */
    public double rate(double level) {
        return model.countsTrials() ? level : scale.resolution() / level;
    }

    /** The level with so many failures per tick. */
    public double level(double rate) {
        return model.countsTrials() ? rate : scale.resolution() / rate;
    }

    /** Failures per tick at the acceptable level, which the plan must have. */
    public double acceptableRate() {
        return rate(declaredAcceptable().level());
    }

    public double unacceptableRate() {
        return rate(unacceptable.level());
    }

    /** The same hypotheses, minimum and units, put to another method. */
    public Requirement solvedBy(Method other, Truncation limits, Objective sense) {
        return new Requirement(
                model,
                scale,
                acceptable,
                unacceptable,
                other,
                limits,
                sense,
                minimumTicks,
                units,
                requireTrueRisks,
                givenTable);
    }
}
