package org.planc.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.Bounds;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Result;
import org.planc.log.schema.Vocabulary;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Logs as people keep them, each with totals that were added up apart from planc. */
class LogLayoutsTest {
    private static final Path FOLDER = Path.of("src/test/resources/logs");
    private static final Map<String, Double> HOURS = Map.of("min", 1 / 60.0, "h", 1.0, "day", 24.0);

    static Stream<String> files() throws IOException {
        return Files.readAllLines(FOLDER.resolve("cases.csv")).stream().skip(1);
    }

    /** A case is read, or read once its kind is told, or gets the error that it names, which its options then settle. */
    @ParameterizedTest
    @MethodSource("files")
    void aFileGivesItsTotalsOrALocatedQuestion(String line) throws IOException {
        String[] fields = line.split(",", -1);
        byte[] log = Files.readAllBytes(FOLDER.resolve(fields[0]));
        String expected = fields[1];
        Run run = Logs.estimate(log, expected.equals("told") ? fields[2] : "");
        if (!expected.matches("read|told")) {
            assertThat(run.err()).containsPattern(":\\d+:\\d+: error");
            assertThat(EvidenceTest.summary(run)).isEqualTo(expected);
            if (fields[2].isEmpty()) {
                return;
            }
            run = Logs.estimate(log, fields[2]);
        }
        assertThat(run.status()).as(run.err()).isZero();
        JsonNode json = run.json();
        assertThat(json.get("failures").asText()).isEqualTo(fields[3]);
        double hours =
                fields[5].isEmpty() ? 1 : HOURS.getOrDefault(json.get("unit").asText(), 1.0);
        assertThat(json.get("exposure").doubleValue() * hours)
                .isCloseTo(Double.parseDouble(fields[4]) * HOURS.getOrDefault(fields[5], 1.0), withinPercentage(1e-7));
    }

    static Stream<String> layouts() throws IOException {
        return Files.readAllLines(FOLDER.resolve("layouts.txt")).stream()
                .filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aLayoutGivesItsTotalsOrItsError(String line) {
        String[] fields = line.split("!", -1);
        Run run = Logs.estimate(Logs.bytes(fields[0].strip().replace("\\t", "\t")), fields[1].strip());
        assertThat(summary(run)).as("%s%n%s", line, run.err()).isEqualTo(fields[2].strip());
    }

    private static String summary(Run run) {
        if (run.status() != 0) {
            return run.err().replaceFirst("(?s).*?  \\[([a-z-]+)]\n.*", "$1");
        }
        JsonNode json = run.json();
        return (json.at("/log/kind").asText() + " " + json.get("failures") + " " + json.get("exposure") + " "
                        + json.get("unit").asText(""))
                .strip();
    }

    @Test
    void aDoubtShowsEachReadingWithItsOption() {
        assertThat(Logs.estimate(Logs.bytes("Hours,Censor / 310,0 / 1000,1 / 1000,1"), "")
                        .err())
                .contains("<stdin>:1:7: error")
                .contains("`--failed 0` if `0` means a failure (1 failure in 2310 h)")
                .contains("`--failed 1` if `1` means a failure (2 failures in 2310 h)");
    }

    private static final String SHEET =
            "Rig 7 / S/N,Hours,Status,Operator,Freq / A,310,F,JS,1 / B,1000,S,JS,3 / Total,1310,,,4";

    @Test
    void everyResultSaysHowTheLogWasRead() {
        assertThat(Logs.estimate(Logs.bytes(SHEET), "").json().get("log").toString())
                .contains("\"columns\":{\"unit\":\"S/N\",\"time\":\"Hours\",\"status\":\"Status\",\"count\":\"Freq\"}")
                .contains("\"unread\":[\"Operator\"]", "\"skippedRows\":[1,5]", "\"failureCodes\":[\"F\"]");
        for (Run run : List.of(
                Run.piped(Logs.bytes(SHEET), "estimate", "-"),
                Run.piped(Logs.bytes(SHEET), "evaluate", "specs/lieberman.plan", "-"))) {
            assertThat(run.out()).contains("2 rows of lives in h").endsWith("""
                    How the log was read
                      unit      `S/N`
                      time      `Hours`
                      status    `Status`; a failure is `F`; no failure is `S`
                      count     `Freq`
                      not read  `Operator`
                      left out  row 1: a title or a remark
                      left out  row 5: a total or an average
                    """);
        }
    }

    @Test
    void theApiTakesTheOptionsAndGivesTheReading() {
        Log log = Log.of(new ByteArrayInputStream(Logs.bytes("a,b,Freq / 310,x,7 / 1000,y,7 / 5,y,7")))
                .column(Log.Role.TIME, "a")
                .column(Log.Role.STATUS, "2")
                .ignore("Freq")
                .failed("x")
                .skip(4, 4);
        Result<Bounds> result = Planc.estimate(log, org.planc.Question.at(0.9));
        assertThat(result.value().orElseThrow().estimate()).isCloseTo(1310, withinPercentage(1e-9));
        assertThat(result.reading())
                .contains(new Log.Reading(
                        Log.Kind.LIVES,
                        Map.of(Log.Role.TIME, "a", Log.Role.STATUS, "b"),
                        List.of("Freq"),
                        List.of(4L),
                        List.of("x"),
                        List.of()));
    }

    @Test
    void theVocabularyIsWrittenAsItIsLookedUp() throws IOException {
        assertThat(Files.readAllLines(Path.of("src/main/resources/org/planc/log/vocabulary.txt")).stream()
                        .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("["))
                        .flatMap(line -> Stream.of(line.split(", ", -1)))
                        .map(phrase -> phrase.replaceFirst("^[*~]", "")))
                .allMatch(phrase -> Vocabulary.plain(phrase).equals(phrase));
    }
}
