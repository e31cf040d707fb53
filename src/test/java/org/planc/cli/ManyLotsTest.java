package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class ManyLotsTest {
    @TempDir
    Path folder;

    /** The plan tests 22 items, since 0.9 to that power is the first below 10%. */
    private Path spec() throws IOException {
        String clauses = "unacceptable fraction 10%; consumer risk 10%; method curtailed; allow 0 failures";
        return Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses));
    }

    private static String lots(int count, String counts) {
        return IntStream.range(0, count)
                .mapToObj(lot -> "L" + lot + "," + counts + "\n")
                .collect(Collectors.joining("", "lot,tested,failed\n", ""));
    }

    @Test
    void judgingStopsAfterFiftyFaultyLots() throws IOException {
        Run run = Run.piped(lots(200, "30,1").getBytes(UTF_8), "evaluate", spec(), "-", "--each", "lot", "--json");

        assertThat(run.json().findValuesAsText("code")).hasSize(51).containsOnly("batch-order", "bad-row");
        assertThat(run.err()).contains("judging stopped after 50 faulty lots");
    }

    @Test
    void oneLotPastTheLimitIsRefused() throws IOException {
        Run run = Run.piped(lots(100_001, "22,0").getBytes(UTF_8), "evaluate", spec(), "-", "--each", "lot");

        assertThat(run.err()).contains("<stdin>:100002:", "[too-large]");
    }

    @Test
    @Tag("long")
    void theMostLotsFitInASmallHeap() throws Exception {
        spec();
        Files.writeString(folder.resolve("lots.csv"), lots(100_000, "22,0"));
        String planc =
                Program.PLANC.replaceFirst(" ", " -Xmx256m -XX:+UseSerialGC ") + " evaluate a.plan lots.csv --each lot";

        Run run = Program.attempt(
                folder, "", List.of("sh", "-c", planc + " --json | grep -c L99999; " + planc + " | grep -c L99999"));

        assertThat(run.out()).as(run.err()).isEqualTo("1\n1\n");
    }
}
