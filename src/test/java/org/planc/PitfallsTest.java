package org.planc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Where other tools and their users go wrong, as a user would put each case. The figures are from a separate recursion. */
class PitfallsTest {
    @TempDir
    Path folder;

    private Run planc(String command, String clauses, String... log) throws IOException {
        Path spec = Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses));
        return log.length == 0
                ? Run.planc(command, spec, "--json")
                : Run.piped(
                        Logs.bytes(log[0]),
                        Stream.concat(
                                        Stream.of(command, spec, "-"),
                                        Stream.of(log).skip(1))
                                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3000 h | 1000 h | 20% | 20% | curtailed | 4279.0 | 3 | 0.1",
                "2000 h | 1000 h | 5% | 10% | wald; truncate standard | 24883.9 | 19 | 0.1",
                "75000 h | 50000 h | 10% | 10% | wald; truncate standard | 2477839.9 | 41 | 1"
            })
    void limitsKeepTheRisksThatTheyShould(
            String good,
            String bad,
            String producer,
            String consumer,
            String method,
            double limit,
            int failures,
            double tick)
            throws IOException {
        JsonNode plan = planc(
                        "show",
                        "acceptable mtbf " + good + "; unacceptable mtbf " + bad + "; producer risk " + producer
                                + "; consumer risk " + consumer + "; method " + method)
                .json()
                .at("/plans/0");
        assertThat(plan.get("maxExposure").asDouble()).isCloseTo(limit, within(1.01 * tick));
        assertThat(plan.get("rejectAtFailures").asInt()).isEqualTo(failures);
    }

    @Test
    void tinyFractionsGiveALongRunOfTrials() throws IOException {
        JsonNode table = planc(
                        "show",
                        "acceptable fraction 1e-7; unacceptable fraction 1e-5; producer risk 5%; consumer risk 5%; method wald; truncate never")
                .json()
                .at("/plans/0/table");
        assertThat(List.of(table.at("/0/acceptAt"), table.at("/1/acceptAt"), table.at("/1/rejectBy")))
                .extracting(JsonNode::asLong)
                .containsExactly(297417L, 762584L, 167750L);
    }

    @ParameterizedTest
    @CsvSource({"false, 1907.64, one-sided", "true, 1658.32, two-sided"})
    void aBoundSaysHowManySidesItHas(boolean twoSided, String bound, String words) {
        assertThat(Run.planc(
                                "estimate",
                                "--failures",
                                7,
                                "--exposure",
                                "19520h",
                                "--confidence",
                                "80%",
                                "--two-sided=" + twoSided)
                        .out())
                .contains(bound + " h", words);
    }

    @Test
    void swappedLevelsAreAnError() throws IOException {
        assertThat(planc(
                        "check",
                        "acceptable mtbf 1000 h; unacceptable mtbf 2000 h; " + Specs.RISKS + "method curtailed"))
                .matches(run -> run.status() == 1 && run.err().contains("[swapped-levels]"));
    }

    @Test
    void aGoodLotDoesNotQuietlyCarryABadOne() throws IOException {
        String plan =
                "acceptable fraction 1%; unacceptable fraction 5%; producer risk 5%; consumer risk 10%; method curtailed";
        String sheet = "Lot No.,tested,failed / 41,132,1 / 42,100,9 / ,32,0";
        assertThat(planc("evaluate", plan, sheet).err()).contains("[several-lots]");
        assertThat(planc("evaluate", plan, sheet, "--lot=42"))
                .matches(run -> run.status() == 3 && run.err().isEmpty())
                .extracting(Run::out)
                .asString()
                .contains("9 failures in 100 trials", "9% (estimate)", "2 rows of trials of lot 42");
        assertThat(planc("evaluate", plan, sheet, "--lot=43").err()).contains("no row is of lot `43`");
        assertThat(planc("evaluate", plan, "Qty Inspected,Qty Rejected / 132,1").out())
                .contains(": accept");
        assertThat(planc("evaluate", plan, "Size,Scrap / 132,1").err())
                .contains("`tested` and `failed`")
                .doesNotContain("gaps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,status / 2000,survived",
                "time,unit,event / 0,A,start / 2000,,end",
                "time,unit,event,relevant / 0,A,start, / 0,B,start, / 10,B,failure,no / 2000,,end,"
            })
    void aCalendarTestWithAUnitMissingIsNotAccepted(String log) throws IOException {
        assertThat(planc(
                        "evaluate",
                        "unacceptable mtbf 1000 h; confidence 90%; method fixed calendar; allow 0 failures; units 2 not replaced",
                        log))
                .matches(run -> log.contains("relevant")
                        ? run.status() == 4 && run.out().contains("run the unit 292.6 h more")
                        : run.status() == 1 && run.err().contains("[withdrawn-unit]"));
    }

    @Test
    void aLimitMeantForTheClockIsExplained() throws IOException {
        assertThat(planc(
                                "check",
                                "unacceptable mtbf 5000 h; confidence 90%; method curtailed; units 12 replaced; truncate at 6 weeks")
                        .err())
                .contains("`max duration`");
    }

    @Test
    void aTableCanBeTypedInTheOrderThatItIsPrinted() {
        String table = "unacceptable mtbf 1000 h; method table {; 0 failures accept 2670 h; 1 failure %s; }";
        assertThat(Specs.plan(table.replace("%s", "reject 360 h accept 4320 h")).fingerprint())
                .isEqualTo(Specs.plan(table.replace("%s", "accept 4320 h reject 360 h"))
                        .fingerprint());
    }
}
