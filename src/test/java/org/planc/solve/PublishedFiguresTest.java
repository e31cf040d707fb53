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
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Specs;

/**
 * Figures from the papers in docs/methods.md, and recomputed figures for their examples. Each test says which are
 * which. "By recursion" means recomputed in SciPy, with no code of planc's, by carrying Poisson or binomial
 * probabilities from one boundary to the next: unrounded for lives, and in whole trials for pass/fail. χ²(p; n) is
 * SciPy's p-quantile with n degrees of freedom. Tolerances are the last digit given, or a tick.
 */
class PublishedFiguresTest {
    /**
     * The four plans are those of d'Estampes and others, section 5. The expected figures are recomputed: 15 is the
     * least R with χ²(0.9; 2R) ≤ 2 χ²(0.1; 2R), the limit is χ²(0.1; 30), and the risks are by recursion.
     */
    @ParameterizedTest
    @CsvSource({
        "LocalizerCatI, 1000, 0.12788, 0.11479",
        "LocalizerCatII, 2000, 0.12788, 0.11479",
        "LocalizerCatIII, 4000, 0.12788, 0.11479",
        "LocalizerCatIOneYear, 1000, 0.13117, 0.10049"
    })
    void dEstampes(String name, double life, double producerRisk, double consumerRisk) {
        Plan plan = example(name);
        assertThat(Specs.table(plan).rows()).isEqualTo(15);
        assertThat(limit(plan) / life).isCloseTo(20.599, within(0.0005));
        assertThat(plan.producerRisk()).isCloseTo(producerRisk, within(1e-5));
        assertThat(plan.consumerRisk()).isCloseTo(consumerRisk, within(1e-5));
    }

    /**
     * Lieberman's example prints the lines as 2.251 + 0.693 r and −2.890 + 0.693 r, below table VIII. The further
     * digits are recomputed as 1000 ln 9.5, 1000 ln 2 and 1000 ln 18. The probabilities and expected failures are by
     * recursion; he prints only Wald's approximations.
     */
    @Test
    void liebermanPlan2F() {
        Plan plan = example("PowerTubes");
        for (int k = 0; k < 12; k++) {
            assertThat(amount(plan, Specs.table(plan).acceptAt(k))).isCloseTo(2251.3 + 693.15 * k, within(0.06));
            assertThat(amount(plan, Math.max(0, Specs.table(plan).rejectBy(k))))
                    .isCloseTo(Math.max(0, 693.15 * k - 2890.4), within(0.06));
        }
        assertThat(at(plan, 500).acceptProbability()).isCloseTo(0.10109, within(1e-5));
        assertThat(at(plan, 1000).acceptProbability()).isCloseTo(0.96033, within(1e-5));
        assertThat(at(plan, 500).expectedFailures()).isCloseTo(13.408, within(0.001));
        assertThat(at(plan, 693.147).expectedFailures()).isCloseTo(14.649, within(0.001));
        assertThat(at(plan, 1000).expectedFailures()).isCloseTo(6.644, within(0.001));
    }

    /**
     * Lieberman's table I gives the names, table VII the chance of acceptance at s, and table V the expected failures
     * at θ1, s and θ0 for ratios 1.5, 2 and 3. For plan 1G at θ1 he prints 30.4; 30.84 is recomputed from Wald's
     * approximation.
     */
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

    /**
     * Rouzet, section 7, prints R = 6 and 15,500 h, and expected exposures of about 15,200, 9,700 and 3,000 h; their
     * further digits are by recursion. 622 h is his 15,550 unit-hours divided by 25 units. The equal risks are from his
     * section 2, and the expected exposures of the fixed tests, L and R/λ, from annex II. The two limits are recomputed
     * as χ²(0.9; 12)/(2 × 6e-4) and χ²(0.1; 12)/(2 × 2e-4).
     */
    @Test
    void rouzet() {
        String lot =
                Specs.RISKS + "acceptable failure rate 2e-4 /h; unacceptable failure rate 6e-4 /h; method curtailed";
        assertThat(Specs.table(plan(lot)).rows()).isEqualTo(6);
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

    /**
     * The slopes and intercepts are printed in Praz, section 2.7, for his first method. The risks and expected trials
     * are by recursion.
     */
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
        assertThat(1 / Specs.lines(plan).slope()).isCloseTo(slope, withinPercentage(0.5));
        assertThat(Specs.lines(plan).acceptIntercept() / Specs.lines(plan).slope())
                .isCloseTo(intercept, within(0.01));
        assertThat(plan.producerRisk()).isCloseTo(alpha, within(5e-6));
        assertThat(plan.consumerRisk()).isCloseTo(beta, within(5e-6));
        assertThat(at(plan, good).expectedExposure()).isCloseTo(atGood, within(0.05));
        assertThat(at(plan, bad).expectedExposure()).isCloseTo(atBad, within(0.05));
    }

