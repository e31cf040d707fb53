package org.planc.model.quantity;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A unit of exposure. Each is an exact decimal multiple of its dimension's base unit. */
public enum Unit {
    SECOND(Dimension.TIME, "1", "s", "sec", "secs", "second", "seconds"),
    MINUTE(Dimension.TIME, "60", "min", "mins", "minute", "minutes"),
    HOUR(Dimension.TIME, "3600", "h", "hr", "hrs", "hour", "hours"),
    DAY(Dimension.TIME, "86400", "day", "days"),
    WEEK(Dimension.TIME, "604800", "week", "weeks"),
    MONTH(Dimension.TIME, "2628000", "month", "months"),
    YEAR(Dimension.TIME, "31536000", "year", "years"),
    CYCLE(Dimension.CYCLES, "1", "cycles", "cycle", "revolutions", "revolution", "revs"),
    KILOMETRE(Dimension.DISTANCE, "1", "km", "kilometre", "kilometres", "kilometer", "kilometers"),
    MILE(Dimension.DISTANCE, "1.609344", "mi", "mile", "miles"),
    ROUND(Dimension.ROUNDS, "1", "rounds", "round"),
    DEMAND(Dimension.DEMANDS, "1", "demands", "demand"),
    TRIAL(Dimension.TRIALS, "1", "trials", "trial");

    /** What a unit measures. Units of one dimension mix freely. */
    public enum Dimension {
        TIME,
        CYCLES,
        DISTANCE,
        ROUNDS,
        DEMANDS,
        TRIALS;

        public String noun() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Dimension dimension;
    private final BigDecimal size;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> spellings;

    Unit(Dimension dimension, String size, String... spellings) {
        this.dimension = dimension;
        this.size = new BigDecimal(size);
        this.spellings = List.of(spellings);
    }

    /** The unit with this spelling, in any letter case. */
    public static Optional<Unit> spelt(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        for (Unit unit : values()) {
            if (unit.spellings.contains(lower)) {
                return Optional.of(unit);
            }
        }
        return Optional.empty();
    }

    public Dimension dimension() {
        return dimension;
    }

    /** The spelling used in all output. */
    public String symbol() {
        return spellings.get(0);
    }

    /** The same, raised to a power. */
    public String symbolTo(double power) {
        return power == 1 ? symbol() : symbol() + "^" + Decimals.plain(Decimals.shortest(power));
    }

    public List<String> spellings() {
        return spellings;
    }

    /** The unit of this dimension whose size is 1. */
    public Unit base() {
        return dimension == Dimension.TIME ? SECOND : dimension == Dimension.DISTANCE ? KILOMETRE : this;
    }

    BigDecimal size() {
        return size;
    }

    /** {@code hours (h)}, or {@code cycles}. */
    public String inFull() {
        String plural = name().toLowerCase(Locale.ROOT) + "s";
        return (plural.equals(symbol()) || plural.equals(symbol() + "s")) ? plural : plural + " (" + symbol() + ")";
    }

    /** An amount as it is read: {@code 4 weeks}. */
    public String describe(String amount) {
        boolean plural = dimension == Dimension.TIME && compareTo(DAY) >= 0 && !amount.equals("1");
        return amount + " " + symbol() + (plural ? "s" : "");
    }
}
