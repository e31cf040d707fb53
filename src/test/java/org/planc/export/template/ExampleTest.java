package org.planc.export.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.export.template.LogTemplate.Example;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class ExampleTest {
    @TempDir
    Path folder;

    private Path spec(String name, String clauses) throws IOException {
        return Files.writeString(folder.resolve(name + ".plan"), Specs.spec("P", clauses));
    }

    private static void assertUnfilled(Path spec, Path log) {
        Run run = Run.planc("evaluate", spec, log, "--json");
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(4);
        assertThat(run.json().at("/log/rows").intValue()).isZero();
    }

    /** The example's rows, with those that its dots stand for. */
    private static List<List<String>> inFull(LogTemplate template) {
        List<List<String>> rows =
                new ArrayList<>(requireNonNull(template.example()).rows());
        int dots = rows.indexOf(Example.AND_SO_ON);
        if (dots >= 0) {
            int column = List.of(template.csv().split(",")).indexOf("unit");
            rows.remove(dots);
            for (int unit = Integer.parseInt(rows.get(dots).get(column)) - 1; unit > 2; unit--) {
                List<String> row = new ArrayList<>(rows.get(dots));
                row.set(column, String.valueOf(unit));
                rows.add(dots, row);
            }
        }
        return rows;
    }

    private Path typedInto(Path workbook, List<List<String>> rows) throws IOException {
        StringBuilder xml = new StringBuilder();
        for (List<String> row : rows) {
            xml.append(row.stream()
                    .map(cell -> cell.matches("[\\d.]+")
                            ? "<c><v>" + cell + "</v></c>"
                            : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                    .collect(Collectors.joining("", "<row>", "</row>")));
        }
        Path filled = folder.resolve("filled.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(filled))) {
            for (Map.Entry<String, String> part :
                    Templates.parts(Files.readAllBytes(workbook)).entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue()
                        .replace("</sheetData>", xml + "</sheetData>")
                        .getBytes(UTF_8));
            }
        }
        return filled;
    }

    static Stream<String> plans() {
        return Stream.concat(
                Templates.oneOfEachKind().stream(),
                Sample.first(10, Templates.variations().toArray(String[]::new)));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void isPrintedAndIsJudgedOnceTypedIn(String clauses) throws IOException {
        Path spec = spec("p", clauses);
        LogTemplate template = LogTemplate.of(Specs.plan(clauses));
        List<List<String>> rows = inFull(template);
        Path csv = folder.resolve("log.csv");
        Path workbook = folder.resolve("log.xlsx");
        for (Path log : List.of(csv, workbook)) {
            assertThat(Run.planc("template", spec, "--out", log).out().lines().skip(1))
                    .containsExactlyElementsOf(template.guide());
            assertUnfilled(spec, log);
        }
        assertThat(template.instructions().contains("on the clock, not running time"))
                .isEqualTo(clauses.contains("duty cycle"));
        Files.writeString(
                csv,
                template.csv()
                        + rows.stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining()));
        for (Path log : List.of(csv, typedInto(workbook, rows))) {
            Run run = Run.planc("evaluate", spec, log, "--json");
            JsonNode json = run.json();
            assertThat(json.has("verdict")).as(run.out()).isTrue();
            assertThat(json.get("warnings")).as(run.out()).isEmpty();
            assertThat(json.at("/log/rows").intValue()).isEqualTo(rows.size());
        }
    }

    @Test
    void eventsAreOnTheClock() throws IOException {
        Path spec = spec("p", Templates.oneOfEachKind().get(1));
        Path log = folder.resolve("log.xlsx");
        assertThat(Run.planc("template", spec, "--out", log).out()).endsWith("""
                Give time on the clock, not running time: planc applies the duty cycle of 50%.

                For example, 2 units start together, unit 1 fails at 1000 h and is replaced at once, and the test has now reached 2000 h:

                  time (h)  unit  event
                  0         1     start
                  0         2     start
                  1000      1     failure
                  1000      1     replace
                  2000            end
                """);
        Example example = requireNonNull(
                LogTemplate.of(Specs.plan(Templates.oneOfEachKind().get(1))).example());
        JsonNode verdict = Run.planc("evaluate", spec, typedInto(log, example.rows()), "--json")
                .json();
        assertThat(verdict.get("failures").intValue()).isOne();
        assertThat(verdict.get("exposure").doubleValue()).isEqualTo(2 * 2000 * 0.5);
    }

    @Test
    @Tag("long")
    void libreOfficeShowsItAndWhatItSavesIsStillEmpty() throws IOException, InterruptedException {
        List<String> kinds = Templates.oneOfEachKind();
        List<String> books = new ArrayList<>();
        for (int i = 0; i < kinds.size(); i++) {
            books.add(i + ".xlsx");
            Run.planc("template", spec("p" + i, kinds.get(i)), "--out", folder.resolve(i + ".xlsx"));
        }
        for (String format : List.of("xlsx", "fods", "csv")) {
            Program.run(
                    folder,
                    "soffice -env:UserInstallation=" + folder.resolve("profile").toUri() + " --headless --convert-to "
                            + format + " --outdir saved " + String.join(" ", books));
            for (int i = 0; i < kinds.size(); i++) {
                assertUnfilled(folder.resolve("p" + i + ".plan"), folder.resolve("saved/" + i + "." + format));
            }
        }
        for (int i = 0; i < kinds.size(); i++) {
            assertThat(folder.resolve("saved/" + i + ".fods"))
                    .content(UTF_8)
                    .contains("For example, ", "It does not change the verdict.");
        }
    }
}
