package org.planc.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause.Amount;
import org.planc.syntax.SpecParser.QuantityContext;
import org.planc.syntax.SpecParser.UnitContext;

/**
 * Reads the numbers, units and strings of one clause. A number that is badly written is a syntax error. One that is out of its
 * range, or has an unknown unit, is noted for the checker. Each is read as a harmless value, so that the rest is still looked at.
 */
final class Values {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d+(_\\d+)*(\\.\\d+(_\\d+)*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\\"\u201C\u201D])");
    private static final int LONGEST_NUMBER = 60;
    private static final int LARGEST_EXPONENT = 30;

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    private static final BigDecimal SMALLEST_PROBABILITY = new BigDecimal("1e-12");

    private final SyntaxErrors errors;
    final List<Diagnostic> faults = new ArrayList<>();

    /** Those that must be in the dimension of the plan's levels. */
    final List<Amount> amounts = new ArrayList<>();

    Values(SyntaxErrors errors) {
        this.errors = errors;
    }

    Amount exposure(QuantityContext quantity, boolean mayBeZero) {
        return exposure(amount(quantity), quantity.unit(), mayBeZero);
    }

    Amount exposure(Amount number, @Nullable UnitContext unit, boolean mayBeZero) {
        return inWholeTrials(measured(number, unit, mayBeZero));
    }

    /** The same, where trials need not be whole. */
    Amount measured(Amount number, @Nullable UnitContext unit, boolean mayBeZero) {
        Amount amount = withUnit(positive(number, mayBeZero), unit);
        amounts.add(amount);
        return amount;
    }

    Quantity life(Amount number, @Nullable UnitContext unit) {
        Quantity life = inWholeTrials(withUnit(positive(number, false), unit)).quantity();
        if (life.unit() == Unit.TRIAL) {
            at(number.span())
                    .error(Code.MIXED_DIMENSIONS, "a life cannot be measured in trials")
                    .help("for pass/fail trials write `fraction 0.3%`; for a life, count `cycles` or `demands`");
        }
        return life;
    }

    Amount positive(Amount amount, boolean mayBeZero) {
        if (amount.value().signum() < (mayBeZero ? 0 : 1)) {
            outOfRange(amount.span(), mayBeZero ? "this cannot be negative" : "this must be above 0")
                    .help("give a positive amount");
        }
        return amount;
    }

    int whole(Token number, int least, int most, String hint) {
        Amount count = amount(number, null);
        Place place = at(count.span());
        if (count.value().compareTo(BigDecimal.valueOf(most)) > 0) {
            place.error(Code.TOO_LARGE, "this count is past the limit of " + most)
                    .help("lower it");
        } else if (count.value().scale() > 0 || count.value().compareTo(BigDecimal.valueOf(least)) < 0) {
            place.error(Code.OUT_OF_RANGE, "this must be a whole number, " + least + " or more")
                    .help(hint);
        } else {
            return count.value().intValueExact();
        }
        return least;
    }

    /** As a share of 1, in any range. */
    BigDecimal share(SpecParser.ProbabilityContext written) {
        int places = switch (written.getStop().getType()) {
            case SpecLexer.PERCENT -> 2;
            case SpecLexer.PERMILLE -> 3;
            case SpecLexer.PPM -> 6;
            default -> 0;
        };
        return number(written.getStart()).movePointLeft(places);
    }

    BigDecimal probability(SpecParser.ProbabilityContext probability, boolean mayBeCertain) {
        BigDecimal value = share(probability);
        Span span = errors.span(probability);
        if (mayBeCertain && value.compareTo(BigDecimal.ONE) == 0) {
            return value;
        } else if (probability.getChildCount() == 1
                && value.compareTo(BigDecimal.ONE) >= 0
                && value.compareTo(HUNDRED) < 0) {
            at(span).error(Code.MISSING_PERCENT, "a probability with no `%` must be below 1")
                    .help("write `" + Decimals.plain(value) + "%` or `" + Decimals.plain(value.movePointLeft(2)) + "`");
            return value;
        }
        return probability(value, span);
    }

    BigDecimal probability(BigDecimal value, Span span) {
        if (value.min(BigDecimal.ONE.subtract(value)).compareTo(SMALLEST_PROBABILITY) < 0) {
            outOfRange(span, "this probability must lie between 0 and 100%, at least 1e-12 from each")
                    .help("no test can show a certainty; write it like `10%`, `50 ppm` or `0.1`");
        }
        return value;
    }

