package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Program;
import org.planc.testing.Run;

/** The Unix launcher as it is installed, with a stand-in for Java that prints the locale it was given. */
class LauncherTest {
    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        Files.copy(
                Path.of("planc"), Files.createDirectories(folder.resolve("bin")).resolve("planc"));
        Files.createFile(Files.createDirectories(folder.resolve("lib")).resolve("planc.jar"));
        Path java = Files.createDirectories(folder.resolve("runtime/bin")).resolve("java");
        assertThat(Files.writeString(java, "#!/bin/sh\necho \"$LC_ALL\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Run launch(String environment) throws Exception {
        return Program.attempt(
                folder, "", List.of("sh", "-c", "unset LC_ALL LC_CTYPE LANG; " + environment + " sh bin/planc"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LANG=C", "LC_ALL=POSIX", "LANG=xx_XX.UTF-8", "LC_CTYPE=C.UTF-8 LANG=xx_XX.UTF-8"})
    void javaGetsALocaleThatCanNameAnyFile(String environment) throws Exception {
        assertThat(launch(environment).out()).isEqualTo("C.UTF-8\n");
    }

    @Test
    void theArchiveIsBuiltAgainOnlyForAnotherJar() throws Exception {
        assertThat(launch("").err()).contains("start-up archive");
        for (String environment : List.of("TIME_STYLE=full-iso", "TZ=JST-9", "QUOTING_STYLE=c", "BLOCK_SIZE=1K")) {
            assertThat(launch(environment).err()).as(environment).isEmpty();
        }
        Files.writeString(folder.resolve("lib/planc.jar"), "another");
        assertThat(launch("").err()).contains("start-up archive");
    }
}
