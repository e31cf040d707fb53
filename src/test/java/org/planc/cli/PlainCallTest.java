package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainCallTest {
    static final Terminal NOWHERE = new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);

    @Test
    void whateverItReadsPicocliReadsAlike() {
        List<String> commands = Command.NAMES;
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
                "--skip",
                "--as",
                "--log",
                "--vary",
                "--in-order",
                "1,,2",
                "estimate",
                "@x",
                "",
                "--out=x",
                "show");
        Random random = new Random(3);
        int read = 0;
        for (int i = 0; i < 30_000; i++) {
            String[] args = Stream.concat(
                            Stream.of(commands.get(i % commands.size())),
                            random.ints(1 + random.nextInt(5), 0, words.size()).mapToObj(words::get))
                    .toArray(String[]::new);
            Command plain = PlainCall.parse(NOWHERE, args);
            if (plain != null) {
                read++;
                Command full = FullParser.filled(FullParser.describe(List.of(args[0]), NOWHERE)
                        .parseArgs(args)
                        .subcommand());
                assertThat(plain.options).as(Arrays.toString(args)).isEqualTo(full.options);
                assertThat(plain.given).as(Arrays.toString(args)).isEqualTo(full.given);
            }
        }
        assertThat(read).isGreaterThan(200);
    }
}
