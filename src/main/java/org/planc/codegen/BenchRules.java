package org.planc.codegen;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/**
 * What a plan lets a bench do. Every target takes its rules and its numbers from here.
 *
 * @param aged whether the table counts a power of each unit's age
 * @param fractional whether that power is not a whole number
 * @param calendar whether the table counts the clock, with the units side by side
 * @param refilled whether a place may get another unit, or a repaired one
 */
public record BenchRules(boolean aged, boolean fractional, boolean calendar, boolean inspected, boolean refilled) {
    /** A century of milliseconds on so many units is well within 63 bits. */
    public static final int MOST_UNITS = 1_000_000;

    /** The words of a saved state before its places. */
    public static final int HEAD_WORDS = 15;

    private static final int LOG_PLACES = 56;
    private static final long LN_TWO = 0x2C5C85FDF473DE6BL;

    /** In the order of their numbers in generated code. */
    public enum Event {
        START,
        STOP,
        FAIL,
        EXCUSE,
        REPLACE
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

    /** Null if the plan has no bench. */
    public static @Nullable BenchRules of(Plan plan) {
        Requirement requirement = plan.requirement();
        double power = requirement.scale().power();
        boolean calendar = requirement.scale().countsDuration();
        return requirement.isPassFail() || requirement.units().count() > MOST_UNITS
                ? null
                : new BenchRules(
                        power != 1,
                        power != Math.rint(power),
                        calendar,
                        requirement.isInspected(),
                        requirement.units().policy() != UnitsOnTest.Policy.NOT_REPLACED
                                && (!calendar || requirement.lives().isExponential()));
    }

    /** Whether a failed unit waits for an inspection to be replaced. */
    private boolean waits() {
        return inspected && refilled;
    }

    /** Whether each place keeps a number: its unit's age, or the inspection that finds its failure. */
    public boolean marked() {
        return aged || waits();
    }

    public int placeWords() {
        return marked() ? 3 : 1;
    }

    /** The switches of a template. */
    public Set<String> switches() {
        return Switches.on(Map.of(
                "aged",
                aged,
                "fractional",
                fractional,
                "calendar",
                calendar,
                "inspected",
                inspected,
                "waits",
                waits(),
                "marked",
                marked()));
    }

    /** What an event makes of each place that can be. */
    public List<Place> outcomes(Event event) {
        return Stream.of(Place.values())
                .filter(place -> place != Place.BARRED)
                .map(place -> outcome(event, place))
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

    /** The words of comments and messages, which depend only on these rules. */
    public Map<String, Object> words() {
        return Map.of(
                "placeWords", placeWords(),
                "sumMeaning",
                        aged
                                ? "the wear of the units that have been replaced"
                                : calendar
                                        ? "the counts for which the test has run"
                                        : "the counts that all units have run",
                "markMeaning",
                        aged
                                ? "the counts that each unit has run"
                                : "the tick of the inspection that finds each failure",
                "tickMeaning",
                        calendar
                                ? "The ticks in one UNIT on the clock, as a fraction."
                                : "The ticks that a unit gathers in one UNIT on the clock, as a fraction.",
                "stuck",
                        calendar
                                ? "the clock cannot go on while some units run and others are stopped, or past 63 bits"
                                : "the sum of running times cannot pass 63 bits");
    }

    /** The numbers that turn a plan's clock counts into ticks. */
    public Map<String, Object> numbers(Plan plan) {
        return aged ? ofWear(plan.requirement()) : ofTime(plan.requirement());
    }

    private Map<String, Object> ofTime(Requirement requirement) {
        Scale scale = requirement.scale();
        BigDecimal above =
                new Quantity(calendar ? BigDecimal.ONE : requirement.rig().dutyCycle(), scale.unit()).inBaseUnit();
        BigDecimal below = scale.tick().inBaseUnit();
        int places = Math.max(above.scale(), below.scale());
        BigInteger numerator = above.scaleByPowerOfTen(places).toBigInteger();
        BigInteger denominator = below.scaleByPowerOfTen(places).toBigInteger();
        BigInteger common = numerator.gcd(denominator);
        // Only a spec with some twenty digits in one number gives a fraction that has to be cut.
        int excess = Math.max(0, numerator.max(denominator).divide(common).bitLength() - 63);
        return Map.of(
                "numerator",
                Math.max(1, numerator.divide(common).shiftRight(excess).longValue()),
                "denominator",
                Math.max(1, denominator.divide(common).shiftRight(excess).longValue()));
    }

    /** The scale multiplies the power of an age that has 64 binary places, and gives ticks that have as many. */
    private static Map<String, Object> ofWear(Requirement requirement) {
        double shape = requirement.scale().power();
        double scale = StrictMath.pow(requirement.rig().duty(), shape)
                / requirement.scale().resolution()
                * StrictMath.pow(2, Math.ceil(64 * shape) - 64 * shape);
        int exponent = Math.getExponent(scale);
        return Map.of(
                "wholeShape",
                (int) shape,
                "restOfShape",
                (long) Math.scalb(shape - Math.floor(shape), LOG_PLACES),
                "lnTwo",
                LN_TWO,
                "scaleMantissa",
                (long) Math.scalb(scale, 62 - exponent),
                "scaleExponent",
                exponent + 64 - (int) Math.ceil(64 * shape));
    }
}
