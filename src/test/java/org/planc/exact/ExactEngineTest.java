package org.planc.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Oracle;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Specs;

class ExactEngineTest {
    @Test
    void agreesWithThePlainRecursionOnRandomTablesAtEveryLevel() {
        for (Plan plan : Specs.plans(RandomSpecs.spec(1, 120))) {
            for (OcPoint point : plan.curve()) {
                assertAgrees(plan, point.level());
            }
        }
    }

    @Test
    @Tag("long")
    void holdsForSixteenThousandRows() {
        Plan plan = Specs.plan(
                Specs.RISKS + "unacceptable mtbf 1000 h; discrimination ratio 1.02; method wald; truncate standard");
        assertThat(Specs.table(plan).rows()).isGreaterThan(16_000);
        assertAgrees(plan, 1000);
        assertAgrees(plan, 1020);
    }

    @Test
    void holdsForMillionsOfTrials() {
        Plan plan = Specs.plan(Specs.RISKS
                + "acceptable fraction 1e-5; unacceptable fraction 2e-5; method wald; truncate at 1_500_000 trials");
        assertAgrees(plan, 1e-5);
        assertAgrees(plan, 2e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wald; truncate never", "wald; truncate standard", "curtailed"})
    void keepsNineDigitsOfOneInAMillion(String method) {
        for (String levels : List.of("unacceptable mtbf 100 h", "unacceptable fraction 10%")) {
            Plan plan = Specs.plan(
                    levels + "; discrimination ratio 4; producer risk 1e-6; consumer risk 1 ppm; method " + method);
            Requirement requirement = plan.requirement();
            assertThat(plan.producerRisk())
                    .isCloseTo(Oracle.of(plan, requirement.acceptable().level()).reject(), withinPercentage(1e-7));
            assertThat(plan.consumerRisk())
                    .isCloseTo(
                            Oracle.of(plan, requirement.unacceptable().level()).accept(), withinPercentage(1e-7));
        }
    }

    @Test
    void matchesOtherSoftwareOnLargeFixedTests() {
        Plan lives = Specs.plan("unacceptable mtbf 1 h; method curtailed; truncate at 90000 h or 90000 failures");
        for (double life : new double[] {0.5, 0.98, 0.995, 1, 1.004, 1.02, 1e9}) {
            assertThat(Specs.at(lives, life).acceptProbability())
                    .isCloseTo(PoissonDistribution.of(90000 / life).cumulativeProbability(89999), within(1e-11));
        }
        Plan trials = Specs.plan("unacceptable fraction 1e-8; method curtailed; truncate at 2e9 trials or 14 failures");
        // From mpmath at 40 digits. Commons Statistics is 7e-9 off here, since it forms 1 - p.
        assertThat(trials.consumerRisk()).isCloseTo(0.06612764001011823, within(1e-15));
    }

    @Test
    void jumpsPastRejectBoundariesThatAreOutOfReach() {
        Plan plan = Specs.plan(
                Specs.RISKS
                        + "unacceptable mtbf 1 h; discrimination ratio 3; method wald; truncate at 1500 h; min exposure 1400 h");
        for (double life : new double[] {1, 1.6, 1.7, 2, 3, 10, 1000}) {
            assertAgrees(plan, life);
        }
    }

    @Test
    void handlesTheEndsOfTheScale() {
        Plan trials = Specs.plan("unacceptable fraction 5%; method curtailed; truncate at 100 trials or 3 failures");
        assertThat(Specs.at(trials, 0)).isEqualTo(new OcPoint(0, 1, 100, 0, null));
        assertThat(Specs.at(trials, 1)).isEqualTo(new OcPoint(1, 0, 3, 3, null));
        Plan lives = Specs.example("LocalizerCatI");
        assertThat(Specs.at(lives, 1e50).expectedExposure()).isCloseTo(4394.5, within(1e-9));
        assertThat(Specs.at(lives, 1e-50).expectedFailures()).isEqualTo(3);
    }

    private static void assertAgrees(Plan plan, double level) {
        Oracle expected = Oracle.of(plan, level);
        double rate = plan.requirement().rate(level);
        ExactEngine engine = new ExactEngine(
                Specs.table(plan).stopping(DecisionTable.Stops.EARLY),
                plan.requirement().memoryless());
        Outcomes actual = engine.at(rate);
        String about = plan.label().name() + " at " + level;
        assertThat(actual.acceptProbability()).as(about).isCloseTo(expected.accept(), within(1e-10));
        assertThat(actual.rejectProbability()).as(about).isCloseTo(expected.reject(), within(1e-10));
        assertThat(actual.expectedFailures()).as(about).isCloseTo(expected.failures(), withinPercentage(1e-7));
        assertThat(engine.expectedTicks(rate, actual)).as(about).isCloseTo(expected.ticks(), withinPercentage(1e-7));
    }
}
