package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Optimality;
import org.planc.testing.Annexes;
import org.planc.testing.Invariants;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class PriorsTest {
    private static final String NIST =
            "unacceptable mtbf 500 h; prior 2.863 failures in 1522.46 h; posterior confidence 80%; allow 2 failures; resolution 0.0001 h; ";
    private static final String LIFE = Specs.RISKS + Specs.LIFE + "prior 3 failures in 5000 h; ";
    private static final String TRIALS =
            Specs.RISKS + "acceptable fraction 4%; unacceptable fraction 16%; prior 0.7 failures in 12 trials; ";

    @TempDir
    Path folder;

    @Test
    void quantilesGiveTheirPrior() {
        Prior gamma = Specs.example("Credited").requirement().knowledge().prior();
        assertThat(gamma.failures()).isCloseTo(2.863055, within(5e-7));
        assertThat(gamma.exposure()).isCloseTo(1522.506, within(5e-4));
        Prior beta = Specs.plan(
                        "unacceptable fraction 5%; confidence 90%; allow 0 failures; method curtailed; prior median reliability 99% and 10% better than fraction 0.2%")
                .requirement()
                .knowledge()
                .prior();
        BetaDistribution fractions = BetaDistribution.of(beta.failures(), beta.exposure() - beta.failures());
        assertThat(fractions.cumulativeProbability(0.01)).isCloseTo(0.5, within(1e-9));
        assertThat(fractions.cumulativeProbability(0.002)).isCloseTo(0.1, within(1e-9));
    }

    /** NIST handbook, 8.3.1.5. */
    @ParameterizedTest
    @ValueSource(strings = {"curtailed", "fixed duration", "fixed calendar"})
    void aPosteriorConfidenceSizesTheFixedTests(String method) {
        Plan plan = Specs.plan(NIST + "method " + method);
        assertThat(Specs.limit(plan)).isCloseTo(1756.117, within(1e-3));
        assertThat(plan.outlook().assurance()).isCloseTo(0.4582743, within(1e-7));
        assertThat(plan.outlook().posteriorConsumerRisk()).isCloseTo(0.1214143, within(1e-7));
        assertThat(plan.consumerRisk()).isCloseTo(0.3185903, within(1e-7));
    }

    @Test
    void aTestThatWaitsForItsLastFailureCountsIt() {
        Plan plan = Specs.plan(NIST + "method fixed failures");
        assertThat(Specs.limit(plan))
                .isCloseTo(
                        500 * GammaDistribution.of(5.863, 1).inverseCumulativeProbability(0.8) - 1522.46, within(1e-3));
        assertThat(plan.outlook().expectedExposure()).isCloseTo(3 * 1522.46 / 1.863, within(1e-6));
    }

    @Test
    void aBetaPriorSizesASample() {
        assertThat(
                        Specs.limit(
                                Specs.plan(
                                        "unacceptable reliability 90%; prior 20.40153 failures in 147.48093 trials; posterior confidence 80%; allow 1 failure; method fixed sample")))
                .isEqualTo(103);
    }

    /** Medlin (IDA, 2023) prints 0.09 and 0.01. */
    @Test
    void posteriorAndClassicalRisksDiffer() {
        Plan plan = Specs.plan(
                "acceptable mtbf 6 h; unacceptable mtbf 4.2 h; prior 65.001 failures in 300.001 h; method fixed duration; truncate at 49 h or 9 failures");
        assertThat(plan.outlook().posteriorConsumerRisk()).isCloseTo(0.0942667, within(5e-8));
        assertThat(plan.outlook().posteriorProducerRisk()).isCloseTo(0.0124208, within(5e-8));
        assertThat(plan.consumerRisk()).isCloseTo(0.178, within(5e-4));
        assertThat(plan.producerRisk()).isCloseTo(0.431, within(5e-4));
    }

    /** Each run draws a product from the prior, and then a test of it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                LIFE + "method wald; truncate standard",
                LIFE + "method optimal; minimize over prior; truncate at 120% of standard; acceleration 4",
                TRIALS + "method curtailed",
                TRIALS + "method optimal; minimize over prior; truncate at 70 trials"
            })
    void theIntegralsMeetASimulation(String clauses) {
        Plan plan = Specs.plan(clauses);
        Requirement requirement = plan.requirement();
        DecisionTable table = Specs.table(plan);
        boolean trials = requirement.experiment().countsTrials();
        ContinuousDistribution prior = trials ? BetaDistribution.of(0.7, 11.3) : GammaDistribution.of(3, 1 / 5000.0);
        Random random = new Random(17);
        int runs = 40_000;
        double[] sums = new double[4];
        for (int run = 0; run < runs; run++) {
            double rate = prior.inverseCumulativeProbability(random.nextDouble());
            double perTick = trials
                    ? -Math.log1p(-rate)
                    : rate
                            * requirement.experiment().acceleration()
                            * requirement.scale().resolution();
            double now = 0;
            boolean accepted;
            for (int failures = 0; ; ) {
                double gap = -Math.log(1 - random.nextDouble()) / perTick;
                now += trials ? Math.ceil(gap) : gap;
                accepted = now > table.acceptAt(failures);
                if (accepted || now <= table.rejectBy(++failures)) {
                    now = accepted ? table.acceptAt(failures) : now;
                    break;
                }
            }
            sums[0] += accepted ? 1 : 0;
            sums[1] += accepted && rate > (trials ? 0.16 : 0.001) ? 1 : 0;
            sums[2] += !accepted && rate < (trials ? 0.04 : 0.0005) ? 1 : 0;
            sums[3] += now * requirement.scale().resolution();
        }
        Outlook outlook = plan.outlook();
        assertThat(sums[0] / runs).isCloseTo(outlook.assurance(), within(0.008));
        assertThat(sums[1] / sums[0]).isCloseTo(outlook.posteriorConsumerRisk(), within(0.002));
        assertThat(sums[2] / (runs - sums[0])).isCloseTo(outlook.posteriorProducerRisk(), within(0.008));
        assertThat(sums[3] / runs).isCloseTo(outlook.expectedExposure(), withinPercentage(1));
    }

    @Test
    void noOtherObjectiveIsShorterOverThePrior() {
        Random random = new Random(170);
        for (int i = 0; i < Sample.cases(2, 9); i++) {
            double failures = Math.round(30 * Math.pow(300, random.nextDouble())) / 100.0;
            double share = 0.3 * Math.pow(10, random.nextDouble());
            String clauses = Specs.RISKS + "method optimal; discrimination ratio " + (2 + random.nextInt(3))
                    + (i % 3 == 0
                            ? "; unacceptable fraction 12%; prior " + failures + " failures in "
                                    + failures / (0.05 * share) + " trials; truncate at 130% of standard"
                            : "; unacceptable mtbf 1000 h; prior " + failures + " failures in "
                                    + failures * 2000 * share + " h; "
                                    + (i % 9 == 4
                                            ? "units 20 replaced; inspect every 200 h; max duration 1600 h"
                                            : "truncate at 130% of standard"));
            Plan plan = Specs.plan(clauses + "; minimize over prior");
            Optimality optimality = plan.rule().optimality();
            assertThat(Math.max(plan.producerRisk(), plan.consumerRisk()))
                    .as(clauses)
                    .isLessThanOrEqualTo(0.1 + 1e-12);
            for (String other : List.of("expected", "worst case")) {
                double length =
                        Specs.plan(clauses + "; minimize " + other).outlook().expectedLength();
                assertThat(optimality.achieved()).as(clauses).isLessThanOrEqualTo(1.001 * length);
            }
            if (plan.requirement().schedule() == null) {
                assertThat(optimality.gap()).as(clauses).isBetween(0.0, i % 3 == 0 ? 0.02 : 0.001);
            }
        }
    }

    @Test
    void aPriorIsInTheFingerprintOnlyWhereItDecides() throws Exception {
        String classical = LIFE + "method curtailed";
        assertThat(Specs.plan(classical).fingerprint())
                .isEqualTo(Specs.plan(Specs.RISKS + Specs.LIFE + "method curtailed")
                        .fingerprint());
        assertThat(Specs.plan(NIST + "method curtailed").fingerprint())
                .isNotEqualTo(Specs.plan(NIST.replace("2.863", "2.8630000001") + "method curtailed")
                        .fingerprint());
        Path spec = Files.writeString(folder.resolve("a.plan"), Specs.spec("A", classical));
        Run.planc("lock", spec);
        Files.writeString(spec, Specs.spec("A", classical.replace("5000 h", "6000 h")));
        assertThat(Run.planc("check", spec).err()).contains("the `prior` of locked plan");
        assertThat(Run.planc("lock", spec).out()).contains("kept");
    }

    @Test
    void evaluateGivesThePosteriorConfidenceBeforeAVerdictToo() {
        Verdict verdict = Logs.evaluate(
                        Specs.plan(NIST + "method curtailed; acceleration 2"),
                        "exposure (h),event / 100,failure / 400,end")
                .result();
        assertThat(verdict.decision()).isEqualTo(Verdict.Decision.CONTINUE);
        assertThat(verdict.posteriorConfidence())
                .isCloseTo(GammaDistribution.of(3.863, 1 / 2322.46).cumulativeProbability(0.002), within(1e-12));
        assertThat(Logs.evaluate(Specs.plan(TRIALS + "method fixed sample"), "tested,failed / 20,3")
                        .result()
                        .posteriorConfidence())
                .isCloseTo(BetaDistribution.of(3.7, 28.3).cumulativeProbability(0.16), within(1e-12));
        assertThat(Logs.evaluate(
                                Specs.plan(LIFE + "method fixed calendar; units 40 not replaced"),
                                "hours,status,count / 30,failed,1 / 100,survived,39")
                        .result()
                        .posteriorConfidence())
                .isCloseTo(GammaDistribution.of(4, 1 / 8930.0).cumulativeProbability(0.001), within(1e-12));
    }

    /** One failure in the first interval makes the likelihood a difference of two exponentials. */
    @Test
    void aFailureThatAnInspectionFindsCountsOverItsInterval() {
        Plan plan = Specs.plan(LIFE + "method fixed calendar; units 40 not replaced; inspect every 100 h");
        DoubleUnaryOperator below = rate -> DoubleStream.of(8900, 9000)
                .map(exposure -> Math.pow(exposure, -3)
                        * GammaDistribution.of(3, 1 / exposure).cumulativeProbability(rate))
                .reduce((one, other) -> one - other)
                .orElseThrow();
        assertThat(Logs.evaluate(plan, "time (h),failed / 100,1").result().posteriorConfidence())
                .isCloseTo(below.applyAsDouble(0.001) / below.applyAsDouble(1), within(1e-8));
    }

    @Test
    void theExamplesGoThroughEveryCommand() throws Exception {
        Path spec = Files.copy(Path.of("specs/acceleration.plan"), folder.resolve("a.plan"));
        for (String command : List.of("lock", "check", "compare")) {
            assertThat(Invariants.resultOrDiagnostic(Run.planc(command, spec)).status())
                    .as(command)
                    .isZero();
        }
        assertThat(Run.planc("explore", spec, "--plan", "Credited", "--vary", "posterior-confidence=80,90")
                        .out())
                .contains("1756.11", "assurance");
        Run.planc("report", spec, "--plan", "Credited", "--out", folder.resolve("a.html"));
        assertThat(Annexes.text(Files.readString(folder.resolve("a.html"))))
                .contains(
                        "Classical consumer risk", "Posterior consumer risk", "and to its prior of 2.863055 failures");
    }
}
