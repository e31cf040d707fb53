package org.planc.fit;

import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of lives, with its maximum and its bounds. With y the logarithm of an age, z = slope·y − offset has the smallest
 * extreme value distribution for Weibull lives, and the normal one for lognormal lives.
 */
sealed interface Likelihood permits ConcaveLikelihood, TruncatedLikelihood {
    double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

    /** A bound whose logarithm lies further than this from the estimate's is taken for none. */
    double FARTHEST = 200;

    /** For a table with at least two distinct ages at failure, which {@link Ages.Table#isWatched is watched}. */
    static Likelihood of(Ages.Table table, boolean lognormal) {
        return table.lateEntries() > 0
                ? new TruncatedLikelihood(table, lognormal)
                : new ConcaveLikelihood(table, lognormal);
    }

    boolean lognormal();

    /** If not, there are no estimates, and only {@link #deviance} has a meaning. */
    boolean hasMaximum();

    /** The Weibull shape, or the reciprocal of the lognormal sigma. */
    double slope();

    /** The same, with its bounds. */
    Interval slope(double deviance);

    /** Of the ages themselves, in their unit. */
    double logLikelihood();

    /** Twice the fall in the logarithm of the likelihood, if the slope is held at this. */
    double deviance(double fixedSlope);

    /** The age at a deviate. At 0 it is the Weibull scale, or the lognormal median. */
    Interval age(double deviate, double deviance);

    /** The fitted cumulative hazard at an age. */
    double hazardAt(double age);

    /** Where a share that has failed lies on the probability paper. */
    default double deviate(double share) {
        double hazard = -StrictMath.log1p(-share);
        return lognormal() ? NormalTail.deviate(hazard) : StrictMath.log(hazard);
    }
}
