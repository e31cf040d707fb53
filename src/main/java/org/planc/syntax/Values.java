package org.planc.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.syntax.SpecParser.QuantityContext;
import org.planc.syntax.SpecParser.UnitContext;
import org.planc.syntax.Tree.Amount;

/**
 * Reads the values of one clause, and notes each number that is out of its range and each unit that is unknown. It gives a
 * harmless value in place of a faulty one, so that the rest of the clause is still read.
 */
final class Values {
    private static final BigDecimal SMALLEST_PROBABILITY = new BigDecimal("1e-12");

    private final Literals literals;
    private final List<Diagnostic> faults = new ArrayList<>();
    private final List<Amount> amounts = new ArrayList<>();

    Values(Literals literals) {
        this.literals = literals;
    }

    List<Diagnostic> faults() {
        return List.copyOf(faults);
    }

    /** Those that must be in the dimension of the plan's levels. The list grows as the clause is read. */
    List<Amount> amounts() {
        return Collections.unmodifiableList(amounts);
    }

    Amount exposure(QuantityContext quantity, boolean mayBeZero) {
        return exposure(literals.amount(quantity), quantity.unit(), mayBeZero);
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
            fault(
                    Code.MIXED_DIMENSIONS,
                    number.span(),
                    "a life cannot be measured in trials",
                    "for pass/fail trials write `fraction 0.3%`; for a life, count `cycles` or `demands`");
        }
        return life;
    }

    Amount positive(Amount amount, boolean mayBeZero) {
        return within(
                amount,
                amount.value().signum() >= (mayBeZero ? 0 : 1),
                mayBeZero ? "this cannot be negative" : "this must be above 0",
                "give a positive amount");
    }

    int whole(Token number, int least, int most, String hint) {
        Amount count = literals.amount(number, null);
        if (count.value().compareTo(BigDecimal.valueOf(most)) > 0) {
            fault(Code.TOO_LARGE, count.span(), "this count is past the limit of " + most, "lower it");
        } else if (count.value().scale() > 0 || count.value().compareTo(BigDecimal.valueOf(least)) < 0) {
            fault(Code.OUT_OF_RANGE, count.span(), "this must be a whole number, " + least + " or more", hint);
        } else {
            return count.value().intValueExact();
        }
        return least;
    }

    /** As a share of 1. */
    BigDecimal probability(SpecParser.ProbabilityContext probability, boolean mayBeCertain) {
        int places = switch (probability.getStop().getType()) {
            case SpecLexer.PERCENT -> 2;
            case SpecLexer.PERMILLE -> 3;
            case SpecLexer.PPM -> 6;
            default -> 0;
        };
        BigDecimal value = literals.number(probability.getStart()).movePointLeft(places);
        Span span = literals.span(probability);
        if (mayBeCertain && value.compareTo(BigDecimal.ONE) == 0) {
            return value;
        } else if (places == 0
                && value.compareTo(BigDecimal.ONE) >= 0
                && value.compareTo(BigDecimal.valueOf(100)) < 0) {
            fault(
                    Code.MISSING_PERCENT,
                    span,
                    "a probability with no `%` must be below 1",
                    "write `" + Decimals.plain(value) + "%` or `" + Decimals.plain(value.movePointLeft(2)) + "`");
            return value;
        }
        return probability(value, span);
    }

    BigDecimal probability(BigDecimal value, Span span) {
        if (value.min(BigDecimal.ONE.subtract(value)).compareTo(SMALLEST_PROBABILITY) < 0) {
            fault(
                    Code.OUT_OF_RANGE,
                    span,
                    "this probability must lie between 0 and 100%, at least 1e-12 from each",
                    "no test can show a certainty; write it like `10%`, `50 ppm` or `0.1`");
        }
        return value;
    }

    /** The amount, which is noted as out of range unless the condition holds. */
    Amount within(Amount amount, boolean holds, String message, String help) {
        if (!holds) {
            fault(Code.OUT_OF_RANGE, amount.span(), message, help);
        }
        return amount;
    }

    void fault(Code code, Span span, String message, String help) {
        faults.add(Diagnostic.error(code, span, message, help));
    }

    private Amount inWholeTrials(Amount amount) {
        return within(
                amount,
                amount.value().scale() <= 0 || amount.quantity().unit() != Unit.TRIAL,
                "trials come in whole numbers",
                "round it");
    }

    private Amount withUnit(Amount number, @Nullable UnitContext unit) {
        if (unit == null) {
            String figure = Decimals.compact(number.value());
            fault(
                    Code.MISSING_UNIT,
                    number.span(),
                    "this number needs a unit",
                    "write it like `" + figure + " h`, `" + figure + " cycles` or `" + figure + " trials`");
            return new Amount(number.value(), Unit.HOUR.symbol(), number.span());
        }
        Optional<Unit> known = Unit.spelt(unit.getText());
        if (known.isEmpty()) {
            List<String> spellings = new ArrayList<>(List.of("failures"));
            Stream.of(Unit.values()).forEach(each -> spellings.addAll(each.spellings()));
            fault(
                    Code.UNKNOWN_UNIT,
                    literals.span(unit),
                    Wording.quote(unit.getText()) + " is not a unit",
                    Wording.nearest(unit.getText(), spellings)
                            .map(near -> "did you mean `" + near + "`?")
                            .orElse("use "
                                    + Wording.either(Stream.of(Unit.values())
                                            .map(Unit::symbol)
                                            .toList())));
        }
        return new Amount(number.value(), known.orElse(Unit.HOUR).symbol(), number.span());
    }
}
