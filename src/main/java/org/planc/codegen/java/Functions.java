package org.planc.codegen.java;

import static org.planc.codegen.java.JavaText.refuse;
import static org.planc.codegen.java.JavaText.when;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.MonitorSpec.Curve;
import org.planc.model.rule.Continuation;
import org.planc.model.rule.DecisionTable;

/** The static methods of a generated class, and the {@code Decision} that they give. */
record Functions(Members type, MonitorSpec spec) {
    static String of(MonitorSpec spec) {
        return new Functions(new Members("Functions", ""), spec).write();
    }

    /** Whether they hold figures of this table. If not, they are the same for every plan of its shape. */
    static boolean dependOn(DecisionTable table) {
        return table.continuation() != null || Fields.isSpread(table);
    }

    private String write() {
        decision();
        decide();
        boundaries();
        if (spec.inspected()) {
            inspections();
        }
        curves();
        if (spec.sumsAges()) {
            ages();
        }
        selfCheck();
        if (Fields.isSpread(spec.table())) {
            Fields.addParts(type, spec);
        }
        return type.body();
    }

    private void decision() {
        type.nest(TypeSpec.enumBuilder("Decision")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("What to do next.\n")
                .addEnumConstant("CONTINUE", meaning("Go on testing."))
                .addEnumConstant("ACCEPT", meaning("Stop: the equipment has passed."))
                .addEnumConstant("REJECT", meaning("Stop: the equipment has failed."))
                .build());
    }

    private static TypeSpec meaning(String sentence) {
        return TypeSpec.anonymousClassBuilder("").addJavadoc("$L\n", sentence).build();
    }

    private void decide() {
        String caution = spec.inspected() ? """
                It gives a verdict only at the tick of an inspection. The plan keeps its risks only if it is asked at each,
                and the first verdict stands.
                """ : """
                The plan keeps its risks only if this is asked both just before every failure and at it,
                and the first verdict stands. Asked at failures alone, it misses acceptances that fell
                between them.
                """;
        type.method("public static Decision decide(int failures, long ticks)", "")
                .addJavadoc("""
                        The bare look-up, with no memory of earlier verdicts. Prefer a {@link Monitor}.

                        <p>$L
                        @param failures the failures so far
                        @param ticks $L
                        @return the decision
                        @throws IllegalArgumentException if an argument is negative
                        """, caution, spec.inspected() ? "how far the test has come" : "the exposure so far")
                .addCode(refuse("failures < 0 || ticks < 0", "failures and ticks cannot be negative"))
                .addCode(rule());
    }

    private String rule() {
        return switch (spec.table().stops()) {
            case EARLY -> """
                if (ticks <= rejectBy(failures)) {
                    return Decision.REJECT;
                }
                return ticks >= acceptAt(failures) ? Decision.ACCEPT : Decision.CONTINUE;
                """;
            case AT_INSPECTION -> """
                int stage = inspectionsBy(ticks) - 1;
                if (stage < 0 || (INSPECT_AT[stage] < ticks && stage < INSPECTIONS - 1)) {
                    return Decision.CONTINUE;
                }
                if (failures >= REJECT_FROM[stage]) {
                    return Decision.REJECT;
                }
                return failures <= ACCEPT_UP_TO[stage] ? Decision.ACCEPT : Decision.CONTINUE;
                """;
            case AT_LIMIT -> """
                if (ticks < MAX_TICKS) {
                    return Decision.CONTINUE;
                }
                return failures >= REJECT_AT_FAILURES ? Decision.REJECT : Decision.ACCEPT;
                """;
            case AT_FAILURE -> """
                if (failures < REJECT_AT_FAILURES) {
                    return Decision.CONTINUE;
                }
                return ticks <= acceptAt(0) ? Decision.REJECT : Decision.ACCEPT;
                """;
        };
    }

