package org.planc.model.process;

import java.util.function.Function;

/**
 * A process whose future does not depend on its past. All paths to one point then have one likelihood ratio, which is what
 * Wald's test, backward induction and the reweighting in Aroian's recursion rest on. Rates are failures per tick.
 */
public sealed interface Memoryless extends FailureProcess permits PoissonProcess, BernoulliProcess {
    /** The failures in so many ticks. Counts from the ceiling up need not be told apart. */
    FailureCounts counts(long ticks, double rate, int ceiling);

    /** The chance of so many failures or more, for counts too large to list. */
    double atLeast(long failures, double ticks, double rate);

    /** The ratio of one rate against another. */
    LogLikelihoodRatio logLikelihoodRatio(double rate, double reference);

    /** The same, in a form that keeps its precision for rates that are far apart, up to a fraction of 1. */
    default LogLikelihoodRatio reweighting(double rate, double reference) {
        return logLikelihoodRatio(rate, reference);
    }

    /** The variance of a count of failures over its mean. */
    double dispersion(double rate);

    /** The highest rate at which so many ticks are not yet sure to be all failures. */
    double highestRate(double ticks);

    @Override
    default FailureCounts between(double level, int failures, double from, double to, int ceiling) {
        return counts((long) (to - from), rate(level), ceiling);
    }

    @Override
    default <T> T match(
            Function<Memoryless, T> memoryless, Function<UnitsSideBySide, T> sideBySide, Function<Lot, T> lot) {
        return memoryless.apply(this);
    }

    @Override
    default boolean dependsOnFailures() {
        return false;
    }
}
