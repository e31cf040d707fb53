package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planc.testing.Specs.amount;
import static org.planc.testing.Specs.at;
import static org.planc.testing.Specs.example;
import static org.planc.testing.Specs.limit;
import static org.planc.testing.Specs.plan;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.testing.Specs;

/**
 * Figures from the papers in docs/methods.md, and from a separate exact recursion on unrounded boundaries. Tolerances
 * are the last digit given, or a tick.
 */
class PublishedFiguresTest {
    @ParameterizedTest
    @CsvSource({
        "LocalizerCatI, 1000, 0.12788, 0.11479",
        "LocalizerCatII, 2000, 0.12788, 0.11479",
        "LocalizerCatIII, 4000, 0.12788, 0.11479",
        "LocalizerCatIOneYear, 1000, 0.13117, 0.10049"
    })
    void dEstampes(String name, double life, double producerRisk, double consumerRisk) {
        Plan plan = example(name);
        assertThat(plan.table().rows()).isEqualTo(15);
        assertThat(limit(plan) / life).isCloseTo(20.599, within(0.0005));
        assertThat(plan.producerRisk()).isCloseTo(producerRisk, within(1e-5));
        assertThat(plan.consumerRisk()).isCloseTo(consumerRisk, within(1e-5));
    }

    @Test
    void liebermanPlan2F() {
        Plan plan = example("PowerTubes");
        for (int k = 0; k < 12; k++) {
            assertThat(amount(plan, plan.table().acceptAt(k))).isCloseTo(2251.3 + 693.15 * k, within(0.06));
            assertThat(amount(plan, Math.max(0, plan.table().rejectBy(k))))
                    .isCloseTo(Math.max(0, 693.15 * k - 2890.4), within(0.06));
        }
        assertThat(at(plan, 500).acceptProbability()).isCloseTo(0.10109, within(1e-5));
        assertThat(at(plan, 1000).acceptProbability()).isCloseTo(0.96033, within(1e-5));
        assertThat(at(plan, 500).expectedFailures()).isCloseTo(13.408, within(0.001));
        assertThat(at(plan, 693.147).expectedFailures()).isCloseTo(14.649, within(0.001));
        assertThat(at(plan, 1000).expectedFailures()).isCloseTo(6.644, within(0.001));
    }

    /** His tables V and VII: expected failures at θ1, s and θ0 for ratios 1.5, 2 and 3. Plan 1G prints 30.4 at θ1. */
    @ParameterizedTest
    @CsvSource({
        "0.01, 0.01, 0.500, 62.6 128.6 47.6, 23.3 44.0 14.7, 10.4 17.5 5.0",
        "0.01, 0.05, 0.604, 58.0 82.8 30.8, 21.6 28.3 9.5, 9.6 11.2 3.2",
        "0.01, 0.10, 0.662, 53.1 62.8 23.5, 19.8 21.5 7.2, 8.8 8.5 2.5",
        "0.05, 0.01, 0.396, 40.4 82.8 44.1, 15.1 28.3 13.6, 6.7 11.2 4.6",
        "0.05, 0.05, 0.500, 36.8 52.7 28.0, 13.7 18.1 8.6, 6.1 7.2 2.9",
        "0.05, 0.10, 0.562, 33.0 39.6 21.1, 12.3 13.6 6.5, 5.5 5.4 2.2",
        "0.10, 0.01, 0.338, 30.84 62.8 40.4, 11.5 21.5 12.4, 5.1 8.5 4.2",
        "0.10, 0.05, 0.438, 27.7 39.6 25.1, 10.3 13.6 7.7, 4.6 5.4 2.6",
        "0.10, 0.10, 0.500, 24.4 29.4 18.6, 9.1 10.1 5.7, 4.1 4.0 2.0"
    })
    void liebermansTwentySevenPlans(
            double alpha, double beta, double atSlope, String first, String second, String third) {
        Map.of(1.5, first, 2.0, second, 3.0, third).forEach((ratio, printed) -> {
            Plan plan = plan("acceptable mtbf 1 h; discrimination ratio " + ratio + "; producer risk " + alpha
                    + "; consumer risk " + beta + "; method wald; truncate never");
            String name = "Lieberman " + (List.of(1.5, 2.0, 3.0).indexOf(ratio) + 1)
                    + "ABCDEFGHI"
                            .charAt(3 * List.of(0.01, 0.05, 0.1).indexOf(alpha)
                                    + List.of(0.01, 0.05, 0.1).indexOf(beta));
            assertThat(plan("acceptable mtbf 1 h; method standard \"" + name + "\"")
                            .fingerprint())
                    .isEqualTo(plan.fingerprint());
            double[] levels = {1 / ratio, Math.log(ratio) / (ratio - 1), 1};
            double[] accepts = {beta, atSlope, 1 - alpha};
            String[] failures = printed.split(" ", -1);
            for (int i = 0; i < levels.length; i++) {
                OcPoint.Approximation wald = at(plan, levels[i]).wald();
                assertThat(wald.acceptProbability()).isCloseTo(accepts[i], within(0.001));
                assertThat(wald.expectedFailures()).isCloseTo(Double.parseDouble(failures[i]), within(0.2));
            }
        });
    }

