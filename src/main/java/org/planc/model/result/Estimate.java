package org.planc.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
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

    /** The failure rate in failures per 10⁹ hours, if it is one in time. */
    public @Nullable Interval fit() {
        if (failureRate == null || unit == null || unit.dimension() != Unit.Dimension.TIME) {
            return null;
        }
        double billionHours =
                new Quantity(BigDecimal.TEN.pow(9), Unit.HOUR).in(unit).doubleValue();
        return failureRate.map(rate -> rate * billionHours);
    }

    /** The mean life, or failing that the fraction. */
    public Interval level() {
        return requireNonNull(meanLife != null ? meanLife : fraction);
    }
}