    /**
     * The slopes 0.004 and 0.0007 are printed in Praz, section 2.7, for his second method. The intercepts are
     * recomputed from section 2.6 with the exact derivative, as p2 (1 − p2) ln A / (p1 − p0); he prints 4.07 and 5.03.
     * The risks are by recursion. The sample of 6539, rejected at 26 failures, is recomputed by a search over SciPy's
     * binomial distribution.
     */
    @Test
    void prazBySlopeAndBySample() {
        Plan first = example("PrazFirstBySlope");
        Plan second = example("PrazSecondBySlope");
        assertThat(1 / Specs.lines(first).slope()).isCloseTo(0.004, within(1e-12));
        assertThat(Specs.lines(first).acceptIntercept() * 0.004).isCloseTo(4.38, within(0.005));
        assertThat(Specs.lines(second).rejectIntercept() * 0.0007).isCloseTo(5.15, within(0.005));
        assertThat(first.producerRisk()).isCloseTo(0.068, within(0.0005));
        assertThat(first.consumerRisk()).isCloseTo(0.117, within(0.0005));
        assertThat(limit(example("PrazFirstFixedSample"))).isEqualTo(6539);
        assertThat(Specs.table(example("PrazFirstFixedSample")).rows()).isEqualTo(26);
    }

    /**
     * The example at the end of Roche's part C, where she gives the round figure 1,000 h. 996.6 is recomputed as −105 /
     * ln 0.9.
     */
    @Test
    void rochesMission() {
        assertThat(example("Mission").requirement().unacceptable().level()).isCloseTo(996.6, within(0.05));
    }

    /**
     * The handbook's plans. Each limit is the last accept boundary in the transcription that docs/sizing.md describes.
     * The risks and the expected exposure, which is the mean at the two levels, are by recursion on those tables.
     */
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

    /**
     * All recomputed. The first row is ⌈ln 0.05 / ln 0.999⌉. The others are θ1 χ²(1 − β; 2R)/2, or θ0 χ²(α; 2R)/2 under
     * {@code truncate standard}. Where R is not given, it is the least for which the first of these is at most the
     * second.
     */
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
        assertThat(Specs.table(plan).rows()).isEqualTo(rejectAt);
        assertThat(limit(plan)).isCloseTo(exposure, within(0.11));
    }

    /**
     * Recomputed: 2994.3 h is 1000 χ²(0.8; 4)/2, and 0.264 is the Poisson chance of two or more failures at a mean of
     * 2994.3/3000.
     */
    @Test
    void aTestThatOtherToolsOfferMissesItsRisk() {
        Plan plan = plan(
                "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; method curtailed; truncate at 2994.3 h or 2 failures");
        assertThat(plan.producerRisk()).isCloseTo(0.264, within(0.0005));
    }

    /** Recomputed from Wald's binomial lines, with accept boundaries rounded up and reject boundaries down. */
    @Test
    void longRunsOfTrials() {
        DecisionTable table = Specs.table(
                plan(
                        "acceptable fraction 1e-7; unacceptable fraction 1e-5; producer risk 5%; consumer risk 5%; method wald; truncate never"));
        assertThat(List.of(table.acceptAt(0), table.acceptAt(1), table.rejectBy(1)))
                .containsExactly(297417L, 762584L, 167750L);
    }

    /**
     * Recomputed by following the path on which each of 14 failures comes as early as the reject line allows, and the
     * last unit then runs to the limit.
     */
    @Test
    void fifteenUnreplacedLocalizers() {
        Plan plan = plan(Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard; units 15 not replaced");
        assertThat(plan.maxDuration()).isCloseTo(7952, within(0.5));
    }
}
