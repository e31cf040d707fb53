package org.planc.model.quantity;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The axis of a decision table: what it counts, and in what steps (ticks).
 *
 * @param unit that figures are given in
 * @param power of that unit in which the table counts: the shape of a Weibull exposure, and otherwise 1
 * @param countsDuration whether it counts the clock, not exposure
 * @param resolution the length of a tick in the plan's unit
 */
public record Scale(Unit unit, Quantity tick, double power, boolean countsDuration, double resolution) {
    public static final Scale TRIALS = new Scale(Unit.TRIAL, new Quantity(BigDecimal.ONE, Unit.TRIAL), 1, false);

    public Scale(Unit unit, Quantity tick, double power, boolean countsDuration) {
        this(unit, tick, power, countsDuration, tick.in(unit).doubleValue());
    }

    /** The largest power of ten at or below 1/10,000 of a typical amount. */
    public static Scale suiting(BigDecimal typical, Unit unit, double power, boolean countsDuration) {
        BigDecimal tick = BigDecimal.ONE.scaleByPowerOfTen(typical.precision() - typical.scale() - 5);
        return new Scale(unit, new Quantity(tick, unit), power, countsDuration);
    }

    /** {@code exposure} or {@code duration}. */
    public String axis() {
        return countsDuration ? "duration" : "exposure";
    }

    /** The unit of the table's numbers, such as {@code h} or {@code h^1.5}. */
    public String symbol() {
        return unit.symbolTo(power);
    }

    /** A quantity in whole ticks, worked out exactly; {@code Long.MAX_VALUE} if there are more. */
    public long ticks(Quantity quantity, RoundingMode rounding) {
        BigDecimal ticks = quantity.unit() == tick.unit()
                ? quantity.amount().divide(tick.amount(), 0, rounding)
                : quantity.inBaseUnit().divide(tick.inBaseUnit(), 0, rounding);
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
        return power == 1
                ? unit.describe(Decimals.plain(amount(ticks)))
                : Decimals.plain(amount(ticks)) + " " + symbol();
    }
}
