package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.model.quantity.Digest;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** planc in a process of its own, while the world goes wrong around it. No file is left half-written, and none is lost. */
@Tag("long")
class HardTimesTest {
    private static final String SMALL = Specs.LIFE + Specs.RISKS + "method curtailed";
    private static final String COMPILE = Program.PLANC + " compile . --target java,c,json,csv";

    @TempDir
    Path folder;

    private Map<String, String> files(String name) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder.resolve(name))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                contents.put(folder.resolve(name).relativize(file).toString(), Digest.of(Files.readString(file)));
            }
        }
        return contents;
    }

    /** Writes a.plan, and gives what compiling it into a folder makes. */
    private Map<String, String> version(int plans, int units, String out) throws IOException {
        Path spec = Files.writeString(
                folder.resolve("a.plan"),
                IntStream.range(0, plans)
                        .mapToObj(i -> Specs.spec("P" + i, SMALL + "; units " + units + " replaced"))
                        .collect(Collectors.joining()));
        assertThat(Run.planc("compile", spec, "--target", "java,c,json,csv", "--out", folder.resolve(out))
                        .status())
                .isZero();
        return files(out);
    }

    private Run shell(String script) throws Exception {
        return Program.attempt(folder, "", List.of("bash", "-c", script));
    }

    /** A limit on a file's size fails a write part of the way through, as a full disk does. */
    @Test
    void aFullDisk() throws Exception {
        version(3, 1, "generated");
        Run.planc("lock", folder.resolve("a.plan"));
        Run.planc("report", folder.resolve("a.plan"), "--plan", "P0", "--out", folder.resolve("a.html"));
        Files.writeString(
                folder.resolve("a.plan"),
                Files.readString(folder.resolve("a.plan")).replace("P2", "Q2") + "#".repeat(3000));
        Map<String, String> before = files(".");
        for (String command :
                List.of("compile a.plan", "lock a.plan", "fmt a.plan", "report a.plan --plan Q2 --out a.html")) {
            Run run = shell("trap '' XFSZ; ulimit -f 2; " + Program.PLANC + " " + command);
            assertThat(run.err()).as(command).contains("[unwritable-file]");
            assertThat(run.status()).isEqualTo(1);
            assertThat(files(".")).isEqualTo(before);
        }
    }

    @Test
    void aReadOnlyFolder() throws Exception {
        Map<String, String> before = version(3, 1, "generated");
        version(2, 2, "other");
        // Root keeps its name, and loses its right to ignore permissions.
        String unprivileged =
                System.getProperty("user.name").equals("root") ? "setpriv --bounding-set=-dac_override " : "";
        Program.need(unprivileged.isEmpty() ? "chmod" : "setpriv");
        Run run = shell("chmod a-w generated/json; " + unprivileged + COMPILE
                + "; status=$?; chmod u+w generated/json; exit $status");
        assertThat(run.err()).contains("permission denied", "[unwritable-file]");
        assertThat(run.status()).isEqualTo(1);
        assertThat(files("generated")).isEqualTo(before);
    }

    @Test
    void aClosedPipeIsNoFaultButAFullOneIs() throws Exception {
        version(100, 1, "generated");
        assertThat(shell("set -o pipefail; " + Program.PLANC + " show a.plan --json | head -c 1"))
                .isEqualTo(new Run(0, "{", ""));
        assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
        assertThat(shell(Program.PLANC + " show a.plan >/dev/full"))
                .matches(run -> run.status() == 1 && run.err().contains("cannot write the result"));
    }

    @Test
    void anInterruptWhileWriting() throws Exception {
        Map<String, String> before = version(150, 1, "generated");
        Map<String, String> after = version(150, 2, "other");
        Run run = shell(COMPILE
                + " & until compgen -G 'generated/java/plans/.planc-*' || ! kill -0 $!; do :; done; kill $!; wait $!");
        assertThat(run.err()).doesNotContain("Exception");
        assertThat(files("generated")).isIn(before, after);
    }

    /** The launcher would choose another locale; this is Java on its own. */
    @Test
    void aFileNameThatTheLocaleCannotHold() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "elsewhere, file names do not depend on the locale");
        Files.writeString(folder.resolve("a.plan"), Specs.spec("A", SMALL));
        Run run = shell("mv a.plan $'Pr\\303\\274fung.plan'; LC_ALL=xx_XX.UTF-8 " + Program.PLANC
                + " check .; status=$?; rm *.plan; exit $status");
        assertThat(run.err()).contains("fung.plan", "LC_ALL=C.UTF-8").doesNotContain("internal error");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void twoCompilesAtOnce() throws Exception {
        version(80, 1, "generated");
        Map<String, String> after = version(60, 2, "other");
        Run run = shell(COMPILE + " & " + COMPILE + " && wait $!");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(files("generated")).isEqualTo(after);
    }
}
