package org.planc.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Literals;

/** The self-check, and the saving and restoring of a monitor. docs/porting.md defines the saved words. */
final class Integrity {
    private static final String SELF_CHECK_COMMENT = """
            Checks the table and the limits against a CRC-32 made when they were generated. Call it at start-up.

            @return whether they are intact
            """;

    private static final String SELF_CHECK = """
            int crc = -1;
            for (int row = 0; row <= ACCEPT_AT.length; row++) {
                crc = crc(crc(crc, acceptAt(row), 64), rejectBy(row), 64);
            }
            crc = crc(crc(crc, acceptAt(MOST_FAILURES), 64), rejectBy(MOST_FAILURES), 64);
            $Lreturn ~crc(crc(crc, REJECT_AT_FAILURES, 64), MAX_TICKS, 64) == TABLE_CRC;
            """;

    private static final String CHECK_INSPECTIONS = """
            for (int stage = 0; stage < INSPECTIONS; stage++) {
                crc = crc(crc(crc, INSPECT_AT[stage], 64), ACCEPT_UP_TO[stage], 64);
                crc = crc(crc(crc, INSPECT_AT[stage], 64), REJECT_FROM[stage], 64);
            }
            """;

    private static final MethodSpec CRC = MethodSpec.methodBuilder("crc")
            .addModifiers(JavaText.PRIVATE_STATIC)
            .addJavadoc("Adds the low bits of a value to a CRC-32.\n")
            .returns(int.class)
            .addParameter(int.class, "before")
            .addParameter(long.class, "value")
            .addParameter(int.class, "bits")
            .addCode("""
                    int crc = before;
                    for (int bit = 0; bit < bits; bit++) {
                        crc = (crc >>> 1) ^ (-((crc ^ (int) (value >>> bit)) & 1) & CRC_POLYNOMIAL);
                    }
                    return crc;
                    """)
            .build();

    private static final String SEAL = """
            int crc = crc(-1, SALT, 32);
            for (int word = 0; word < state.length - 1; word++) {
                crc = crc(crc, state[word], 32);
            }
            return ~crc;
            """;

    private static final String SAVE_COMMENT = """
            The state of this test, to keep where it outlasts a loss of power.

            @return six integers for {@link #restore}, the same as those of the generated C and Python
            """;

    private static final String SAVE = """
            int flags = decision.ordinal()$L;
            int[] state = {PLAN_KEY, (int) ended, (int) (ended >>> 32), failures, flags, 0};
            state[5] = seal(state);
            return state;
            """;

    private static final String RESTORE_COMMENT = """
            Takes up a test where it was saved.

            @param state what {@link #save} gave
            @return a new monitor
            @throws IllegalArgumentException if the state is damaged, or is that of another plan
            """;

    private static final String RESTORE = """
            Monitor monitor = new Monitor();
            monitor.ended = (long) state[2] << 32 | (state[1] & 0xffffffffL);
            $Lmonitor.failures = state[3];
            monitor.decision = Decision.values()[state[4]$L];
            return monitor;
            """;

    private Integrity() {}

    static void addTo(TypeSpec.Builder type, Shape shape, Skeleton.Slots slots) {
        type.addField(JavaText.named(int.class, "CRC_POLYNOMIAL", "0xedb88320", "That of zlib's CRC-32."));
        type.addField(JavaText.named(
                int.class,
                "TABLE_CRC",
                slots.of(each -> Literals.word(each.seals().table())),
                "The CRC-32 of the table and its limits."));
        type.addField(JavaText.named(
                int.class,
                "PLAN_KEY",
                slots.of(each -> Literals.word(each.seals().plan())),
                "From the fingerprint: the first word of a saved state."));
        type.addField(JavaText.named(
                int.class,
                "SALT",
                slots.of(each -> Literals.word(each.seals().salt())),
                "From the fingerprint: a word that only goes into a state's CRC."));
        type.addField(JavaText.named(int.class, "STATE_WORDS", 6, "The length of a monitor's saved state."));
        if (!shape.trials()) {
            type.addField(JavaText.named(int.class, "OPEN_FLAG", 4, "Added to a saved decision if a tick is open."));
        }
        type.addMethod(MethodSpec.methodBuilder("selfCheck")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(SELF_CHECK_COMMENT)
                .returns(boolean.class)
                .addCode(SELF_CHECK, shape.inspected() ? CHECK_INSPECTIONS : "")
                .build());
        type.addMethod(CRC);
        type.addMethod(MethodSpec.methodBuilder("seal")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .addJavadoc("The last word of a saved state.\n")
                .returns(int.class)
                .addParameter(int[].class, "state")
                .addCode(SEAL)
                .build());
    }

    static void addToMonitor(TypeSpec.Builder monitor, Shape shape) {
        boolean trials = shape.trials();

        monitor.addMethod(MethodSpec.methodBuilder("save")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc(SAVE_COMMENT)
                .returns(int[].class)
                .addCode(SAVE, trials ? "" : " + (latest > ended ? OPEN_FLAG : 0)")
                .build());
        monitor.addMethod(MethodSpec.methodBuilder("restore")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(RESTORE_COMMENT)
                .returns(ClassName.get("", "Monitor"))
                .addParameter(int[].class, "state")
                .addCode(JavaText.refuse(
                        "state == null || state.length != STATE_WORDS || state[0] != PLAN_KEY",
                        "this is not a saved state of this plan"))
                .addCode(JavaText.refuse(
                        "state[5] != seal(state) || (state[2] | state[3] | state[4]) < 0 || state[4] > "
                                + (trials
                                        ? "Decision.REJECT.ordinal()"
                                        : "OPEN_FLAG + Decision.REJECT.ordinal()\n        || state[4] == OPEN_FLAG - 1"),
                        "this saved state is damaged"))
                .addCode(
                        RESTORE,
                        trials ? "" : "monitor.latest = monitor.ended + state[4] / OPEN_FLAG;\n",
                        trials ? "" : " % OPEN_FLAG")
                .build());
    }
}
