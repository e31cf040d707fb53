package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.planc.exact.ExactEngine;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.testing.Invariants;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Specs;

/** What holds for the table of every method. */
class TableInvariantsTest {
    static List<Plan> plans() {
        return Specs.plans(RandomSpecs.spec(2, 360));
    }

    @Test
    void columnsRiseAndNeverCross() {
        plans().forEach(Invariants::columnsRiseAndNeverCross);
    }

    @Test
    void theCurveIsMonotoneAndHoldsBothRisks() {
        for (Plan plan : plans()) {
            List<OcPoint> curve = new ArrayList<>(plan.curve());
            assertThat(curve.stream().map(OcPoint::level).toList()).isSorted().doesNotHaveDuplicates();
            if (plan.requirement().isPassFail()) {
                Collections.reverse(curve);
            }
            assertThat(curve.stream().map(OcPoint::acceptProbability).toList()).isSorted();
            assertThat(curve)
                    .anyMatch(point ->
                            point.level() == plan.requirement().unacceptable().level()
                                    && point.acceptProbability() == plan.consumerRisk());
            assertThat(curve)
                    .anyMatch(point ->
                            point.level() == plan.requirement().acceptable().level()
                                    && Math.abs(1 - point.acceptProbability() - plan.producerRisk()) < 1e-15);
        }
    }

    @Test
    void anOpenEndedTableLeavesLessThanOneInATrillionUndecided() {
        List<Plan> open = plans().stream()
                .filter(plan -> plan.table().continuation() != null)
                .toList();
        assertThat(open).hasSizeGreaterThan(10);
        for (Plan plan : open) {
            ExactEngine engine =
                    new ExactEngine(plan.table(), plan.requirement().memoryless());
            for (double factor = 0.5; factor < 1.5; factor += 0.02) {
                double[] occurs =
                        engine.at(Math.min(1, factor / plan.lines().slope())).failureOccurs();
                assertThat(occurs[plan.table().rows()]).isLessThan(1e-12);
            }
        }
    }
}
