package org.planc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.testing.Program;
import org.planc.testing.Run;

@Tag("long")
class NeovimTest {
    @TempDir
    Path folder;

    @Test
    void aRealClientGetsEveryFeature() throws Exception {
        Files.writeString(folder.resolve("planc.sh"), "exec " + Program.PLANC + " lsp\n");
        Files.writeString(folder.resolve("common.plan"), """
    # What all radars share.
    abstract plan Common {
      acceptable mtbf 2000 h
      unacceptable mtbf 1000 h
      producer risk 10%
      consumer risk 10%
    }
    """);
        Files.writeString(folder.resolve("radar.plan"), """
    import "common.plan"
    plan Radar extends Common {
      /* \uD83D\uDE00 */ methd wald corrected
      truncate    standard
    }
    """);
        Run run = Program.attempt(
                folder,
                "",
                List.of(
                        "nvim",
                        "--headless",
                        "-n",
                        "-i",
                        "NONE",
                        "-u",
                        "NONE",
                        "-c",
                        "luafile "
                                + Path.of("src/test/resources/lsp/neovim.lua").toAbsolutePath()));
        // Neovim's columns are bytes, of which the face takes four.
        assertThat(run.out())
                .as(run.err())
                .containsSubsequence(
                        "misspelt-word 2:13-18",
                        "*/ method wald corrected",
                        "risk-exceeded",
                        "True producer risk: 12.7",
                        "True consumer risk: 11.",
                        "Where the test ends",
                        "at never standard",
                        "common.plan:1",
                        "common.plan:0",
                        "Radar to line 4: truncate    standard",
                        "|  truncate standard",
                        "swapped-levels 2:5-10");
    }
}
