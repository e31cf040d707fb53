package org.planc.model.process;

import java.util.List;
import java.util.function.Function;

/**
 * How failures arrive along the axis of a decision table. Every model answers one question: with k failures at one tick,
 * how likely are j more by a later one? A level is a mean life in the plan's unit, or a fraction of trials that fail.
 */
public sealed interface FailureProcess permits Memoryless, Trials, UnitsSideBySide {
    /**
     * The number of further failures in a stretch of ticks.
     *
     * @param failures those that have come by its start
     * @param ceiling counts from this one up need not be told apart
     */
    FailureCounts between(double level, int failures, double from, double to, int ceiling);

    /** The failures from the start, in a test that is looked at after each of these intervals and never stopped. */
    default FailureCounts after(double level, List<Schedule.Span> spans, int ceiling) {
        double ticks = spans.stream()
                .mapToDouble(span -> (double) span.ticks() * span.count())
                .sum();
        return between(level, 0, 0, ticks, ceiling);
    }

    /** Whether the failures so far change the chance of more. */
    boolean dependsOnFailures();

    /** Failures per tick of exposure at a level. */
    double rate(double level);

    /** The level with so many failures per tick of exposure. */
    double level(double rate);

    /** The maximum likelihood estimate of the level, from the failures by a point in the plan's unit. */
    double estimate(int failures, double reached);

    /** Whether each tick is one trial, which a failure ends. Otherwise a tick can hold any number of failures. */
    default boolean isTrialByTrial() {
        return false;
    }

    /** Calls the function for this kind of process. A new kind adds one, so the compiler lists all that must handle it. */
    <T> T match(Function<Memoryless, T> memoryless, Function<UnitsSideBySide, T> sideBySide, Function<Lot, T> lot);

    /** The first tick in which the failure of this number can come. */
    default long earliestTick(int failure) {
        return isTrialByTrial() ? failure : 1;
    }

    /** The unbounded scale on which its rates are searched. */
    default LevelAxis axis() {
        return new LevelAxis(isTrialByTrial());
    }
}
