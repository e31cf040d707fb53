package org.planc.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Unit;

/**
 * What a record says with no plan.
 *
 * @param unit of lives and times; absent if nothing names it
 * @param trials whether {@code exposure} counts pass/fail trials
 * @param meanLife absent for trials of no stated length
 * @param fraction of trials that fail; absent for lives
 * @param survivalLife the life that the share asked about survives
 * @param exposureNeeded to show that share as the mission's reliability, with these failures
 */
public record Estimate(
        Question question,
        long failures,
        BigDecimal exposure,
        @Nullable Unit unit,
        boolean trials,
        boolean stoppedAtFailure,
        @Nullable Interval meanLife,
        @Nullable Interval failureRate,
        @Nullable Interval fraction,
        @Nullable Interval survivalLife,
        @Nullable Interval missionReliability,
        @Nullable Double exposureNeeded,
        @Nullable GapTests gapTests) {

    /** The mean life, or failing that the fraction. */
    public Interval level() {
        return requireNonNull(meanLife != null ? meanLife : fraction);
    }
}
