package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs another program. Where it is missing the test is skipped, but under {@code -Dplanc.ci} it fails. */
public final class Program {
    /** Starts planc in a process of its own, from a shell. */
    public static final String PLANC = "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -cp '"
            + System.getProperty("java.class.path") + "' org.planc.cli.Main";

    private Program() {}

    public static void need(String... names) {
        for (String name : names) {
            boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
            assertThat(found || !Sample.IN_FULL).as("CI must install " + name).isTrue();
            assumeTrue(found, name + " is not installed");
        }
    }

    /** Runs words separated by spaces, which must succeed, and gives all that they print. */
    public static String run(Path folder, String command) throws IOException, InterruptedException {
        Run run = attempt(folder, "", List.of(command.strip().split(" +", -1)));
        assertThat(run.status()).as(command + "\n" + run.out() + run.err()).isZero();
        return run.out() + run.err();
    }

    public static Run attempt(Path folder, String input, List<String> command)
            throws IOException, InterruptedException {
        Path streams = Files.createTempDirectory("planc");
        Path in = Files.writeString(streams.resolve("in"), input);
        Path out = streams.resolve("out");
        Path err = streams.resolve("err");
        if (!command.get(0).contains("/")) {
            need(command.get(0));
        }
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as(command + " ends")
                    .isTrue();
            return new Run(
                    process.exitValue(),
                    new String(Files.readAllBytes(out), UTF_8),
                    new String(Files.readAllBytes(err), UTF_8));
        } finally {
            process.destroyForcibly();
            for (Path file : List.of(in, out, err, streams)) {
                Files.delete(file);
            }
        }
    }
}
