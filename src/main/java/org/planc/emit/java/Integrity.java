package org.planc.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.emit.Literals;
import org.planc.emit.Seals;

/** The self-check, and the saving and restoring of a monitor. docs/rig.md defines the saved words. */
final class Integrity {
    private static final String SELF_CHECK_COMMENT = """
            Checks the table and the limits against a CRC-32 made when they were generated. Call it at start-up.

            @return whether they are intact
            """;

    private static final String SELF_CHECK = """
            int crc = -1;
            for (int row = 0; row <= $1L; row++) {
                crc = crc(crc(crc, acceptAt(row), 64), rejectBy(row), 64);
            }
            crc = crc(crc(crc, acceptAt($2L), 64), rejectBy($2L), 64);
            $4Lreturn ~crc(crc(crc, REJECT_AT_FAILURES, 64), MAX_TICKS, 64) == $3L;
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
                        crc = (crc >>> 1) ^ (-((crc ^ (int) (value >>> bit)) & 1) & 0xedb88320);
                    }
                    return crc;
                    """)
            .build();

    private static final String SEAL = """
            int crc = crc(-1, $L, 32);
            for (int word = 0; word < 5; word++) {
                crc = crc(crc, state[word], 32);
            }
            return ~crc;
            """;

    private static final String SAVE_COMMENT = """
            The state of this test, to keep where it outlasts a loss of power.

            @return six integers for {@link #restore}, the same as those of the generated C
            """;

    private static final String SAVE = """
            int flags = decision.ordinal()$L;
            int[] state = {$L, (int) ended, (int) (ended >>> 32), failures, flags, 0};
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
            monitor.decision = Decision.values()[state[4] & 3];
            return monitor;
            """;

    private Integrity() {}

    static void addTo(TypeSpec.Builder type, Shape shape, Skeleton.Slots slots) {
        type.addMethod(MethodSpec.methodBuilder("selfCheck")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(SELF_CHECK_COMMENT)
                .returns(boolean.class)
                .addCode(
                        SELF_CHECK,
                        slots.of(each -> each.table().rows()),
                        Literals.word(Seals.FAR_ROW),
                        slots.of(each -> Literals.word(each.seals().table())),
                        shape.inspected() ? CHECK_INSPECTIONS : "")
                .build());
        type.addMethod(CRC);
        type.addMethod(MethodSpec.methodBuilder("seal")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .addJavadoc("The last word of a saved state.\n")
                .returns(int.class)
                .addParameter(int[].class, "state")
                .addCode(SEAL, slots.of(each -> Literals.word(each.seals().salt())))
                .build());
    }

    static void addToMonitor(TypeSpec.Builder monitor, Shape shape, Skeleton.Slots slots) {
        boolean trials = shape.trials();
        String key = slots.of(each -> Literals.word(each.seals().plan()));
        monitor.addMethod(MethodSpec.methodBuilder("save")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc(SAVE_COMMENT)
                .returns(int[].class)
                .addCode(SAVE, trials ? "" : " | (latest > ended ? 4 : 0)", key)
                .build());
        monitor.addMethod(MethodSpec.methodBuilder("restore")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(RESTORE_COMMENT)
                .returns(ClassName.get("", "Monitor"))
                .addParameter(int[].class, "state")
                .addCode(JavaText.refuse(
                        "state == null || state.length != 6 || state[0] != " + key,
                        "this is not a saved state of this plan"))
                .addCode(JavaText.refuse(
                        "state[5] != seal(state) || (state[2] | state[3] | state[4]) < 0 || state[4] > "
                                + (trials ? "2" : "6 || state[4] == 3"),
                        "this saved state is damaged"))
                .addCode(RESTORE, trials ? "" : "monitor.latest = monitor.ended + (state[4] >> 2);\n")
                .build());
    }
}
