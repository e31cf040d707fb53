package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainCallTest {
    @Test
    void whateverItReadsPicocliReadsAlike() {
        List<String> commands = List.of("compile", "check", "show", "lock", "evaluate", "fmt");
        List<String> words = List.of(
                "a.plan",
                "a.plan",
                "b c",
                "java,c",
                ",",
                "--json",
                "--check",
                "--strict",
                "--out",
                "--target",
                "--plan",
                "--",
                "-",
                "-h",
                "--at",
                "@x",
                "",
                "--out=x",
                "show");
        Random random = new Random(3);
        int read = 0;
        for (int i = 0; i < 4000; i++) {
            String[] args = Stream.concat(
                            Stream.of(commands.get(i % commands.size())),
                            random.ints(1 + random.nextInt(5), 0, words.size()).mapToObj(words::get))
                    .toArray(String[]::new);
            Subcommand plain = PlainCall.parse(args);
            if (plain != null) {
                read++;
                Object full = FullParser.describe(Set.of(args[0]))
                        .parseArgs(args)
                        .subcommand()
                        .commandSpec()
                        .userObject();
                assertThat(plain)
                        .as(Arrays.toString(args))
                        .usingRecursiveComparison()
                        .ignoringFieldsOfTypes(picocli.CommandLine.Model.CommandSpec.class)
                        .ignoringFields("spec", "flags.reading.command")
                        .isEqualTo(full);
            }
        }
        assertThat(read).isGreaterThan(200);
    }
}
