package org.planc.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.testing.Specs;

/** A test that allows no failure lasts until its first one or its limit, and the mean of that has closed forms. */
class CalendarEngineTest {
    @ParameterizedTest
    @CsvSource({"0.5, 90", "5, 90", "5, 99.9999999999"})
    void oneLognormalUnitRunsForItsLimitedMeanLife(double sigma, String percent) {
        Plan plan = Specs.plan("unacceptable reliability " + percent + "% at 1000 h; confidence " + percent
                + "%; model lognormal sigma " + sigma
                + "; method fixed calendar; units 1 not replaced; allow 0 failures");
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double limit = plan.maxDuration();
        for (OcPoint point : plan.curve()) {
            double deviate = Math.log(limit / point.level()) / sigma + sigma / 2;
            double mean = point.level() * normal.cumulativeProbability(deviate - sigma)
                    + limit * normal.survivalProbability(deviate);
            assertThat(point.expectedDuration()).isCloseTo(mean, withinPercentage(1e-6));
        }
    }

    /** The first of n Weibull lives is Weibull too, with a mean that is smaller by n^(1/b). */
    @ParameterizedTest
    @CsvSource({"0.1, 1000000", "2, 10", "20, 3"})
    void weibullUnitsRunUntilTheFirstFails(double shape, int units) {
        Plan plan = Specs.plan("unacceptable mtbf 1000 h; confidence 90%; model weibull shape " + shape
                + "; method fixed calendar; allow 0 failures; units " + units + " not replaced");
        for (OcPoint point : plan.curve()) {
            double first = point.level() * Math.pow(units, -1 / shape);
            double hazard = Math.pow(plan.maxDuration() / first * Gamma.value(1 + 1 / shape), shape);
            assertThat(point.expectedDuration())
                    .isCloseTo(
                            first * GammaDistribution.of(1 / shape, 1).cumulativeProbability(hazard),
                            withinPercentage(1e-6));
        }
    }

    @Test
    void eachRuleIsExactUpToItsDegree() {
        for (GaussRule rule : new GaussRule[] {GaussRule.FOUR, GaussRule.EIGHT, GaussRule.SIXTEEN}) {
            IntStream.range(0, 2 * rule.size())
                    .forEach(power -> assertThat(rule.integrate(x -> Math.pow(x, power), 0, 1))
                            .isCloseTo(1.0 / (power + 1), withinPercentage(1e-12)));
        }
    }
}
