package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.diagnostic.Code;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.testing.Specs;

/** Inspections and lots, against published figures and optima that were found by exhaustive search. */
class InspectionsTest {
    private static final String BUYER = "producer risk 5%; consumer risk 10%; ";

    private static String stages(Plan plan) {
        return Specs.table(plan).asInspections().stream()
                .map(stage -> Math.round(Specs.amount(plan, stage.at())) + " " + stage.acceptUpTo() + " "
                        + stage.rejectFrom())
                .collect(Collectors.joining(", "));
    }

    /** MIL-STD-105E's double and multiple plans for letter L and AQL 1.5, as the R package AQLSchemes evaluates them. */
    @ParameterizedTest
    @CsvSource({
        "125, 3 8, 7 9, 0.015, 0.9878244, 139.5859",
        "125, 3 8, 7 9, 0.06, 0.07096362, 164.7360",
        "50, 0 1 3 5 7 10 13, 4 6 8 10 11 12 14, 0.015, 0.9884555, 104.6816",
        "50, 0 1 3 5 7 10 13, 4 6 8 10 11 12 14, 0.06, 0.08471842, 117.9837"
    })
    void aPrintedPlanIsAudited(
            int sample, String accept, String reject, double fraction, double chance, double trials) {
        String[] accepts = accept.split(" ", -1);
        String rows = IntStream.range(0, accepts.length)
                .mapToObj(i -> "after " + (i + 1) * sample + " trials accept " + accepts[i] + " reject "
                        + reject.split(" ", -1)[i])
                .collect(Collectors.joining(";"));
        OcPoint point = Specs.at(Specs.plan("unacceptable fraction 6%; method table {;" + rows + ";}"), fraction);
        assertThat(point.acceptProbability()).isCloseTo(chance, within(5e-8));
        assertThat(point.expectedExposure()).isCloseTo(trials, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            acceptable fraction 1%; unacceptable fraction 5%; inspect 1 time | 0.05 | 132 3 4 | 132
            acceptable fraction 1%; unacceptable fraction 5%; inspect 2 times | 0.05 | 69 0 4, 138 3 4 | 103.877
            acceptable fraction 1%; unacceptable fraction 5%; inspect 3 times | 0.05 | 60 0 3, 120 2 4, 180 4 5 | 87.991
            acceptable fraction 2%; unacceptable fraction 10%; lot size 200; inspect every 20 trials; truncate at 80 trials | 0.05 | 20 -1 3, 40 1 3, 60 3 4 | 39.609
            acceptable mttf 20000 h; unacceptable mttf 5000 h; units 50 not replaced; inspect at 168 h, 500 h, 1000 h | 0.1 | 168 -1 2, 500 1 4, 1000 5 6 | 521.153
            acceptable mtbf 3000 h; unacceptable mtbf 1000 h; units 12 replaced; inspect every 168 h; max duration 1008 h | 0.1 | 168 -1 3, 336 0 4, 504 0 5, 672 3 6, 840 3 7, 1008 7 8 | 529.759
            """)
    void theBestPlanIsFound(String clauses, double producerRisk, String rule, double length) {
        Plan plan = Specs.plan(clauses + "; method optimal; consumer risk 10%; producer risk " + producerRisk);
        assertThat(stages(plan)).isEqualTo(rule);
        assertThat(plan.rule().optimality().achieved()).isCloseTo(length, within(5e-4));
    }

    @Test
    void aSampleUsesUpItsLot() {
        Plan given = Specs.plan(
                "acceptable fraction 0.75%; unacceptable fraction 2.5%; lot size 400; method fixed sample; truncate at 100 trials or 3 failures");
        assertThat(given.producerRisk()).isCloseTo(0.01527374, within(5e-9));
        assertThat(given.consumerRisk()).isCloseTo(0.5246439, within(5e-8));
        // Published by JASP.
        for (String method : List.of("fixed sample", "curtailed")) {
            Plan sized = Specs.plan(
                    BUYER + "acceptable fraction 5%; unacceptable fraction 15%; lot size 1000; method " + method);
            assertThat(Specs.limit(sized)).isEqualTo(67);
            assertThat(Specs.table(sized).rows()).isEqualTo(7);
        }
    }

    /** The first plan is Minitab's. */
    @Test
    void rejectedLotsAreSorted() {
        Plan plan = Specs.plan(
                BUYER
                        + "acceptable fraction 1.5%; unacceptable fraction 10%; lot size 5000; model binomial; method fixed sample");
        assertThat(stages(plan)).isEqualTo("52 2 3");
        assertThat(Specs.at(plan, 0.015).outgoing().aoq()).isCloseTo(0.01420126, within(5e-9));
        assertThat(Specs.at(plan, 0.015).outgoing().ati()).isCloseTo(266.2470, within(5e-5));
        assertThat(plan.aoql().quality()).isCloseTo(0.02603020, within(5e-9));
        assertThat(Specs.plan(
                                "unacceptable fraction 8%; lot size 2000; model binomial; method fixed sample; truncate at 200 trials or 11 failures")
                        .aoql()
                        .quality())
                .isCloseTo(0.02952192, within(5e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "normal II, 1000, 1.5, 80 3 4",
        "tightened II, 1000, 1.5, 80 2 3",
        "normal II, 5000, 1.5, 200 7 8",
        "normal II, 1000, 0.25, 50 0 1",
        "normal S-2, 1000, 2.5, 5 0 1",
        "normal III, 1000, 1.0, 125 3 4",
        "normal II, 10, 0.65, 10 0 1"
    })
    void theStandardIsLookedUp(String level, int lot, String aql, String rule) {
        Plan plan = Specs.plan("acceptable fraction " + aql + "%; lot size " + lot + "; method standard \"MIL-STD-105E "
                + level + "\"");
        assertThat(stages(plan)).isEqualTo(rule);
        assertThat(plan.consumerRisk()).isCloseTo(0.1, within(1e-6));
    }

    /** With no failure among n units, each survives the test with the chance of the n-th root of the risk. */
    @Test
    void aLognormalSuccessRunHasItsClosedForm() {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double cycles = 1000
                * Math.exp(0.5
                        * (normal.inverseSurvivalProbability(Math.pow(0.1, 1.0 / 20))
                                - normal.inverseSurvivalProbability(0.95)));
        assertThat(Specs.limit(Specs.example("Joints"))).isBetween(cycles, cycles * 1.001);
        Plan oneFailure = Specs.plan(
                "unacceptable reliability 90% at 1000 h; confidence 90%; model lognormal sigma 0.5; method fixed calendar; units 20 not replaced; allow 1 failure; resolution 0.001 h");
        assertThat(Specs.limit(oneFailure)).isCloseTo(1203.124, within(0.0011));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            acceptable fraction 1%; unacceptable fraction 1.9%; lot size 50; method curtailed | CONFLICTING_LEVELS
            acceptable fraction 1%; unacceptable fraction 5%; method optimal; inspect every 1 trial; truncate at 5000 trials | TOO_LARGE
            acceptable fraction 1%; unacceptable fraction 5%; method optimal; inspect at 20 trials, 40 trials | LIMIT_TOO_SHORT
            """)
    void whatCannotWorkIsRefused(String clauses, Code code) {
        assertThat(Specs.codes(BUYER + clauses)).containsExactly(code);
    }
}
