package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.planc.exact.ExactEngine;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Method;
import org.planc.testing.Invariants;
import org.planc.testing.Oracle;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Specs;

/** What holds for the table of every method. */
class TableInvariantsTest {
    private static final List<Plan> PLANS = Stream.concat(
                    Specs.plans(RandomSpecs.spec(2, 360)).stream(), searchedAndGiven())
            .toList();

    /** The methods that the random specs leave out. */
    private static Stream<Plan> searchedAndGiven() {
        Stream<String> searched = Stream.of(Specs.LIFE, "acceptable fraction 4%; unacceptable fraction 15%; ")
                .flatMap(levels -> Stream.of(
                                "wald calibrated; truncate never",
                                "wald calibrated; truncate at 130% of standard",
                                "optimal; truncate at 130% of standard",
                                "optimal; minimize worst case; truncate at 130% of standard")
                        .map(method -> levels + Specs.RISKS + "method " + method));
        Stream<String> others = Stream.of(
                        "fixed calendar; units 40 not replaced",
                        "fixed calendar; units 5 replaced",
                        "standard \"MIL-HDBK-781A III-D\"",
                        "table in unacceptable {; 0 failures accept 3; 1 failure accept 4.5 reject 0.5; }")
                .map(method -> Specs.LIFE + Specs.RISKS + "method " + method);
        return Stream.concat(searched, others).map(Specs::plan);
    }

    static List<Plan> plans() {
        return PLANS;
    }

    @Test
    void thePlansHaveEveryMethod() {
        assertThat(plans().stream().map(plan -> plan.requirement().method())).contains(Method.values());
    }

    @Test
    void bothRisksAreThoseOfASeparateRecursion() {
        List<Plan> small = plans().stream()
                .filter(plan -> Specs.table(plan).rows() < 300
                        && (!plan.requirement().experiment().countsTrials()
                                || Specs.table(plan).lastAcceptAt() < 20_000))
                .toList();
        assertThat(small.stream().map(plan -> plan.requirement().method())).contains(Method.values());
        for (Plan plan : small) {
            assertThat(plan.consumerRisk())
                    .isCloseTo(
                            Oracle.accept(
                                    plan, plan.requirement().unacceptable().level()),
                            within(1e-9));
            assertThat(plan.producerRisk())
                    .isCloseTo(
                            1
                                    - Oracle.accept(
                                            plan,
                                            plan.requirement().acceptable().level()),
                            within(1e-9));
        }
    }

    @Test
    void columnsRiseAndNeverCross() {
        plans().forEach(Invariants::columnsRiseAndNeverCross);
    }

    @Test
    void theCurveIsMonotoneAndHasBothLevels() {
        for (Plan plan : plans()) {
            List<OcPoint> curve = new ArrayList<>(plan.curve());
            assertThat(curve.stream().map(OcPoint::level).toList()).isSorted().doesNotHaveDuplicates();
            if (plan.requirement().experiment().countsTrials()) {
                Collections.reverse(curve);
            }
            assertThat(curve.stream().map(OcPoint::acceptProbability).toList()).isSorted();
            assertThat(curve.stream().map(OcPoint::level))
                    .contains(
                            plan.requirement().unacceptable().level(),
                            plan.requirement().acceptable().level());
        }
    }

    @Test
    void anOpenEndedTableLeavesLessThanOneInATrillionUndecided() {
        List<Plan> open = plans().stream()
                .filter(plan -> Specs.table(plan).continuation() != null)
                .toList();
        assertThat(open).hasSizeGreaterThan(10);
        for (Plan plan : open) {
            ExactEngine engine =
                    new ExactEngine(Specs.table(plan), plan.requirement().memoryless());
            for (double factor = 0.5; factor < 1.5; factor += 0.02) {
                double[] occurs = engine.at(
                                Math.min(1, factor / Specs.lines(plan).slope()))
                        .failureOccurs();
                assertThat(occurs[Specs.table(plan).rows()]).isLessThan(1e-12);
            }
        }
    }
}
