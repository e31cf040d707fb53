package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.assess.Assessment;
import org.planc.diagnostic.Code;
import org.planc.model.plan.Plan;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/** A looser limit or risk never makes a test longer or larger. The single figures are from a separate recursion in SciPy. */
class LooserLimitsTest {
    private static final String RISKS = "unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10%; ";
    private static final double ALLOWED = 1.001;

    private static double length(String clauses) {
        Plan plan = Specs.plan(clauses);
        return new Assessment(plan.requirement(), new Design(Specs.table(plan), null)).length();
    }

    private static void assertNeverRises(String clauses, Object... limits) {
        double least = Double.POSITIVE_INFINITY;
        for (Object limit : limits) {
            String spelt = clauses.replace("@", limit.toString());
            if (Double.isFinite(least) || !Specs.codes(spelt).contains(Code.LIMIT_TOO_SHORT)) {
                double length = length(spelt);
                assertThat(length).as(spelt).isLessThanOrEqualTo(least * ALLOWED);
                least = Math.min(least, length);
            }
        }
        assertThat(least).as(clauses).isFinite();
    }

    @Test
    void minimisingAtAGoodLevelBeatsTheDefaultThere() {
        assertThat(
                        length(
                                RISKS
                                        + "acceptable mtbf 1500 h; method optimal; minimize at mtbf 7500 h; truncate at 120% of standard"))
                .isLessThan(9252);
        assertNeverRises(
                RISKS + "acceptable mtbf 2000 h; method optimal; minimize at mtbf 4000 h; truncate at @% of standard",
                150,
                200,
                300,
                500);
    }

    @Test
    void aWorstCaseMayLieAtPerfection() {
        assertNeverRises(
                "acceptable mtbf 10000 h; unacceptable mtbf 1000 h; producer risk 30%; consumer risk 0.1%; method optimal;"
                        + " minimize worst case; min exposure 4616 h; truncate at @ h",
                18467, 36934);
    }

