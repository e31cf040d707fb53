package org.planc.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Source;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class FormatterTest {
    @TempDir
    Path folder;

    private static String format(String text) {
        return Formatter.format(new Source("a.plan", text));
    }

    private static List<String> meaning(String text) {
        return Specs.plans(text).stream()
                .map(plan -> plan.label() + plan.fingerprint())
                .toList();
    }

    @Test
    void aCrowdedSpecGetsTheLayoutOfItsPair() throws IOException {
        String before = Files.readString(Path.of("src/test/resources/fmt/crowded.plan"));
        String after = Files.readString(Path.of("src/test/resources/fmt/crowded.expected"));
        assertThat(format(before)).isEqualTo(after);
        assertThat(meaning(after)).isEqualTo(meaning(before));
    }

    @Test
    void theExamplesAreInTheLayout() {
        assertThat(Run.planc("fmt", "specs", "--check").err()).isEmpty();
    }

    @Test
    void whateverIsPutBetweenTheWordsEveryCommentAndFingerprintIsKept() {
        Random random = new Random(7);
        for (int seed = 0; seed < Sample.size(8, 40); seed++) {
            String plain = "package a . b\n" + RandomSpecs.spec(seed, 12).replaceAll("\n +", "\n");
            StringBuilder noisy = new StringBuilder();
            List<String> comments = new ArrayList<>();
            for (int at = 0; at < plain.length(); at++) {
                char next = plain.charAt(at);
                String words = "c" + comments.size() + " { \" }";
                String[] noise = next == '\n'
                        ? new String[] {"# " + words, "\n\n// " + words, "/* " + words + "\n */"}
                        : new String[] {"/* " + words + " */"};
                if ((next == '\n' || next == ' ') && random.nextInt(5) == 0) {
                    String chosen = noise[random.nextInt(noise.length)];
                    comments.add(chosen.strip());
                    noisy.append(" \t").append(chosen).append('\u00A0');
                }
                noisy.append(next == '{' && random.nextBoolean() ? "\n{" : next);
            }
            String formatted = format(noisy.toString());
            assertThat(formatted).containsSubsequence(comments);
            assertThat(format(formatted)).isEqualTo(formatted);
            assertThat(meaning(formatted)).isEqualTo(meaning(plain));
            assertThat(format(plain.replace(" ", " \t ")
                            .replace("risk", "RISK")
                            .replace("\n}", "}")
                            .replace("{\n", "\n\n{")))
                    .isEqualTo(format(plain));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"“a\\\\”", "„C:\\dir \\\\\\” x“", "“a “b” c”", "\"a\\\"b”", "“\\\\\\\\n \"q\" r”"})
    void straighteningQuotesKeepsTheText(String quoted) {
        String spec = Specs.spec("A", Specs.LIFE + Specs.RISKS + "method curtailed; title " + quoted);
        assertThat(format(spec)).contains("title \"");
        assertThat(meaning(format(spec))).isEqualTo(meaning(spec));
    }

    @Test
    void aSpecWithErrorsIsLeftAndTheOthersAreWritten() throws IOException {
        String sound = Specs.spec("A", Specs.LIFE + Specs.RISKS + "method curtailed");
        Map<String, String> faulty =
                Map.of("syntax.plan", sound.replace("}", ""), "swapped.plan", sound.replace("2000", "20"));
        for (Map.Entry<String, String> file : faulty.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Path good =
                Files.writeString(folder.resolve("good.plan"), sound.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Run.planc("fmt", good, "--check").err()).contains("good.plan:2:1: error", "[unformatted]");
        assertThat(good)
                .usingCharset(StandardCharsets.UTF_16)
                .content(StandardCharsets.UTF_16)
                .contains("\r\n");
        Run run = Run.planc("fmt", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("[syntax]", "[swapped-levels]");
        faulty.forEach(
                (name, text) -> assertThat(folder.resolve(name)).content().isEqualTo(text));
        assertThat(good).content(UTF_8).isEqualTo(format(sound));
    }

    @Test
    void aLinkStaysALinkAndPermissionsAreKept() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"), "needs POSIX files");
        Path spec = Files.writeString(
                folder.resolve("real"), Specs.spec("A", Specs.LIFE + Specs.RISKS + "method curtailed"));
        var owner = PosixFilePermissions.fromString("rw-------");
        Files.setPosixFilePermissions(spec, owner);
        Path link = Files.createSymbolicLink(folder.resolve("a.plan"), spec);
        assertThat(Run.planc("fmt", link).out()).contains("1 formatted");
        assertThat(link).isSymbolicLink();
        assertThat(Files.getPosixFilePermissions(spec)).isEqualTo(owner);
        assertThat(Run.planc("fmt", spec, "--check").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, Prüfung à 5 ‰, 0", "Shift_JIS, 試験、計画。, 1", "windows-1251, испытание, 1"})
    void onlyWesternTextIsConvertedToUtf8(String encoding, String comment, int status) throws IOException {
        String text = "# " + comment + "\n" + Specs.spec("A", Specs.LIFE + Specs.RISKS + "method curtailed");
        Path spec = Files.writeString(folder.resolve("a.plan"), text, Charset.forName(encoding));
        assertThat(Run.planc("fmt", spec).status()).isEqualTo(status);
        assertThat(Files.readString(spec, status == 0 ? UTF_8 : Charset.forName(encoding)))
                .contains(comment);
    }
}