    @Place.CheckReturnValue
    Place.Draft outOfRange(Span span, String message) {
        return at(span).error(Code.OUT_OF_RANGE, message);
    }

    Place at(Span span) {
        return (severity, once, code, message) ->
                (help, choices) -> faults.add(Diagnostic.of(severity, code, span, message, help, choices));
    }

    private Amount inWholeTrials(Amount amount) {
        if (amount.value().scale() > 0 && amount.quantity().unit() == Unit.TRIAL) {
            outOfRange(amount.span(), "trials come in whole numbers").help("round it");
        }
        return amount;
    }

    private Amount withUnit(Amount number, @Nullable UnitContext unit) {
        if (unit == null) {
            String figure = Decimals.compact(number.value());
            at(number.span())
                    .error(Code.MISSING_UNIT, "this number needs a unit")
                    .help("write it like `" + figure + " h`, `" + figure + " cycles` or `" + figure + " trials`");
            return new Amount(number.value(), Unit.HOUR.symbol(), number.span());
        }
        Optional<Unit> known = Unit.spelt(unit.getText());
        if (known.isEmpty()) {
            List<String> spellings = new ArrayList<>(List.of("failures"));
            Stream.of(Unit.values()).forEach(each -> spellings.addAll(each.spellings()));
            List<String> symbols = Stream.of(Unit.values()).map(Unit::symbol).toList();
            String help = Wording.nearest(unit.getText(), spellings)
                    .map(near -> "did you mean `" + near + "`?")
                    .orElse("use " + Wording.either(symbols));
            at(errors.span(unit))
                    .error(Code.UNKNOWN_UNIT, "`%s` is not a unit", unit.getText())
                    .help(help);
        }
        return new Amount(number.value(), known.orElse(Unit.HOUR).symbol(), number.span());
    }

    Amount amount(QuantityContext quantity) {
        return amount(quantity.getStart(), quantity.unit());
    }

    Amount amount(Token number, @Nullable UnitContext unit) {
        Span span = errors.span(number, unit == null ? number : unit.getStop());
        return new Amount(number(number), unit == null ? "" : unit.getText(), span);
    }

    /** Only a quote or a backslash is escaped, so a Windows path reads as it is written. */
    static String unquote(String quoted) {
        return ESCAPE.matcher(quoted.substring(1, quoted.length() - 1)).replaceAll("$1");
    }

    BigDecimal number(Token token) {
        return number(token.getText(), errors.span(token));
    }

    BigDecimal number(String written, Span span) {
        String text = written.replace('\u2212', '-');
        if (text.length() <= LONGEST_NUMBER && !NUMBER.matcher(text).matches()) {
            errors.at(span)
                    .error(Code.BAD_NUMBER, "`%s` is not how a number is written", written)
                    .help(respell(text));
            return BigDecimal.ONE;
        }
        int exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
        if (text.length() <= LONGEST_NUMBER && (exponentAt < 0 || text.length() - exponentAt <= 6)) {
            BigDecimal value = new BigDecimal(text.replace("_", "")).stripTrailingZeros();
            if (Math.abs(value.precision() - value.scale() - 1) <= LARGEST_EXPONENT) {
                return value;
            }
        }
        errors.at(span)
                .error(Code.OUT_OF_RANGE, "`%s` is beyond the numbers that planc works with", written)
                .help("keep numbers between 1e-30 and 1e30, and under " + LONGEST_NUMBER + " characters");
        return BigDecimal.ONE;
    }

    /** Shows each thing that a number with other separators could mean. */
    private static String respell(String text) {
        String marks = text.replaceAll("[^\\d.,eE+-]", "_");
        List<String> readings = new ArrayList<>();
        if (marks.matches("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?")) {
            readings.add(marks.replace(",", ""));
        }
        if (marks.matches("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?")) {
            readings.add(marks.replace(".", "").replace(',', '.'));
        }
        String plain = marks.replace(',', '.').replace("_", "").replaceAll("\\.$", "");
        if (NUMBER.matcher(plain).matches()) {
            readings.add(plain);
        }
        String rule = "a point marks the decimals, and only `_` may group digits";
        return readings.isEmpty() ? rule : "write " + SyntaxErrors.oneOf(readings) + ": " + rule;
    }
}
