package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Annexes;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Figures that would mislead without their words. */
class PlainWordsTest {
    private static final String WAITS = "unacceptable mtbf 1000 h; confidence 90%; method fixed failures; ";
    private static final String CYCLES = "unacceptable b10 life 100000 cycles; model weibull shape 2; ";

    @TempDir
    Path folder;

    private Path spec(String clauses) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "p", ".plan"), Specs.spec("P", clauses));
    }

    private String show(String clauses) throws IOException {
        Run run = Run.planc("show", spec(clauses));
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private String annex(String clauses) throws IOException {
        Path page = folder.resolve("p.html");
        Run.planc("report", spec(clauses), "--out", page);
        return Annexes.text(Files.readString(page));
    }

    /** The scale is 1000 h / Γ(1.5) = 1128.4 h, and 1128.4 h × √(ln 10 / 2) = 1210.7 h of running, which takes 2421.5 h. */
    @Test
    void aTestToTheFirstFailureIsTimedOnTheClock() throws IOException {
        String clauses = WAITS + "allow 0 failures; model weibull shape 2; units 2 not replaced; duty cycle 50%";
        assertThat(show(clauses))
                .contains("Accept if that comes after 2,422 h on the clock.")
                .containsPattern("an equivalent age of 1210\\.7\\d h of running time");
        assertThat(annex(clauses)).contains("2,422 h on the clock").containsPattern("1210\\.7\\d h\\) of running time");
    }

    /** With no failure allowed, a level passes nine times in ten if it fails ln 0.9 / ln 0.1 = 0.0457575 times as often. */
    @ParameterizedTest
    @CsvSource({
        "mtbf 1000 h, 'a mean life of 21,855 h'",
        "failure rate 1000 FIT, a failure rate of 45.75 FIT",
        "reliability 95% at 1000 h, '99.766% reliability at 1,000 h'",
        "reliability 99.9999% at 1 h, 99.99999543% reliability at 1 h",
        "fraction 5%; lot size 60, the lot must hold no defective item"
    })
    void whatAProductNeedsIsRoundedToTheSafeSide(String level, String needs) throws IOException {
        assertThat(show("unacceptable " + level + "; confidence 90%; method curtailed; allow 0 failures"))
                .contains(needs + ".\n");
    }

    @Test
    void aReliabilityIsNeverRoundedUpToPerfection() throws IOException {
        assertThat(show("unacceptable reliability 99.9999999999% at 10 h; confidence 99.99%; method fixed calendar;"
                        + " allow 0 failures; units 1 not replaced; model lognormal sigma 0.5"))
                .containsPattern("needs 99\\.9{16,}\\d+% reliability");
    }

    /** Half of χ² at 90%, with 6 and with 4 degrees of freedom, is 5.3223 and 3.8897. */
    @Test
    void aTestThatWaitsForAFailureAcceptsInNoOtherRow() throws IOException {
        String clauses = WAITS + "allow 2 failures";
        assertThat(show(clauses).replaceAll("\\s+", " ")).contains("0 - - 1 - - 2 - - 3 5322.4 if later");
        assertThat(Run.planc("diff", spec(clauses), spec(WAITS + "allow 1 failure"))
                        .out())
                .containsPattern("last failure accepts after +5322.4 h +3889.8 h")
                .doesNotContain("accept at");
    }

    /** The factor is exp(0.5 eV / k × (1/303.15 K − 1/358.15 K)), about 18.9. */
    @ParameterizedTest
    @CsvSource({"cycles, cycles per test cycle", "km, km per test km", "days, hours per test hour"})
    void anAccelerationIsInThePlansUnit(String unit, String words) throws IOException {
        assertThat(show("unacceptable mtbf 900 " + unit + "; confidence 90%; method curtailed; allow 0 failures;"
                        + " acceleration arrhenius 0.5 eV from 30 C to 85 C"))
                .containsPattern("acceleration +18\\.\\d{1,5} field " + words + "\n");
    }

    @ParameterizedTest
    @CsvSource({"C, true", "\u00B0F, true", "K, false", "V, false"})
    void aPowerOfDegreesIsQuestionedButPassesAStrictCheck(String unit, boolean warns) throws IOException {
        Run run = Run.planc(
                "check",
                spec(WAITS + "allow 0 failures; acceleration power 2 from 30 " + unit + " to 85 " + unit),
                "--strict");
        assertThat(run.status()).isZero();
        assertThat(run.err().contains("warning: this is taken as (85 / 30)^2")).isEqualTo(warns);
    }

    @Test
    void agesInAWeibullTableAreQuestionedAndTheHelpGivesWhatWasMeant() throws IOException {
        String rest = CYCLES + "units 6 not replaced; method table {; ";
        Run run = Run.planc(
                "check",
                spec(rest + "0 failures accept 193420 cycles; 1 failure accept 250000 cycles reject 40000 cycles; }"),
                "--strict");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("this means 193420 cycles^2");
        String stages = Pattern.compile("`(after .*?)`")
                .matcher(run.err())
                .results()
                .map(row -> row.group(1) + "; ")
                .collect(Collectors.joining());
        assertThat(stages)
                .isEqualTo("after 40000 cycles reject 1; after 193420 cycles accept 0 reject 2;"
                        + " after 250000 cycles accept 1 reject 2; ");
        assertThat(show(rest + stages + "}")).contains("With no failure it accepts after 193,420 cycles.");
        // 6 × 193420²
        assertThat(Run.planc("check", spec(rest + "0 failures accept 224467778400 cycles; }"))
                        .err())
                .isEmpty();
    }

    @Test
    void swappedLevelsAreQuotedAsTyped() throws IOException {
        assertThat(Run.planc(
                                "check",
                                spec(Specs.RISKS + "acceptable reliability 90% at 500 h;"
                                        + " unacceptable reliability 99% at 500 h; method curtailed"))
                        .err())
                .contains("`reliability 90% at 500 h` and the unacceptable level `reliability 99% at 500 h`")
                .doesNotContain("mean life");
    }

    /**
     * To reach the second sample takes at most 2 failures in 50, and at 10.3% that has a chance of 10%. So no upper bound is
     * above 10.3%, whatever the second sample holds.
     */
    @ParameterizedTest
    @CsvSource({"40, true", "3, false"})
    void anEstimateOutsideItsBoundsIsExplained(int failed, boolean outside) throws IOException {
        Path spec = spec("unacceptable fraction 8%; confidence 90%; method table {; after 50 trials accept 0 reject 3;"
                + " after 100 trials accept 3 reject 4; }");
        Run run = Run.piped(Logs.bytes("tested,failed / 50,1 / 50," + failed), "evaluate", spec, "-");
        assertThat(run.out()).as(run.err()).contains("P: reject");
        assertThat(run.out().contains("the estimate lies outside the bounds")).isEqualTo(outside);
    }
}
