package org.planc.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The axis of a table: the unit that figures are given in, and the length of one tick. */
public record Scale(Unit unit, Quantity tick) {
    public static final Scale TRIALS = new Scale(Unit.TRIAL, new Quantity(BigDecimal.ONE, Unit.TRIAL));

    /** The length of a tick in the plan's unit. */
    public double resolution() {
        return tick.in(unit).doubleValue();
    }

    /** A quantity in whole ticks, worked out exactly; {@code Long.MAX_VALUE} if there are more. */
    public long ticks(Quantity quantity, RoundingMode rounding) {
        BigDecimal ticks = quantity.inBaseUnit().divide(tick.inBaseUnit(), 0, rounding);
        return ticks.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact();
    }

    /** A number of ticks, exactly. */
    public Quantity quantity(long ticks) {
        return tick.times(BigDecimal.valueOf(ticks));
    }

    /** A number of ticks in the plan's unit. */
    public BigDecimal amount(long ticks) {
        return quantity(ticks).printedIn(unit);
    }

    /** A number of ticks as people read it: {@code 20599.2 h}. */
    public String describe(long ticks) {
        return new Quantity(amount(ticks), unit).toString();
    }
}
