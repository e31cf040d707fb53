package org.planc.history;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;

/** Turns a log's times into what a table counts: exposure, the sum of each life's age to the power of a shape, or duration. */
public final class ExposureConverter {
    /** The share of the clock for which units run. */
    public final BigDecimal duty;

    /** Whether the log's times are running time already, as a meter's are, and not the clock's. */
    public final boolean metered;

    /** Why a unit's age since it was new matters, as the start of a sentence; null if only its running time does. */
    public final @Nullable String whyAges;

    /** Whether the table counts an age that all the units must have reached. */
    public final boolean needsCommonAge;

    final @Nullable Plan plan;
    final boolean fitted;
    final boolean countsDuration;

    /** Whether the table counts the sum of a power of each life's age. */
    final boolean sumsAges;

    /** The one whose power a Weibull exposure is in. */
    private final Unit unit;

    private final Lives lives;

    /** How many units' running time one unit of the plan's clock holds. */
    private final BigDecimal pace;

    /** With {@code fitted}, a distribution is to be fitted to the ages. */
    public ExposureConverter(@Nullable Plan plan, Lives lives, boolean fitted, Unit logUnit, boolean metered) {
        Requirement asked = plan == null ? null : plan.requirement();
        this.plan = plan;
        this.fitted = fitted;
        this.lives = lives;
        this.metered = metered;
        this.unit = asked == null ? logUnit : asked.scale().unit();
        this.duty = asked == null ? BigDecimal.ONE : asked.rig().dutyCycle();
        int units = asked == null ? 1 : asked.units().count();
        this.pace = duty.multiply(BigDecimal.valueOf(units));
        this.countsDuration = asked != null && asked.scale().countsDuration();
        this.sumsAges = !lives.isExponential() && !countsDuration;
        boolean unreplaced = asked != null && asked.units().policy() == UnitsOnTest.Policy.NOT_REPLACED;
        this.needsCommonAge = countsDuration && (unreplaced || !lives.isExponential());
        String test = fitted ? "a fit" : lives.isLognormal() ? "a lognormal test" : "a Weibull test";
        this.whyAges = fitted || !lives.isExponential() ? test + " needs each unit's age" : null;
    }

    /** Every time is given in the base unit. */
    Quantity quantity(BigDecimal time) {
        return new Quantity(time, unit.base());
    }

    /** How long a unit has run in a time that the log gives. */
    Quantity runningTime(BigDecimal time) {
        return quantity(metered ? time : time.multiply(duty));
    }

    /** The exposure of one life that the log gives as so long, in the base unit. */
    BigDecimal ofLife(BigDecimal time) {
        if (!sumsAges) {
            return metered ? time : time.multiply(duty);
        }
        double age = runningTime(time).in(unit).doubleValue();
        return Decimals.rounded(Math.min(1e300, lives.exposure(age)), 15);
    }

    BigDecimal ofLives(BigDecimal time, long count) {
        return count == 1 ? ofLife(time) : ofLife(time).multiply(BigDecimal.valueOf(count));
    }

    /** What the table has counted, from the sum of {@link #ofLife} and the time for which the units have run. */
    Quantity reading(BigDecimal exposure, BigDecimal time) {
        BigDecimal clock = countsDuration && metered ? time.divide(duty, MathContext.DECIMAL128) : time;
        return countsDuration ? quantity(clock) : new Quantity(exposure, sumsAges ? unit : unit.base());
    }

    /** The same from the sum alone. A duration is then the time in which the plan's units would gather it. */
    public Quantity pooled(BigDecimal exposure) {
        return countsDuration ? quantity(exposure.divide(pace, MathContext.DECIMAL128)) : reading(exposure, exposure);
    }
}
