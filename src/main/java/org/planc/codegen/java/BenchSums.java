package org.planc.codegen.java;

import static java.util.Objects.requireNonNull;
import static org.planc.codegen.java.JavaText.when;

import com.palantir.javapoet.MethodSpec;
import org.planc.codegen.BenchSpec;

/** The part of a bench that turns clock counts into ticks. */
record BenchSums(Members type, BenchSpec bench) {
    private static final String BIG = "java.math.BigInteger";

    void add() {
        type.constant("long MOST_TICKS", "1L << 62", "");
        String meaning = "Holds " + bench.sumMeaning() + ".";
        if (bench.aged()) {
            type.field("private " + BIG + " sum", "big(0)", meaning);
            wear();
        } else {
            type.field("private long sum", meaning);
            type.constant("long NUMERATOR", number("numerator") + "L", bench.tickMeaning());
            type.constant("long DENOMINATOR", number("denominator") + "L", "");
        }
        pace();
        ticksAfter();
        monitorAfter();
        countsUntil();
        type.method("private static " + BIG + " big(long value)", "").addStatement("return $L.valueOf(value)", BIG);
    }

    private long number(String name) {
        return requireNonNull(bench.numbers().get(name));
    }

    private void wear() {
        String places = "Wear is counted in ticks with 64 binary places. A mantissa has 62.";
        type.constant(BIG + " MOST_WEAR", "big(MOST_TICKS).shiftLeft(64)", places);
        type.constant("int WHOLE_SHAPE", number("wholeShape"), "");
        String scale = "With its exponent, this turns a power of an age into wear.";
        type.constant("long SCALE_MANTISSA", number("scaleMantissa") + "L", scale);
        type.constant("int SCALE_EXPONENT", number("scaleExponent"), "");
        if (bench.fractional()) {
            String meaning = "The binary places of a logarithm to base 2, and of the rest of the shape.";
            type.constant("int LOG_PLACES", BenchSpec.LOG_PLACES, meaning);
            type.constant("long REST_OF_SHAPE", number("restOfShape") + "L", "");
            type.constant("long LN_TWO", number("lnTwo") + "L", "");
        }
        type.method("private " + BIG + " wear(long age)", """
                A life's running age to the power SHAPE, over RESOLUTION. Integers keep it the same in every language.
                """)
                .addCode("""
                if (age == 0) {
                    return big(0);
                }
                $L ratio = big(age).shiftLeft(64).divide(big(counts));
                int bits = ratio.bitLength() - 1;
                long mantissa = ratio.shiftRight(bits - 62).longValue();
                // A product of two mantissas may reach the sign bit, and is then halved.
                long wear = SCALE_MANTISSA;
                int exponent = SCALE_EXPONENT;
                for (int n = 0; n < WHOLE_SHAPE; n++) {
                    wear = product(wear, mantissa, 62);
                    exponent += bits + (wear < 0 ? 1 : 0);
                    wear = wear < 0 ? wear >>> 1 : wear;
                }
                """, BIG)
                .addCode(when(bench.fractional(), """
                long logarithm = bits;
                for (int n = 0; n < LOG_PLACES; n++) {
                    mantissa = product(mantissa, mantissa, 62);
                    logarithm = 2 * logarithm + (mantissa < 0 ? 1 : 0);
                    mantissa = mantissa < 0 ? mantissa >>> 1 : mantissa;
                }
                logarithm = product(logarithm, REST_OF_SHAPE, LOG_PLACES);
                long rest = product(logarithm % (1L << LOG_PLACES), LN_TWO, LOG_PLACES);
                long power = 1L << 62;
                for (int term = 20; term > 0; term--) {
                    power = (1L << 62) + product(power, rest, 62) / term;
                }
                wear = product(wear, power, 62);
                exponent += (int) (logarithm >> LOG_PLACES) + (wear < 0 ? 1 : 0);
                wear = wear < 0 ? wear >>> 1 : wear;
                """))
                .addStatement("return big(wear).shiftLeft(Math.min(exponent, 126) - 62)");
        type.method("private static long product(long a, long b, int bits)", "Without so many of its last bits.")
                .addStatement("return big(a).multiply(big(b)).shiftRight(bits).longValue()");
    }

