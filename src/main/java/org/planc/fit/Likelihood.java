package org.planc.fit;

import org.apache.commons.math3.special.Erf;
import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of lives, with its maximum and its bounds. With y the logarithm of an age, z = slope·y − offset has the smallest
 * extreme value distribution for Weibull lives, and the normal one for lognormal lives.
 */
abstract sealed class Likelihood permits ConcaveLikelihood, TruncatedLikelihood {
    static final double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

    /** A bound whose logarithm lies further than this from the estimate's is taken for none. */
    static final double FARTHEST = 200;

    final boolean lognormal;
    final double failures;

    /** The mean logarithm of the ages at failure, from which y is measured. */
    final double origin;

    final Sample failed;

    Likelihood(Ages.Table table, boolean lognormal) {
        Sample plain = Sample.of(table.ages(), table.failed(), 0);
        this.lognormal = lognormal;
        this.failures = plain.sum(log -> 1);
        this.origin = plain.sum(log -> log) / failures;
        this.failed = Sample.of(table.ages(), table.failed(), origin);
    }

    /** For a table with at least two distinct ages at failure, which {@link Ages.Table#isWatched is watched}. */
    static Likelihood of(Ages.Table table, boolean lognormal) {
        return table.lateEntries() > 0
                ? new TruncatedLikelihood(table, lognormal)
                : new ConcaveLikelihood(table, lognormal);
    }

    /** If not, there are no estimates, and only {@link #pValue} has a meaning. */
    boolean hasMaximum() {
        return true;
    }

    /** The Weibull shape, or the reciprocal of the lognormal sigma. */
    abstract double slope();

    /** The same, with its bounds. */
    abstract Interval slope(double deviance);

    /** The greatest logarithm of the likelihood of y. */
    abstract double highest();

    /** Twice the fall in that, if the slope is held at this. */
    abstract double deviance(double fixedSlope);

    /** The age at a deviate. At 0 it is the Weibull scale, or the lognormal median. */
    abstract Interval age(double deviate, double deviance);

    /** Of the ages themselves, in their unit. */
    final double logLikelihood() {
        return highest() - failures * origin - failed.sum(log -> log);
    }

    /** That of the likelihood ratio test of a slope. */
    final double pValue(double slope) {
        return Erf.erfc(Math.sqrt(deviance(slope) / 2));
    }

    /** Where a share that has failed lies on the probability paper. */
    final double deviate(double share) {
        double hazard = -StrictMath.log1p(-share);
        return lognormal ? NormalTail.deviate(hazard) : StrictMath.log(hazard);
    }
}
