package org.planc.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planc.testing.Specs.at;
import static org.planc.testing.Specs.limit;
import static org.planc.testing.Specs.plan;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.assess.Assessment;
import org.planc.diagnostic.Code;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Design;
import org.planc.testing.Oracle;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class OptimalTest {
    private static final String TEN_PERCENT = Specs.LIFE + Specs.RISKS;

    static double expected(Plan plan) {
        Requirement requirement = plan.requirement();
        return (at(plan, requirement.acceptable().level()).expectedExposure()
                        + at(plan, requirement.unacceptable().level()).expectedExposure())
                / 2;
    }

    /** By the plain recursion, not the engine that the solver itself trusts. */
    static void assertKeepsRisks(Plan plan, String about) {
        Hypothesis good = plan.requirement().acceptable();
        Hypothesis bad = plan.requirement().unacceptable();
        assertThat(Oracle.of(plan, good.level()).reject()).as(about).isLessThanOrEqualTo(good.risk() * (1 + 1e-11));
        assertThat(Oracle.of(plan, bad.level()).accept()).as(about).isLessThanOrEqualTo(bad.risk() * (1 + 1e-11));
    }

    /** The true risks and limits of MIL-HDBK-781A's plans. The optima come from a separate backward induction. */
    @ParameterizedTest
    @CsvSource({
        "I-D, 1.5, 11.13, 11.97, 49.5, 26.04, 25.63",
        "II-D, 1.5, 22.70, 23.20, 21.9, 10.48, 10.26",
        "III-D, 2, 12.83, 12.82, 20.6, 8.953, 8.705",
        "IV-D, 2, 22.31, 22.50, 9.74, 4.271, 4.177",
        "V-D, 3, 11.11, 10.94, 10.35, 5.053, 4.954",
        "VI-D, 3, 18.25, 19.26, 4.5, 3.007, 2.978",
        "VII-D, 1.5, 31.92, 32.16, 6.8, 4.712, 4.638",
        "VIII-D, 2, 29.28, 29.94, 4.5, 2.396, 2.195",
        "curtailed, 2, 10, 10, 21.6, 17.34, 11.45",
        "curtailed, 2, 10, 10, 24.7, 17.34, 10.87"
    })
    void reachesTheOptimumAndBeatsTheHandbook(
            String name, double ratio, String alpha, String beta, double limit, double rival, double optimum) {
        Plan plan = plan("unacceptable mtbf 1 h; discrimination ratio " + ratio + "; producer risk " + alpha
                + "%; consumer risk " + beta + "%; method optimal; truncate at " + limit + " h");
        assertKeepsRisks(plan, name);
        assertThat(limit(plan)).isLessThanOrEqualTo(limit);
        assertThat(expected(plan)).isLessThan(rival).isCloseTo(optimum, withinPercentage(0.5));
        System.out.printf("%s: %.4f, against %s%n", name, expected(plan), optimum);
    }

    /** Novikov, Novikov and Farkhshatov (2022). */
    @ParameterizedTest
    @CsvSource({"0.05, 0.15, 0.100662345, 0.099686561, 128, 38.619", "0.4, 0.5, 0.050002606, 0.049998046, 744, 189.192"
    })
    void reachesThePublishedKieferWeissOptima(
            double good, double bad, double alpha, double beta, int trials, double optimum) {
        Plan plan = plan("acceptable fraction " + good + "; unacceptable fraction " + bad + "; producer risk " + alpha
                + "; consumer risk " + beta + "; method optimal; minimize worst case; truncate at " + trials
                + " trials");
        assertKeepsRisks(plan, "Kiefer-Weiss");
        double worst = IntStream.range(0, 200)
                .mapToDouble(i -> Oracle.of(plan, good + (bad - good) * i / 200).ticks())
                .max()
                .orElseThrow();
        assertThat(worst).isCloseTo(optimum, withinPercentage(0.5));
        assertThat(plan.curve().stream()
                        .mapToDouble(OcPoint::expectedExposure)
                        .max()
                        .orElseThrow())
                .isCloseTo(worst, withinPercentage(0.01));
        System.out.printf("Kiefer-Weiss: %.4f, against %s%n", worst, optimum);
    }

    /** No truncated test can be as short as Wald's open-ended one with the same true risks, which is near these figures. */
    @ParameterizedTest
    @CsvSource({"0.003, 0.005, 0.08419, 0.10166, 3649.2", "0.0005, 0.0009, 0.0411, 0.05046, 23698.2"})
    void solvesPrazsRequirements(double good, double bad, double alpha, double beta, double open) {
        String clauses = "acceptable fraction " + good + "; unacceptable fraction " + bad + "; producer risk " + alpha
                + "; consumer risk " + beta + "; method optimal; truncate ";
        Plan roomy = plan(clauses + "at 300% of standard");
        Plan tight = plan(clauses + "standard");
        assertKeepsRisks(roomy, clauses);
        assertKeepsRisks(tight, clauses);
        assertThat(expected(roomy)).isCloseTo(open, withinPercentage(0.5)).isLessThan(expected(tight));
    }

    @ParameterizedTest
    @ValueSource(strings = {"unacceptable mtbf 1 h", "unacceptable fraction 12%", "unacceptable fraction 1e-6"})
    void eachObjectiveWinsByItsOwnMeasure(String level) {
        String clauses = Specs.RISKS + level
                + "; discrimination ratio 2; method optimal; truncate at 150% of standard; minimize ";
        double chosen = level.contains("mtbf") ? 4 : level.contains("%") ? 0.03 : 2.5e-7;
        List<Plan> plans = List.of(
                plan(clauses + "expected"),
                plan(clauses + "worst case"),
                plan(clauses + (level.contains("mtbf") ? "at mtbf 4 h" : "at fraction " + chosen)));
        List<ToDoubleFunction<Plan>> measures = List.of(
                OptimalTest::expected,
                plan -> new Assessment(plan.requirement(), new Design(Specs.table(plan), null)).worstExposure(),
                plan -> at(plan, chosen).expectedExposure());
        for (int i = 0; i < plans.size(); i++) {
            assertKeepsRisks(plans.get(i), level);
            assertThat(Collections.min(plans, Comparator.comparingDouble(measures.get(i))))
                    .isSameAs(plans.get(i));
        }
    }

    @Test
    void theLeastLimitIsNeymanAndPearsons() {
        assertThat(leastLimit(TEN_PERCENT + "method optimal", "15000 h")).isCloseTo(19223, within(0.6));
    }

    @ParameterizedTest
    @CsvSource({
        "optimal, unacceptable mtbf 100 h, h, 0.01",
        "optimal, unacceptable fraction 20%, trials, 1",
        "optimal, unacceptable fraction 0.5%, trials, 1",
        "wald calibrated, unacceptable mtbf 100 h, h, 1",
        "wald calibrated, unacceptable fraction 20%, trials, 1"
    })
    void theLeastLimitThatTheErrorGivesWorksAndLessDoesNot(String method, String level, String unit, BigDecimal less) {
        String clauses =
                "producer risk 5%; consumer risk 15%; discrimination ratio 2.5; method " + method + "; " + level;
        BigDecimal least = BigDecimal.valueOf(leastLimit(clauses, "3 " + unit));
        assertKeepsRisks(plan(clauses + "; truncate at " + least + " " + unit), clauses);
        assertThat(Specs.codes(clauses + "; truncate at " + least.subtract(less) + " " + unit))
                .containsExactly(Code.LIMIT_TOO_SHORT);
    }

    static double leastLimit(String clauses, String tooShort) {
        String help = Specs.load(Specs.spec("Probe", clauses + "; truncate at " + tooShort)
                        .getBytes(UTF_8))
                .diagnostics()
                .get(0)
                .help();
        return Double.parseDouble(help.replaceAll("the least limit that works is (\\S+) .*", "$1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "wald calibrated"})
    void respectsAFailureCapAndUnreplacedUnits(String method) {
        String clauses = TEN_PERCENT + "method " + method + "; truncate at 30000 h";
        Plan free = plan(clauses);
        for (Plan capped : List.of(plan(clauses + " or 16 failures"), plan(clauses + "; units 16 not replaced"))) {
            assertKeepsRisks(capped, clauses);
            assertThat(Specs.table(capped).rows())
                    .isLessThanOrEqualTo(16)
                    .isLessThan(Specs.table(free).rows());
            assertThat(expected(capped)).isBetween(expected(free), 13000.0);
        }
        assertThat(Specs.codes(clauses + " or 14 failures")).containsExactly(Code.LIMIT_TOO_SHORT);
    }

    @Test
    void theOpenEndedCalibratedTestIsTheShortestOfAll() {
        Plan plan = plan(TEN_PERCENT + "method wald calibrated; truncate never");
        assertKeepsRisks(plan, "open-ended");
        assertThat(expected(plan)).isCloseTo(10310, within(6.0));
        assertThat(expected(plan(TEN_PERCENT + "method optimal; truncate at 900% of standard")))
                .isCloseTo(expected(plan), withinPercentage(0.02));
    }

    @Test
    void aFreeLimitOfTheCalibratedTestIsTheBestOne() {
        String clauses = TEN_PERCENT + "method wald calibrated; truncate at ";
        double freeFailures = expected(plan(clauses + "24000 h"));
        double freeExposure = expected(plan(clauses + "18 failures"));
        for (int i = 0; i < 8; i++) {
            assertThat(freeFailures)
                    .isLessThanOrEqualTo(1.0002 * expected(plan(clauses + "24000 h or " + (15 + i) + " failures")));
            assertThat(freeExposure)
                    .isLessThanOrEqualTo(1.0002 * expected(plan(clauses + (22000 + 1000 * i) + " h or 18 failures")));
        }
    }

    @Test
    void theTablesAreTheSameOnOneCore() throws Exception {
        var oneCore = new ForkJoinPool(1);
        try {
            assertThat(oneCore.submit(() -> Run.planc("compare", "specs/optimal.plan", "--json"))
                            .get())
                    .isEqualTo(Run.planc("compare", "specs/optimal.plan", "--json"));
        } finally {
            oneCore.shutdown();
        }
    }
}
