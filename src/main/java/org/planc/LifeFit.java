package org.planc;

import org.planc.model.result.Fit;

/** A life distribution fitted to a log. Its bounds are two-sided, and its ages are in the log's unit. */
public final class LifeFit {
    /** The distributions that can be fitted. */
    public enum Model {
        /** With a shape, and a scale that is the characteristic life. */
        WEIBULL,
        /** With a sigma as its shape, and a median as its scale. */
        LOGNORMAL
    }

    private final Fit fit;

    LifeFit(Fit fit) {
        this.fit = fit;
    }

    /** {@return the Weibull shape, or the lognormal sigma} */
    public Bounds shape() {
        return Bounds.of(fit.shape());
    }

    /** {@return the Weibull scale, or the lognormal median} */
    public Bounds scale() {
        return Bounds.of(fit.scale());
    }

    /** {@return the age by which a tenth have failed} */
    public Bounds b10() {
        return Bounds.of(fit.b10());
    }

    /** {@return the clause to put in a spec} */
    public String modelLine() {
        return fit.modelLine();
    }
}
