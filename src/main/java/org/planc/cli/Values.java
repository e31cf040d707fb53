package org.planc.cli;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.planc.diagnostic.Wording;
import org.planc.model.Lives;
import org.planc.model.Plan;
import org.planc.model.Question;
import org.planc.model.Unit;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Values {
    private static final Pattern AMOUNT = Pattern.compile("(.*[\\d.]) ?([A-Za-z]+)");

    private Values() {}

    /** A level as given: a plain number, or a percentage. */
    record Level(String text, double value) {
        static Level parse(String text) {
            return new Level(text, share(text).doubleValue());
        }

        /** Why this cannot be a level of a plan, if it cannot. */
        Optional<String> fault(Plan plan) {
            boolean trials = plan.requirement().model().countsTrials();
            return (trials ? value > 1 : (value == 0 || text.endsWith("%")))
                    ? Optional.of(text + " does not suit plan " + plan.label().name() + ", whose levels are "
                            + (trials ? "fractions from 0 to 1" : "mean lives above 0"))
                    : Optional.empty();
        }
    }

    /** A probability strictly between 0 and 1. */
    record Probability(double value) {
        static Probability parse(String text) {
            double value = share(text).doubleValue();
            if (value < 1e-9 || value > 1 - 1e-9) {
                throw new TypeConversionException(
                        "write a probability between 0 and 1 like `0.9` or `90%`, not " + Wording.quote(text));
            }
            return new Probability(value);
        }
    }

    /** A Weibull shape. */
    record Shape(double value) {
        static Shape parse(String text) {
            double value = number(text).doubleValue();
            if (!Lives.isShape(value)) {
                throw new TypeConversionException("a shape must be from 0.1 to 20");
            }
            return new Shape(value);
        }
    }

    /** A positive number, with a unit or without. */
    static Question.Amount amount(String text) {
        Matcher withUnit = AMOUNT.matcher(text);
        BigDecimal value = number(withUnit.matches() ? withUnit.group(1) : text);
        if (value.signum() == 0) {
            throw new TypeConversionException("this must be above 0");
        }
        return new Question.Amount(value, withUnit.matches() ? unit(withUnit.group(2)) : null);
    }

    static Unit unit(String text) {
        return Unit.spelt(text)
                .orElseThrow(() -> new TypeConversionException(
                        Wording.quote(text) + " is not a unit; use one such as h, days or cycles"));
    }

    static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            throw new TypeConversionException(
                    Wording.quote(text) + " is not a time zone; write one like Europe/Paris, UTC or +02:00");
        }
    }

    private static BigDecimal share(String text) {
        return text.endsWith("%") ? number(text.substring(0, text.length() - 1)).movePointLeft(2) : number(text);
    }

    private static BigDecimal number(String text) {
        try {
            BigDecimal value = new BigDecimal(text.replace("_", ""));
            if (value.signum() == 0 || (value.doubleValue() >= 1e-60 && value.doubleValue() <= 1e60)) {
                return value.stripTrailingZeros();
            }
            throw new TypeConversionException(text + " is out of range: give a number from 1e-60 to 1e60");
        } catch (NumberFormatException notANumber) {
            throw new TypeConversionException("write a plain number, such as 1500 or 0.01, not " + Wording.quote(text));
        }
    }
}
