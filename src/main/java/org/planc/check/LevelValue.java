package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause.Level;

/** A level as a number, however it was stated: a mean life, or for trials the fraction that fail. */
record LevelValue(Quantity quantity) {
    private static final MathContext PRECISION = MathContext.DECIMAL128;

    static LevelValue of(Level level, Lives lives) {
        Quantity amount = level.amount();
        BigDecimal complement = BigDecimal.ONE.subtract(level.number());
        return switch (level.kind()) {
            case MEAN_LIFE -> new LevelValue(amount);
            case CHARACTERISTIC_LIFE ->
                new LevelValue(amount.times(new BigDecimal(lives.meanOverScale() / lives.standardAge(1))));
            case FAILURE_RATE -> new LevelValue(amount).dividedBy(level.number());
            case PERCENTILE_LIFE -> fromShare(level.number(), amount, lives);
            case RELIABILITY_AT_AN_AGE -> fromShare(complement, amount, lives);
            case FRACTION -> new LevelValue(amount.times(level.number()));
            case RELIABILITY -> new LevelValue(amount.times(complement));
        };
    }

    /** The mean life at which a share has failed by an age: its scale is age / (−ln(1 − share))^(1/b). */
    private static LevelValue fromShare(BigDecimal failed, Quantity age, Lives lives) {
        double hazard = failed.doubleValue() < 0.5
                ? -StrictMath.log1p(-failed.doubleValue())
                : -StrictMath.log(BigDecimal.ONE.subtract(failed).doubleValue());
        return new LevelValue(age).dividedBy(new BigDecimal(lives.standardAge(hazard) / lives.meanOverScale()));
    }

    Unit unit() {
        return quantity.unit();
    }

    boolean isFraction() {
        return unit() == Unit.TRIAL;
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
        boolean one = divisor.compareTo(BigDecimal.ONE) == 0;
        return new LevelValue(new Quantity(one ? amount.round(PRECISION) : amount.divide(divisor, PRECISION), unit()));
    }
}
