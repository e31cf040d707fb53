package org.planc.conduct;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/** The longest that a test can take on the clock, in the plan's unit. */
public final class Clock {
    private Clock() {}

    /** None if the test has no limit, or counts trials. */
    public static @Nullable Double longest(Requirement requirement, DecisionTable table) {
        return requirement.experiment().match(life -> longest(life, table), trials -> null);
    }

    static @Nullable Double longest(LifeTest test, DecisionTable table) {
        Long limit = table.exposureLimit();
        if (limit == null) {
            return null;
        }
        Scale scale = test.scale();
        UnitsOnTest units = test.units();
        Lives lives = test.lives();
        if (scale.countsDuration()) {
            return scale.amount(limit).doubleValue();
        }
        BigDecimal count = BigDecimal.valueOf(units.count());
        BigDecimal sharing = lives.shape() > 1 ? renewed(units.count(), table.rows() - 1, lives.shape()) : count;
        boolean replaced = units.policy() != UnitsOnTest.Policy.NOT_REPLACED;
        BigDecimal perUnit = replaced ? divide(scale.amount(limit), sharing) : unreplaced(test, table);
        BigDecimal duty = test.rig().dutyCycle();
        BigDecimal running = lives.isExponential() ? perUnit : Decimals.rounded(lives.age(perUnit.doubleValue()), 15);
        BigDecimal duration = divide(running, duty);
        Quantity repair = units.repairTime();
        if (repair != null) {
            BigDecimal downtime =
                    repair.times(BigDecimal.valueOf(table.rows() - 1L)).in(scale.unit());
            duration = duration.add(divide(downtime, count));
            if (units.count() >= table.rows()) {
                // A repair is never slower than no repair.
                duration = duration.min(divide(unreplaced(test, table), duty));
            }
        }
        return duration.doubleValue();
    }

    /** The slowest path has each failure as early as it can come without rejecting, and then runs to the limit. */
    private static BigDecimal unreplaced(LifeTest test, DecisionTable table) {
        BigDecimal perUnit = BigDecimal.ZERO;
        long reached = 0;
        for (int k = 0; k < table.rows(); k++) {
            long next = k + 1 < table.rows() ? table.rejectBy(k + 1) : table.lastAcceptAt();
            if (next > reached) {
                BigDecimal left = BigDecimal.valueOf(test.units().count() - (long) k);
                perUnit = perUnit.add(divide(test.scale().amount(next - reached), left));
                reached = next;
            }
        }
        return perUnit;
    }

    /**
     * The least exposure, in multiples of t^b, that units which wear out gather in a time t. A place that has held j lives
     * has at least j·(t/j)^b, and the sum is least when the failures are spread evenly.
     */
    private static BigDecimal renewed(int units, int failures, double shape) {
        int lives = failures / units + 1;
        int withOneMore = failures % units;
        return Decimals.shortest((units - withOneMore) * StrictMath.pow(lives, 1 - shape)
                + withOneMore * StrictMath.pow(lives + 1.0, 1 - shape));
    }

    private static BigDecimal divide(BigDecimal amount, BigDecimal by) {
        // Most divisors are 1, and a division to 34 digits is slow.
        return by.scale() == 0 && by.compareTo(BigDecimal.ONE) == 0
                ? amount.round(MathContext.DECIMAL128)
                : amount.divide(by, MathContext.DECIMAL128);
    }
}
