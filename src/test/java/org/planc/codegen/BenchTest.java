package org.planc.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.Plan;
import org.planc.testing.Bench;
import org.planc.testing.Generated;
import org.planc.testing.Headers;
import org.planc.testing.Program;
import org.planc.testing.Specs;

/** What a bench allows, and its size and form in each language. */
class BenchTest {
    private static final String TABLE =
            "unacceptable mtbf 1000 h; resolution 1 h; method table {; 0 failures accept 800 h; 1 failure accept 2000 h; }; ";
    private static final int REFUSED = -1;
    private static final int CONTINUE = 0;
    private static final int ACCEPT = 1;

    @TempDir
    Path folder;

    private Bench started(String clauses, long counts) throws Exception {
        Plan plan = Specs.plan(clauses);
        Bench bench = new Bench(Generated.compile(List.of(plan), folder).get(0), counts);
        IntStream.range(0, plan.requirement().units().count()).forEach(unit -> bench.event("start", unit, 0));
        return bench;
    }

    @Test
    void aFailureAfterAPollOfItsReadingCounts() throws Exception {
        Bench bench = started(TABLE + "units 8 replaced", 3600);
        assertThat(bench.ask("remaining")).isEqualTo(360_001);
        assertThat(bench.poll(360_000)).isEqualTo(CONTINUE);
        assertThat(bench.event("fail", 2, 360_000)).isEqualTo(CONTINUE);
        assertThat(bench.poll(360_001)).isEqualTo(CONTINUE);
        assertThat(bench.ask("failures")).isOne();
    }

    @Test
    void aCenturyOfMillisecondsIsCountedExactly() throws Exception {
        Bench bench = started(
                "unacceptable mtbf 1e9 h; resolution 1e-6 h; method curtailed; truncate at 876e6 h or 1 failure; units 1000 replaced",
                3_600_000);
        assertThat(bench.poll(876_000L * 3_600_000)).isEqualTo(CONTINUE);
        assertThat(bench.poll(876_000L * 3_600_000 + 1)).isEqualTo(ACCEPT);
    }

    /** The first unit fails at hour 50, and then comes one event at hour 60. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                TABLE + "units 2 not replaced | replace 0 | false",
                TABLE + "units 2 not replaced | start 0 | false",
                TABLE + "units 2 replaced | fail 0 | false",
                TABLE + "units 2 replaced | start 1 | false",
                TABLE + "units 2 repaired within 1 day | start 0 | true",
                "unacceptable mtbf 1000 h; confidence 90%; method curtailed; allow 2 failures; model weibull shape 2; units 2 replaced | start 0 | false",
                "unacceptable mtbf 1000 h; confidence 90%; method fixed calendar; allow 2 failures; units 5 not replaced | excuse 1 | false",
                "unacceptable mtbf 1000 h; confidence 90%; method fixed calendar; allow 2 failures; units 5 replaced; inspect every 100 h | replace 0 | false",
                "unacceptable mtbf 1000 h; confidence 90%; method fixed calendar; allow 2 failures; units 5 replaced; inspect every 60 h | replace 0 | true"
            })
    void thePlanSaysWhatIsAllowed(String clauses, String event, boolean allowed) throws Exception {
        Bench bench = started(clauses, 1);
        bench.event("fail", 0, 50);
        assertThat(bench.event(event.split(" ", -1)[0], event.endsWith("0") ? 0 : 1, 60))
                .isEqualTo(allowed ? CONTINUE : REFUSED);
    }

    @Test
    void aCalendarTestPausesOnlyAsAWhole() throws Exception {
        Bench bench = started(
                "unacceptable mtbf 1000 h; method fixed calendar; allow 0 failures; units 2 not replaced; max duration 100 h",
                1);
        bench.event("stop", 0, 40);
        assertThat(bench.poll(41)).isEqualTo(REFUSED);
        bench.event("stop", 1, 40);
        assertThat(bench.poll(500)).isEqualTo(CONTINUE);
        bench.event("start", 0, 500);
        bench.event("start", 1, 500);
        assertThat(bench.ask("remaining")).isEqualTo(61);
    }

    @Test
    void aPlanMayBeNamedAfterWhatTheBenchUses() throws Exception {
        List<Plan> plans = Specs.plans(Stream.of("Bench", "BigInteger", "Arrays", "Long", "Object")
                .map(name -> Specs.spec(name, TABLE))
                .collect(Collectors.joining()));
        assertThat(Generated.compile(plans, folder)).allMatch(code -> new Bench(code, 1).poll(1) == CONTINUE);
    }

    /**
     * At hour 100 one unit fails and is replaced, and two leave. Six then gather the other 1200 h in 200 h. At shape 2 the sum is
     * 3·100² + 5·t² + (t − 100)², which is 520,000 at hour 300.
     */
    @ParameterizedTest
    @CsvSource({"1, 2000, 2560, 160", "2, 520000, 4096, 320", "2.5, 0, 5120, 320"})
    void eightUnitsRunOnAnEmulatedCortexM(double shape, long limit, int flash, int ram) throws Exception {
        double sum = limit > 0
                ? (double) limit
                : Math.ceil(3 * Math.pow(100, shape) + 5 * Math.pow(300, shape) + Math.pow(200, shape));
        Plan plan = Specs.plan("unacceptable mtbf 1000 h; resolution 1 h; units 8 replaced; model weibull shape "
                + shape + "; method table {; 0 failures accept " + Math.floor(sum / 2) + " h; 1 failure accept " + sum
                + " h; }");
        long acceptsAt = 1_080_000_001;
        while (limit == 0
                && 3 * Math.pow(100, shape)
                                + 5 * Math.pow(acceptsAt / 3.6e6, shape)
                                + Math.pow(acceptsAt / 3.6e6 - 100, shape)
                        <= sum) {
            acceptsAt++;
        }
        Headers.write(List.of(plan), folder, "bench-m0.c", "cortex-m.ld");
        Program.run(
                folder,
                "arm-none-eabi-gcc -std=c99 -ffreestanding -mthumb -Os -mcpu=cortex-m0" + Headers.STRICT
                        + "-DACCEPTS_AT=" + acceptsAt + " -nostdlib -T cortex-m.ld bench-m0.c -lgcc -o rig.elf");
        assertThat(
                        Program.run(
                                folder,
                                "qemu-system-arm -M microbit -display none -serial none -monitor none -nic none -semihosting -kernel rig.elf"))
                .isEqualTo("accept\n");
        String[] sizes = Program.run(folder, "arm-none-eabi-size rig.elf")
                .lines()
                .toList()
                .get(1)
                .strip()
                .split("\\s+", -1);
        System.out.println("shape " + shape + ": " + sizes[0] + " bytes of flash, " + sizes[2] + " of RAM");
        assertThat(Integer.parseInt(sizes[0])).isLessThanOrEqualTo(flash);
        assertThat(Integer.parseInt(sizes[1]) + Integer.parseInt(sizes[2])).isLessThanOrEqualTo(ram);
        assertThat(Program.run(folder, "arm-none-eabi-nm rig.elf")).doesNotContain("__aeabi_d");
    }

