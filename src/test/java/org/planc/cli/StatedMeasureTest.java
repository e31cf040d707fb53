package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Annexes;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/** Every answer is in the terms of the spec. */
class StatedMeasureTest {
    private static final String BEARING =
            "unacceptable reliability 95% at 1000 h; confidence 90%; model weibull shape 2;"
                    + " units 10 not replaced; ";
    private static final String SUCCESS_RUN = BEARING + "method fixed calendar; allow 0 failures";
    private static final String ANSWER = "Run 10 units for 2,119 h each. Accept if none fails."
            + " That shows 95% reliability at 1,000 h with 90% confidence.";

    @TempDir
    Path folder;

    private Path spec(String clauses) throws IOException {
        return Files.writeString(folder.resolve("p.plan"), Specs.spec("P", clauses));
    }

    private Run evaluate(String clauses, String rows, String... flags) throws IOException {
        return Run.piped(
                Logs.bytes(rows),
                Stream.concat(Stream.of("evaluate", spec(clauses), "-"), Stream.of(flags))
                        .toArray());
    }

    @Test
    void showAndTheAnnexOpenWithTheAnswer() throws IOException {
        Path spec = spec(SUCCESS_RUN);
        assertThat(Run.planc("show", spec).out()).startsWith("P\n  " + ANSWER).doesNotContain("mean life");
        Run.planc("report", spec, "--out", folder.resolve("p.html"));
        assertThat(Annexes.text(Files.readString(folder.resolve("p.html"))))
                .contains(ANSWER)
                .doesNotContain("mean life", "h^2");
    }

    @ParameterizedTest
    @CsvSource({
        "reliability 95% at 1000 h, reliability, 0.95",
        "b10 life 500 km, percentile life, 500",
        "characteristic life 800 cycles, characteristic life, 800",
        "failure rate 500 FIT, failure rate, 5e-7",
        "mtbf 2 weeks, mean life, 2",
        "reliability 99%, reliability, 0.99",
        "fraction 3%, fraction, 0.03"
    })
    void theCurvePassesThroughTheLevelAsStated(String level, String measure, double value) throws IOException {
        Path spec = spec("unacceptable " + level + "; confidence 90%; method curtailed; allow 1 failure");
        JsonNode plan = Run.planc("show", spec, "--json", "--at", level).json().at("/plans/0");
        assertThat(plan.at("/stated/measure").asText()).isEqualTo(measure);
        assertThat(plan.at("/stated/unacceptable").asText()).isEqualToIgnoringCase(level);
        assertThat(plan.at("/oc/0/atStated").asDouble()).isCloseTo(value, within(1e-9 * value));
        assertThat(plan.at("/oc/0/pAccept").asDouble())
                .isCloseTo(plan.get("consumerRisk").asDouble(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "curtailed",
                "fixed duration",
                "fixed failures",
                "fixed calendar",
                "wald; truncate standard",
                "wald corrected; truncate never; units 20 replaced",
                "optimal; truncate at 120% of standard"
            })
    void noPersonReadsAPowerOfHours(String method) throws IOException {
        String clauses = "acceptable b10 life 900 h; unacceptable b10 life 450 h; producer risk 10%; consumer risk 10%;"
                + " model weibull shape 2; method " + method
                + (method.contains("units") ? "" : "; units 20 not replaced");
        String log = "hours,status,count / 100,F,1 / 150,S,19";
        Run shown = Run.planc("show", spec(clauses));
        boolean compares = Sample.IN_FULL || method.equals("fixed calendar");
        for (Run run : List.of(shown, compares ? Run.planc("compare", spec(clauses)) : shown, evaluate(clauses, log))) {
            assertThat(run.out()).as(run.err()).contains("B10 life").doesNotContain("h^2", "mean life");
        }
        assertThat(shown.out().lines().toList().get(1)).startsWith("  Run 20 units");
    }

    @Test
    void aRunningTestSaysHowMuchLongerEachUnitMustGo() throws IOException {
        String log = "hours,status,count / 1200,running,10";
        assertThat(evaluate(SUCCESS_RUN, log, "--json")
                        .json()
                        .get("remainingEach")
                        .asDouble())
                .isCloseTo(918.8, within(1e-6));
        // Nine units make up what the tenth, which failed at 960 h, did not run.
        String curtailed = BEARING + "method curtailed; allow 1 failure";
        double sum = Specs.plan(curtailed).maxExposure().doubleValue();
        String events = "time,unit,event"
                + IntStream.rangeClosed(1, 10)
                        .mapToObj(unit -> " / 2026-01-01 08:00,u" + unit + ",start")
                        .collect(Collectors.joining())
                + " / 2026-02-10 08:00,u3,failure";
        JsonNode verdict = evaluate(curtailed, events, "--json").json();
        assertThat(verdict.get("remainingEach").asDouble())
                .isCloseTo(Math.sqrt((sum - 960 * 960) / 9) - 960, within(1e-6));
        assertThat(verdict.get("earliestFinish").asText()).startsWith("2026-05-01T13:0");
    }

    @Test
    void theBoundIsAtThePlansOwnConfidence() throws IOException {
        String clauses = SUCCESS_RUN.replace("90%", "80%");
        String log = "hours,status,count / 2200,running,10";
        JsonNode verdict = evaluate(clauses, log, "--json").json();
        assertThat(verdict.get("confidence").asDouble()).isEqualTo(0.9);
        assertThat(verdict.at("/stated/confidence").asDouble()).isEqualTo(0.8);
        assertThat(verdict.at("/stated/lowerBound").asDouble()).isCloseTo(0.95, within(1e-5));
        assertThat(evaluate(clauses, log, "--json", "--confidence", "60%")
                        .json()
                        .at("/stated/confidence")
                        .asDouble())
                .isEqualTo(0.6);
    }

    @Test
    void anEstimateIsGivenInFitUnderAcceleration() {
        Run run = Run.planc(
                "estimate",
                "--failures",
                0,
                "--exposure",
                "720000h",
                "--acceleration",
                49.91009,
                "--confidence",
                "60%",
                "--unit",
                "FIT",
                "--json");
        assertThat(run.json().at("/fit/upperBound").asDouble())
                .isCloseTo(-Math.log(0.4) / (720000 * 49.91009) * 1e9, within(1e-6));
        assertThat(run.err()).contains("--unit has no effect");
    }

    @Test
    void aBareShareIsAMeanLifeWithAWarning() throws IOException {
        assertThat(Run.planc("show", spec(SUCCESS_RUN), "--at", "0.99").err()).contains("read as a mean life");
        Run percentage = Run.planc("show", spec(SUCCESS_RUN), "--at", "99%", "--json");
        assertThat(percentage.err()).isEmpty();
        assertThat(percentage.json().at("/plans/0/oc/0/pAccept").asDouble())
                .isCloseTo(Math.pow(0.99, 10 * 2.1188 * 2.1188), within(1e-9));
    }

    @Test
    void oneLevelIsEnoughToCompare() throws IOException {
        Run run = Run.planc("compare", spec(BEARING + "method curtailed; allow 1 failure"));
        assertThat(run.out()).containsPattern("fixed calendar +10 +2829.9").containsPattern("curtailed +10 +2902.7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtbf", "reliability", "lot", "sequential"})
    void everyStarterIsAFormattedPlanWithNoWarning(String kind) {
        Path spec = folder.resolve(kind + ".plan");
        assertThat(Run.planc("init", spec, "--kind", kind).status()).isZero();
        assertThat(Run.planc("check", spec, "--strict").status()).isZero();
        assertThat(Run.planc("fmt", spec, "--check").status()).isZero();
    }
}
