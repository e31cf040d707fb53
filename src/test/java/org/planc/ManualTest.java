package org.planc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.testing.Logs;
import org.planc.testing.Program;
import org.planc.testing.Resident;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class ManualTest {
    @TempDir
    Path folder;

    /** Where the pages' commands run. It is emptied for each page. */
    @TempDir
    static Path workspace;

    private static Resident resident;

    @BeforeAll
    static void start() throws IOException {
        resident = new Resident(workspace);
    }

    @AfterAll
    static void stop() throws IOException {
        resident.close();
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void specsCompileLogsReadAndLinksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        for (Matcher spec = Pattern.compile("(?s)```plan\n(.*?)```").matcher(text); spec.find(); ) {
            assertThat(Specs.plans(spec.group(1))).isNotEmpty();
        }
        for (Matcher log = Pattern.compile("(?s)```csv\n(.*?)```").matcher(text); log.find(); ) {
            assertThat(Logs.estimate(log.group(1).getBytes(UTF_8), "").status())
                    .as(log.group(1))
                    .isZero();
        }
        for (Matcher link = Pattern.compile("]\\(([^)#]*)(?:#([^)]+))?\\)").matcher(text); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readString(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')
                                        .toLowerCase(Locale.ROOT)))
                        .contains(link.group(2));
            }
        }
    }

    /**
     * Saves each block that a page says to save, and runs each line of its shell blocks in order. A line ends with status
     * 0 unless its comment says {@code exit N}, and gives what its comment says that it {@code prints}.
     */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsDoWhatThePageSays(Path page) throws Exception {
        try (Stream<Path> earlier = Files.walk(workspace)) {
            for (Path path : earlier.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
        Path specs = Files.createDirectories(workspace.resolve("specs"));
        try (Stream<Path> examples = Files.list(Path.of("specs"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, specs.resolve(example.getFileName()));
            }
        }
        for (Matcher block = Pattern.compile("(?:as `([\\w.]+)`[^`]*?)?```(\\w*)\n((?s).*?)```")
                        .matcher(Files.readString(page));
                block.find(); ) {
            if (block.group(2).equals("sh")) {
                for (String line : block.group(3)
                        .lines()
                        .filter(each -> !each.startsWith("mvn") && !each.contains("planc serve"))
                        .toList()) {
                    obey(line);
                }
            } else if (block.group(1) != null) {
                Files.writeString(workspace.resolve(block.group(1)), block.group(3));
            }
        }
    }

    private void obey(String line) throws Exception {
        Program.need(line.contains("git ") ? "git" : "sh");
        // CI gives every line to a shell. Every day, those that need none share one process.
        Matcher plain =
                Pattern.compile("(?:\\./)?planc ([-\\w ./=,%]+?) *(#.*)?").matcher(line);
        Run run = plain.matches() && !Sample.IN_FULL
                ? resident.planc(plain.group(1))
                : Program.attempt(
                        workspace,
                        "",
                        List.of(
                                "sh",
                                "-c",
                                line.replaceFirst("^(\\./)?planc", Matcher.quoteReplacement(Program.PLANC))
                                        .replace(
                                                "git commit",
                                                "git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit")));
        Matcher exit = Pattern.compile("# exit (\\d+)").matcher(line);
        Matcher prints = Pattern.compile("# (?:exit \\d+, and )?prints (.*)").matcher(line);
        assertThat(run.status())
                .as(line + "\n" + run.err())
                .isEqualTo(exit.find() ? Integer.parseInt(exit.group(1)) : 0);
        assertThat(run.out() + run.err()).contains(prints.find() ? prints.group(1) : "");
    }

    static String block(String page, String language) throws IOException {
        Matcher block =
                Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(Files.readString(Path.of("docs", page)));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    /** A folder to run the manual's commands in, with the rig's spec, its three programs and a {@code planc}. */
    private void writeRig() throws IOException {
        Files.writeString(folder.resolve("pump.plan"), block("rig.md", "plan"));
        Files.writeString(folder.resolve("Rig.java"), block("rig.md", "java"));
        Files.writeString(folder.resolve("rig.c"), block("rig.md", "c"));
        Files.writeString(folder.resolve("rig.py"), block("rig.md", "python"));
        assertThat(Run.planc(
                                "compile",
                                folder.resolve("pump.plan"),
                                "--target",
                                "java,c,python",
                                "--out",
                                folder.resolve("generated"))
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "javac -J-XX:TieredStopAtLevel=1 --release 8 -d . Rig.java generated/java/rig/Pump.java, java -cp . Rig",
        "gcc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -Igenerated/c rig.c, ./a.out",
        "cp generated/python/pump.py ., python3 rig.py"
    })
    void theRigRunsAndOutlastsALossOfPower(String build, String start) throws Exception {
        writeRig();
        Program.run(folder, build);
        List<String> rig = List.of(start.split(" ", -1));
        // The plan accepts at 20,128.1 h, or 72,461,160 s. The failure comes in that second, after a poll of it.
        assertThat(rig(rig, "0 start 0\n72461160 poll 0\n72461160 fail 0\n")).isEqualTo("CONTINUE with 1 failures");
        assertThat(rig(rig, "1 poll 0\n")).isEqualTo("ACCEPT with 1 failures");
        Files.delete(folder.resolve("pump.state"));
        assertThat(rig(rig, "0 start 0\n0 start 7\n630000 poll 0\n630000 fail 7\n630000 replace 7\n"))
                .isEqualTo("CONTINUE with 1 failures");
        assertThat(rig(rig, "35600580 poll 0\n")).isEqualTo("CONTINUE with 1 failures");
        assertThat(rig(rig, "1 poll 0\n")).isEqualTo("ACCEPT with 1 failures");
        Files.delete(folder.resolve("pump.state"));
        assertThat(rig(rig, "0 start 0\n0 start 1\n10 stop 0\n10 excuse 1\n99000000 poll 0\n"))
                .isEqualTo("CONTINUE with 0 failures");
        for (String unknown : List.of("5 failure 0\n", "5 start\n6 poll 0\n")) {
            assertThat(Program.attempt(folder, unknown, rig).status())
                    .as(unknown)
                    .isOne();
        }
        Files.write(folder.resolve("pump.state"), new byte[96]);
        assertThat(Program.attempt(folder, "", rig).status()).isEqualTo(1);
    }

    private String rig(List<String> command, String readings) throws Exception {
        return Program.attempt(folder, readings, command).out().strip();
    }

    @Test
    void theRigsCallsAreALog() throws Exception {
        writeRig();
        Run run = Run.piped(
                Logs.bytes(
                        "time (s),event,unit / 0,start,0 / 0,start,7 / 3600,poll,0 / 7200,excuse,7 / 7200,replace,7 / 10800,fail,0 / 14400,poll,0 / 18000,stop,7"),
                "evaluate",
                folder.resolve("pump.plan"),
                "-",
                "--json");
        assertThat(run.json().get("failures").intValue()).as(run.err()).isOne();
        assertThat(run.json().get("exposure").doubleValue()).isEqualTo(3 + 5);
    }

    @Test
    void makeRebuildsOnlyWhenThePlanChanges() throws Exception {
        Program.need("cc");
        writeRig();
        Files.writeString(
                folder.resolve("Makefile"),
                block("builds.md", "make").replace("planc compile", Program.PLANC + " compile"));
        assertThat(Program.run(folder, "make")).contains("-o rig");
        assertThat(Program.run(folder, "make")).doesNotContain("-o rig");
        Files.writeString(folder.resolve("pump.plan"), block("rig.md", "plan").replace("risk 10%", "risk 5%"));
        assertThat(Program.run(folder, "make")).contains("-o rig");
    }

    @Test
    @Tag("long")
    void theGradleBuildCompilesTheRig() throws Exception {
        Program.need("gradle");
        Path planc = Files.writeString(folder.resolve("planc"), "#!/bin/sh\nexec " + Program.PLANC + " \"$@\"\n");
        assertThat(planc.toFile().setExecutable(true)).isTrue();
        Files.writeString(
                folder.resolve("build.gradle"), block("builds.md", "groovy").replace("'planc'", "'" + planc + "'"));
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/plans")).resolve("pump.plan"),
                block("rig.md", "plan").replace("plan Pump", "import \"../../../base.plan\"\nplan Pump extends Base"));
        Files.writeString(folder.resolve("base.plan"), "abstract plan Base { title \"First\" }\n");
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/java")).resolve("Rig.java"), block("rig.md", "java"));
        String build = "gradle --offline --no-daemon --gradle-user-home home classes";
        Program.run(folder, build);
        assertThat(folder.resolve("build/classes/java/main/rig/Pump$Bench.class"))
                .exists();
        Files.writeString(folder.resolve("base.plan"), "abstract plan Base { title \"Second\" }\n");
        Program.run(folder, build);
        assertThat(folder.resolve("build/classes/java/main/rig/Pump.class"))
                .content(ISO_8859_1)
                .contains("Second");
    }

    @Test
    void theApiExampleJudgesALog() throws Exception {
        Path source = Files.writeString(folder.resolve("Judge.java"), block("builds.md", "java"));
        Run run = Program.attempt(
                Path.of("."),
                "",
                List.of(
                        "java",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString(),
                        "specs/lieberman.plan",
                        "specs/power-tube-failures.csv"));
        assertThat(run.out().strip()).as(run.err()).endsWith("ACCEPT");
    }

    @Test
    void theThreeRigsShareOneState() throws Exception {
        writeRig();
        Program.run(folder, "javac -J-XX:TieredStopAtLevel=1 -d . Rig.java generated/java/rig/Pump.java");
        Program.run(folder, "gcc -Igenerated/c rig.c");
        Program.run(folder, "cp generated/python/pump.py .");
        rig(List.of("./a.out"), "0 start 0\n630000 fail 0\n");
        rig(List.of("python3", "rig.py"), "0 replace 0\n1000 poll 0\n");
        assertThat(rig(List.of("java", "-cp", ".", "Rig"), "71830161 poll 0\n")).isEqualTo("ACCEPT with 1 failures");
    }
}
