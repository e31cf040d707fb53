package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import org.planc.model.Decimals;
import org.planc.model.FailureModel;
import org.planc.model.Quantity;
import org.planc.model.Unit;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;

/**
 * A level as a number, however it was stated.
 *
 * @param quantity a mean life, or for trials the fraction that fail
 */
record LevelValue(Quantity quantity) {
    private static final MathContext PRECISION = MathContext.DECIMAL128;

    static LevelValue of(Level level) {
        if (level instanceof Level.Life life) {
            return new LevelValue(ValueRule.quantity(life.life()));
        }
        if (level instanceof Level.Rate rate) {
            return new LevelValue(ValueRule.quantity(rate.exposure()))
                    .dividedBy(rate.failures().value());
        }
        if (level instanceof Level.Percentile percentile) {
            return fromShare(percentile.failed().value(), percentile.age());
        }
        if (level instanceof Level.Survival survival) {
            return fromShare(BigDecimal.ONE.subtract(survival.surviving().value()), survival.age());
        }
        Level.Fraction fraction = (Level.Fraction) level;
        BigDecimal share = fraction.share().value();
        return new LevelValue(new Quantity(fraction.passing() ? BigDecimal.ONE.subtract(share) : share, Unit.TRIAL));
    }

    /** The mean life at which a share has failed by an age: age / −ln(1 − share). */
    private static LevelValue fromShare(BigDecimal failed, Tree.Measure age) {
        double hazard = failed.doubleValue() < 0.5
                ? -StrictMath.log1p(-failed.doubleValue())
                : -StrictMath.log(BigDecimal.ONE.subtract(failed).doubleValue());
        return new LevelValue(ValueRule.quantity(age)).dividedBy(new BigDecimal(hazard));
    }

    Unit unit() {
        return quantity.unit();
    }

    FailureModel model() {
        return unit() == Unit.TRIAL ? FailureModel.BINOMIAL : FailureModel.EXPONENTIAL;
    }

    /** The level that fails so many times as often. */
    LevelValue worseBy(BigDecimal ratio) {
        return model().countsTrials() ? new LevelValue(quantity.times(ratio)) : dividedBy(ratio);
    }

    LevelValue betterBy(BigDecimal ratio) {
        return model().countsTrials() ? dividedBy(ratio) : new LevelValue(quantity.times(ratio));
    }

    double in(Unit unit) {
        return quantity.in(unit).doubleValue();
    }

    String describe() {
        return model().countsTrials()
                ? "a fraction of " + Decimals.percent(in(unit()), 6)
                : "a mean life of " + Decimals.significant(in(unit()), 6) + " " + unit().symbol();
    }

    private LevelValue dividedBy(BigDecimal divisor) {
        return new LevelValue(new Quantity(quantity.amount().divide(divisor, PRECISION), unit()));
    }
}
