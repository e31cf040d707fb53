package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Knowledge.Law;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;

/** Each law has its units and possible stresses, and the test is harsher than the field. */
final class AccelerationRule {
    private static final BigDecimal FREEZING = new BigDecimal("273.15");
    private static final BigDecimal FAHRENHEIT_ZERO = new BigDecimal("459.67");

    /** In eV/K. */
    private static final String BOLTZMANN = "8.617333262e-5";

    private static final double MOST = 1e12;
    private static final int MOST_LAWS = 20;

    /** The factor has no more digits than a fingerprint covers, so the same number written bare gives the same plan. */
    private static final int DIGITS = 12;

    private AccelerationRule() {}

    /** Those of a clause that has passed this rule. */
    static List<Law> laws(Clause.@Nullable Content clause) {
        return clause instanceof Clause.Laws stated
                ? stated.laws().stream().map(AccelerationRule::law).toList()
                : List.of();
    }

    static BigDecimal factor(Clause.@Nullable Content clause) {
        BigDecimal bare = clause instanceof Amount factor ? factor.value() : BigDecimal.ONE;
        return clause instanceof Clause.Laws stated ? Decimals.rounded(product(stated), DIGITS) : bare;
    }

    private static double product(Clause.Laws clause) {
        return laws(clause).stream().mapToDouble(Law::factor).reduce(1, (one, other) -> one * other);
    }

    private static Law law(Clause.Law law) {
        double constant = law.constant().value().doubleValue();
        String figure = Decimals.compact(law.constant().value());
        String start = law.name() + " " + figure;
        if (law.stresses().isEmpty()) {
            return new Law(start, figure, constant);
        }
        Amount use = law.stresses().get(0);
        Amount test = law.stresses().get(1);
        if (isArrhenius(law)) {
            double inUse = kelvins(use).doubleValue();
            double onTest = kelvins(test).doubleValue();
            String words = start + " eV from " + spelt(use, scale(use)) + " to " + spelt(test, scale(test));
            String formula = "exp(" + figure + " eV / " + BOLTZMANN + " eV/K * (1/" + Decimals.significant(inUse, 8)
                    + " K - 1/" + Decimals.significant(onTest, 8) + " K))";
            double exponent = constant / Double.parseDouble(BOLTZMANN) * (1 / inUse - 1 / onTest);
            return new Law(words, formula, StrictMath.exp(exponent));
        }
        String words = start + " from " + spelt(use, use.unit()) + " to " + spelt(test, test.unit());
        String formula = "(" + spelt(test, "") + " / " + spelt(use, "") + ")^" + figure;
        double ratio = test.value().doubleValue() / use.value().doubleValue();
        return new Law(words, formula, StrictMath.pow(ratio, constant));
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
        if (clause.content() instanceof Clause.Laws laws) {
            checkProduct(laws, diagnostics.at(clause.span()), diagnostics);
        } else if (clause.content() instanceof Amount factor && factor.value().compareTo(BigDecimal.ONE) < 0) {
            Place place = diagnostics.at(factor.span());
            gentler(place, Code.FACTOR_BELOW_ONE, factor.value().doubleValue())
                    .help("give how many times as fast the test wears a unit as the field does, not the reverse");
        }
    }

