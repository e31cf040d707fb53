package org.planc.model.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Unit;

/**
 * A life distribution fitted to a log. Its bounds are two-sided, from the likelihood ratio.
 *
 * @param unit that of the ages, if anything names it
 * @param failuresBetween those of the failures that are known only to lie between two ages
 * @param lateEntries the units first watched at an age above 0
 * @param shape the Weibull shape, or the lognormal sigma
 * @param scale the Weibull scale, or the lognormal median
 * @param constantRateP the p-value of a Weibull shape of 1
 * @param ranks the failures on the probability plot, thinned if they are many
 * @param line the fitted percentiles, for the plot
 */
public record Fit(
        boolean lognormal,
        @Nullable Unit unit,
        long failures,
        long survivors,
        long failuresBetween,
        long lateEntries,
        double confidence,
        Interval shape,
        Interval scale,
        Interval b10,
        double logLikelihood,
        double constantRateP,
        List<Percentile> ranks,
        List<Percentile> line) {

    /** The age by which a share has failed, with that share's place on the probability paper. */
    public record Percentile(double share, double deviate, Interval age) {}

    public boolean allowsConstantRate() {
        return constantRateP >= 1 - confidence;
    }

    public String shapeName() {
        return lognormal ? "sigma" : "shape";
    }

    public String scaleName() {
        return lognormal ? "median" : "scale";
    }

    public String model() {
        return lognormal ? "lognormal" : "weibull";
    }

    /** The clause for a spec. */
    public String modelLine() {
        return "model " + model() + " " + shapeName() + " " + Decimals.significant(shape.estimate(), 3);
    }
}
