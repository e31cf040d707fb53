package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Roche's formulas, worked with the quantiles of Commons Statistics. */
class EstimateTest {
    private static JsonNode totals(String flags) {
        return Run.planc((Object[]) ("estimate --json " + flags).split(" ", -1)).json();
    }

    private static double chi(double probability, int freedom) {
        return ChiSquaredDistribution.of(freedom).inverseCumulativeProbability(probability);
    }

    private static void assertNear(JsonNode json, String path, double expected) {
        assertThat(json.at(path).doubleValue()).as(path).isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void oneSidedIsNotTwoSided() {
        String flags = "--failures 7 --exposure 19520 --confidence 80%";
        assertThat(totals(flags).get("lowerBound").doubleValue()).isCloseTo(1907.64, within(0.005));
        assertThat(totals(flags + " --two-sided").get("lowerBound").doubleValue())
                .isCloseTo(1658.32, within(0.005));
    }

    @Test
    void theWholeLocalizerRecordStoppedAtAFailure() {
        JsonNode json = totals("specs/ils-localizer-outages.csv --two-sided");
        assertThat(json.get("lowerBound").doubleValue()).isCloseTo(2026.1, within(0.06));
        assertThat(json.get("upperBound").doubleValue()).isCloseTo(4184.5, within(0.06));
        assertNear(totals("specs/ils-localizer-outages.csv --stopped time"), "/lowerBound", 2 * 58884 / chi(0.9, 44));
        assertNear(totals("specs/power-tube-failures.csv"), "/lowerBound", 2 * 9900 / chi(0.9, 24));
    }

    @ParameterizedTest
    @CsvSource({"1, failure, 2", "1, time, 4", "12, failure, 24", "40000, time, 80002"})
    void livesRatesAndMissions(int failures, String stopped, int freedom) {
        JsonNode json = totals("--failures " + failures + " --exposure 2e6h --confidence 0.999 --stopped " + stopped
                + " --mission 2days --survival 95%");
        double lower = 4e6 / chi(0.999, freedom);
        assertNear(json, "/estimate", 2e6 / failures);
        assertNear(json, "/lowerBound", lower);
        assertNear(json, "/upperBound", 4e6 / chi(0.001, 2 * failures));
        assertNear(json, "/failureRate/upperBound", 1 / lower);
        assertNear(json, "/survivalLife/lowerBound", lower * Math.log(1 / 0.95));
        assertNear(json, "/missionReliability/lowerBound", Math.exp(-48 / lower));
        assertNear(json, "/exposureNeeded", chi(0.999, freedom) * 48 / (2 * Math.log(1 / 0.95)));
    }

    @Test
    void noFailuresGiveALowerBoundOnly() {
        JsonNode json = totals("--failures 0 --exposure 1000");
        assertNear(json, "/lowerBound", 1000 / Math.log(10));
        assertThat(Stream.of("estimate", "upperBound", "unit"))
                .allMatch(key -> json.get(key).isNull());
        assertNear(
                totals("--failures 0 --exposure 2995trials --confidence 95%"),
                "/upperBound",
                1 - Math.pow(0.05, 1 / 2995.0));
    }

    @Test
    void unitsEachTestedForASetTime() {
        double onTime = FDistribution.of(2 * 3 + 2, 2 * 47).inverseCumulativeProbability(0.9);
        double onFailure = FDistribution.of(2 * 3, 2 * 47).inverseCumulativeProbability(0.9);
        assertNear(
                totals("--failures 3 --exposure 50 --each 100h"), "/lowerBound", 100 / Math.log(1 + 4 / 47.0 * onTime));
        assertNear(
                totals("--failures 3 --exposure 50 --each 100h --stopped failure"),
                "/lowerBound",
                100 / Math.log(1 + 3 / 47.0 * onFailure));
        byte[] log = Logs.bytes("result / fail / fail" + " / pass".repeat(47) + " / fail");
        assertNear(Logs.estimate(log, "--each 100").json(), "/lowerBound", 100 / Math.log(1 + 4 / 47.0 * onTime));
        assertNear(
                Logs.estimate(log, "--each 100 --stopped failure").json(),
                "/lowerBound",
                100 / Math.log(1 + 3 / 47.0 * onFailure));
    }

    @Test
    void trialsAreAFixedSampleWhereverTheFailureStands() {
        double upper = BetaDistribution.of(2, 59).inverseCumulativeProbability(0.95);
        for (int before : new int[] {0, 30, 59}) {
            byte[] log = Logs.bytes("result" + " / pass".repeat(before) + " / fail" + " / pass".repeat(59 - before));
            assertNear(Logs.estimate(log, "--confidence 95%").json(), "/fraction/upperBound", upper);
        }
    }

    @Test
    void unreplacedUnitsAddUpTheirLives() {
        JsonNode json = Logs.estimate(
                        Logs.bytes("time (h),status / 70,survived / 10,failed / 70,failed / 70,0 / 35,1"), "")
                .json();
        assertNear(json, "/exposure", 10 + 35 + 3 * 70);
        assertNear(json, "/lowerBound", 2 * 255 / chi(0.9, 6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--failures 3",
                "--failures -1 --exposure 5",
                "--failures 1 --exposure 0",
                "--failures 1 --exposure 5 --confidence 90",
                "--failures 0 --exposure 5 --stopped failure",
                "--failures 6 --exposure 5trials",
                "--failures 1 --exposure 5h --each 3h",
                "--failures 1 --exposure 5km --mission 3h",
                "specs/power-tube-failures.csv --failures 1"
            })
    void refusesTotalsThatMakeNoSense(String flags) {
        Run run = Run.planc((Object[]) ("estimate " + flags).split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).doesNotContain("Exception");
    }
}
