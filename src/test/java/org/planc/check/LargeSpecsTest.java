package org.planc.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Program;
import org.planc.testing.Run;

/** Files just within the limit of 10 MB are checked in a heap of 256 MB. */
@Tag("long")
class LargeSpecsTest {
    @TempDir
    Path folder;

    /** A semicolon stands for the end of a line. */
    @ParameterizedTest
    @CsvSource({
        "'', 'ab ', this line has more than 100000 words",
        "plan A {;, ab cd;, there are more than 1000 syntax errors",
        "plan A {;log lives {;, ab cd;, there are more than 1000 syntax errors",
        "plan A {;log lives {;ab {;, ab cd;, this line has more than 100000 words",
        "plan A {;stray {;, ab cd;, expected a clause",
        "plan A {;, lot size 0;, this plan has more than 10000 clauses",
        "'', #;, this spec holds no plan"
    })
    void strayWordsAreRefused(String start, String repeated, String error) throws Exception {
        Run run = check((start + repeated.repeat(9_800_000 / repeated.length())).replace(';', '\n'));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(": error: " + error);
    }

    @Test
    void aHundredThousandPlansAreSolved() throws Exception {
        Run run = check(IntStream.range(0, 100_000)
                .mapToObj(i -> "plan P" + i + " extends House {\nunacceptable mtbf " + (100 + i) + " h\n}\n")
                .collect(Collectors.joining(
                        "", "abstract plan House {\nconfidence 90%\nmethod curtailed\nallow 1 failure\n}\n", "")));
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    private Run check(String spec) throws Exception {
        Path file = Files.writeString(folder.resolve("a.plan"), spec);
        String command = Program.PLANC.replaceFirst("java", "java -Xmx256m") + " check '" + file + "'";
        return Program.attempt(Path.of("."), "", List.of("sh", "-c", command));
    }
}