    private static void checkProduct(Clause.Laws clause, Place whole, Diagnostics diagnostics) {
        int errorsBefore = diagnostics.errors();
        if (clause.laws().isEmpty() || clause.laws().size() > MOST_LAWS) {
            whole.error(Code.OUT_OF_RANGE, "an acceleration takes from 1 to %s laws", MOST_LAWS)
                    .help("give each its own line, such as `arrhenius 0.7 eV from 55 C to 125 C`");
        }
        clause.laws().forEach(law -> check(law, diagnostics));
        if (diagnostics.errors() > errorsBefore) {
            return;
        }
        double product = product(clause);
        if (!(product >= 1 / MOST && product <= MOST)) {
            whole.error(Code.OUT_OF_RANGE, "this gives a factor outside the range from 1e-12 to 1e12")
                    .help("check the constants; most activation energies lie from 0.3 to 1.2 eV");
            return;
        }
        // A negative exponent or a plain factor says that it is meant to slow the test.
        List<Clause.Law> swapped = clause.laws().stream()
                .filter(law ->
                        !law.stresses().isEmpty() && law.constant().value().signum() > 0)
                .filter(law -> law(law).factor() < 1)
                .toList();
        for (Clause.Law law : swapped) {
            String more = isArrhenius(law) ? "" : "; if more of this stress does less harm, give a negative power";
            gentler(diagnostics.at(law.span()), Code.SWAPPED_STRESSES, law(law).factor())
                    .help("write `from` the stress in use `to` the stress on test" + more);
        }
        if (swapped.isEmpty() && product < 1) {
            gentler(whole, Code.SWAPPED_STRESSES, product).help("check whether use and test are swapped");
        }
    }

    private static Place.Draft gentler(Place place, Code code, double factor) {
        String message = "this is a factor of %s, below 1, so the test would be gentler than the field";
        return place.warning(code, message, Decimals.significant(factor, 4));
    }

    private static void check(Clause.Law law, Diagnostics diagnostics) {
        Amount constant = law.constant();
        Place place = diagnostics.at(constant.span());
        int sign = constant.value().signum();
        if (sign == 0 || (sign < 0 && !law.name().equals("power"))) {
            place.error(Code.OUT_OF_RANGE, "this must be above 0").help("give a positive amount");
        }
        if (isArrhenius(law)) {
            if (!constant.unit().equalsIgnoreCase("eV")) {
                place.error(unitFault(constant), "an activation energy is given in `eV`")
                        .help("write it like `0.7 eV`; 1 eV is 96.485 kJ/mol");
            }
            law.stresses().forEach(stress -> checkTemperature(stress, diagnostics.at(stress.span())));
        } else if (!law.stresses().isEmpty()) {
            checkPower(law, diagnostics);
        }
    }

    private static void checkPower(Clause.Law law, Diagnostics diagnostics) {
        Amount use = law.stresses().get(0);
        Amount test = law.stresses().get(1);
        if (!use.unit().equals(test.unit())) {
            String why = "the two stresses of a power law must be in one unit";
            diagnostics
                    .at(test.span())
                    .error(Code.MIXED_DIMENSIONS, why)
                    .help("write the same unit after both numbers");
        } else if (use.value().min(test.value()).signum() <= 0) {
            law.stresses().stream()
                    .filter(stress -> stress.value().signum() <= 0)
                    .forEach(stress -> diagnostics
                            .at(stress.span())
                            .error(Code.OUT_OF_RANGE, "a stress in a power law must be above 0")
                            .help("for thermal cycling, give the swing from the lowest temperature to the highest"));
        } else if (List.of("C", "F").contains(scale(use))) {
            String why =
                    "this is taken as %s, which is right for two swings of temperature, but not for two temperatures, since 0 %s is not absolute zero";
            Place place = diagnostics.at(law.span());
            place.warning(Code.DOUBTFUL_UNIT, why, law(law).formula(), scale(use))
                    .help("for steady temperatures, use `arrhenius`; for the swings of thermal cycling, write "
                            + (scale(use).equals("C") ? "`K`" : "no unit") + " after both numbers");
        }
    }

    private static void checkTemperature(Amount temperature, Place place) {
        String number = Decimals.compact(temperature.value());
        if (scale(temperature).isEmpty()) {
            place.error(unitFault(temperature), "this temperature needs its scale")
                    .help("write `" + number + " C`, `" + number + " F` or `" + number + " K`");
        } else if (kelvins(temperature).signum() <= 0) {
            place.error(Code.OUT_OF_RANGE, "this is at or below absolute zero").help("check its sign and its scale");
        }
    }

    private static Code unitFault(Amount amount) {
        return amount.unit().isEmpty() ? Code.MISSING_UNIT : Code.UNKNOWN_UNIT;
    }
}
