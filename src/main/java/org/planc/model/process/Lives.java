package org.planc.model.process;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * How units age. With shape b and scale η, age^b is exponential with mean η^b, so every exponential result holds for
 * exposure counted as the sum of age^b. Lognormal lives have no such sum: their shape is 1, and their scale is the median.
 *
 * @param shape 1 for a constant failure rate
 * @param acceleration the acceleration factor: field hours per test hour
 * @param meanOverScale Γ(1 + 1/b), or exp(σ²/2)
 * @param sigma the standard deviation of the logarithm of a lognormal life; otherwise 0
 */
public record Lives(double shape, double acceleration, double meanOverScale, double sigma) {
    public static final Lives PLAIN = of(1, 1);

    public static Lives of(double shape, double acceleration) {
        return new Lives(shape, acceleration, shape == 1 ? 1 : Gamma.gamma(1 + 1 / shape), 0);
    }

    public static Lives lognormal(double sigma, double acceleration) {
        return new Lives(1, acceleration, StrictMath.exp(sigma * sigma / 2), sigma);
    }

    public static boolean isSigma(double sigma) {
        return sigma >= 0.05 && sigma <= 5;
    }

    /** That of the distribution, as it stands in a sentence. */
    public String name() {
        return isLognormal() ? "lognormal" : isExponential() ? "exponential" : "Weibull";
    }

    public boolean isLognormal() {
        return sigma > 0;
    }

    /** The cumulative hazard by an age that is so many times the scale. */
    public double standardHazard(double age) {
        return isLognormal() ? NormalTail.hazard(StrictMath.log(age) / sigma) : exposure(age);
    }

    /** The age, as a multiple of the scale, at which the cumulative hazard is this. */
    public double standardAge(double hazard) {
        return isLognormal() ? StrictMath.exp(sigma * NormalTail.deviate(hazard)) : age(hazard);
    }

    /** The cumulative hazard between two ages on the rig, for a mean life in the field. */
    public double hazard(double from, double to, double level) {
        double scale = meanExposure(level);
        return isLognormal()
                ? standardHazard(to / scale) - standardHazard(from / scale)
                : (exposure(to) - exposure(from)) / scale;
    }

    /** How long a lognormal unit that is running at one age goes on, on average, up to a later one. */
    public double expectedRunning(double from, double to, double level) {
        double scale = meanExposure(level);
        DoubleUnaryOperator untilThen = age -> age * StrictMath.exp(-standardHazard(age / scale))
                - scale
                        * meanOverScale
                        * StrictMath.expm1(-NormalTail.hazard(StrictMath.log(age / scale) / sigma - sigma));
        double running = (untilThen.applyAsDouble(to) - untilThen.applyAsDouble(from))
                * StrictMath.exp(standardHazard(from / scale));
        return running >= 0 ? Math.min(running, to - from) : Double.isInfinite(scale) ? to - from : 0;
    }

    /** Beyond these shapes, ages to their power leave the range of a double too easily. */
    public static boolean isShape(double shape) {
        return shape >= 0.1 && shape <= 20;
    }

    public boolean isExponential() {
        return shape == 1 && !isLognormal();
    }

    /** The exposure of one life of this age. */
    public double exposure(double age) {
        return shape == 1 ? age : StrictMath.pow(age, shape);
    }

    public double age(double exposure) {
        return shape == 1 ? exposure : StrictMath.pow(exposure, 1 / shape);
    }

    /** The mean exposure to a failure on the rig, for a mean life in the field. */
    public double meanExposure(double level) {
        return exposure(level / acceleration / meanOverScale);
    }

    public double level(double meanExposure) {
        return age(meanExposure) * meanOverScale * acceleration;
    }

    /** The age by which a share of units has failed, at a mean life. */
    public double percentile(double level, double share) {
        return level / meanOverScale * standardAge(-StrictMath.log1p(-share));
    }
}