    /** One plan of each form that the templates can take. */
    private static List<Plan> forms() {
        String levels = Specs.LIFE + Specs.RISKS;
        List<String> plans = List.of(
                levels + "method wald; truncate never; title \"\\\"\\\"\\\" \\\\N{x} {{rows}} \u00e9 \uD83D\uDE00\"",
                levels + "method fixed duration; model weibull shape 2; units 3 replaced",
                levels + "method fixed failures; model weibull shape 19.5; units 30 not replaced",
                levels + "method fixed calendar; units 20 replaced; inspect every 300 h; prior 1 failure in 900 h",
                levels + "method fixed calendar; units 40 not replaced",
                Specs.RISKS
                        + "acceptable fraction 2%; unacceptable fraction 10%; method curtailed; inspect every 20 trials; lot size 500");
        return Specs.plans(IntStream.range(0, plans.size())
                .mapToObj(i -> Specs.spec("Form" + i, plans.get(i)))
                .collect(Collectors.joining()));
    }

    @Test
    void thePythonIsFullyTypedAndItsTextStaysText() throws Exception {
        Headers.python(forms(), folder, "monitor.py");
        Files.delete(folder.resolve("monitor.py"));
        Program.run(folder, "mypy --strict --python-version 3.8 .");
        Program.run(
                folder, "pyflakes3 . " + Path.of("src/test/resources/python").toAbsolutePath());
        assertThat(Program.attempt(
                                folder, "", List.of("python3", "-c", "import form0; print(form0.TITLE.encode().hex())"))
                        .out()
                        .strip())
                .isEqualTo(
                        HexFormat.of().formatHex(forms().get(0).label().title().getBytes(UTF_8)));
    }

    /** The manual lists the advisory rules that the header departs from, and no other may be found. */
    @Test
    @Tag("long")
    void theHeaderKeepsEveryRequiredRuleOfMisra() throws Exception {
        Headers.write(forms(), folder);
        Set<String> found = new TreeSet<>();
        for (int form = 0; form < forms().size(); form++) {
            Files.writeString(folder.resolve("one.c"), "#include \"form" + form + ".h\"\n");
            Program.run(folder, "cppcheck -q --addon=misra --std=c99 --enable=style --template={id} one.c")
                    .lines()
                    .forEach(found::add);
        }
        Set<String> listed = Pattern.compile("(?m)^\\| (\\d+\\.\\d+) \\|")
                .matcher(Files.readString(Path.of("docs/generated-c.md")))
                .results()
                .map(rule -> "misra-c2012-" + rule.group(1))
                .collect(Collectors.toSet());
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(listed)
                .isSubsetOf("misra-c2012-2.5", "misra-c2012-8.9", "misra-c2012-15.5");
    }
}