    @Test
    void calibratedLinesTakeALowerLimitWhereThatIsShorter() {
        String life = RISKS + "acceptable mtbf 2000 h; method wald calibrated; truncate at ";
        assertNeverRises(life + "@% of standard", 100, 102, 104, 110);
        assertNeverRises(life + "@ h or 17 failures", 21000, 24000, 27000, 39000);
        assertNeverRises(life + "24000 h or @ failures", 15, 16, 17, 20, 25);
        assertNeverRises(
                "acceptable fraction 13.333%; unacceptable fraction 40%; producer risk 1%; consumer risk 10%;"
                        + " method wald calibrated; min exposure 19 trials; truncate at @ trials",
                33, 34, 35, 36, 40);
        assertThat(length("acceptable fraction 5%; unacceptable fraction 20%; producer risk 20%; consumer risk 20%;"
                        + " method wald calibrated; truncate at 3 failures"))
                .isLessThan(7.99);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wald calibrated",
                "optimal",
                "optimal; minimize worst case",
                "optimal; minimize at GOOD",
                "optimal; minimize at BAD"
            })
    void aGreaterLimitOrRiskIsNeverLonger(String method) {
        Random random = new Random(15);
        for (int each = 0; each < Sample.cases(1, 4); each++) {
            int ratio = 20 + random.nextInt(40);
            String clauses = (each % 2 == 0
                            ? "unacceptable mtbf 1000 h; acceptable mtbf " + 100 * ratio + " h"
                            : "acceptable fraction " + (1 + random.nextInt(5)) + "%; discrimination ratio "
                                    + (2 + ratio / 10.0))
                    + "; consumer risk " + (5 + random.nextInt(15)) + "%; method "
                    + method.replace("GOOD", each % 2 == 0 ? "mtbf 30000 h" : "fraction 0.2%")
                            .replace("BAD", each % 2 == 0 ? "mtbf 300 h" : "fraction 60%");
            assertNeverRises(clauses + "; producer risk 10%; truncate at @% of standard", 100, 103, 110, 140, 250);
            assertNeverRises(
                    clauses + "; producer risk @%; truncate at " + (each % 2 == 0 ? "40000 h" : "120 trials"),
                    5,
                    6,
                    10,
                    20);
        }
    }

    static Stream<String> units() {
        return Sample.first(
                1,
                "units 12 not replaced",
                "units 4 repaired within 1 week",
                "model weibull shape 1.3; units 12 not replaced");
    }

    @ParameterizedTest
    @MethodSource("units")
    void noOtherTableBeatsOptimalAtItsOwnObjective(String units) {
        Random random = new Random(units.length());
        for (int each = 0; each < Sample.cases(1, 2); each++) {
            int good = 3000 + random.nextInt(3000);
            String common = RISKS + units + "; acceptable mtbf " + good + " h; truncate at "
                    + (105 + random.nextInt(200)) + "% of standard; method ";
            List<Plan> plans = Stream.of(
                            "expected",
                            "worst case",
                            "at mtbf 100 h",
                            "at mtbf 700 h",
                            "at mtbf " + 2 * good + " h",
                            "at mtbf " + 100 * good + " h")
                    .map(objective -> Specs.plan(common + "optimal; minimize " + objective))
                    .toList();
            List<DecisionTable> tables = Stream.concat(
                            plans.stream(), Stream.of(Specs.plan(common + "wald calibrated")))
                    .map(Specs::table)
                    .toList();
            for (Plan plan : plans) {
                for (DecisionTable table : tables) {
                    double rival = new Assessment(plan.requirement(), new Design(table, null)).length();
                    assertThat(plan.rule().optimality().achieved()).as(common).isLessThanOrEqualTo(rival * ALLOWED);
                    assertThat(plan.rule().optimality().lowerBound()).as(common).isLessThanOrEqualTo(rival);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fixed calendar; units auto not replaced",
                "fixed calendar; units auto replaced",
                "fixed calendar; model weibull shape 2; units auto not replaced",
                "curtailed; units auto repaired within 2 weeks",
                "optimal; truncate standard; units auto not replaced"
            })
    void aLooserDeadlineOrRiskNeverTakesMoreUnits(String method) {
        Random random = new Random(method.length());
        for (int each = 0; each < Sample.cases(1, 3); each++) {
            String common = "unacceptable mtbf 1000 h; acceptable mtbf " + (2200 + random.nextInt(4000))
                    + " h; consumer risk 10%; method " + method;
            IntBinaryOperator units =
                    (hours, risk) -> Specs.plan(common + "; max duration " + hours + " h; producer risk " + risk + "%")
                            .requirement()
                            .units()
                            .count();
            assertThat(IntStream.iterate(100 + random.nextInt(100), hours -> hours < 50_000, hours -> 3 * hours)
                            .mapToObj(hours -> units.applyAsInt(hours, 10))
                            .toList())
                    .as(common)
                    .isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(IntStream.of(2, 5, 10, 25)
                            .mapToObj(risk -> units.applyAsInt(700, risk))
                            .toList())
                    .as(common)
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @ParameterizedTest
    @CsvSource({"2000 h, 10", "1 year, 8", "2 years, 8"})
    void aLooserDeadlineNeedsNoMoreUnits(String deadline, int units) {
        Plan plan = Specs.plan(RISKS
                + "acceptable mtbf 3000 h; method fixed calendar; units auto not replaced; max duration " + deadline);
        assertThat(plan.requirement().units().count()).isEqualTo(units);
        assertThat(List.of(plan.producerRisk(), plan.consumerRisk())).allMatch(risk -> risk <= 0.1);
    }

    @Test
    void aDeadlineIsACeiling() {
        Plan plan = Specs.plan(
                RISKS + "acceptable mtbf 3000 h; method fixed calendar; units 10 not replaced; max duration 1 year");
        assertThat(plan.maxDuration()).isCloseTo(1673.7, within(0.11));
        assertThat(Specs.table(plan).rows()).isEqualTo(7);
    }

    @Test
    void levelsThatNoCalendarTestCanTellApartAreRefused() {
        assertThat(Specs.codes(RISKS
                        + "acceptable mtbf 1001 h; method fixed calendar; units auto replaced; max duration 1 year"))
                .containsExactly(Code.TOO_LARGE);
    }

    @Test
    void aRepairIsNeverSlowerThanNone() {
        assertThat(Specs.plan(
                                RISKS
                                        + "acceptable mtbf 3000 h; method curtailed; units auto repaired within 4 weeks; max duration 1 week")
                        .requirement()
                        .units()
                        .count())
                .isEqualTo(61);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acceptable mtbf 1e9 h; unacceptable mtbf 1 h; method optimal; min exposure 3e8 h; truncate at 4e8 h or 5 failures",
                "acceptable fraction 1e-10; unacceptable fraction 5%; method optimal; min exposure 3e9 trials; truncate at 4e9 trials or 5 failures",
                "acceptable mtbf 2 h; unacceptable mtbf 1 h; method wald; min exposure 100000 h; truncate at 110000 h"
            })
    void aHugeMinimumIsRefusedAtOnce(String clauses) {
        assertThat(Specs.codes(clauses + "; producer risk 10%; consumer risk 10%"))
                .containsExactly(Code.TOO_LARGE);
    }
}
