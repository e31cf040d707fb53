package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.Plan;
import org.planc.testing.Specs;
import org.planc.view.PlanSummary;

/** Tests that show a level. The figures are from the binomial and Weibull formulas, as Minitab and Weibull++ apply them. */
class DemonstrationsTest {
    private static final String BEARING = "unacceptable reliability 95% at 1000 h; model weibull shape 2; ";

    @ParameterizedTest
    @CsvSource({"6,0,2735.28", "10,0,2118.74", "20,0,1498.18", "6,1,3730.93", "10,1,2829.82", "20,1,1972.77"})
    void eachUnitRunsForTheTextbooksTime(int units, int allowed, double hours) {
        Plan plan = Specs.plan(BEARING + "confidence 90%; method fixed calendar; units " + units
                + " not replaced; allow " + allowed + " failures");
        assertThat(plan.maxDuration()).isBetween(hours - 0.005, hours + 0.1);
    }

    @Test
    void aCurtailedTestMayRunLongerAfterAnEarlyFailure() {
        Plan plan = Specs.plan(BEARING + "confidence 90%; method curtailed; units 10 not replaced; allow 1 failure");
        assertThat(plan.maxDuration()).isCloseTo(2902.74, within(0.03));
    }

    @Test
    void aTestWithNoRiskIsTakenAsGiven() {
        Plan plan = Specs.plan(
                BEARING + "method fixed calendar; units 10 not replaced; allow 0 failures; max duration 1500 h");
        assertThat(plan.consumerRisk()).isCloseTo(Math.pow(0.95, 10 * 1.5 * 1.5), within(1e-12));
        assertThat(PlanSummary.of(plan)).contains("with 68.4% confidence");
    }

    @Test
    void durationsMayBeInCycles() {
        assertThat(Specs.plan("unacceptable reliability 98% at 40e6 cycles; confidence 95%; model weibull shape 2;"
                                + " method fixed calendar; units 62 not replaced; allow 0 failures; resolution 1 cycle")
                        .maxDuration())
                .isCloseTo(61_860_134, within(1.0));
        assertThat(Specs.example("Relays").requirement().units().count()).isEqualTo(999);
    }

    @ParameterizedTest
    @CsvSource({
        "curtailed; allow 2 failures; units auto replaced; max duration 900 U",
        "fixed calendar; units auto not replaced; max duration 700 U",
        "fixed duration; units 9 replaced",
        "wald; truncate standard; units 20 not replaced; min duration 300 U",
        "optimal; units 12 replaced; max duration 1008 U; truncate at max duration"
    })
    void everyDimensionGivesTheTestThatHoursGive(String method) {
        String clauses =
                "acceptable mtbf 3000 U; unacceptable mtbf 1000 U; producer risk 10%; consumer risk 10%; method "
                        + method;
        Plan hours = Specs.plan(clauses.replace(" U", " h"));
        for (String unit : List.of("cycles", "km", "mi", "rounds", "demands")) {
            Plan other = Specs.plan(clauses.replace(" U", " " + unit));
            assertThat(other.maxDuration()).isNotNull().isEqualTo(hours.maxDuration());
            assertThat(other.consumerRisk()).isEqualTo(hours.consumerRisk());
            assertThat(other.requirement().units())
                    .isEqualTo(hours.requirement().units());
        }
    }

    @ParameterizedTest
    @CsvSource({"optimal", "wald", "wald calibrated", "curtailed"})
    void replacedUnitsAreTruncatedWhereTheDeadlineFalls(String method) {
        String clauses = "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10%;"
                + " units 12 replaced; max duration 6 weeks; method " + method + "; truncate at ";
        assertThat(Specs.plan(clauses + "max duration").fingerprint())
                .isEqualTo(Specs.plan(clauses + 12 * 6 * 168 + " h").fingerprint());
    }

    @ParameterizedTest
    @CsvSource({"30 not replaced", "14 repaired within 1 day", "30 not replaced; model weibull shape 1.5"})
    void otherUnitsUseNearlyAllOfTheDeadline(String units) {
        Plan plan = Specs.plan("acceptable mtbf 3000 h; unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10%;"
                + " method wald; max duration 500 h; truncate at max duration; units " + units);
        assertThat(plan.maxDuration()).isBetween(480.0, 500.0);
    }

    @Test
    void aProductAtTheLevelThatIsLikelyToPassDoesSoNineTimesInTen() {
        Plan plan = Specs.example("SuccessRun");
        double reliability = plan.requirement().measure().value(plan.likelyToPass());
        assertThat(Math.pow(reliability, 10 * 2.1188 * 2.1188)).isCloseTo(0.9, withinPercentage(1e-4));
    }
}
