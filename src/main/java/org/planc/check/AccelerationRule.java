package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.AccelerationLaw;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Amount;

/** Each law has its units and possible stresses, and the test is harsher than the field. */
final class AccelerationRule {
    private static final BigDecimal FREEZING = new BigDecimal("273.15");
    private static final BigDecimal FAHRENHEIT_ZERO = new BigDecimal("459.67");
    private static final double MOST = 1e12;
    private static final int MOST_LAWS = 20;

    /** The factor has no more digits than a fingerprint covers, so the same number written bare gives the same plan. */
    private static final int DIGITS = 12;

    private final Diagnostics diagnostics;

    private AccelerationRule(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Those of a clause that has passed this rule. */
    static List<AccelerationLaw> laws(Draft draft) {
        return draft.get(ClauseKind.ACCELERATION) instanceof Clause.Laws clause
                ? clause.laws().stream().map(AccelerationRule::law).toList()
                : List.of();
    }

    static BigDecimal factor(Draft draft) {
        return draft.get(ClauseKind.ACCELERATION) instanceof Clause.Laws laws
                ? Decimals.rounded(product(laws), DIGITS)
                : requireNonNullElse(draft.number(ClauseKind.ACCELERATION), BigDecimal.ONE);
    }

    private static double product(Clause.Laws clause) {
        return clause.laws().stream().mapToDouble(each -> law(each).factor()).reduce(1, (one, other) -> one * other);
    }

    private static AccelerationLaw law(Clause.Law law) {
        BigDecimal constant = law.constant().value();
        Amount use = law.use();
        Amount test = law.test();
        String start = law.name() + " " + Decimals.compact(constant);
        if (use == null || test == null) {
            return new AccelerationLaw(start, Decimals.compact(constant), constant.doubleValue());
        }
        return isArrhenius(law)
                ? AccelerationLaw.arrhenius(
                        start + " eV from " + spelt(use, scale(use)) + " to " + spelt(test, scale(test)),
                        constant,
                        kelvins(use),
                        kelvins(test))
                : AccelerationLaw.power(
                        start + " from " + spelt(use, use.unit()) + " to " + spelt(test, test.unit()),
                        constant,
                        use.value(),
                        test.value());
    }

    private static boolean isArrhenius(Clause.Law law) {
        return law.name().equals("arrhenius");
    }

    private static String spelt(Amount stress, String unit) {
        return Decimals.compact(stress.value()) + (unit.isEmpty() || unit.startsWith("%") ? "" : " ") + unit;
    }

    /** {@code C}, {@code F} or {@code K}; empty if it is none of them. */
    private static String scale(Amount temperature) {
        return switch (temperature.unit().toLowerCase(Locale.ROOT).replaceFirst("^([\u00B0\u00BA]|deg)\\h?", "")) {
            case "c", "\u2103", "celsius" -> "C";
            case "f", "\u2109", "fahrenheit" -> "F";
            case "k", "kelvin" -> "K";
            default -> "";
        };
    }

    private static BigDecimal kelvins(Amount temperature) {
        return switch (scale(temperature)) {
            case "C" -> temperature.value().add(FREEZING);
            case "F" -> temperature.value().add(FAHRENHEIT_ZERO).divide(new BigDecimal("1.8"), MathContext.DECIMAL128);
            default -> temperature.value();
        };
    }

    static void apply(Clause clause, Diagnostics diagnostics) {
        AccelerationRule rule = new AccelerationRule(diagnostics);
        if (clause instanceof Clause.Laws laws) {
            rule.apply(laws);
        } else if (clause instanceof Clause.Value bare && bare.amount().value().compareTo(BigDecimal.ONE) < 0) {
            rule.warn(
                    Code.FACTOR_BELOW_ONE,
                    bare.amount().span(),
                    bare.amount().value().doubleValue(),
                    "give how many times as fast the test wears a unit as the field does, not the reverse");
        }
    }

    private void apply(Clause.Laws clause) {
        int errorsBefore = diagnostics.errors();
        Span whole = clause.head().span();
        if (clause.laws().isEmpty() || clause.laws().size() > MOST_LAWS) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    whole,
                    "an acceleration takes from 1 to " + MOST_LAWS + " laws",
                    "give each its own line, such as `arrhenius 0.7 eV from 55 C to 125 C`");
        }
        clause.laws().forEach(this::check);
        if (diagnostics.errors() > errorsBefore) {
            return;
        }
        double product = product(clause);
        if (!(product >= 1 / MOST && product <= MOST)) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    whole,
                    "this gives a factor outside the range from 1e-12 to 1e12",
                    "check the constants; most activation energies lie from 0.3 to 1.2 eV");
            return;
        }
        // A negative exponent or a plain factor says that it is meant to slow the test.
        List<Clause.Law> swapped = clause.laws().stream()
                .filter(law -> law.use() != null && law.constant().value().signum() > 0 && law(law).factor() < 1)
                .toList();
        swapped.forEach(law -> warn(
                Code.SWAPPED_STRESSES,
                law.span(),
                law(law).factor(),
                "write `from` the stress in use `to` the stress on test"
                        + (isArrhenius(law) ? "" : "; if more of this stress does less harm, give a negative power")));
        if (swapped.isEmpty() && product < 1) {
            warn(Code.SWAPPED_STRESSES, whole, product, "check whether use and test are swapped");
        }
    }

    private void warn(Code code, Span span, double factor, String help) {
        String figure = Decimals.significant(factor, 4);
        warn(
                code,
                span,
                "this is a factor of " + figure + ", below 1, so the test would be gentler than the field",
                help);
    }

    private void warn(Code code, Span span, String message, String help) {
        diagnostics.add(new Diagnostic(Diagnostic.Severity.WARNING, code, span, message, help, null));
    }

    private void check(Clause.Law law) {
        Amount constant = law.constant();
        Amount use = law.use();
        Amount test = law.test();
        if (constant.value().signum() == 0
                || (constant.value().signum() < 0 && !law.name().equals("power"))) {
            diagnostics.error(Code.OUT_OF_RANGE, constant.span(), "this must be above 0", "give a positive amount");
        }
        if (use == null || test == null) {
            return;
        } else if (isArrhenius(law)) {
            if (!constant.unit().equalsIgnoreCase("eV")) {
                diagnostics.error(
                        constant.unit().isEmpty() ? Code.MISSING_UNIT : Code.UNKNOWN_UNIT,
                        constant.span(),
                        "an activation energy is given in `eV`",
                        "write it like `0.7 eV`; 1 eV is 96.485 kJ/mol");
            }
            List.of(use, test).forEach(this::temperature);
        } else if (!use.unit().equals(test.unit())) {
            diagnostics.error(
                    Code.MIXED_DIMENSIONS,
                    test.span(),
                    "the two stresses of a power law must be in one unit",
                    "write the same unit after both numbers");
        } else {
            Stream.of(use, test)
                    .filter(stress -> stress.value().signum() <= 0)
                    .forEach(stress -> diagnostics.error(
                            Code.OUT_OF_RANGE,
                            stress.span(),
                            "a stress in a power law must be above 0",
                            "for thermal cycling, give the swing from the lowest temperature to the highest"));
            if (List.of("C", "F").contains(scale(use))
                    && use.value().signum() > 0
                    && test.value().signum() > 0) {
                warnOfDegrees(law, use);
            }
        }
    }

    /** A ratio of degrees Celsius or Fahrenheit means something only if they are swings. */
    private void warnOfDegrees(Clause.Law law, Amount use) {
        warn(
                Code.DOUBTFUL_UNIT,
                law.span(),
                "this is taken as " + law(law).formula()
                        + ", which is right for two swings of temperature, but not for two temperatures, since 0 "
                        + scale(use) + " is not absolute zero",
                "for steady temperatures, use `arrhenius`; for the swings of thermal cycling, write "
                        + (scale(use).equals("C") ? "`K`" : "no unit") + " after both numbers");
    }

    private void temperature(Amount temperature) {
        String number = Decimals.compact(temperature.value());
        if (scale(temperature).isEmpty()) {
            diagnostics.error(
                    temperature.unit().isEmpty() ? Code.MISSING_UNIT : Code.UNKNOWN_UNIT,
                    temperature.span(),
                    "this temperature needs its scale",
                    "write `" + number + " C`, `" + number + " F` or `" + number + " K`");
        } else if (kelvins(temperature).signum() <= 0) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    temperature.span(),
                    "this is at or below absolute zero",
                    "check its sign and its scale");
        }
    }
}
