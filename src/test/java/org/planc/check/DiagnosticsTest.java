package org.planc.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.diagnostic.Code;
import org.planc.testing.Run;

/**
 * Runs each {@code diagnostics/NAME.plan} and compares all that it prints with {@code NAME.expected}. A first line
 * {@code # run: …} gives a command other than {@code check}, with {@code @} for the spec.
 */
class DiagnosticsTest {
    private static final Path FOLDER = Path.of("src/test/resources/diagnostics");

    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".plan"))
                    .map(name -> name.substring(0, name.length() - ".plan".length()))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void saysExactlyWhatItShould(String name) throws IOException {
        Path spec = FOLDER.resolve(name + ".plan");
        String firstLine = Files.readAllLines(spec, StandardCharsets.ISO_8859_1).get(0);
        String command = firstLine.startsWith("# run: ") ? firstLine.substring("# run: ".length()) : "check @";
        Run run = Run.planc((Object[]) command.replace("@", spec.toString()).split(" ", -1));
        String expected = Files.readString(FOLDER.resolve(name + ".expected"));
        String printed =
                run.err().replace(FOLDER.toAbsolutePath() + File.separator, "").replace(FOLDER + File.separator, "");
        assertThat(printed.strip()).isEqualTo(expected.strip());
        assertThat(run.status()).isEqualTo(expected.contains(": error: ") ? 1 : 0);
        assertThat(run.out().isEmpty()).isEqualTo(run.status() == 1 || command.startsWith("check"));
    }

    @ParameterizedTest
    @EnumSource(Code.class)
    void everyCodeHasItsPairAndItsEntryInTheManual(Code code) throws IOException {
        assertThat(FOLDER.resolve(code.spelling() + ".expected")).content(UTF_8).contains("[" + code.spelling() + "]");
        assertThat(Path.of("docs/diagnostics.md")).content(UTF_8).contains("`" + code.spelling() + "`");
    }
}
