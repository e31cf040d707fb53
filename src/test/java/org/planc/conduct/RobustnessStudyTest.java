package org.planc.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.job.Solving;
import org.planc.model.plan.Plan;
import org.planc.model.result.Robustness;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class RobustnessStudyTest {
    private static Robustness.Point study(int units, double shape) {
        Plan plan = Specs.plan(
                Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard; units " + units + " replaced");
        return RobustnessStudy.run(Solving.at(plan, List.of(1000.0)), shape, 100_000, 1)
                .points()
                .get(0);
    }

    /** From separate simulations: the first from two million runs in NumPy, the others to the digits given. */
    @ParameterizedTest
    @CsvSource({"1, 0.00463, 0.0009", "5, 0.12, 0.008", "25, 0.98, 0.006"})
    void wearOutMisleadsAnExponentialPlanAsTheNumberOfUnitsDecides(int units, double consumerRisk, double tolerance) {
        assertThat(study(units, 2).acceptProbability()).isCloseTo(consumerRisk, within(tolerance));
    }

    @Test
    void atShapeOneItMeetsTheExactFigure() {
        Robustness.Point point = study(7, 1);
        assertThat(point.standardError()).isCloseTo(Math.sqrt(0.1148 * 0.8852 / 1e5), withinPercentage(2));
        assertThat(point.acceptProbability()).isCloseTo(point.planned(), within(4 * point.standardError()));
    }

    @Test
    void theSeedAloneDecidesTheResult() throws Exception {
        Object[] command = {
            "simulate", "specs/lieberman.plan", "--shape", "1.5", "--runs", "7500", "--json", "--seed", "4"
        };
        Run usual = Run.planc(command);
        var oneCore = new ForkJoinPool(1);
        try {
            assertThat(oneCore.submit(() -> Run.planc(command)).get()).isEqualTo(usual);
        } finally {
            oneCore.shutdown();
        }
        assertThat(usual.json().get("oc").findValuesAsText("at")).containsExactly("500", "1000");
        command[command.length - 1] = "5";
        assertThat(Run.planc(command).json().get("oc"))
                .isNotEqualTo(usual.json().get("oc"));
    }
}
