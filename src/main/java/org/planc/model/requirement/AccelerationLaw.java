package org.planc.model.requirement;

import java.math.BigDecimal;
import org.planc.model.quantity.Decimals;

/**
 * One reason why the rig wears a unit faster than the field does.
 *
 * @param clause as a spec writes it, in one spelling
 * @param formula its factor, with the constants in place
 */
public record AccelerationLaw(String clause, String formula, double factor) {
    /** In eV/K. */
    private static final String BOLTZMANN = "8.617333262e-5";

    /** With the temperatures in kelvins. */
    public static AccelerationLaw arrhenius(String clause, BigDecimal electronvolts, BigDecimal use, BigDecimal test) {
        double exponent = electronvolts.doubleValue()
                / Double.parseDouble(BOLTZMANN)
                * (1 / use.doubleValue() - 1 / test.doubleValue());
        String formula = "exp(" + Decimals.compact(electronvolts) + " eV / " + BOLTZMANN + " eV/K * (1/" + kelvins(use)
                + " - 1/" + kelvins(test) + "))";
        return new AccelerationLaw(clause, formula, StrictMath.exp(exponent));
    }

    private static String kelvins(BigDecimal temperature) {
        return Decimals.significant(temperature.doubleValue(), 8) + " K";
    }

    public static AccelerationLaw power(String clause, BigDecimal exponent, BigDecimal use, BigDecimal test) {
        return new AccelerationLaw(
                clause,
                "(" + Decimals.compact(test) + " / " + Decimals.compact(use) + ")^" + Decimals.compact(exponent),
                StrictMath.pow(test.doubleValue() / use.doubleValue(), exponent.doubleValue()));
    }
}
