package org.planc.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.document.Table;
import org.planc.model.plan.OcPoint;
import org.planc.model.quantity.Decimals;

/** How numbers are written for people. */
final class Formats {
    private static final Pattern THOUSANDS = Pattern.compile("(?<![\\w.,])\\d{4,}(?!\\w)");
    private static final Pattern MILLIONS = Pattern.compile("(?<![\\w.,])\\d{7,}(?!\\w)");

    private Formats() {}

    /** An average: to one decimal, or to four digits if it is small or huge. */
    static String average(double value) {
        if (!Double.isFinite(value)) {
            return "endless";
        }
        return value >= 100 && value < 1e15 ? fixed(value, 1) : Decimals.significant(value, 4);
    }

    /** An average duration or cost, with a tilde if it was simulated. */
    static String average(@Nullable Double value, OcPoint point) {
        return value == null ? Table.DASH : (point.running().durationError() > 0 ? "~" : "") + average(value);
    }

    static String fixed(double value, int decimals) {
        return Decimals.fixed(Decimals.shortest(value), decimals);
    }

    static String probability(double value) {
        return fixed(value, 5);
    }

    /** As a percentage. Unless it is certain, it is never rounded to 0% or 100%. */
    static String chance(double value, boolean certain) {
        String percent = value >= 0.99995 ? "over 99.99" : value < 0.00005 ? "under 0.01" : fixed(100 * value, 2);
        return (certain ? Long.toString(100 * Math.round(value)) : percent) + "%";
    }

    /** An exposure from a log. */
    static String exact(BigDecimal value) {
        return Decimals.plain(value.round(new MathContext(12)));
    }

    /** Puts commas into the numbers of a text. It is not for a user's text, where a number may be a serial. */
    static String groupThousands(String text) {
        return THOUSANDS.matcher(text).replaceAll(number -> number.group().replaceAll("(?<=\\d)(?=(\\d{3})+$)", ","));
    }

    /** The same for numbers of a million and more alone. */
    static String groupMillions(String text) {
        return MILLIONS.matcher(text).replaceAll(number -> groupThousands(number.group()));
    }

    static <T> String orNone(@Nullable T value, Function<T, String> format) {
        return value == null ? "none" : format.apply(value);
    }

    static String quoted(String text) {
        return "\u201C" + text + "\u201D";
    }
}
