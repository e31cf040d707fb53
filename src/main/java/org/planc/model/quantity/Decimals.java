package org.planc.model.quantity;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers the same way on every JDK and in every locale, which {@code Double.toString} does not. */
public final class Decimals {
    private Decimals() {}

    /** The shortest decimal that reads back as this finite value. */
    public static BigDecimal shortest(double value) {
        // No two decimals of 15 digits share a double, so the usual time in a log is spared the way through text.
        double thousandths = Math.rint(value * 1000);
        boolean plain = Math.abs(thousandths) < 1e15 && thousandths / 1000 == value;
        BigDecimal exact =
                plain ? BigDecimal.valueOf((long) thousandths, 3) : new BigDecimal(NumberOutput.toString(value, true));
        return exact.stripTrailingZeros();
    }

    /** A finite value to so many significant digits. */
    public static BigDecimal rounded(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_EVEN);
    }

    /** The same in any direction. Noise in the last digits must not push it a step up or down. */
    public static BigDecimal rounded(double value, int digits, RoundingMode mode) {
        BigDecimal exact = mode == RoundingMode.HALF_EVEN ? shortest(value) : rounded(value, Math.max(11, digits));
        return exact.round(new MathContext(digits, mode));
    }

    /** With no exponent and no trailing zeros. */
    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** Like {@link #plain}, but with an exponent in place of a long run of zeros. */
    public static String compact(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale() - 1;
        return exponent < -7 || exponent > 17
                ? stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
                : stripped.toPlainString();
    }

    /** The shortest decimal of a finite value, in that form. */
    public static String compact(double value) {
        // Most values are already so, and are spared the way through BigDecimal.
        String text = NumberOutput.toString(value, true);
        if (value == 0 || text.indexOf('E') >= 0) {
            return compact(shortest(value));
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** At least so many significant digits, and every digit before the point. */
    public static String significant(double value, int digits) {
        return significant(value, digits, RoundingMode.HALF_EVEN);
    }

    public static String significant(double value, int digits, RoundingMode mode) {
        BigDecimal exact = shortest(value);
        return compact(rounded(value, Math.min(17, Math.max(digits, exact.precision() - exact.scale())), mode));
    }

    /** A probability as a percentage with so many significant digits. */
    public static String percent(double probability, int digits) {
        return compact(rounded(probability, digits).movePointRight(2)) + "%";
    }

    /** A probability that a spec states, as a percentage. */
    public static String percent(double probability) {
        return percent(probability, 12);
    }

    /** {@code p = 0.03}. Below a billionth the approximations behind it say no more than that. */
    public static String pValue(double p) {
        return p < 1e-9 ? "p < 1e-9" : "p = " + significant(p, 2);
    }

    public static String fixed(BigDecimal value, int decimals) {
        return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