    @Test
    void rouzet() {
        String lot =
                Specs.RISKS + "acceptable failure rate 2e-4 /h; unacceptable failure rate 6e-4 /h; method curtailed";
        assertThat(plan(lot).table().rows()).isEqualTo(6);
        assertThat(limit(plan(lot))).isEqualTo(15457.8);
        assertThat(limit(plan(lot + "; truncate standard"))).isCloseTo(15759.5, within(0.11));
        Plan curtailed = example("LotCurtailed");
        assertThat(at(curtailed, 5000).expectedExposure()).isCloseTo(15202.0, within(0.05));
        assertThat(at(curtailed, 1e4 / 6).expectedExposure()).isCloseTo(9721.0, within(0.05));
        assertThat(at(curtailed, 500).expectedExposure()).isCloseTo(3000.0, within(0.05));
        assertThat(curtailed.maxDuration()).isEqualTo(622);

        Plan onTime = example("LotFixedDuration");
        Plan onFailure = example("LotFixedFailures");
        assertThat(List.of(onTime.consumerRisk(), onFailure.consumerRisk())).containsOnly(curtailed.consumerRisk());
        assertThat(at(onTime, 500).expectedExposure()).isEqualTo(15500);
        assertThat(at(onFailure, 5000).expectedExposure()).isCloseTo(6 * 5000, within(1e-6));
        assertThat(onFailure.maxDuration()).isNull();
        assertThat(example("LotSequential").maxDuration()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "PrazFirst, 0.003, 0.005, 0.0039, 4.28, 0.08419, 0.10166, 3864.2, 3434.3",
        "PrazSecond, 0.0005, 0.0009, 0.00068, 5.0, 0.04110, 0.05046, 25379.3, 22017.1"
    })
    void praz(
            String name,
            double good,
            double bad,
            double slope,
            double intercept,
            double alpha,
            double beta,
            double atGood,
            double atBad) {
        Plan plan = example(name);
        assertThat(1 / plan.lines().slope()).isCloseTo(slope, withinPercentage(0.5));
        assertThat(plan.lines().acceptIntercept() / plan.lines().slope()).isCloseTo(intercept, within(0.01));
        assertThat(plan.producerRisk()).isCloseTo(alpha, within(5e-6));
        assertThat(plan.consumerRisk()).isCloseTo(beta, within(5e-6));
        assertThat(at(plan, good).expectedExposure()).isCloseTo(atGood, within(0.05));
        assertThat(at(plan, bad).expectedExposure()).isCloseTo(atBad, within(0.05));
    }

