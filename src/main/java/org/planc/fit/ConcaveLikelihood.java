package org.planc.fit;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.planc.exact.Search;
import org.planc.log.schema.Sample;
import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of right-censored lives, all watched from new. Its logarithm is concave in the slope and the offset, and fixing the
 * shape or any percentile holds them to a line, so every maximum here is one root search.
 */
final class ConcaveLikelihood extends Likelihood {
    private final Sample survived;
    private final double slope;
    private final double offset;
    private final double highest;

    ConcaveLikelihood(Ages.Table table, boolean lognormal) {
        super(table, lognormal);
        this.survived = Sample.of(table.ages(), table.survived(), origin);
        this.slope = bestSlope(1, each -> {
            double best = bestOffset(each);
            return score(log -> each * log - best, log -> log);
        });
        this.offset = bestOffset(slope);
        this.highest = at(log -> slope * log - offset, slope);
    }

    @Override
    double slope() {
        return slope;
    }

    @Override
    double highest() {
        return highest;
    }

    @Override
    double deviance(double fixedSlope) {
        double best = bestOffset(fixedSlope);
        return Math.max(0, 2 * (highest - at(log -> fixedSlope * log - best, fixedSlope)));
    }

    @Override
    Interval slope(double deviance) {
        return bounded(StrictMath.log(slope), deviance, log -> deviance(StrictMath.exp(log)), 1 / Math.sqrt(failures));
    }

    @Override
    Interval age(double deviate, double deviance) {
        DoubleUnaryOperator profile = age -> {
            double place = age - origin;
            double best = bestSlope(slope, each -> score(log -> each * (log - place) + deviate, log -> log - place));
            return 2 * (highest - at(log -> best * (log - place) + deviate, best));
        };
        return bounded(origin + (deviate + offset) / slope, deviance, profile, 1 / slope / Math.sqrt(failures));
    }

    private static Interval bounded(double log, double deviance, DoubleUnaryOperator profile, double step) {
        DoubleUnaryOperator bound = way -> {
            DoubleUnaryOperator fall = distance -> Math.sqrt(Math.max(0, profile.applyAsDouble(log + way * distance)));
            UnivariateFunction past =
                    distance -> distance > FARTHEST ? 1 : fall.applyAsDouble(distance) - Math.sqrt(deviance);
            double reach = Search.root(past, step, 1e-10);
            return StrictMath.exp(log + way * (reach < FARTHEST - 1 ? reach : Double.POSITIVE_INFINITY));
        };
        return new Interval(StrictMath.exp(log), bound.applyAsDouble(-1), bound.applyAsDouble(1));
    }

    /** From the part of the derivative along a line that the lives give. */
    private double bestSlope(double near, DoubleUnaryOperator score) {
        UnivariateFunction rise =
                log -> -failures - near * StrictMath.exp(log) * score.applyAsDouble(near * StrictMath.exp(log));
        return near * StrictMath.exp(Search.root(rise, 0.1, 1e-12));
    }

    /** For Weibull lives it has a closed form. */
    private double bestOffset(double fixedSlope) {
        if (lognormal) {
            return Search.root(each -> score(log -> fixedSlope * log - each, log -> 1), 0.5, 1e-12);
        }
        double top = fixedSlope * Math.max(failed.greatest(), survived.greatest());
        DoubleUnaryOperator wear = log -> StrictMath.exp(fixedSlope * log - top);
        return top + StrictMath.log((failed.sum(wear) + survived.sum(wear)) / failures);
    }

    /** The logarithm of the likelihood of the logarithms of the ages. */
    private double at(DoubleUnaryOperator deviate, double fixedSlope) {
        return failures * StrictMath.log(fixedSlope)
                + failed.sum(log -> logDensity(deviate.applyAsDouble(log)))
                - survived.sum(log -> hazard(deviate.applyAsDouble(log)));
    }

    /** The derivative of the lives' terms, if each deviate moves at a pace. */
    private double score(DoubleUnaryOperator deviate, DoubleUnaryOperator pace) {
        DoubleUnaryOperator ofFailure = z -> lognormal ? -z : 1 - hazard(z);
        return failed.sum(log -> pace.applyAsDouble(log) * ofFailure.applyAsDouble(deviate.applyAsDouble(log)))
                - survived.sum(log -> pace.applyAsDouble(log) * hazardRate(deviate.applyAsDouble(log)));
    }

    private double logDensity(double z) {
        return lognormal ? -z * z / 2 - LOG_ROOT_TWO_PI : z - hazard(z);
    }

    /** The cumulative one, held below where a sum of them would overflow. */
    private double hazard(double z) {
        return lognormal ? NormalTail.hazard(z) : StrictMath.exp(Math.min(z, 300));
    }

    private double hazardRate(double z) {
        return !lognormal ? hazard(z) : z > 1e3 ? z + 1 / z : StrictMath.exp(logDensity(z) + hazard(z));
    }
}