    private void pace() {
        String waiting = "// Failed units wait for their inspection, so the test goes on with none running.\n";
        String eachUnit = bench.calendar() ? """
                if (!isRunning(unit) && places[unit] != FAILED) {
                    return 0;
                }
                pace |= isRunning(unit) ? 1 : 0;
                """ : "pace += isRunning(unit) ? 1 : 0;\n";
        type.method("private int pace()", "How much the sum grows with each count of the clock.")
                .addCode(bench.inspected() ? waiting + "int pace = 1;\n" : "int pace = 0;\n")
                .beginControlFlow("for (int unit = 0; unit < UNITS; unit++)")
                .addCode(eachUnit)
                .endControlFlow()
                .addStatement("return pace");
    }

    private void ticksAfter() {
        String comment = "The ticks that are over after so many more counts, or those that have begun.";
        MethodSpec.Builder method = type.method("private long ticksAfter(long elapsed, boolean roundUp)", comment);
        method.addCode(bench.aged() ? """
                $1L wear = sum;
                for (int unit = 0; unit < UNITS; unit++) {
                    wear = wear.add(wear(marks[unit] + (isRunning(unit) ? elapsed : 0))).min(MOST_WEAR);
                }
                // A sum that lies on a tick must not be moved off it by an error in its last bits.
                $1L lastBits = wear.shiftRight(64).shiftLeft(17).min(big(NEVER));
                return roundUp
                        ? -lastBits.subtract(wear).shiftRight(64).longValue()
                        : wear.add(lastBits).shiftRight(64).longValue();
                """ : """
                $L[] ticks = big(sum).add(big(elapsed).multiply(big(pace()))).multiply(big(NUMERATOR))
                        .divideAndRemainder(big(counts).multiply(big(DENOMINATOR)));
                return ticks[0].min(big(MOST_TICKS)).longValue() + (roundUp ? ticks[1].signum() : 0);
                """, BIG);
    }

    private void monitorAfter() {
        String comment = "The monitor as it would be after so many more counts; null if the clock cannot go on.";
        MethodSpec.Builder method = type.method("private Monitor monitorAfter(long elapsed)", comment);
        method.addStatement("int pace = pace()").addCode(when(!bench.aged(), """
                if (pace > 0 && elapsed > (NEVER - sum) / pace) {
                    return null;
                }
                """));
        method.addCode("""
                Monitor moved = new Monitor();
                moved.decision = monitor.decision;
                moved.failures = monitor.failures;
                moved.ended = monitor.ended;
                moved.latest = monitor.latest;
                // The tick that this reading lies in, or ends, stays open.
                long tick = ticksAfter(elapsed, true);
                if (tick > moved.latest) {
                    moved.advance(tick - 1);
                }
                """);
        method.beginControlFlow("if (pace == 0)").addCode("""
                // With the test at rest, no more can happen in a tick that it has ended.
                long over = ticksAfter(elapsed, false);
                if (over >= moved.latest && decide(moved.failures, over) != Decision.CONTINUE) {
                    moved.advance(over);
                }
                """);
        method.addCode(when(bench.calendar(), """
                // The units of this plan run side by side, or not at all.
                for (int unit = 0; unit < UNITS; unit++) {
                    if (isRunning(unit) && moved.decision == Decision.CONTINUE) {
                        return null;
                    }
                }
                """));
        method.endControlFlow().addStatement("return moved");
    }

    private void countsUntil() {
        type.method("private long countsUntil(long tick)", """
                The fewest counts after which a poll gives no CONTINUE, or ends this tick; failing that, all that are left.
                """).addCode("""
                long low = 0;
                long high = NEVER - clock;
                while (high - low > 1) {
                    long middle = low + (high - low) / 2;
                    Monitor moved = monitorAfter(middle);
                    if (moved == null || moved.decision != Decision.CONTINUE || moved.ended >= tick) {
                        high = middle;
                    } else {
                        low = middle;
                    }
                }
                return high;
                """);
    }
}
