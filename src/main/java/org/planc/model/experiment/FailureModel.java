package org.planc.model.experiment;

import java.util.Locale;

/** How failures come about, and so what a level means. */
public enum FailureModel {
    /** A Poisson process in exposure. A level is a mean life in the plan's unit. */
    EXPONENTIAL,
    /** Lives of a known shape, whose ages to that power behave as exponential exposure. A level is a mean life. */
    WEIBULL,
    /** Independent pass/fail trials. A level is the fraction that fail. */
    BINOMIAL,
    /** Trials drawn from a lot without replacement. A level is the fraction of the lot that is defective. */
    HYPERGEOMETRIC,
    /** Lives whose logarithm is normal, with a known standard deviation. A level is a mean life. */
    LOGNORMAL;

    public boolean countsTrials() {
        return this == BINOMIAL || this == HYPERGEOMETRIC;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
