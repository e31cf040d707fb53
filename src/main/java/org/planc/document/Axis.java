package org.planc.document;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.planc.model.quantity.Decimals;

/** One axis of a chart. The factories choose round ticks; a unit is empty if there is none. */
public record Axis(double from, double to, boolean logarithmic, List<Tick> ticks, String title) {
    private static final int[] STEPS = {1, 2, 5};
    private static final int MOST_TICKS = 8;

    public record Tick(double value, String label) {}

    /** Ticked no more finely than the least step. Very large or small figures have a power of ten moved into the title. */
    public static Axis linear(double from, double to, double leastStep, String name, String unit) {
        BigDecimal step = roundAtOrAbove(Math.max(leastStep, (to - from) / MOST_TICKS));
        int magnitude = magnitude(to);
        int power = magnitude > 6 || magnitude < -3 ? Math.floorDiv(magnitude, 3) * 3 : 0;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal first = Decimals.shortest(from).divide(step, 0, RoundingMode.CEILING);
        for (BigDecimal tick = first.multiply(step); tick.doubleValue() <= to; tick = tick.add(step)) {
            ticks.add(new Tick(tick.doubleValue(), Decimals.plain(tick.scaleByPowerOfTen(-power))));
        }
        String scale = power == 0 ? unit : ("\u00D7 1e" + power + " " + unit).strip();
        return new Axis(from, to, false, List.copyOf(ticks), title(name, scale));
    }

    public static Axis logarithmic(double from, double to, String name, String unit) {
        int decades = magnitude(to) - magnitude(from);
        int stride = 1 + decades / MOST_TICKS;
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = magnitude(from); exponent <= magnitude(to); exponent++) {
            for (int step : decades <= 3 ? STEPS : new int[] {1}) {
                BigDecimal tick = BigDecimal.valueOf(step).scaleByPowerOfTen(exponent);
                if (exponent % stride == 0 && tick.doubleValue() >= from && tick.doubleValue() <= to) {
                    String label = exponent > 6 || exponent < -5 ? step + "e" + exponent : Decimals.plain(tick);
                    ticks.add(new Tick(tick.doubleValue(), label));
                }
            }
        }
        return new Axis(from, to, true, List.copyOf(ticks), title(name, unit) + ", logarithmic scale");
    }

    private static String title(String name, String unit) {
        return name.isEmpty() || unit.isEmpty() ? name + unit : name + " (" + unit + ")";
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

    /** Where a value lies, from 0 at the start of the axis to 1 at its end. Values beyond the ends are held there. */
    public double share(double value) {
        double share =
                logarithmic ? StrictMath.log(value / from) / StrictMath.log(to / from) : (value - from) / (to - from);
        return Math.max(0, Math.min(1, share));
    }
}
