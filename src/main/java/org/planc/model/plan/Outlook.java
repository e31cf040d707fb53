package org.planc.model.plan;

import org.jspecify.annotations.Nullable;

/**
 * How a table does on average over a prior.
 *
 * @param assurance the chance of acceptance
 * @param expectedExposure infinite if the test waits for failures that the prior may not bring
 * @param expectedLength the same on the table's axis, for a method that minimises it
 * @param posteriorConsumerRisk that the product is worse than the unacceptable level, given an acceptance
 * @param posteriorProducerRisk that it is better than the acceptable level, if there is one, given a rejection
 */
public record Outlook(
        double assurance,
        double expectedExposure,
        double expectedLength,
        double posteriorConsumerRisk,
        @Nullable Double posteriorProducerRisk) {}
