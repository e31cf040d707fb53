package org.planc.verdict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;
import org.planc.testing.Logs;
import org.planc.testing.Specs;
import org.planc.testing.StagedCase;

/** Runs single units and lots through inspected plans, with none of the engine's code. */
class StagedSimulationTest {
    private static final int RUNS = 20_000;

    /** A plan that can stop at its first inspection, and need not. */
    private static Map.Entry<StagedCase, Plan> solvable(StagedCase.Kind kind, Random random) {
        while (true) {
            StagedCase test = StagedCase.random(kind, random);
            List<Plan> plans = Specs.load(Specs.spec("Probe", test.clauses() + "; method optimal")
                            .getBytes(UTF_8))
                    .plans();
            if (!plans.isEmpty() && Specs.table(plans.get(0)).inspections().size() > 2) {
                return Map.entry(test, plans.get(0));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(StagedCase.Kind.class)
    void thePrintedFiguresAreMetAndTheBoundsCover(StagedCase.Kind kind) {
        Random random = new Random(3);
        Map.Entry<StagedCase, Plan> found = solvable(kind, random);
        StagedCase test = found.getKey();
        Plan plan = found.getValue();
        Map<String, Verdict> verdicts = new HashMap<>();
        for (double level : new double[] {test.good(), test.bad()}) {
            double accepted = 0;
            double length = 0;
            double shipped = 0;
            double below = 0;
            double above = 0;
            for (int run = 0; run < RUNS; run++) {
                int[] finds = test.draw(level, random);
                int stage = 0;
                int failures = finds[0];
                while (!Specs.table(plan).inspections().get(stage).decides(failures)) {
                    failures += finds[++stage];
                }
                boolean accepts =
                        failures <= Specs.table(plan).inspections().get(stage).acceptUpTo();
                accepted += accepts ? 1 : 0;
                length += test.points().get(stage);
                shipped += accepts ? level - (double) failures / test.size() : 0;
                Verdict verdict = verdicts.computeIfAbsent(
                        test.log(Arrays.copyOf(finds, stage + 1)),
                        log -> Logs.evaluate(plan, log).result());
                assertThat(verdict.decision()).isEqualTo(accepts ? Verdict.Decision.ACCEPT : Verdict.Decision.REJECT);
                below += verdict.level().lower() <= level * (1 + 1e-9) ? 1 : 0;
                above += verdict.level().upper() >= level * (1 - 1e-9) ? 1 : 0;
            }
            // Four standard errors.
            double slack = 2 / Math.sqrt(RUNS);
            OcPoint point = Specs.at(plan, level);
            assertThat(accepted / RUNS)
                    .isCloseTo(level == test.good() ? 1 - plan.producerRisk() : plan.consumerRisk(), within(slack));
            assertThat(length / RUNS)
                    .isCloseTo(
                            test.countsTrials() ? point.expectedExposure() : point.expectedDuration(),
                            within(slack * Specs.limit(plan)));
            assertThat(Math.min(below, above) / RUNS).isGreaterThan(0.9 - 0.6 * slack);
            if (kind == StagedCase.Kind.LOT) {
                assertThat(shipped / RUNS).isCloseTo(point.outgoing().aoq(), within(slack * level));
            }
        }
    }
}
