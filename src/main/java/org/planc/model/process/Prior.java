package org.planc.model.process;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A belief about a failure rate, worth so many failures in an exposure: Gamma(a, b) for lives, and Beta(a, b − a) for the fraction
 * of trials that fail. Rates are per unit of that exposure.
 */
public record Prior(double failures, double exposure, boolean trials) {
    public static final double FEWEST_FAILURES = 0.01;
    public static final double MOST_FAILURES = 1e6;

    /** The one with this median, and this chance of a rate below another; none if that takes too few failures or too many. */
    public static Optional<Prior> ofQuantiles(double median, double chance, double rate, boolean trials) {
        DoubleUnaryOperator excess =
                log -> withMedian(StrictMath.exp(log), median, trials).chanceBelow(rate) - chance;
        double least = StrictMath.log(FEWEST_FAILURES);
        double most = StrictMath.log(MOST_FAILURES);
        return excess.applyAsDouble(least) * excess.applyAsDouble(most) < 0
                ? Optional.of(withMedian(StrictMath.exp(root(excess, least, most)), median, trials))
                : Optional.empty();
    }

    private static Prior withMedian(double failures, double median, boolean trials) {
        DoubleFunction<Prior> prior = log -> new Prior(failures, StrictMath.exp(log) + (trials ? failures : 0), trials);
        double most = StrictMath.log(4 * (failures + 1) / median);
        double least = trials ? StrictMath.log(1e-6 * failures) : most - 5 - 1 / failures;
        return prior.apply(root(log -> prior.apply(log).chanceBelow(median) - 0.5, least, most));
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-15, 1e-14, 0).solve(1000, function::applyAsDouble, from, to);
    }

    /** The posterior, after so many more failures in so much more exposure. */
    public Prior after(double more, double further) {
        return new Prior(failures + more, exposure + further, trials);
    }

    public double meanRate() {
        return failures / exposure;
    }

    public double chanceBelow(double rate) {
        return trials
                ? Beta.regularizedBeta(rate, failures, exposure - failures)
                : Gamma.regularizedGammaP(failures, Math.min(1e15, rate * exposure));
    }

    /** Keeps its precision where it is small. */
    public double chanceAbove(double rate) {
        return trials ? 1 - chanceBelow(rate) : Gamma.regularizedGammaQ(failures, Math.min(1e15, rate * exposure));
    }

    /** On a {@link LevelAxis}, where it is concave. It is 0 at the mode, which is the position of the mean rate. */
    public double logDensity(double position) {
        double offset = position - new LevelAxis(trials).position(meanRate());
        double growth = trials
                ? StrictMath.log1p(meanRate() * StrictMath.expm1(offset))
                : meanRate() * StrictMath.expm1(offset);
        return failures * offset - exposure * (trials && offset > 700 ? offset + StrictMath.log(meanRate()) : growth);
    }

    /** The logarithm of the integral of the likelihood that it stands for. The chance of one path is the ratio of two of these. */
    public double logWeight() {
        return trials
                ? Beta.logBeta(failures, exposure - failures)
                : Gamma.logGamma(failures) - failures * StrictMath.log(exposure);
    }
}