    private void boundaries() {
        if (Fields.isSpread(spec.table())) {
            type.method("private static long[] join(long[][] parts)", "")
                    .addCode("""
                    long[] column = new long[$1L];
                    for (int row = 0; row < column.length; row++) {
                        column[row] = parts[row / $2L][row % $2L];
                    }
                    return column;
                    """, spec.table().rows(), Fields.ROWS_PER_CLASS);
        }
        Continuation lines = spec.table().continuation();
        String accept = lines == null ? "NEVER" : onLine(lines.accept());
        String reject = lines == null ? "NEVER" : onLine(lines.reject());
        lookUp("acceptAt", "The exposure that accepts with so many failures.", "the tick", "ACCEPT_AT", accept);
        String rejects = "The last tick in which this failure rejects.";
        lookUp("rejectBy", rejects, "the tick, or -1 for none", "REJECT_BY", reject);
        if (lines != null) {
            String comment = "Follows a line past the table, in whole ticks and 32 binary places.";
            Continuation.Fixed slope = lines.slope();
            type.method("private static long line(int failures, long whole, long fraction)", comment)
                    .addCode("""
                    long steps = Math.min(failures - ACCEPT_AT.length, $L);
                    return whole + steps * $LL + ((fraction + steps * $LL) >>> 32);
                    """, lines.maxSteps(), slope.whole(), slope.fraction());
        }
    }

    private static String onLine(Continuation.Fixed start) {
        return "line(failures, " + start.whole() + "L, " + start.fraction() + "L)";
    }

    private void lookUp(String name, String meaning, String result, String column, String pastTheEnd) {
        String limit = when(
                spec.table().continuation() == null, "; {@code Long.MAX_VALUE} from {@link #REJECT_AT_FAILURES} on");
        type.method("public static long " + name + "(int failures)", meaning)
                .addJavadoc("""

                        @param failures a failure count
                        @return $L$L
                        @throws IllegalArgumentException if the count is negative
                        """, result, limit)
                .addCode(refuse("failures < 0", "failures cannot be negative"))
                .addCode("return failures < $1L.length ? $1L[failures] : $2L;\n", column, pastTheEnd);
    }

    private void inspections() {
        type.method("private static int inspectionsBy(long ticks)", "How many inspections lie at or before a tick.")
                .addCode("""
                int low = 0;
                int high = INSPECTIONS;
                while (low < high) {
                    int middle = (low + high) >>> 1;
                    if (INSPECT_AT[middle] <= ticks) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                return low;
                """);
        type.method("public static long inspectionAfter(long ticks)", """
                The first inspection after a tick.

                @param ticks 0 for the first of all
                @return its tick, or -1 if there is none
                """).addCode("""
                int stage = inspectionsBy(ticks);
                return stage < INSPECTIONS ? INSPECT_AT[stage] : -1;
                """);
    }

    private void curves() {
        CodeBlock guard = spec.trials()
                ? refuse("!(level >= 0 && level <= 1)", "a fraction lies from 0 to 1")
                : refuse("!(level >= 0)", "a mean life cannot be negative");
        type.method("public static double acceptProbability(double level)", "")
                .addJavadoc("""
                        The chance that this plan accepts. It is exact at the points of {@link #ocLevels}, which
                        include the plan's own levels, and interpolated between them.

                        @param level $L
                        @return the probability
                        @throws IllegalArgumentException if there can be no such level
                        """, spec.trials() ? "the fraction of trials that fail" : "a mean life in {@link #UNIT}")
                .addCode(guard)
                .addCode("""
                        int right = 1;
                        while (right < OC_LEVELS.length - 1 && OC_LEVELS[right] < level) {
                            right++;
                        }
                        int left = right - 1;
                        if (level == OC_LEVELS[left] || level == OC_LEVELS[right]) {
                            return OC_ACCEPT[level == OC_LEVELS[left] ? left : right];
                        }
                        // On these scales the curve is nearly straight.
                        double start = $1L(OC_LEVELS[left]);
                        double share = ($1L(level) - start) / ($1L(OC_LEVELS[right]) - start);
                        double rise = logOdds(OC_ACCEPT[right]) - logOdds(OC_ACCEPT[left]);
                        return rise == 0 ? OC_ACCEPT[left] : 1 / (1 + StrictMath.exp(-logOdds(OC_ACCEPT[left]) - share * rise));
                        """, spec.trials() ? "logOdds" : "StrictMath.log");
        curve("ocLevels", Curve.LEVELS, "The levels at which the curves were worked out exactly, in rising order.");
        String atLevels = " at each of {@link #ocLevels}";
        curve("ocAcceptProbabilities", Curve.ACCEPT, "The chance of acceptance" + atLevels + ".");
        String unit = ", in {@link #UNIT} to the power {@link #SHAPE}.";
        curve("ocExpectedExposures", Curve.EXPOSURE, "The expected exposure" + atLevels + unit);
        curve("ocExpectedDurations", Curve.DURATION, "The expected duration" + atLevels + "; NaN if there is none.");
        type.method("private static double logOdds(double probability)", "")
                .addCode("return StrictMath.log(Math.max(probability, 1e-300) / Math.max(1 - probability, 1e-17));\n");
    }

