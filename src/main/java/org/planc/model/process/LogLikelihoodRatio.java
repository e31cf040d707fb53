package org.planc.model.process;

import org.planc.model.plan.Lines;
import org.planc.model.requirement.Requirement;

/** The log likelihood ratio of one level to another. After k failures in t ticks it is k·perFailure − t·perTick. */
public record LogLikelihoodRatio(double perFailure, double perTick) {
    /** For the unacceptable level against the acceptable one. */
    public static LogLikelihoodRatio of(Requirement requirement) {
        return of(requirement, requirement.unacceptableRate());
    }

    /** For so many failures per tick against the acceptable level. */
    public static LogLikelihoodRatio of(Requirement requirement, double rate) {
        double good = requirement.acceptableRate();
        double logRatio = rate > good / 2 ? StrictMath.log1p((rate - good) / good) : StrictMath.log(rate / good);
        if (!requirement.model().countsTrials()) {
            return new LogLikelihoodRatio(logRatio, rate - good);
        }
        double perPass = StrictMath.log1p((rate - good) / (1 - rate));
        return new LogLikelihoodRatio(logRatio + perPass, perPass);
    }

    public double at(int failures, double ticks) {
        return failures * perFailure - ticks * perTick;
    }

    /** The ticks per failure at which the evidence stands still. */
    public double slope() {
        return perFailure / perTick;
    }

    /** The lines on which the log ratio has these two values. */
    public Lines lines(double accepting, double rejecting) {
        return new Lines(slope(), -accepting / perTick, rejecting / perTick);
    }
}
