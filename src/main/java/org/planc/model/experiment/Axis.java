package org.planc.model.experiment;

/** What the progress of a test is counted in. */
public enum Axis {
    /** The running time or use of all units, added up. */
    EXPOSURE,
    /** The ages of Weibull units, each raised to the shape, added up. */
    SUMMED_AGES,
    /** The clock, while units run side by side. */
    DURATION,
    /** The items tested. */
    TRIALS
}
