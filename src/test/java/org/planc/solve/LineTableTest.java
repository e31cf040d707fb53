package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Lines;
import org.planc.testing.Specs;

class LineTableTest {
    private static final String WALD = Specs.LIFE + Specs.RISKS + "method wald; ";

    /** The slope is ln 2 / (1/1000 − 1/2000) = 1386.294 h. */
    @ParameterizedTest
    @CsvSource({
        "truncate at 20600 h, 15, 20600",
        "truncate at 10 failures, 10, 13863.0",
        "allow 9 failures, 10, 13863.0",
        "truncate at 16 failures or 2 years, 16, 17520",
        "truncate at 120% of standard, 18, 24719.0",
        "allow 2 failures; min exposure 1 year, 3, 8760",
        "truncate at 5000 h or 90 failures, 7, 5000"
    })
    void fillsInTheOtherLimit(String clauses, int rows, double limit) {
        Plan plan = Specs.plan(WALD + clauses);
        assertThat(Specs.table(plan).rows()).isEqualTo(rows);
        assertThat(Specs.limit(plan)).isEqualTo(limit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replaced", "repaired within 1 day", "not replaced"})
    void aMinimumDurationCountsEveryUnit(String policy) {
        Plan plain = Specs.plan(WALD + "truncate standard");
        Plan plan = Specs.plan(WALD + "truncate standard; min duration 3 weeks; units 20 " + policy);
        for (int k = 0; k < Specs.table(plan).rows(); k++) {
            assertThat(Specs.table(plan).acceptAt(k))
                    .isEqualTo(Math.max(20 * 504 * 10, Specs.table(plain).acceptAt(k)));
            assertThat(Specs.table(plan).rejectBy(k))
                    .isEqualTo(Specs.table(plain).rejectBy(k));
        }
    }

    @Test
    void aLineThroughATickIsNotRoundedPastIt() {
        // One trial moves the likelihood ratio to exactly 9 or 1/9, which are Wald's A and B.
        DecisionTable table = Specs.table(Specs.plan(
                Specs.RISKS + "acceptable fraction 10%; unacceptable fraction 90%; method wald; truncate never"));
        assertThat(table.rows()).isEqualTo(1);
        assertThat(table.acceptAt(0)).isEqualTo(1);
    }

    @Test
    void ocSlopeFollowsPrazsFormulaWhenTheRisksDiffer() {
        Lines lines = Specs.lines(
                Specs.plan(
                        "acceptable fraction 2%; unacceptable fraction 6%; producer risk 1%; consumer risk 20%; method oc slope; truncate standard"));
        DoubleUnaryOperator curve = p -> {
            double h = (0.08 - 2 * p) / 0.04;
            return (Math.pow(80, h) - 1) / (Math.pow(80, h) - Math.pow(0.2 / 0.99, h));
        };
        double middle = 1 / lines.slope();
        double derivative = (curve.applyAsDouble(middle + 1e-7) - curve.applyAsDouble(middle - 1e-7)) / 2e-7;
        assertThat(curve.applyAsDouble(middle)).isCloseTo(0.5, within(1e-12));
        assertThat(lines.acceptIntercept() * middle).isCloseTo(-2 * middle * (1 - middle) * derivative, within(1e-7));
    }

    @Test
    void waldsApproximationForTrialsIsHisTextbookFormula() {
        OcPoint.Approximation wald = Specs.at(Specs.example("PrazFirst"), 0.003).wald();
        double drift = 0.003 * Math.log(5.0 / 3) + 0.997 * Math.log(0.995 / 0.997);
        assertThat(wald.acceptProbability()).isCloseTo(0.9, within(1e-9));
        assertThat(wald.expectedExposure()).isCloseTo((0.1 - 0.9) * Math.log(9) / drift, within(1e-5));
    }
}
