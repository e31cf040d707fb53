package org.planc.codegen;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;

/**
 * What a bench allows, and how it turns the counts of a clock into ticks. A bench takes the events of each unit, and drives
 * a monitor with them. A place is where one unit after another runs.
 *
 * @param aged whether the table counts a power of each unit's age
 * @param fractional whether that power is not a whole number
 * @param calendar whether the table counts the clock, with the units side by side
 * @param refilled whether a place may get another unit, or a repaired one
 * @param numbers those of that conversion, by the names that the templates use
 */
public record BenchSpec(
        boolean aged,
        boolean fractional,
        boolean calendar,
        boolean inspected,
        boolean refilled,
        int units,
        Map<String, Long> numbers) {
    /** A century of milliseconds on so many units is well within 63 bits. */
    private static final int MOST_UNITS = 1_000_000;

    /** The words of a saved state before its places. */
    public static final int HEAD_WORDS = 15;

    /** The binary places of a logarithm to base 2, and of the fractional part of a shape. */
    public static final int LOG_PLACES = 56;

    private static final long LN_TWO = 0x2C5C85FDF473DE6BL;

    /** In the order of their numbers in generated code. */
    public enum Event {
        START,
        STOP,
        FAIL,
        EXCUSE,
        REPLACE;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same. Saved states hold these numbers, so they must not change. */
    public enum Place {
        NEW,
        RUNNING,
        STOPPED,
        FAILED,
        /** Stopped at this very reading, so its failure may be yet to be reported. */
        HALTING,
        /** Replaced at this very reading with no failure reported, so one that is reported is the old unit's. */
        RENEWING,
        /** Not a state, but the outcome of an event that is refused. */
        BARRED
    }

    /** Null if the test has too many units for a bench. */
    static @Nullable BenchSpec of(LifeTest test, boolean inspected) {
        int units = test.units().count();
        if (units > MOST_UNITS) {
            return null;
        }
        double power = test.scale().power();
        boolean calendar = test.scale().countsDuration();
        boolean refilled = test.units().policy() != UnitsOnTest.Policy.NOT_REPLACED && !(calendar && test.unitsAge());
        Map<String, Long> numbers = power == 1 ? ofTime(test) : ofWear(test);
        return new BenchSpec(power != 1, power != Math.rint(power), calendar, inspected, refilled, units, numbers);
    }

    /** Whether a failed unit waits for an inspection to be replaced. */
    public boolean waits() {
        return inspected && refilled;
    }

    /** Whether each place keeps a number: its unit's age, or the inspection that finds its failure. */
    public boolean marked() {
        return aged || waits();
    }

    public int placeWords() {
        return marked() ? 3 : 1;
    }

    /** The length of a saved state, which ends in its CRC. */
    public int words() {
        return HEAD_WORDS + units * placeWords() + 1;
    }

    /** The names of what an event makes of each state of a place, in the order of those states. */
    public List<String> outcomes(Event event, String prefix) {
        return Stream.of(Place.values())
                .filter(place -> place != Place.BARRED)
                .map(place -> prefix + outcome(event, place))
                .toList();
    }

    private Place outcome(Event event, Place place) {
        boolean runs = place == Place.RUNNING || place == Place.RENEWING;
        boolean ranUntilNow = runs || place == Place.HALTING;
        return switch (event) {
            // A repair leaves a unit's age unknown.
            case START -> runs || (place == Place.FAILED && (!refilled || aged)) ? Place.BARRED : Place.RUNNING;
            case STOP -> place == Place.NEW ? Place.BARRED : runs ? Place.HALTING : place;
            case FAIL -> !ranUntilNow ? Place.BARRED : place == Place.RENEWING ? Place.RUNNING : Place.FAILED;
            // A calendar test would credit a lost unit with time that it never ran.
            case EXCUSE -> calendar && !refilled ? Place.BARRED : outcome(Event.FAIL, place);
            case REPLACE -> !refilled ? Place.BARRED : ranUntilNow ? Place.RENEWING : Place.RUNNING;
        };
    }

    public String sumMeaning() {
        String counts = calendar ? "the counts for which the test has run" : "the counts that all units have run";
        return aged ? "the wear of the units that have been replaced" : counts;
    }

    public String markMeaning() {
        return aged ? "the counts that each unit has run" : "the tick of the inspection that finds each failure";
    }

    public String tickMeaning() {
        return "The ticks " + (calendar ? "" : "that a unit gathers ") + "in one UNIT on the clock, as a fraction.";
    }

    /** Why a bench refuses to move its clock on. */
    public String stuckMessage() {
        return calendar
                ? "the clock cannot go on while some units run and others are stopped, or past 63 bits"
                : "the sum of running times cannot pass 63 bits";
    }

    /** The ticks in one unit of time on the clock, as a fraction in its lowest terms. */
    private static Map<String, Long> ofTime(LifeTest test) {
        Scale scale = test.scale();
        BigDecimal duty = scale.countsDuration() ? BigDecimal.ONE : test.rig().dutyCycle();
        BigDecimal above = new Quantity(duty, scale.unit()).inBaseUnit();
        BigDecimal below = scale.tick().inBaseUnit();
        int places = Math.max(above.scale(), below.scale());
        BigInteger numerator = above.scaleByPowerOfTen(places).toBigInteger();
        BigInteger denominator = below.scaleByPowerOfTen(places).toBigInteger();
        BigInteger common = numerator.gcd(denominator);
        // Only a spec with some twenty digits in one number gives a fraction that has to be cut.
        int excess = Math.max(0, numerator.max(denominator).divide(common).bitLength() - 63);
        ToLongFunction<BigInteger> cut =
                part -> Math.max(1, part.divide(common).shiftRight(excess).longValue());
        return Map.of("numerator", cut.applyAsLong(numerator), "denominator", cut.applyAsLong(denominator));
    }

    /** Wear is an age to the power of the shape, in ticks. Ages and wear both have 64 binary places, which the scale allows for. */
    private static Map<String, Long> ofWear(LifeTest test) {
        double shape = test.scale().power();
        double scale = StrictMath.pow(test.rig().duty(), shape)
                / test.scale().resolution()
                * StrictMath.pow(2, Math.ceil(64 * shape) - 64 * shape);
        int exponent = Math.getExponent(scale);
        return Map.ofEntries(
                Map.entry("wholeShape", (long) shape),
                Map.entry("restOfShape", (long) Math.scalb(shape - Math.floor(shape), LOG_PLACES)),
                Map.entry("lnTwo", LN_TWO),
                Map.entry("scaleMantissa", (long) Math.scalb(scale, 62 - exponent)),
                Map.entry("scaleExponent", exponent + 64 - (long) Math.ceil(64 * shape)));
    }
}
