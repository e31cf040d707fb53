package org.planc.solve;

import org.planc.model.Lines;
import org.planc.model.Requirement;

/**
 * The log likelihood ratio of the unacceptable level to the acceptable one. After k failures in t ticks it is
 * {@code k * perFailure - t * perTick}.
 */
record Evidence(double perFailure, double perTick) {
    static Evidence of(Requirement requirement) {
        double good = requirement.rate(requirement.declaredAcceptable().level());
        double bad = requirement.rate(requirement.unacceptable().level());
        double logRatio = StrictMath.log1p((bad - good) / good);
        if (!requirement.model().countsTrials()) {
            return new Evidence(logRatio, bad - good);
        }
        double perPass = StrictMath.log1p((bad - good) / (1 - bad));
        return new Evidence(logRatio + perPass, perPass);
    }

    /** The lines on which the log ratio has these two values. */
    Lines lines(double accepting, double rejecting) {
        return new Lines(perFailure / perTick, -accepting / perTick, rejecting / perTick);
    }
}
