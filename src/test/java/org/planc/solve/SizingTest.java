package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planc.testing.Specs.at;
import static org.planc.testing.Specs.example;
import static org.planc.testing.Specs.limit;
import static org.planc.testing.Specs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.job.Judging;
import org.planc.log.LogSource;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;
import org.planc.render.TextRenderer;
import org.planc.testing.Generated;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;
import org.planc.view.PlanView;

class SizingTest {
    private static final String ROUZET =
            Specs.RISKS + "acceptable failure rate 2e-4 /h; unacceptable failure rate 6e-4 /h; max duration 28 days; ";

    @Test
    void rouzetsLotFitsOnlyWhenTheTestHasALimit() {
        String lot = ROUZET + "units 25 repaired within 10 h; method ";
        assertThat(plan(lot + "curtailed; truncate at 15500 h").maxDuration()).isEqualTo(622);
        assertThat(Specs.codes(lot + "fixed failures")).containsExactly(Code.TOO_LONG);
        assertThat(Specs.codes(lot + "wald; truncate never")).containsExactly(Code.TOO_LONG);
    }

    /** 15500 h in 672 h: n·672 ≥ 15500, n·672 ≥ 15500 + 5·200, and (n − 5)·672 ≥ 15500. */
    @ParameterizedTest
    @CsvSource({"replaced, 24", "repaired within 200 h, 25", "not replaced, 29", "replaced; duty cycle 50%, 47"})
    void autoIsTheFewestUnitsThatFit(String policy, int units) {
        assertThat(plan(ROUZET + "method curtailed; truncate at 15500 h; units auto " + policy)
                        .requirement()
                        .units()
                        .count())
                .isEqualTo(units);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replaced", "not replaced", "replaced; min duration 100 h"})
    void autoIsTheCheapestNumberThatFits(String policy) {
        String clauses = ROUZET
                + "method wald; truncate standard; cost 200 per unit; cost 840 per day; cost 0.4 per unit h; units ";
        ToDoubleFunction<Plan> cost = plan -> DoubleStream.of(5000, 1e4 / 6)
                .mapToObj(level -> at(plan, level))
                .mapToDouble(point -> 200.0 * plan.requirement().units().count()
                        + 35 * point.expectedDuration()
                        + 0.4 * point.expectedExposure())
                .sum();
        Plan chosen = plan(clauses + "auto " + policy);
        for (int units = 30; units < 70; units++) {
            assertThat(cost.applyAsDouble(chosen))
                    .isLessThanOrEqualTo(cost.applyAsDouble(plan(clauses + units + " " + policy)));
        }
        assertThat(at(chosen, 5000).running().cost()
                        + at(chosen, 1e4 / 6).running().cost())
                .isCloseTo(cost.applyAsDouble(chosen), withinPercentage(1e-9));
    }

    @Test
    void accelerationShortensTheTableAndLeavesLevelsInFieldTime() {
        Plan fast = plan(
                Specs.RISKS
                        + "acceptable mtbf 16000 h; unacceptable mtbf 8000 h; acceleration 8; method wald corrected; truncate standard");
        assertThat(limit(fast)).isEqualTo(20599.2);
        assertThat(at(fast, 8000).acceptProbability()).isCloseTo(0.11479, within(1e-5));
        Verdict verdict = Judging.evaluate(
                        Logs.judging(fast),
                        new LogSource(Path.of("specs/ils-localizer-outages.csv"), InputStream.nullInputStream()),
                        false)
                .result();
        assertThat(verdict.exposure()).isEqualByComparingTo("14098.6");
        assertThat(verdict.level().lower()).isCloseTo(8 * 1055.6, within(0.4));
        assertThat(TextRenderer.render(PlanView.terminal(fast)))
                .contains("8000 h in field time", "20599.2 h in rig time");
    }

    @Test
    void aDutyCycleStretchesTheClock() {
        Plan plan = plan("unacceptable mtbf 1000 h; method wald; truncate at 9000 h; discrimination ratio 3; "
                + Specs.RISKS + "units 4 replaced; duty cycle 25%; min duration 5000 h");
        assertThat(plan.maxDuration()).isEqualTo(9000);
        assertThat(Specs.amount(plan, Specs.table(plan).acceptAt(0))).isEqualTo(5000);
        assertThat(Logs.evaluate(plan, "time (h),status" + " / 1000,survived".repeat(4))
                        .result()
                        .exposure())
                .isEqualByComparingTo("1000");
    }

    @Test
    void rochesCalendarTestAndTheWeibullDemonstration() {
        Plan roche = example("FiveHundredHours");
        assertThat(List.of(
                        roche.requirement().units().count(), Specs.table(roche).rows()))
                .containsExactly(39, 5);
        assertThat(roche.consumerRisk())
                .isCloseTo(BinomialDistribution.of(39, -Math.expm1(-0.25)).cumulativeProbability(4), within(1e-12));
        assertThat(example("NoFailureOfThree").maxDuration()).isCloseTo(998.9, within(0.05));
        assertThat(example("NoFailureOfThree").producerRisk()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"1, 996.6", "1.5, 425", "2, 287", "3, 199"})
    void rochesMeanLivesForOneReliability(String shape, double life) {
        Plan plan = plan("model weibull shape " + shape
                + "; unacceptable reliability 90% at 105 h; confidence 90%; method curtailed; allow 0 failures");
        assertThat(plan.requirement().unacceptable().level()).isCloseTo(life, within(0.5));
    }

    @Test
    void aCalendarTestIsTheSmallestThatExhaustiveSearchFinds() {
        Random random = new Random(14);
        for (int i = 0; i < 40; i++) {
            boolean replaced = i % 2 == 0;
            int hours = 50 + random.nextInt(2500);
            int good = 1800 + random.nextInt(4000);
            double alpha = (2 + random.nextInt(20)) / 101.0;
            double beta = (2 + random.nextInt(20)) / 101.0;
            String clauses = "acceptable mtbf " + good + " h; unacceptable mtbf 1000 h; producer risk " + alpha
                    + "; consumer risk " + beta + "; method fixed calendar; resolution 1 h; units ";
            BiFunction<Integer, Integer, Integer> fewestFailures = (units, time) -> {
                DoubleFunction<org.apache.commons.statistics.distribution.DiscreteDistribution> counts =
                        life -> replaced
                                ? PoissonDistribution.of(units * (time / life))
                                : BinomialDistribution.of(units, -Math.expm1(-time / life));
                int allowed = counts.apply(good).inverseSurvivalProbability(alpha);
                return counts.apply(1000).cumulativeProbability(allowed) <= beta ? allowed + 1 : 0;
            };
            int units = IntStream.iterate(1, n -> n + 1)
                    .filter(n -> IntStream.rangeClosed(1, hours).anyMatch(time -> fewestFailures.apply(n, time) > 0))
                    .findFirst()
                    .orElseThrow();
            String policy = replaced ? " replaced" : " not replaced";
            Plan forDuration = plan(clauses + "auto" + policy + "; max duration " + hours + " h");
            assertThat(forDuration.requirement().units().count()).isEqualTo(units);
            int duration = IntStream.concat(IntStream.of(hours), IntStream.range(1, hours))
                    .filter(time -> fewestFailures.apply(units, time) > 0)
                    .findFirst()
                    .orElseThrow();
            assertThat(limit(forDuration)).isEqualTo(duration);
            assertThat(Specs.table(forDuration).rows()).isEqualTo(fewestFailures.apply(units, duration));
            int shortest = IntStream.iterate(1, time -> time + 1)
                    .filter(time -> fewestFailures.apply(units + 1, time) > 0)
                    .findFirst()
                    .orElseThrow();
            assertThat(limit(plan(clauses + (units + 1) + policy))).isEqualTo(shortest);
        }
    }

    @Test
    void aCalendarLogIsJudgedOnTheClockWithBinomialBounds() {
        Verdict verdict = Logs.evaluate(
                        example("FiveHundredHours"),
                        "time (h),status / 20,failed / 499,failed" + " / 500,survived".repeat(37))
                .result();
        assertThat(verdict.decision()).isEqualTo(Verdict.Decision.ACCEPT);
        assertThat(BinomialDistribution.of(
                                39, -Math.expm1(-500 / verdict.level().lower()))
                        .cumulativeProbability(2))
                .isCloseTo(0.1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time (h),status / 500,survived / 5,survived | true
                    time (h),status / 600,survived / 500,survived | false
                    time (h),status / 5,survived / 5,survived | false
                    time (h),unit,event / 0,a,start / 0,b,start / 5,a,stop / 500,,end | true
                    time (h),unit,event / 0,a,start / 0,b,start / 5,a,stop / 5,b,stop / 9,a,start / 9,b,start / 9,b,failure / 504,,end | false
                    """)
    void aCalendarTestCannotCreditAUnitThatWasWithdrawn(String log, boolean refused) {
        Plan plan = plan(
                "unacceptable mtbf 100 h; confidence 90%; method fixed calendar; allow 1 failure; units 2 not replaced; max duration 500 h");
        // With one failure allowed, the one unit that is left would pass whatever it did.
        assertThat(Logs.evaluate(plan, log).diagnostics())
                .extracting(Diagnostic::code)
                .isEqualTo(refused ? List.of(Code.WITHDRAWN_UNIT) : List.of());
    }

    @Test
    void aWeibullLogSumsEachLifesOwnAge(@TempDir Path folder) throws Exception {
        Plan plan = plan(
                "model weibull shape 2; unacceptable characteristic life 100 h; confidence 90%; method curtailed; allow 2 failures; units 2 replaced");
        String events =
                "time (h),unit,event / 0,a,start / 0,b,start / 30,a,failure / 30,a,replace / 40,b,stop / 50,b,start / 90,,end";
        assertThat(limit(plan)).isEqualTo(53224);
        assertThat(Logs.evaluate(plan, events).result().exposure())
                .isEqualByComparingTo("" + (30 * 30 + 60 * 60 + 80 * 80));
        assertThat(Logs.evaluate(plan, "time (min),status / 1800,failed / 4800,survived")
                        .result()
                        .exposure())
                .isEqualByComparingTo("7300");
        assertThat(Logs.evaluate(plan, "exposure (h) / 30").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(Code.POOLED_EXPOSURE);
        Class<?> code = Generated.compile(List.of(plan), folder).get(0).type();
        assertThat(code.getMethod("completedTicks", double[].class).invoke(null, (Object) new double[] {30, 60, 80.01}))
                .isEqualTo(10901L);
        assertThat(code.getMethod("failureTick", double[].class).invoke(null, (Object) new double[] {30, 60, 80.01}))
                .isEqualTo(10902L);

        // χ²(90%; 4) = 7.77944, and Γ(1.5) = √π / 2.
        JsonNode estimate =
                Logs.estimate(Logs.bytes(events), "--shape 2 --mission 10").json();
        assertThat(estimate.get("lowerBound").doubleValue())
                .isCloseTo(Math.sqrt(2 * 10900 / 7.77944) * Math.sqrt(Math.PI) / 2, within(1e-4));
        assertThat(estimate.at("/missionReliability/estimate").doubleValue())
                .isCloseTo(Math.exp(-100 / 10900.0), within(1e-12));
    }

    @Test
    void theCatalogueHasTheHandbooksRisksAndLiebermansPlans() {
        JsonNode plans = Run.planc("catalog", "--json").json().get("plans");
        assertThat(plans).hasSize(8 + 27);
        assertThat(plans.at("/2/name").asText()).isEqualTo("MIL-HDBK-781A III-D");
        assertThat(plans.at("/2/consumerRisk").doubleValue()).isCloseTo(0.1282, within(5e-5));
        assertThat(plans.at("/2/source").asText()).contains("transcription");
        assertThat(plan("acceptable mttf 1000 h; method standard \"lieberman 2f\"")
                        .fingerprint())
                .isEqualTo(example("PowerTubes").fingerprint());
        assertThat(example("CataloguedVID").fingerprint())
                .isEqualTo(example("HandbookVID").fingerprint());
        assertThat(example("InMultiples").consumerRisk())
                .isEqualTo(example("HandbookVID").consumerRisk());
    }

    @ParameterizedTest
    @CsvSource({
        "unacceptable mtbf 730 h, unacceptable, 4.40, 3212",
        "unacceptable failure rate 6e-4 /h, unacceptable, 3, 5000",
        "unacceptable mtbf 730 h, acceptable, 4.40, 6424"
    })
    void multiplesOfAMeanLifeAreExact(String level, String in, String multiple, double hours) {
        assertThat(limit(plan(level + "; discrimination ratio 2; method table in " + in + " {; 0 failures accept "
                        + multiple + " }")))
                .isEqualTo(hours);
    }
}