    @Test
    void prazBySlopeAndBySample() {
        Plan first = example("PrazFirstBySlope");
        Plan second = example("PrazSecondBySlope");
        assertThat(1 / first.lines().slope()).isCloseTo(0.004, within(1e-12));
        assertThat(first.lines().acceptIntercept() * 0.004).isCloseTo(4.38, within(0.005));
        assertThat(second.lines().rejectIntercept() * 0.0007).isCloseTo(5.15, within(0.005));
        assertThat(first.producerRisk()).isCloseTo(0.068, within(0.0005));
        assertThat(first.consumerRisk()).isCloseTo(0.117, within(0.0005));
        assertThat(limit(example("PrazFirstFixedSample"))).isEqualTo(6539);
        assertThat(example("PrazFirstFixedSample").table().rows()).isEqualTo(26);
    }

    @Test
    void rochesMission() {
        assertThat(example("Mission").requirement().unacceptable().level()).isCloseTo(996.6, within(0.05));
    }

    /** The handbook's plans. Expected exposure is the mean at the two levels. */
    @ParameterizedTest
    @CsvSource({
        "I-D, 11.13, 11.97, 49.5, 26.04",
        "II-D, 22.70, 23.20, 21.9, 10.48",
        "III-D, 12.83, 12.82, 20.6, 8.953",
        "IV-D, 22.31, 22.50, 9.74, 4.271",
        "V-D, 11.11, 10.94, 10.35, 5.053",
        "VI-D, 18.25, 19.26, 4.5, 3.007",
        "VII-D, 31.92, 32.16, 6.8, 4.712",
        "VIII-D, 29.28, 29.94, 4.5, 2.396"
    })
    void handbookTables(String name, double alpha, double beta, double limit, double expected) {
        Plan plan = plan("unacceptable mtbf 1 h; method standard \"MIL-HDBK-781A " + name + "\"");
        double ratio = plan.requirement().acceptable().level();
        assertThat(100 * plan.producerRisk()).isCloseTo(alpha, within(0.0051));
        assertThat(100 * plan.consumerRisk()).isCloseTo(beta, within(0.0051));
        assertThat(limit(plan)).isEqualTo(limit);
        assertThat((at(plan, 1).expectedExposure() + at(plan, ratio).expectedExposure()) / 2)
                .isCloseTo(expected, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    unacceptable reliability 99.9%; consumer risk 5%; allow 0 failures | 1 | 2995
                    unacceptable mtbf 1000 h; consumer risk 10%; allow 0 failures | 1 | 2302.6
                    unacceptable mtbf 1000 h; confidence 90%; allow 2 failures | 3 | 5322.3
                    acceptable mtbf 3000 h; unacceptable mtbf 1000 h; producer risk 20%; consumer risk 20% | 3 | 4279.0
                    acceptable mtbf 2000 h; unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10% | 15 | 20128.0
                    acceptable mtbf 2000 h; unacceptable mtbf 1000 h; producer risk 5%; consumer risk 10%; truncate standard | 19 | 24883.9
                    acceptable mtbf 75000 h; unacceptable mtbf 50000 h; producer risk 10%; consumer risk 10%; truncate standard; resolution 0.1 h | 41 | 2477839.9
                    """)
    void fixedTests(String clauses, int rejectAt, double exposure) {
        Plan plan = plan(clauses + "; method curtailed");
        assertThat(plan.table().rows()).isEqualTo(rejectAt);
        assertThat(limit(plan)).isCloseTo(exposure, within(0.11));
    }

    @Test
    void aTestThatOtherToolsOfferMissesItsRisk() {
        Plan plan = plan(
                "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; method curtailed; truncate at 2994.3 h or 2 failures");
        assertThat(plan.producerRisk()).isCloseTo(0.264, within(0.0005));
    }

    @Test
    void longRunsOfTrials() {
        DecisionTable table =
                plan("acceptable fraction 1e-7; unacceptable fraction 1e-5; producer risk 5%; consumer risk 5%; method wald; truncate never")
                        .table();
        assertThat(List.of(table.acceptAt(0), table.acceptAt(1), table.rejectBy(1)))
                .containsExactly(297417L, 762584L, 167750L);
    }

    @Test
    void fifteenUnreplacedLocalizers() {
        Plan plan = plan(Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard; units 15 not replaced");
        assertThat(plan.maxDuration()).isCloseTo(7952, within(0.5));
    }
}
