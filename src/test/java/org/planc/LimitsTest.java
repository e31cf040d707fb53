package org.planc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.diagnostic.Code;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Each limit, just within and just past. Those on a spec's size and depth are in {@code LanguageTest}. */
@Tag("long")
class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void aHundredThousandRows() {
        String curtailed = "unacceptable mtbf 1 h; confidence 90%; method curtailed; truncate at ";
        assertThat(Specs.table(Specs.plan(curtailed + "100000 failures")).rows())
                .isEqualTo(100_000);
        assertThat(Specs.codes(curtailed + "100001 failures")).containsExactly(Code.TOO_LARGE);
        String rows = IntStream.rangeClosed(0, 100_000)
                .mapToObj(k -> k + " failures accept " + (k + 1) + " h;")
                .collect(Collectors.joining());
        assertThat(Specs.codes("unacceptable mtbf 1 h; method table {;" + rows + "}"))
                .containsExactly(Code.TOO_LARGE);
    }

    @Test
    void twoToTheSixtySecondTicks() throws IOException {
        String limit =
                "unacceptable mtbf 1e18 cycles; resolution 1 cycles; method curtailed; truncate at 3 failures or ";
        Path spec = Files.writeString(folder.resolve("a.plan"), Specs.spec("A", limit + (1L << 62) + " cycles"));
        assertThat(Run.planc("lock", spec).status()).isZero();
        assertThat(Specs.table(Specs.load(spec).plans().get(0)).lastAcceptAt()).isEqualTo(1L << 62);
        assertThat(Specs.codes(limit + ((1L << 62) + 1) + " cycles")).containsExactly(Code.TOO_LARGE);
    }

    @Test
    void tenMillionRowsOfLog() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "result\n" + "ok\n".repeat(10_000_000));
        assertThat(Run.planc("estimate", log, "--json").json().get("exposure").asLong())
                .isEqualTo(10_000_000);
        Files.writeString(log, "ok\n", StandardOpenOption.APPEND);
        assertThat(Run.planc("estimate", log).err()).contains("10 million rows", "[too-large]");
    }

    /** The file is sparse, so within the limit it is read, and found not to be text. */
    @Test
    void aGigabyteOfLog() throws IOException {
        Path log = folder.resolve("log.csv");
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "rw")) {
            file.setLength(1L << 30);
            assertThat(Run.planc("estimate", log).err()).contains("[not-text]");
            file.setLength((1L << 30) + 1);
            assertThat(Run.planc("estimate", log).err()).contains("1 GB", "[too-large]");
        }
    }
}
