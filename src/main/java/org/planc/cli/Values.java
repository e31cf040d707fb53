package org.planc.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.TestPlan;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Values {
    private static final Pattern AMOUNT = Pattern.compile("(.*[\\d.]) ?([A-Za-z]+)");

    private static final Map<String, Integer> PLACES = Map.of("%", 2, "\u2030", 3, "ppm", 6);

    private Values() {}

    /** A level as given: a plain number, a percentage, or a whole level as a spec writes it. */
    record Level(String text) {
        /** A bare mean life this many times below the plan's own, or above it, was most likely meant as something else. */
        private static final double ABSURD = 100;

        static Level parse(String text) {
            if (!isWhole(text)) {
                share(text);
            }
            return new Level(text);
        }

        private static boolean isWhole(String text) {
            return text.strip().matches("(?s)\\p{L}.* .*");
        }

        static List<Double> of(List<Level> levels, TestPlan plan, Terminal terminal) {
            return levels.stream().map(level -> level.of(plan, terminal)).toList();
        }

        double of(TestPlan plan, Terminal terminal) {
            boolean percentage = PLACES.keySet().stream().anyMatch(text::endsWith);
            if (isWhole(text) || (percentage && !plan.countsTrials())) {
                return plan.level(text);
            }
            double value = share(text).doubleValue();
            double ratio = value / plan.unacceptable();
            boolean reliability =
                    plan.statedUnacceptable().toLowerCase(Locale.ROOT).startsWith("reliability");
            boolean likeAShare = reliability && value <= 100 && ratio < 0.1;
            if (!plan.countsTrials() && value > 0 && (likeAShare || ratio < 1 / ABSURD || ratio > ABSURD * ABSURD)) {
                terminal.warn(text + " is read as a mean life in " + plan.unit()
                        + ", which is far from the levels of plan " + plan.name()
                        + "; for another measure, give a whole level such as \"" + plan.statedUnacceptable() + "\"");
            }
            return value;
        }
    }

    /** A probability strictly between 0 and 1. */
    record Probability(double value) {
        static Probability parse(String text) {
            double value = share(text).doubleValue();
            if (value < 1e-9 || value > 1 - 1e-9) {
                throw new TypeConversionException(
                        "write a probability between 0 and 1 like `0.9` or `90%`, not `" + text + "`");
            }
            return new Probability(value);
        }
    }

    /** A number with no unit. */
    static double plain(String text) {
        return number(text).doubleValue();
    }

    /** A number, with a unit or without. */
    record Amount(BigDecimal value, @Nullable String unit) {
        static Amount parse(String text) {
            Matcher withUnit = AMOUNT.matcher(text);
            return withUnit.matches()
                    ? new Amount(number(withUnit.group(1)), withUnit.group(2))
                    : new Amount(number(text), null);
        }
    }

    private static BigDecimal share(String text) {
        for (Map.Entry<String, Integer> sign : PLACES.entrySet()) {
            if (text.endsWith(sign.getKey())) {
                return number(text.substring(0, text.length() - sign.getKey().length())
                                .strip())
                        .movePointLeft(sign.getValue());
            }
        }
        return number(text);
    }

    private static BigDecimal number(String text) {
        try {
            BigDecimal value = new BigDecimal(text.replace("_", ""));
            if (value.signum() == 0 || (value.doubleValue() >= 1e-60 && value.doubleValue() <= 1e60)) {
                return value.stripTrailingZeros();
            }
            throw new TypeConversionException(text + " is out of range: give a number from 1e-60 to 1e60");
        } catch (NumberFormatException notANumber) {
            throw new TypeConversionException("write a plain number, such as 1500 or 0.01, not `" + text + "`");
        }
    }
}
