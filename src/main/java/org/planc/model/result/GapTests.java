package org.planc.model.result;

/** Two tests of the exponential model on the gaps between failures, each with its two-sided p-value. */
public record GapTests(double bartlett, double bartlettP, double laplace, double laplaceP) {}
