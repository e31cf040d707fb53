package org.planc.model.requirement;

import org.jspecify.annotations.Nullable;
import org.planc.model.process.Schedule;

/**
 * How a test takes its observations.
 *
 * @param schedule absent if it is watched without a break
 * @param lotSize that of the lots from which trials are drawn, if it is given
 */
public record Sampling(
        @Nullable Schedule schedule, @Nullable Long lotSize) {}
