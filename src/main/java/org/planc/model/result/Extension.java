package org.planc.model.result;

/**
 * What it would do to extend a test that was rejected by one failure, to the length of the plain test that allows that failure.
 *
 * @param failures those that the longer test allows
 * @param ticks its length, which is never less than that of the plan
 * @param consumerRisk the true one of testing in this way, where the first acceptance still counts
 */
public record Extension(int failures, long ticks, double consumerRisk) {}
