package org.planc.fit;

import org.planc.model.process.NormalTail;

/** The hazard rate h(z) of the normal distribution. */
final class NormalRate {
    /** Past this deviate, normal hazards are so large that their differences must be taken by algebra. */
    static final double FAR = 35;

    private NormalRate() {}

    /** ln h(z). */
    static double log(double z) {
        return z < FAR ? NormalTail.hazard(z) - z * z / 2 - Likelihood.LOG_ROOT_TWO_PI : StrictMath.log(z + excess(z));
    }

    /** h(z) − z, which is the derivative of ln h(z). Far out it is Laplace's continued fraction. */
    static double excess(double z) {
        return z < FAR ? StrictMath.exp(log(z)) - z : 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / (z + 6 / z)))));
    }
}
