package org.planc.verdict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Setting;
import org.planc.job.Finding;
import org.planc.model.log.Observation;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Generated;
import org.planc.testing.Logs;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class EvaluateTest {
    private static final String OUTAGES = "specs/ils-localizer-outages.csv";

    @TempDir
    Path folder;

    private static Run localizer(String plan, String... flags) {
        return Run.planc(Stream.concat(
                        Stream.of("evaluate", "specs/ils.plan", OUTAGES, "--json", "--plan", plan), Stream.of(flags))
                .toArray());
    }

    /** d'Estampes, Garel and Saint Pierre (2003). */
    @ParameterizedTest
    @CsvSource({
        "LocalizerCatIII, 3, reject, 5, 8566, 6, 16,",
        "LocalizerCatII, 3, reject, 7, 9975, 8, 14,",
        "LocalizerCatI, 0, accept, 7, 14098.6, 9, 13, 0.9248",
        "LocalizerCatIOneYear, 0, accept, 7, 14098.6, 9, 13, 0.9421"
    })
    void theLocalizerRecord(
            String plan,
            int status,
            String verdict,
            int failures,
            double exposure,
            int row,
            int leftOut,
            Double level) {
        Run run = localizer(plan);
        JsonNode json = run.json();
        assertThat(run.status()).isEqualTo(status);
        assertThat(json.get("verdict").asText()).isEqualTo(verdict);
        assertThat(json.get("reason").asText()).contains(verdict + " boundary");
        assertThat(Stream.of("failures", "row", "rowsLeftOut")
                        .map(key -> json.get(key).intValue()))
                .containsExactly(failures, row, leftOut);
        assertThat(json.get("exposure").doubleValue()).isEqualTo(exposure);
        if (level != null) {
            assertThat(json.at("/confidenceAbove/level").doubleValue()).isCloseTo(level, within(5e-5));
        }
    }

    /** From a separate exact recursion. */
    @Test
    void theLocalizersBoundsAndGapTests() {
        Run run = localizer("LocalizerCatI");
        JsonNode json = run.json();
        assertThat(json.get("lowerBound").doubleValue()).isCloseTo(1055.6, within(0.05));
        assertThat(json.get("upperBound").doubleValue()).isCloseTo(3032.7, within(0.05));
        assertThat(json.at("/gapTests/bartlett").doubleValue()).isCloseTo(42.09, within(0.005));
        assertThat(json.at("/gapTests/bartlettP").doubleValue()).isCloseTo(0.0054, within(5e-5));
        assertThat(json.at("/gapTests/laplace").doubleValue()).isCloseTo(-0.683, within(5e-4));
        assertThat(json.at("/gapTests/laplaceP").doubleValue()).isCloseTo(0.49, within(0.005));
        assertThat(run.err()).contains("[not-exponential]").doesNotContain("[trend]");
        assertThat(localizer("LocalizerCatI", "--above", "1055.58")
                        .json()
                        .at("/confidenceAbove/level")
                        .doubleValue())
                .isCloseTo(0.9, within(1e-5));
        assertThat(localizer("LocalizerCatI", "--confidence", "92.48%")
                        .json()
                        .get("lowerBound")
                        .doubleValue())
                .isCloseTo(1000, within(0.2));
    }

    @Test
    void liebermansTubesAreAcceptedOnlyAtTheUnroundedLine() throws IOException {
        Run run = Run.planc("evaluate", "specs/lieberman.plan", "specs/power-tube-failures.csv", "--json");
        assertThat(run.json().get("failures").intValue()).isEqualTo(11);
        assertThat(run.json().get("exposure").doubleValue()).isCloseTo(9875.9, within(0.05));
        byte[] asPrinted = Files.readString(Path.of("specs/power-tube-failures.csv"))
                .replace("9900", "9870")
                .getBytes(UTF_8);
        Run early = Run.piped(asPrinted, "evaluate", "specs/lieberman.plan", "-", "--json");
        assertThat(early.status()).isEqualTo(4);
        assertThat(early.json().get("remainingToAccept").doubleValue()).isCloseTo(5.9, within(0.05));
        assertThat(Stream.of("lowerBound", "upperBound", "confidenceAbove"))
                .allMatch(key -> early.json().get(key).isNull());
    }

    @Test
    void agreesWithTheGeneratedMonitorOnRandomHistories() throws Exception {
        Random random = new Random(10);
        Set<String> seen = new HashSet<>();
        for (Generated code : Generated.compile(Specs.plans(RandomSpecs.spec(10, 48)), folder)) {
            Plan plan = code.plan();
            boolean trials = plan.requirement().experiment().countsTrials();
            Supplier<Generated.Monitor> monitors = code.monitors();
            for (int history = 0; history < 12; history++) {
                Generated.Monitor monitor = monitors.get();
                StringBuilder log = new StringBuilder(trials ? "result" : "exposure,event");
                double rate = plan.requirement().unacceptableRate() * (0.1 + 1.2 * random.nextDouble());
                long halves = 0;
                for (int rows = random.nextInt(trials ? 400 : 40); rows > 0; rows--) {
                    boolean fails = random.nextDouble() < (trials ? rate : 0.8);
                    halves = trials
                            ? halves + 2
                            : nextHalfTick(Specs.table(plan), monitor.failures(), halves, rate, random);
                    BigDecimal exposure =
                            plan.requirement().scale().amount(halves).divide(BigDecimal.valueOf(2));
                    log.append(" / ")
                            .append(
                                    trials
                                            ? (fails ? "fail" : "pass")
                                            : exposure.toPlainString() + "e0," + (fails ? "failure" : "end"));
                    if (fails) {
                        monitor.failure((halves + 1) / 2);
                    }
                }
                // A failure in the middle of a tick leaves that tick open.
                String expected = monitor.decisionAfter(halves / 2);
                Verdict verdict = Logs.evaluate(plan, log.toString(), Setting.IN_ORDER.on())
                        .result();
                assertThat(verdict.decision().name())
                        .as("%s on %s", plan.label().name(), log)
                        .isEqualTo(expected);
                assertThat(verdict.failures()).isEqualTo(monitor.failures());
                seen.add(trials + expected + Specs.table(plan).stops());
            }
        }
        assertThat(seen).hasSize(2 * 3 * 3);
    }

    /** In half ticks, and often on a boundary or just beside it. */
    private static long nextHalfTick(DecisionTable table, int failures, long halves, double rate, Random random) {
        int row = Math.min(failures, table.rows() - 1);
        long boundary =
                random.nextBoolean() ? table.acceptAt(row) : table.rejectBy(Math.min(row + 1, table.rows() - 1));
        return random.nextInt(4) == 0
                ? Math.max(halves, 2 * boundary + random.nextInt(3) - 1)
                : halves + (long) (-2 * Math.log(1 - random.nextDouble()) / rate);
    }

    @ParameterizedTest
    @CsvSource({
        "unacceptable mtbf 1000 h, 600", "unacceptable mtbf 1000 h, 1400", "unacceptable mtbf 1000 h, 2500",
        "unacceptable fraction 20%, 0.07", "unacceptable fraction 20%, 0.14", "unacceptable fraction 20%, 0.3"
    })
    void theBoundsCoverTheTruthNineTimesInTen(String level, double truth) {
        Plan plan = Specs.plan(Specs.RISKS + level + "; discrimination ratio 2; method wald; truncate standard");
        boolean trials = plan.requirement().experiment().countsTrials();
        SplittableRandom random = new SplittableRandom(11);
        int runs = Sample.size(500, 2000);
        int aboveLower = 0;
        int belowUpper = 0;
        for (int run = 0; run < runs; run++) {
            Replay replay = new Replay(plan, false);
            double exposure = 0;
            for (int row = 1;
                    row
                            <= (trials
                                    ? Specs.table(plan).lastAcceptAt()
                                    : Specs.table(plan).rows());
                    row++) {
                if (trials) {
                    replay.see(new Observation.Trials(1, random.nextDouble() < truth ? 1 : 0, row));
                } else {
                    exposure -= truth * Math.log(1 - random.nextDouble());
                    Quantity at = new Quantity(new BigDecimal(exposure), Unit.HOUR);
                    replay.see(new Observation.Failures(1, at, at, row));
                }
            }
            Interval bounds = replay.verdict(OptionalDouble.of(0.9), truth, Reporter.silent())
                    .orElseThrow()
                    .level();
            aboveLower += bounds.lower() <= truth ? 1 : 0;
            belowUpper += bounds.upper() >= truth ? 1 : 0;
        }
        // After a rejection the life bounds cover exactly 90%, so the count is allowed three standard errors.
        double least = runs * 0.9 - 3 * Math.sqrt(runs * 0.09);
        assertThat(List.of(aboveLower, belowUpper)).allMatch(covered -> covered >= least);
        assertThat(Math.min(aboveLower, belowUpper)).isLessThan((int) (runs * 0.96));
    }

    @ParameterizedTest
    @CsvSource({
        "fixed duration, 100 / 200 / 300 / 400 / 9000, REJECT, 4, 5000, 10",
        "fixed failures, 100 / 200 / 6000 / 7000, ACCEPT, 3, 6000, 6",
        "curtailed, 100 / 200 / 6000, ACCEPT, 2, 5000, 6",
        "curtailed, 100 / 200 / 333.33 / 6000, REJECT, 3, 333.33, 6"
    })
    void fixedTestsGetTheChiSquaredBounds(
            String method, String times, Verdict.Decision decision, int failures, double exposure, int freedom) {
        Plan plan = Specs.plan("unacceptable mtbf 1000 h; truncate at 5000 h or 3 failures; method " + method);
        Verdict verdict = Logs.evaluate(plan, "exposure (h) / " + times).result();
        assertThat(verdict.decision()).isEqualTo(decision);
        assertThat(verdict.failures()).isEqualTo(failures);
        assertThat(verdict.level().lower())
                .isCloseTo(
                        2 * exposure / ChiSquaredDistribution.of(freedom).inverseCumulativeProbability(0.9),
                        withinPercentage(1e-6));
        assertThat(verdict.level().upper())
                .isCloseTo(
                        2 * exposure / ChiSquaredDistribution.of(2 * failures).inverseCumulativeProbability(0.1),
                        withinPercentage(1e-6));
    }

    @Test
    void aFixedSampleGetsClopperAndPearsonsBounds() {
        Plan plan = Specs.plan("unacceptable fraction 10%; truncate at 50 trials or 3 failures; method fixed sample");
        Verdict verdict = Logs.evaluate(plan, "tested,failed / 20,1 / 30,1").result();
        assertThat(verdict.level().lower())
                .isCloseTo(BetaDistribution.of(2, 49).inverseCumulativeProbability(0.1), within(1e-9));
        assertThat(verdict.level().upper())
                .isCloseTo(BetaDistribution.of(3, 48).inverseCumulativeProbability(0.9), within(1e-9));
        assertThat(verdict.confidenceAbove())
                .isCloseTo(BetaDistribution.of(3, 48).cumulativeProbability(0.1), within(1e-9));
    }

    @Test
    void aBatchGetsAVerdictExactlyWhenEveryOrderGivesIt() {
        Plan plan = Specs.plan(
                "acceptable fraction 10%; unacceptable fraction 50%; producer risk 20%; consumer risk 20%; method wald; truncate at 7 trials");
        for (int tested = 1; tested <= 8; tested++) {
            Map<Integer, Set<Verdict.Decision>> byFailures = new HashMap<>();
            for (int order = 0; order < 1 << tested; order++) {
                StringBuilder log = new StringBuilder("result");
                for (int trial = 0; trial < tested; trial++) {
                    log.append((order >> trial & 1) == 1 ? " / fail" : " / pass");
                }
                byFailures
                        .computeIfAbsent(Integer.bitCount(order), key -> new HashSet<>())
                        .add(Logs.evaluate(plan, log.toString()).result().decision());
            }
            for (int failed = 0; failed <= tested; failed++) {
                Finding<Verdict> batch = Logs.evaluate(plan, "tested,failed / " + tested + "," + failed);
                if (byFailures.get(failed).size() == 1) {
                    assertThat(byFailures.get(failed))
                            .containsExactly(batch.result().decision());
                } else {
                    assertThat(batch.result()).isNull();
                    assertThat(batch.diagnostics()).extracting(Diagnostic::code).containsExactly(Code.BATCH_ORDER);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    2 replaced | 0,a,start / 0,b,start / 5,a,failure / 5,a,replace / 9,,end |
                    2 replaced | 0,a,start / 0,b,start / 5,a,failure / 5,c,start / 9,,end |
                    3 replaced | 0,a,start / 0,b,start / 9,,end | 2 units running
                    2 replaced | 0,a,start / 0,b,start / 5,a,failure / 9,,end | still down after 4 h
                    2 repaired within 2 h | 0,a,start / 0,b,start / 5,a,failure / 7,a,start |
                    2 repaired within 2 h | 0,a,start / 0,b,start / 5,a,failure / 8,a,start | down for 3 h
                    2 not replaced | 0,a,start / 0,b,start / 5,a,failure / 9,,end |
                    2 not replaced | 0,a,start / 0,b,start / 5,a,failure / 6,a,replace | goes back on test
                    """)
    void warnsWhereTheLogContradictsThePlansUnits(String units, String events, String warning) {
        Plan plan =
                Specs.plan("unacceptable mtbf 50 h; method curtailed; truncate at 99 h or 2 failures; units " + units);
        Finding<Verdict> finding = Logs.evaluate(plan, "time (h),unit,event / " + events);
        assertThat(finding.result().decision()).isEqualTo(Verdict.Decision.CONTINUE);
        assertThat(finding.diagnostics())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(each -> each.message().contains(warning));
    }
}
