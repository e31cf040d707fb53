package org.planc.log;

import java.math.BigDecimal;
import org.planc.model.Decimals;
import org.planc.model.Lives;
import org.planc.model.Quantity;
import org.planc.model.Unit;

/**
 * Turns a log's times into what a table counts: exposure, the sum of each life's age to the power of a shape, or
 * duration.
 *
 * @param unit the one whose power a Weibull exposure is in
 * @param duty the share of the clock for which units run; it applies to logs of lives and of events, which keep the clock
 */
record Gauge(Unit unit, Lives lives, BigDecimal duty, boolean countsDuration) {
    /** Whether each unit's own age matters. */
    boolean needsAges() {
        return !lives.isExponential() && !countsDuration;
    }

    /** The exposure of one life that has been on the clock so long, in the base unit. */
    BigDecimal ofLife(BigDecimal clock) {
        BigDecimal running = clock.multiply(duty);
        if (!needsAges()) {
            return running;
        }
        return Decimals.rounded(
                Math.min(
                        1e300,
                        lives.exposure(
                                new Quantity(running, unit.base()).in(unit).doubleValue())),
                15);
    }

    /** What the table has counted, from the sum of {@link #ofLife} and the time on the clock. */
    Quantity reading(BigDecimal exposure, BigDecimal clock) {
        return countsDuration
                ? new Quantity(clock, unit.base())
                : new Quantity(exposure, needsAges() ? unit : unit.base());
    }
}
