package org.planc.model.process;

import org.apache.commons.math3.special.Gamma;

/**
 * How units age. With shape b and scale η, age^b is exponential with mean η^b, so every exponential result holds for
 * exposure counted as the sum of age^b.
 *
 * @param shape 1 for a constant failure rate
 * @param acceleration the acceleration factor: field hours per test hour
 * @param meanOverScale Γ(1 + 1/b)
 */
public record Lives(double shape, double acceleration, double meanOverScale) {
    public static final Lives PLAIN = of(1, 1);

    public static Lives of(double shape, double acceleration) {
        return new Lives(shape, acceleration, shape == 1 ? 1 : Gamma.gamma(1 + 1 / shape));
    }

    /** Beyond these shapes, ages to their power leave the range of a double too easily. */
    public static boolean isShape(double shape) {
        return shape >= 0.1 && shape <= 20;
    }

    public boolean isExponential() {
        return shape == 1;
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
        return level / meanOverScale * age(-StrictMath.log1p(-share));
    }
}
