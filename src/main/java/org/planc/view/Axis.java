package org.planc.view;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.planc.model.quantity.Decimals;

/**
 * One axis of a chart, with round ticks.
 *
 * @param power of ten that the labels leave out, and the title gives
 * @param labels one for each tick, where they are not the ticks' own numbers
 */
record Axis(
        double from,
        double to,
        boolean logarithmic,
        List<BigDecimal> ticks,
        int power,
        String name,
        String unit,
        List<String> labels) {
    private static final int[] STEPS = {1, 2, 5};
    private static final int MOST_TICKS = 8;

    Axis(double from, double to, boolean logarithmic, List<BigDecimal> ticks, int power, String name, String unit) {
        this(from, to, logarithmic, ticks, power, name, unit, List.of());
    }

    /** A range, ticked no more finely than a least step. Its unit is empty if it has none. */
    static Axis linear(double from, double to, double leastStep, String name, String unit) {
        BigDecimal step = roundAtOrAbove(Math.max(leastStep, (to - from) / MOST_TICKS));
        List<BigDecimal> ticks = new ArrayList<>();
        for (BigDecimal tick = Decimals.shortest(from)
                        .divide(step, 0, RoundingMode.CEILING)
                        .multiply(step);
                tick.doubleValue() <= to;
                tick = tick.add(step)) {
            ticks.add(tick);
        }
        int magnitude = magnitude(to);
        return new Axis(
                from,
                to,
                false,
                ticks,
                magnitude > 6 || magnitude < -3 ? Math.floorDiv(magnitude, 3) * 3 : 0,
                name,
                unit);
    }

    /** Logarithmic if the range is wide. */
    static Axis suiting(double from, double to, String name, String unit) {
        if (to < 20 * from) {
            return linear(from, to, 0, name, unit);
        }
        return logarithmic(from, to, name, unit);
    }

    static Axis logarithmic(double from, double to, String name, String unit) {
        int decades = magnitude(to) - magnitude(from);
        int stride = 1 + decades / MOST_TICKS;
        List<BigDecimal> ticks = new ArrayList<>();
        for (int exponent = magnitude(from); exponent <= magnitude(to); exponent++) {
            for (int step : decades <= 3 ? STEPS : new int[] {1}) {
                BigDecimal tick = BigDecimal.valueOf(step).scaleByPowerOfTen(exponent);
                if (exponent % stride == 0 && tick.doubleValue() >= from && tick.doubleValue() <= to) {
                    ticks.add(tick);
                }
            }
        }
        return new Axis(from, to, true, ticks, 0, name, unit);
    }

    private static int magnitude(double value) {
        BigDecimal exact = Decimals.shortest(value);
        return exact.precision() - exact.scale() - 1;
    }

    private static BigDecimal roundAtOrAbove(double value) {
        for (int step : STEPS) {
            BigDecimal round = BigDecimal.valueOf(step).scaleByPowerOfTen(magnitude(value));
            if (round.doubleValue() >= value) {
                return round;
            }
        }
        return BigDecimal.TEN.scaleByPowerOfTen(magnitude(value));
    }

    /** From 0 at the start of the axis to 1 at its end, and held there. */
    double share(double value) {
        double share =
                logarithmic ? StrictMath.log(value / from) / StrictMath.log(to / from) : (value - from) / (to - from);
        return Math.max(0, Math.min(1, share));
    }

    String label(BigDecimal tick) {
        if (!labels.isEmpty()) {
            return labels.get(ticks.indexOf(tick));
        }
        BigDecimal shown = tick.scaleByPowerOfTen(-power).stripTrailingZeros();
        int magnitude = shown.precision() - shown.scale() - 1;
        return logarithmic && (magnitude > 6 || magnitude < -5)
                ? shown.unscaledValue() + "e" + magnitude
                : shown.toPlainString();
    }

    String title() {
        String scale = ((power == 0 ? "" : "\u00D7 1e" + power + " ") + unit).strip();
        return (name.isEmpty() ? scale : name + (scale.isEmpty() ? "" : " (" + scale + ")"))
                + (logarithmic ? ", logarithmic scale" : "");
    }
}
