package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.testing.Logs;
import org.planc.testing.Specs;

class ManualTest {
    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void specsCompileLogsReadAndLinksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        for (Matcher spec = Pattern.compile("(?s)```plan\n(.*?)```").matcher(text); spec.find(); ) {
            assertThat(Specs.plans(spec.group(1))).isNotEmpty();
        }
        for (Matcher log = Pattern.compile("(?s)```csv\n(.*?)```").matcher(text); log.find(); ) {
            assertThat(Logs.estimate(log.group(1).getBytes(UTF_8), "").status())
                    .as(log.group(1))
                    .isZero();
        }
        for (Matcher link = Pattern.compile("]\\(([^)#]+)").matcher(text); link.find(); ) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
    }
}
