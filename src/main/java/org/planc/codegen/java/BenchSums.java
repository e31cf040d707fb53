package org.planc.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import javax.lang.model.element.Modifier;
import org.planc.codegen.BenchRules;

/** The part of a bench that turns clock counts into ticks. */
record BenchSums(BenchRules rules, Members members, Skeleton.Slots slots) {
    private static final String PACE = """
            %if inspected
            // Failed units wait for their inspection, so the test goes on with none running.
            int pace = 1;
            %else
            int pace = 0;
            %end
            for (int unit = 0; unit < UNITS; unit++) {
            %if calendar
                if (!isRunning(unit) && places[unit] != FAILED) {
                    return 0;
                }
                pace |= isRunning(unit) ? 1 : 0;
            %else
                pace += isRunning(unit) ? 1 : 0;
            %end
            }
            return pace;
            """;

    private static final String TICKS = """
            %if aged
            {{big}} wear = sum;
            for (int unit = 0; unit < UNITS; unit++) {
                wear = wear.add(wear(marks[unit] + (isRunning(unit) ? elapsed : 0))).min(MOST_WEAR);
            }
            // A sum that lies on a tick must not be moved off it by an error in its last bits.
            {{big}} lastBits = wear.shiftRight(64).shiftLeft(17).min(big(NEVER));
            return roundUp
                    ? -lastBits.subtract(wear).shiftRight(64).longValue()
                    : wear.add(lastBits).shiftRight(64).longValue();
            %else
            {{big}}[] ticks = big(sum).add(big(elapsed).multiply(big(pace()))).multiply(big(NUMERATOR))
                    .divideAndRemainder(big(counts).multiply(big(DENOMINATOR)));
            return ticks[0].min(big(MOST_TICKS)).longValue() + (roundUp ? ticks[1].signum() : 0);
            %end
            """;

    private static final String MONITOR_AFTER = """
            int pace = pace();
            %if !aged
            if (pace > 0 && elapsed > (NEVER - sum) / pace) {
                return null;
            }
            %end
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
            if (pace == 0) {
                // With the test at rest, no more can happen in a tick that it has ended.
                long over = ticksAfter(elapsed, false);
                if (over >= moved.latest && decide(moved.failures, over) != Decision.CONTINUE) {
                    moved.advance(over);
                }
            %if calendar
                // The units of this plan run side by side, or not at all.
                for (int unit = 0; unit < UNITS; unit++) {
                    if (isRunning(unit) && moved.decision == Decision.CONTINUE) {
                        return null;
                    }
                }
            %end
            }
            return moved;
            """;

    private static final String COUNTS_UNTIL = """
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
            """;

    private static final String WEAR = """
            if (age == 0) {
                return big(0);
            }
            {{big}} ratio = big(age).shiftLeft(64).divide(big(counts));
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
            %if fractional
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
            %end
            return big(wear).shiftLeft(Math.min(exponent, 126) - 62);
            """;

    void add() {
        // In full, since an import would clash with a plan of the same name.
        String name = slots.of(each -> "java.math.BigInteger");
        TypeName big = ClassName.get("", name);
        members.values().put("big", name);
        members.constant(long.class, "MOST_TICKS", "1L << 62", "");
        String meaning = "Holds " + rules.words().get("sumMeaning") + ".";
        if (rules.aged()) {
            members.field(
                    big,
                    "MOST_WEAR",
                    "big(MOST_TICKS).shiftLeft(64)",
                    "Wear is counted in ticks with 64 binary places. A mantissa has 62.",
                    Modifier.STATIC,
                    Modifier.FINAL);
            number(int.class, "WHOLE_SHAPE", "wholeShape", "");
            number(
                    long.class,
                    "SCALE_MANTISSA",
                    "scaleMantissa",
                    "With its exponent, this turns a power of an age into wear.");
            number(int.class, "SCALE_EXPONENT", "scaleExponent", "");
            if (rules.fractional()) {
                members.constant(
                        int.class,
                        "LOG_PLACES",
                        56,
                        "The binary places of a logarithm to base 2, and of the rest of the shape.");
                number(long.class, "REST_OF_SHAPE", "restOfShape", "");
                number(long.class, "LN_TWO", "lnTwo", "");
            }
            members.field(big, "sum", "big(0)", meaning);
            members.keep(
                    "wear",
                    big,
                    "A life's running age to the power SHAPE, over RESOLUTION. Integers keep it the same in every language.",
                    WEAR,
                    "long age");
            members.share(
                    "product",
                    TypeName.LONG,
                    "Without so many of its last bits.",
                    "return big(a).multiply(big(b)).shiftRight(bits).longValue();\n",
                    "long a",
                    "long b",
                    "int bits");
        } else {
            number(
                    long.class,
                    "NUMERATOR",
                    "numerator",
                    String.valueOf(rules.words().get("tickMeaning")));
            number(long.class, "DENOMINATOR", "denominator", "");
            members.field(TypeName.LONG, "sum", null, meaning);
        }
        members.keep("pace", TypeName.INT, "How much the sum grows with each count of the clock.", PACE);
        members.keep(
                "ticksAfter",
                TypeName.LONG,
                "The ticks that are over after so many more counts, or those that have begun.",
                TICKS,
                "long elapsed",
                "boolean roundUp");
        members.keep(
                "monitorAfter",
                ClassName.get("", "Monitor"),
                "The monitor as it would be after so many more counts; null if the clock cannot go on.",
                MONITOR_AFTER,
                "long elapsed");
        members.keep(
                "countsUntil",
                TypeName.LONG,
                "The fewest counts after which a poll gives no CONTINUE, or ends this tick; failing that, all that are left.",
                COUNTS_UNTIL,
                "long tick");
        members.share("big", big, "", "return {{big}}.valueOf(value);\n", "long value");
    }

    private void number(Class<?> kind, String name, String key, String meaning) {
        members.constant(
                kind, name, slots.of(each -> each.benchNumbers().get(key) + (kind == long.class ? "L" : "")), meaning);
    }
}
