package org.planc.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.assess.Assessment;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.testing.Specs;

/** Seeded feasible requirements, from the least possible limit to three times standard. {@code -Dplanc.cases=N} runs more. */
@Tag("long")
class SweepTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("planc.cases", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSearchConverges(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean trials = seed % 3 == 2;
        String unit = trials ? " trials" : " h";
        String clauses = "unacceptable " + (trials ? "fraction " + between(random, 0.002, 0.6) : "mtbf 1000 h")
                + "; discrimination ratio " + (1 + between(random, 0.2, 9)) + "; producer risk "
                + between(random, 0.001, 0.3) + "; consumer risk " + between(random, 0.001, 0.3);
        double standard = Specs.limit(Specs.plan(clauses + "; method curtailed; truncate standard"));
        boolean hasMinimum = random.nextInt(3) == 0;
        if (hasMinimum) {
            clauses += "; min exposure " + (long) (standard * random.nextDouble(0.05, 0.8)) + unit;
        }
        Requirement fixed = Specs.plan(clauses + "; method curtailed").requirement();
        DecisionTable least =
                new NeymanPearsonBound(fixed, DecisionTable.MAX_ROWS).shortest().orElseThrow();
        double shortest = fixed.scale().amount(least.lastAcceptAt()).doubleValue();
        double limit = seed % 10 == 0
                ? shortest
                : Math.ceil(shortest + (3 * standard - shortest) * Math.pow(random.nextDouble(), 3));
        clauses += "; truncate at " + limit + unit;

        Plan optimal = Specs.plan(clauses + "; method optimal");
        OptimalTest.assertKeepsRisks(optimal, clauses);
        assertThat(Specs.limit(optimal)).isLessThanOrEqualTo(limit);
        assertThat(Specs.table(optimal).acceptAt(0)).isGreaterThanOrEqualTo(fixed.minimumTicks());
        if (!trials && !hasMinimum && Specs.table(optimal).rows() > 1) {
            // A search that stalled would leave risk unused.
            assertThat(optimal.producerRisk())
                    .as(clauses)
                    .isCloseTo(fixed.acceptable().risk(), withinPercentage(0.1));
            assertThat(optimal.consumerRisk())
                    .as(clauses)
                    .isCloseTo(fixed.unacceptable().risk(), withinPercentage(0.1));
        }
        List<Plan> lines = Specs.load(Specs.spec("Probe", clauses + "; method wald calibrated")
                        .getBytes(UTF_8))
                .plans();
        assertThat(lines.isEmpty() && limit >= standard).as(clauses).isFalse();
        for (Plan calibrated : lines) {
            OptimalTest.assertKeepsRisks(calibrated, clauses);
            assertThat(OptimalTest.expected(optimal)).as(clauses).isLessThan(1.002 * OptimalTest.expected(calibrated));
            if (!trials && !hasMinimum && Specs.table(calibrated).rows() > 1) {
                assertThat(calibrated.producerRisk())
                        .as(clauses)
                        .isCloseTo(fixed.acceptable().risk(), withinPercentage(2));
                assertThat(calibrated.consumerRisk())
                        .as(clauses)
                        .isCloseTo(fixed.unacceptable().risk(), withinPercentage(2));
            }
        }
        Plan worstCase = Specs.plan(clauses + "; method optimal; minimize worst case");
        OptimalTest.assertKeepsRisks(worstCase, clauses);
        // Within a tick or a trial of the least limit, so little risk is spare that rounding decides the table.
        assertThat(worst(worstCase))
                .as(clauses)
                .isLessThan((limit <= Math.ceil(shortest) + 1 ? 1.02 : 1.002) * worst(optimal));
    }

    private static double worst(Plan plan) {
        return new Assessment(plan.requirement(), new Design(Specs.table(plan), null)).worstExposure();
    }

    /** Evenly in the logarithm, to four digits. */
    private static double between(SplittableRandom random, double low, double high) {
        return Decimals.rounded(low * Math.pow(high / low, random.nextDouble()), 4)
                .doubleValue();
    }
}