    private void curve(String name, Curve curve, String meaning) {
        type.getter("static double[] " + name, "OC_" + curve + ".clone()", meaning, "a new array");
    }

    private void ages() {
        String parameter = """

                @param ages in {@link #UNIT} of running time on the rig: one for each unit that is running, and one for
                    each that has failed or been taken off, as it was then
                @return the tick
                @throws IllegalArgumentException if an age is negative or not a number
                """;
        String failure = "The tick of a failure at these ages, for {@link Monitor#failure}.\n";
        String completed = "The ticks that are over at these ages, for {@link Monitor#advance}.\n";
        type.method("public static long failureTick(double... ages)", failure + parameter)
                .addCode("return Math.max(1, (long) Math.ceil(ticks(ages)));\n");
        type.method("public static long completedTicks(double... ages)", completed + parameter)
                .addCode("return (long) ticks(ages);\n");
        type.method("private static double ticks(double[] ages)", "").addCode("""
                double sum = 0;
                for (double age : ages) {
                    if (!(age >= 0)) {
                        throw new IllegalArgumentException("an age cannot be negative");
                    }
                    sum += StrictMath.pow(age, SHAPE);
                }
                // A sum that lies on a tick must not be moved off it by an error in its last bits.
                double ticks = sum / RESOLUTION;
                return Math.abs(ticks - Math.rint(ticks)) <= 1e-14 * ticks ? Math.rint(ticks) : ticks;
                """);
    }

    /** The words go into the CRC in the same order as in {@link MonitorSpec.Checksums}. */
    private void selfCheck() {
        type.method("public static boolean selfCheck()", """
                Checks the table and the limits against a CRC-32 made when they were generated. Call it at start-up.

                @return whether they are intact
                """)
                .addCode("""
                int crc = -1;
                for (int row = 0; row <= ACCEPT_AT.length; row++) {
                    crc = crc(crc(crc, acceptAt(row), 64), rejectBy(row), 64);
                }
                crc = crc(crc(crc, acceptAt(MOST_FAILURES), 64), rejectBy(MOST_FAILURES), 64);
                """)
                .addCode(when(spec.inspected(), """
                for (int stage = 0; stage < INSPECTIONS; stage++) {
                    crc = crc(crc(crc, INSPECT_AT[stage], 64), ACCEPT_UP_TO[stage], 64);
                    crc = crc(crc(crc, INSPECT_AT[stage], 64), REJECT_FROM[stage], 64);
                }
                """))
                .addCode("return ~crc(crc(crc, REJECT_AT_FAILURES, 64), MAX_TICKS, 64) == TABLE_CRC;\n");
        String comment = "Adds the low bits of a value to a CRC-32.";
        type.method("private static int crc(int before, long value, int bits)", comment)
                .addCode("""
                int crc = before;
                for (int bit = 0; bit < bits; bit++) {
                    crc = (crc >>> 1) ^ (-((crc ^ (int) (value >>> bit)) & 1) & CRC_POLYNOMIAL);
                }
                return crc;
                """);
        type.method("private static int seal(int[] state)", "The last word of a saved state.")
                .addCode("""
                int crc = crc(-1, SALT, 32);
                for (int word = 0; word < state.length - 1; word++) {
                    crc = crc(crc, state[word], 32);
                }
                return ~crc;
                """);
    }
}
