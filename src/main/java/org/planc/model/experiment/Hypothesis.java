package org.planc.model.experiment;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Decimals;

/**
 * A level, and the risk of the wrong verdict that is declared at it.
 *
 * @param level a mean life in the plan's unit, or a fraction that fails
 */
public record Hypothesis(double level, @Nullable Double risk) {
    /** Rounding in the last bits of a sum must not make an exact tie, such as 0.5 squared against 25%, a miss. */
    private static final double TIE = 1 + 1e-12;

    /** The declared risk, for the methods that the checker lets through only with one. */
    public double declaredRisk() {
        return requireNonNull(risk);
    }

    /** Whether a true risk is within the declared one, if there is one. */
    public boolean isKeptBy(double trueRisk) {
        return risk == null || trueRisk <= risk * TIE;
    }

    /** The declared risk as a percentage. One that was worked out for an amendment, and not written by anyone, is rounded. */
    public String describeDeclared() {
        return Decimals.shortest(declaredRisk()).precision() > 12
                ? describe(declaredRisk(), 4)
                : Decimals.percent(declaredRisk());
    }

    /** A true risk as a percentage, with more digits than these if they would hide an excess over the declared one. */
    public String describe(double trueRisk, int leastDigits) {
        int digits = leastDigits;
        while (!isKeptBy(trueRisk)
                && isKeptBy(Decimals.rounded(trueRisk, digits).doubleValue())) {
            digits++;
        }
        // Trailing zeros stay, to show that the figure is rounded.
        BigDecimal percent = Decimals.rounded(trueRisk, digits).movePointRight(2);
        return percent.doubleValue() < 1e-7 ? Decimals.percent(trueRisk, digits) : percent.toPlainString() + "%";
    }
}
