package org.planc.model.quantity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/** An exact decimal amount of a unit. */
public record Quantity(BigDecimal amount, Unit unit) {
    /** The amount in another unit of the same dimension: exact wherever 34 digits can hold it. */
    public BigDecimal in(Unit other) {
        return other == unit
                ? amount.round(MathContext.DECIMAL128)
                : inBaseUnit().divide(other.size(), MathContext.DECIMAL128);
    }

    /** The first unit that holds them all exactly: a preferred one, or one of their own, or failing those the base unit. */
    public static Unit exactUnit(List<Quantity> all, Unit... preferred) {
        return Stream.concat(Stream.of(preferred), all.stream().map(Quantity::unit))
                .filter(unit -> all.stream().allMatch(each -> each.isExactIn(unit)))
                .findFirst()
                .orElse(preferred[0].base());
    }

    /** Whether {@link #in} loses nothing. */
    public boolean isExactIn(Unit other) {
        return new Quantity(in(other), other).inBaseUnit().compareTo(inBaseUnit()) == 0;
    }

    public Quantity times(BigDecimal factor) {
        return new Quantity(amount.multiply(factor), unit);
    }

    /** Exactly, in the base unit if the two have different ones. */
    public Quantity plus(Quantity other) {
        return unit == other.unit
                ? new Quantity(amount.add(other.amount), unit)
                : new Quantity(inBaseUnit().add(other.inBaseUnit()), unit.base());
    }

    public Quantity minus(Quantity other) {
        return plus(new Quantity(other.amount.negate(), other.unit));
    }

    public boolean exceeds(Quantity other) {
        int order = unit == other.unit
                ? amount.compareTo(other.amount)
                : inBaseUnit().compareTo(other.inBaseUnit());
        return order > 0;
    }

    /** Like {@link #in}, with an endless decimal (1 min in hours) cut to more digits than any tick count has. */
    public BigDecimal printedIn(Unit other) {
        return other == unit ? amount : in(other).round(new MathContext(20));
    }

    public BigDecimal inBaseUnit() {
        return unit == Unit.SECOND ? amount : amount.multiply(unit.size());
    }

    @Override
    public String toString() {
        return unit.describe(Decimals.plain(amount));
    }
}
