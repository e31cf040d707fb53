package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class ExploreTest {
    @TempDir
    Path folder;

    private static Run explore(String plan, Object... flags) {
        return Run.planc(
                Stream.concat(Stream.of("explore", "specs/demonstrations.plan", "--plan", plan), Stream.of(flags))
                        .toArray());
    }

    @Test
    void unitsAgainstFailuresIsAGridOfHours() {
        assertThat(explore("SuccessRun", "--vary", "units=6,10,20", "--vary", "allow=0..1")
                        .out())
                .containsPattern(
                        "units +allow 0 +allow 1\n +6 +2735.3 +3731\n +10 +2118.8 +2829.9\n +20 +1498.2 +1972.8\n");
    }

    @ParameterizedTest
    @CsvSource({
        "confidence=80, confidence 90%, confidence 80%",
        "consumer-risk=5%, confidence 90%, consumer risk 5%",
        "shape=1.5, shape 2, shape 1.5",
        "unacceptable=99, 95% at, 99% at",
        "acceleration=4, allow, acceleration 4; allow",
        "max-duration=20 weeks, allow, max duration 20 weeks; allow"
    })
    void aCaseIsThePlanWithThatClause(String varied, String before, String after) {
        String clauses =
                "unacceptable reliability 95% at 1000 h; confidence 90%; model weibull shape 2; method fixed calendar;"
                        + " units 10 not replaced; allow 0 failures";
        Run run = explore("SuccessRun", "--vary", varied, "--json");
        assertThat(run.json().at("/cases/0/plan/fingerprint").asText())
                .as(run.out())
                .isEqualTo(Specs.plan(clauses.replace(before, after)).fingerprint());
    }

    @Test
    void aCaseWithNoPlanGivesItsReasonAndStopsNothing() {
        Run run = explore("SixWeeks", "--vary", "units=2..12:5", "--json");
        assertThat(run.status()).isZero();
        JsonNode cases = run.json().get("cases");
        assertThat(cases.findValues("values").stream()
                        .map(values -> values.get("units").asText()))
                .containsExactly("2", "7", "12");
        assertThat(cases.at("/0/plan").isNull()).isTrue();
        assertThat(cases.at("/0/error").asText()).contains("keep both risks");
        assertThat(cases.at("/2/error").isNull()).isTrue();
        assertThat(cases.at("/2/plan").has("table")).isFalse();
    }

    @Test
    void itWritesCsvAndAPageButNeverOverAnotherFile() throws IOException {
        Path csv = folder.resolve("cases.csv");
        for (int run = 0; run < 2; run++) {
            assertThat(explore("SuccessRun", "--vary", "units=6,10", "--out", csv)
                            .status())
                    .isZero();
        }
        assertThat(Files.readAllLines(csv)).hasSize(3).last().asString().startsWith("10,2118.8,0,90,");
        explore("SuccessRun", "--vary", "units=6,10", "--out", folder.resolve("cases.html"));
        assertThat(folder.resolve("cases.html")).content().contains("<svg", "2118.8");
        Path log = Files.writeString(folder.resolve("log.csv"), "hours\n5\n");
        assertThat(explore("SuccessRun", "--vary", "units=6", "--out", log).err())
                .contains("[foreign-file]");
        assertThat(log).hasContent("hours\n5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unit=3", "units", "units=", "units=9..1", "units=1..5:0", "units=1..20000"})
    void aGridThatMakesNoSenseIsBadUsage(String varied) {
        assertThat(explore("SuccessRun", "--vary", varied).status()).isEqualTo(2);
    }
}
