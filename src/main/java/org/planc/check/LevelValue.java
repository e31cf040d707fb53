package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;

/**
 * A level as a number, however it was stated.
 *
 * @param quantity a mean life, or for trials the fraction that fail
 */
record LevelValue(Quantity quantity) {
    private static final MathContext PRECISION = MathContext.DECIMAL128;

    static LevelValue of(Level level, Lives lives) {
        if (level instanceof Level.Life life) {
            return new LevelValue(ValueRule.quantity(life.life())
                    .times(
                            life.characteristic()
                                    ? new BigDecimal(lives.meanOverScale() / lives.standardAge(1))
                                    : BigDecimal.ONE));
        }
        if (level instanceof Level.Rate rate) {
            return new LevelValue(ValueRule.quantity(rate.exposure()))
                    .dividedBy(rate.failures().value());
        }
        if (level instanceof Level.Percentile percentile) {
            return fromShare(percentile.failed().value(), percentile.age(), lives);
        }
        if (level instanceof Level.Survival survival) {
            return fromShare(BigDecimal.ONE.subtract(survival.surviving().value()), survival.age(), lives);
        }
        Level.Fraction fraction = (Level.Fraction) level;
        BigDecimal share = fraction.share().value();
        return new LevelValue(new Quantity(fraction.passing() ? BigDecimal.ONE.subtract(share) : share, Unit.TRIAL));
    }

    /** The mean life at which a share has failed by an age: its scale is age / (−ln(1 − share))^(1/b). */
    private static LevelValue fromShare(BigDecimal failed, Tree.Measure age, Lives lives) {
        double hazard = failed.doubleValue() < 0.5
                ? -StrictMath.log1p(-failed.doubleValue())
                : -StrictMath.log(BigDecimal.ONE.subtract(failed).doubleValue());
        return new LevelValue(ValueRule.quantity(age))
                .dividedBy(new BigDecimal(lives.standardAge(hazard) / lives.meanOverScale()));
    }

    Unit unit() {
        return quantity.unit();
    }

    boolean isFraction() {
        return unit() == Unit.TRIAL;
    }

    FailureModel model() {
        return isFraction() ? FailureModel.BINOMIAL : FailureModel.EXPONENTIAL;
    }

    /** The level that fails so many times as often. */
    LevelValue worseBy(BigDecimal ratio) {
        return isFraction() ? new LevelValue(quantity.times(ratio)) : dividedBy(ratio);
    }

    LevelValue betterBy(BigDecimal ratio) {
        return isFraction() ? dividedBy(ratio) : new LevelValue(quantity.times(ratio));
    }

    /** The mean exposure to a failure on the rig, in this level's unit to the power of the shape; exact if it can be. */
    BigDecimal meanExposure(Lives lives, BigDecimal acceleration) {
        return lives.isExponential()
                ? dividedBy(acceleration).quantity.amount()
                : Decimals.rounded(Math.max(1e-300, Math.min(1e300, lives.meanExposure(in(unit())))), 14);
    }

    double in(Unit unit) {
        return quantity.in(unit).doubleValue();
    }

    String describe() {
        return isFraction()
                ? "a fraction of " + Decimals.percent(in(unit()), 6)
                : "a mean life of " + Decimals.significant(in(unit()), 6) + " " + unit().symbol();
    }

    private LevelValue dividedBy(BigDecimal divisor) {
        BigDecimal amount = quantity.amount();
        return new LevelValue(new Quantity(
                divisor.compareTo(BigDecimal.ONE) == 0 ? amount.round(PRECISION) : amount.divide(divisor, PRECISION),
                unit()));
    }
}
