package org.planc.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.planc.exact.Search;
import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of right-censored lives, all watched from new. Its logarithm is concave in the slope and the offset, and fixing the
 * shape or any percentile holds them to a line, so every maximum here is one root search.
 */
final class ConcaveLikelihood implements Likelihood {
    private final boolean lognormal;
    private final double origin;
    private final Sample failed;
    private final Sample survived;
    private final double failures;
    private final double slope;
    private final double offset;
    private final double highest;

    /** For at least two distinct ages at failure. */
    ConcaveLikelihood(Ages.Table table, boolean lognormal) {
        this.lognormal = lognormal;
        Sample plain = Sample.of(table.ages(), table.failed(), 0);
        this.failures = plain.sum(log -> 1);
        this.origin = plain.sum(log -> log) / failures;
        this.failed = Sample.of(table.ages(), table.failed(), origin);
        this.survived = Sample.of(table.ages(), table.survived(), origin);
        this.slope = bestSlope(1, each -> {
            double best = bestOffset(each);
            return score(log -> each * log - best, log -> log);
        });
        this.offset = bestOffset(slope);
        this.highest = at(log -> slope * log - offset, slope);
    }

    @Override
    public boolean lognormal() {
        return lognormal;
    }

    @Override
    public boolean hasMaximum() {
        return true;
    }

    @Override
    public double slope() {
        return slope;
    }

    @Override
    public double logLikelihood() {
        return highest - failures * origin - failed.sum(log -> log);
    }

    @Override
    public double hazardAt(double age) {
        return hazard(slope * (StrictMath.log(age) - origin) - offset);
    }

    @Override
    public double deviance(double fixedSlope) {
        double best = bestOffset(fixedSlope);
        return Math.max(0, 2 * (highest - at(log -> fixedSlope * log - best, fixedSlope)));
    }

    @Override
    public Interval slope(double deviance) {
        return bounded(StrictMath.log(slope), deviance, log -> deviance(StrictMath.exp(log)), 1 / Math.sqrt(failures));
    }

    @Override
    public Interval age(double deviate, double deviance) {
        return bounded(
                origin + (deviate + offset) / slope,
                deviance,
                age -> {
                    double place = age - origin;
                    double best =
                            bestSlope(slope, each -> score(log -> each * (log - place) + deviate, log -> log - place));
                    return 2 * (highest - at(log -> best * (log - place) + deviate, best));
                },
                1 / slope / Math.sqrt(failures));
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
        double top = fixedSlope
                * Stream.of(failed, survived)
                        .flatMapToDouble(each -> Arrays.stream(each.logs()))
                        .max()
                        .orElseThrow();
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
        return failed.sum(log -> pace.applyAsDouble(log)
                        * (lognormal ? -deviate.applyAsDouble(log) : 1 - hazard(deviate.applyAsDouble(log))))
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
