package org.planc.codegen.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.testing.Generated;
import org.planc.testing.Headers;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class HeaderTest {
    private static final String BASE = Specs.LIFE + Specs.RISKS + "method curtailed";
    private static final String CORTEX = "arm-none-eabi-gcc -std=c99 -ffreestanding -mthumb -Os -mcpu=";

    @TempDir
    Path folder;

    /** The examples, and the far corners: one row, 64-bit ticks, extreme levels and hostile text. */
    private static List<Plan> varied() {
        List<Plan> plans = new ArrayList<>(Specs.examples());
        plans.addAll(Specs.plans(Specs.spec(
                        "Probe", "unacceptable fraction 50%; confidence 90%; method fixed sample; allow 0 failures")
                + Specs.spec(
                        "ProbeMonitor", Specs.LIFE + Specs.RISKS + "method wald; truncate never; resolution 1e-9 h")
                + Specs.spec(
                        "ProbeDeclared",
                        "unacceptable mtbf 1000 h; model weibull shape 20; confidence 90%; method curtailed; allow 2 failures")
                + Specs.spec(
                        "_2__x_",
                        BASE + "; title \"*/ /* ??/ ??= \\\\ \\\" %s $_ @_ é 😀 " + "long ".repeat(2000)
                                + "\"; note \"\\\\\"")));
        return plans;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gcc -std=c99 -O2",
                "gcc -std=c17 -ffreestanding -nostdlib",
                "g++ -x c++ -std=c++11 -O2",
                "g++ -x c++ -std=c++20",
                "avr-gcc -std=c99 -ffreestanding -mmcu=atmega2560 -Os",
                CORTEX + "cortex-m0"
            })
    void everyPlanCompilesInOneFileWithoutAWarning(String compiler) throws Exception {
        List<Plan> plans = varied();
        Headers.write(
                plans.subList(
                        Sample.IN_FULL || compiler.contains("c17")
                                ? 0
                                : Specs.examples().size() - 1,
                        plans.size()),
                folder);
        Files.writeString(folder.resolve("all.c"), """
                #include "plans.h"
                #include "plans.h"
                #define USE(p, more) + p##_decide(1, ticks) + p##_self_check()
                int all(uint64_t ticks) { return (probe_declared_accept_probability(1.0) > 0.5) PLANS(USE); }
                const char *title(void) { return PLAN_2_X_TITLE; }
                """);
        assertThat(Program.run(folder, compiler + Headers.STRICT + "-c all.c")).isEmpty();
    }

    @Test
    void onePlanServesSeveralFilesAndItsTitleStaysText() throws Exception {
        String title = "*/ ??/ ??= \\ \" %s $_ @_ é 😀";
        Headers.write(
                List.of(Specs.plan(
                        BASE + "; title \"" + title.replace("\\", "\\\\").replace("\"", "\\\"") + "\"")),
                folder);
        Files.writeString(
                folder.resolve("one.c"),
                "#include \"probe.h\"\nint step(probe_monitor *m) { return probe_monitor_advance(m, 201281); }\n");
        Files.writeString(folder.resolve("two.c"), """
                #include <stdio.h>
                #include "probe.h"
                int step(probe_monitor *m);
                int main(void) {
                    probe_monitor m;
                    probe_monitor_init(&m);
                    printf("%d %s", step(&m), PROBE_TITLE);
                    return 0;
                }
                """);
        Program.run(folder, "gcc -std=c99" + Headers.STRICT + "one.c two.c");
        assertThat(Program.run(folder, "./a.out")).isEqualTo("1 " + title);
    }

    @Test
    void noNameEndsInAnotherSoThatPlansCannotShareOne() {
        String header = new CEmitter()
                .content(Specs.plan(Specs.LIFE + Specs.RISKS + "model weibull shape 2; method wald; truncate never"));
        Set<String> names = Pattern.compile("\\b(?:probe|PROBE)(_\\w+)")
                .matcher(header)
                .results()
                .map(name -> name.group(1))
                .collect(Collectors.toSet());
        assertThat(names).contains("_decide", "_FINGERPRINT", "_failure_tick", "_on_line");
        for (String name : names) {
            assertThat(names).filteredOn(other -> other.endsWith(name)).containsExactly(name);
        }
    }

    @ParameterizedTest
    @CsvSource({"255, 8", "256, 16", "65535, 16", "65536, 32", "4294967295, 32", "4294967296, 64"})
    void eachColumnHasTheNarrowestType(long limit, int bits) {
        Plan plan = Specs.plan("unacceptable mtbf " + limit
                + " h; resolution 1 h; method table {; 0 failures accept 9 h; 1 failure accept " + limit
                + " h reject 3 h; }");
        assertThat(new CEmitter().content(plan))
                .contains(
                        "static const uint" + bits + "_t probe_accept_column[2]",
                        "static const uint8_t probe_reject_column[2]");
    }

    @ParameterizedTest
    @CsvSource({
        "Probe, probe.h",
        "LocalizerCatIII, localizer_cat_iii.h",
        "HTTPPump2B, http_pump2_b.h",
        "a__b_, a_b.h",
        "_9, plan_9.h"
    })
    void namesAreInSnakeCase(String name, String file) {
        assertThat(new CEmitter().path(new Label("plans", name, null, null, "a.plan")))
                .isEqualTo(file);
    }

    @Test
    void aNameThatOnlyCCannotTakeIsRefusedOnlyForC() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("a.plan"),
                Specs.spec("Signal", BASE) + Specs.spec("AirPump", BASE) + Specs.spec("Air_Pump", BASE));
        assertThat(Run.planc("compile", spec, "--out", folder).status()).isZero();
        assertThat(Run.planc("compile", spec, "--out", folder, "--target", "c").err())
                .contains("<signal.h>", "would both write air_pump.h");
        assertThat(folder.resolve("c")).doesNotExist();
    }

    @Test
    void theSelfCheckFindsOneFlippedBitInAnOptimisedProgram() throws Exception {
        Headers.write(List.of(Specs.example("LocalizerCatI")), folder);
        Files.writeString(
                folder.resolve("main.c"),
                "#include \"plans.h\"\nint main(void) { return localizer_cat_i_self_check() ? 0 : 9; }\n");
        Program.run(folder, "gcc -O3 -flto main.c");
        Program.run(folder, "./a.out");
        byte[] program = Files.readAllBytes(folder.resolve("a.out"));
        byte[] row = ByteBuffer.allocate(4)
                .order(ByteOrder.nativeOrder())
                .putInt(57808)
                .array();
        program[
                new String(program, StandardCharsets.ISO_8859_1)
                        .indexOf(new String(row, StandardCharsets.ISO_8859_1))] ^= 1;
        Files.write(folder.resolve("a.out"), program);
        assertThat(Program.attempt(folder, "", List.of("./a.out")).status()).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({
        "57808L, 57809L",
        "REJECT_AT_FAILURES = 15, REJECT_AT_FAILURES = 16",
        "MAX_TICKS = 205992L, MAX_TICKS = 205991L"
    })
    void theJavaSelfCheckFindsAnEdit(String before, String after) throws Exception {
        List<Plan> plan = List.of(Specs.example("LocalizerCatI"));
        assertThat(Generated.compile(plan, folder, source -> source.replace(before, after))
                        .get(0)
                        .selfCheck())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cortex-m0", "cortex-m3"})
    void theLocalizerFitsInAKilobyteAndCallsNothing(String core) throws Exception {
        Headers.write(List.of(Specs.example("LocalizerCatI")), folder, "footprint.c");
        Program.run(folder, CORTEX + core + " -c footprint.c");
        Map<String, Integer> sections = Pattern.compile("(?m)^(\\.\\S+) +(\\d+)")
                .matcher(Program.run(folder, "arm-none-eabi-size -A footprint.o"))
                .results()
                .collect(Collectors.toMap(section -> section.group(1), section -> Integer.valueOf(section.group(2))));
        System.out.println(
                core + ": " + sections.get(".text") + " bytes of code, " + sections.get(".rodata") + " of table");
        assertThat(sections.get(".text") + sections.get(".rodata"))
                .isLessThanOrEqualTo(core.equals("cortex-m0") ? 856 : 780);
        assertThat(sections.get(".data") + sections.get(".bss")).isZero();
        // With no floating-point unit, any use of a double would show here as a call.
        assertThat(Program.run(folder, "arm-none-eabi-nm -u footprint.o")).isEmpty();
    }

    /** The paper accepts with 7 failures; the line is then at 2000 (ln 9 + 7 ln 2) = 14098.51 h, which rounds up. */
    @Test
    void anEmulatedCortexMReplaysTheLocalizerRecord() throws Exception {
        Headers.write(List.of(Specs.example("LocalizerCatI")), folder, "cortex-m.c", "cortex-m.ld");
        List<String> gaps = Files.readAllLines(Path.of("specs/ils-localizer-outages.csv"));
        Files.writeString(
                folder.resolve("record.h"),
                "#define RECORD_HOURS " + String.join(",", gaps.subList(1, gaps.size())) + "\n");
        Program.run(
                folder, CORTEX + "cortex-m0" + Headers.STRICT + "-nostdlib -T cortex-m.ld cortex-m.c -lgcc -o rig.elf");
        assertThat(
                        Program.run(
                                folder,
                                "qemu-system-arm -M microbit -display none -serial none -monitor none -nic none -semihosting -kernel rig.elf"))
                .isEqualTo("accept with 7 failures at tick 140986; damage refused; monitor of 16 bytes\n");
    }
}
