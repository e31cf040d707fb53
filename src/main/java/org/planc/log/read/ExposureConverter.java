package org.planc.log.read;

import java.math.BigDecimal;
import java.math.MathContext;
import org.planc.log.table.Purpose;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** Turns a log's times into what a table counts: exposure, the sum of each life's age to the power of a shape, or duration. */
final class ExposureConverter {
    /** The share of the clock for which units run. */
    final BigDecimal duty;

    /** Whether the log's times are running time already, as a meter's are, and not the clock's. */
    final boolean metered;

    final boolean countsDuration;

    /** Whether each unit's own age matters. */
    final boolean needsAges;

    /** Whether the table counts an age that all the units must have reached. */
    final boolean needsCommonAge;

    /** The one whose power a Weibull exposure is in. */
    private final Unit unit;

    private final Lives lives;

    /** How many units' running time one unit of the plan's clock holds. */
    private final BigDecimal pace;

    ExposureConverter(Purpose purpose, Unit logUnit, boolean metered) {
        Requirement plan = purpose.requirement();
        this.unit = plan == null ? logUnit : plan.scale().unit();
        this.lives = purpose.lives();
        this.duty = plan == null ? BigDecimal.ONE : plan.rig().dutyCycle();
        this.pace =
                duty.multiply(BigDecimal.valueOf(plan == null ? 1 : plan.units().count()));
        this.metered = metered;
        this.countsDuration = plan != null && plan.scale().countsDuration();
        this.needsAges = !lives.isExponential() && !countsDuration;
        boolean unreplaced = plan != null && plan.units().policy() == UnitsOnTest.Policy.NOT_REPLACED;
        this.needsCommonAge = countsDuration && (unreplaced || !lives.isExponential());
    }

    /** How long a unit has run in a time that the log gives. */
    Quantity runningTime(BigDecimal time) {
        return new Quantity(metered ? time : time.multiply(duty), unit.base());
    }

    /** The exposure of one life that the log gives as so long, in the base unit. */
    BigDecimal ofLife(BigDecimal time) {
        if (!needsAges) {
            return metered ? time : time.multiply(duty);
        }
        double age = runningTime(time).in(unit).doubleValue();
        return Decimals.rounded(Math.min(1e300, lives.exposure(age)), 15);
    }

    /** The same for so many lives. */
    BigDecimal ofLives(BigDecimal time, long count) {
        return count == 1 ? ofLife(time) : ofLife(time).multiply(BigDecimal.valueOf(count));
    }

    /** What the table has counted, from the sum of {@link #ofLife} and the time for which the units have run. */
    Quantity reading(BigDecimal exposure, BigDecimal time) {
        return countsDuration
                ? new Quantity(metered ? time.divide(duty, MathContext.DECIMAL128) : time, unit.base())
                : new Quantity(exposure, needsAges ? unit : unit.base());
    }

    /** The same from the sum alone. A duration is then the time in which the plan's units would gather it. */
    Quantity pooled(BigDecimal exposure) {
        return countsDuration
                ? new Quantity(exposure.divide(pace, MathContext.DECIMAL128), unit.base())
                : reading(exposure, exposure);
    }
}
