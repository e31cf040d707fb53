package org.planc.model.experiment;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;

/**
 * The clock and the costs of a test.
 *
 * @param dutyCycle the share of the clock for which units run
 * @param autoUnits whether planc chooses the number of units
 */
public record Rig(
        BigDecimal dutyCycle,
        @Nullable Quantity minDuration,
        @Nullable Quantity maxDuration,
        @Nullable Costs costs,
        boolean autoUnits) {

    /** Praz's cost model. Times are in the plan's unit. */
    public record Costs(double perUnit, double perTime, double perUnitTime) {
        public double of(int units, double duration, double unitTime) {
            return perUnit * units + perTime * duration + perUnitTime * unitTime;
        }
    }

    public double duty() {
        return dutyCycle.doubleValue();
    }

    /** Under a duty cycle, the words that tell "500 h on the clock" from "500 h of running time"; otherwise none. */
    public String clock(boolean onTheClock) {
        return duty() == 1 ? "" : onTheClock ? " on the clock" : " of running time";
    }

    /**
     * The least that a table must count to guarantee the minimum duration: however many of them are running, n units
     * cannot gather more than this in that time.
     */
    public @Nullable Quantity minimum(Scale scale, int units) {
        if (minDuration == null || scale.countsDuration()) {
            return minDuration;
        }
        return gathered(minDuration, scale, units);
    }

    /** The exposure of so many units that all run for a duration. */
    public Quantity gathered(Quantity duration, Scale scale, int units) {
        Quantity running = duration.times(dutyCycle);
        if (scale.power() == 1) {
            return running.times(BigDecimal.valueOf(units));
        }
        double each = StrictMath.pow(running.in(scale.unit()).doubleValue(), scale.power());
        return new Quantity(Decimals.rounded(Math.min(1e300, units * each), 15), scale.unit());
    }
}
