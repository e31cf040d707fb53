package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.planc.diagnostic.Code;
import org.planc.model.plan.Plan;
import org.planc.testing.Sample;
import org.planc.testing.Specs;
import org.planc.testing.StagedCase;

/** Holds {@code optimal} to every table of a few inspections, under each process and objective. */
class StagedExhaustiveTest {
    private static final int CAP = 7;
    private static final int WORST_CASE_LEVELS = 60;

    @ParameterizedTest
    @EnumSource(StagedCase.Kind.class)
    void noTableIsShorter(StagedCase.Kind kind) {
        Random random = new Random(16);
        int solved = 0;
        int cases = Sample.cases(6, 18);
        double worstGap = 0;
        for (int i = 0; i < cases; i++) {
            StagedCase test = StagedCase.random(kind, random);
            List<Double> levels = new ArrayList<>(List.of(test.good(), test.bad()));
            String objective = "";
            if (i % 3 == 1) {
                levels.add(
                        test.countsTrials()
                                ? random.nextInt(1, 70) / 200.0
                                : Math.ceil(test.bad() * Math.pow(20, random.nextDouble()) / 2));
                objective = "; minimize at " + test.level(levels.get(2));
            } else if (i % 3 == 2) {
                IntStream.rangeClosed(0, 2 * WORST_CASE_LEVELS)
                        .forEach(step -> levels.add(
                                test.countsTrials()
                                        ? step / 200.0
                                        : test.bad() * Math.pow(40, (double) step / WORST_CASE_LEVELS) / 2));
                objective = "; minimize worst case";
            }
            String clauses = test.clauses() + "; method optimal; truncate at " + CAP + " failures" + objective;
            Search search = new Search(test, levels);
            search.from(0, -1, 1, new int[test.points().size()][]);
            if (search.best == Double.POSITIVE_INFINITY) {
                assertThat(Specs.codes(clauses)).as(clauses).containsAnyOf(Code.LIMIT_TOO_SHORT, Code.TOO_FEW_UNITS);
                continue;
            }
            Plan plan = Specs.plan(clauses);
            int[][] rule = Specs.table(plan).inspections().stream()
                    .map(stage -> new int[] {
                        test.points().indexOf((int) Math.round(Specs.amount(plan, stage.at()))),
                        stage.acceptUpTo(),
                        stage.rejectFrom()
                    })
                    .toArray(int[][]::new);
            assertThat(1 - search.run(rule, 0)[0])
                    .as(clauses)
                    .isCloseTo(plan.producerRisk(), within(1e-9))
                    .isLessThanOrEqualTo(test.alpha() + 1e-12);
            assertThat(search.run(rule, 1)[0])
                    .as(clauses)
                    .isCloseTo(plan.consumerRisk(), within(1e-9))
                    .isLessThanOrEqualTo(test.beta() + 1e-12);
            assertThat(search.length(rule)).as(clauses).isLessThanOrEqualTo(1.005 * search.best);
            if (plan.rule().optimality().lowerBound() != null) {
                // A grid of levels sees a little less than the worst case.
                assertThat(plan.rule().optimality().lowerBound())
                        .as(clauses)
                        .isLessThanOrEqualTo(search.best * (i % 3 == 2 ? 1.001 : 1 + 1e-9));
            }
            worstGap = Math.max(worstGap, search.length(rule) / search.best - 1);
            solved++;
        }
        System.out.printf("%s: %d of %d have a plan; worst gap %.4f%%%n", kind, solved, cases, 100 * worstGap);
        assertThat(solved).isGreaterThan(cases / 2);
    }

    /** A rule has the place, the accept number and the reject number of each inspection. */
    private static final class Search {
        final StagedCase test;
        final List<double[][][]> jumps;
        double best = Double.POSITIVE_INFINITY;

        Search(StagedCase test, List<Double> levels) {
            this.test = test;
            jumps = levels.stream().map(level -> test.jumps(level, CAP)).toList();
        }

        void from(int stage, int leastAccept, int leastReject, int[][] rule) {
            for (int reject = leastReject; stage < rule.length && reject <= CAP; reject++) {
                for (int accept = leastAccept; accept < reject; accept++) {
                    rule[stage] = new int[] {stage, accept, reject};
                    if (accept + 1 < reject) {
                        from(stage + 1, accept, reject, rule);
                        continue;
                    }
                    int[][] whole = Arrays.copyOf(rule, stage + 1);
                    if (1 - run(whole, 0)[0] <= test.alpha() && run(whole, 1)[0] <= test.beta()) {
                        best = Math.min(best, length(whole));
                    }
                }
            }
        }

        double length(int[][] rule) {
            return jumps.size() == 2
                    ? (run(rule, 0)[1] + run(rule, 1)[1]) / 2
                    : IntStream.range(2, jumps.size())
                            .mapToDouble(level -> run(rule, level)[1])
                            .max()
                            .orElseThrow();
        }

        /** The chance of acceptance, and the expected length. */
        double[] run(int[][] rule, int level) {
            double[] alive = new double[CAP];
            alive[0] = 1;
            double[] figures = new double[2];
            for (int[] look : rule) {
                int stage = look[0];
                double[] next = new double[CAP];
                for (int k = 0; k < CAP; k++) {
                    figures[1] += alive[k]
                            * (test.points().get(stage)
                                    - (stage == 0 ? 0 : test.points().get(stage - 1)));
                    for (int to = k; to < Math.min(CAP, look[2]); to++) {
                        double chance = alive[k] * jumps.get(level)[stage][k][to];
                        figures[0] += to <= look[1] ? chance : 0;
                        next[to] += to <= look[1] ? 0 : chance;
                    }
                }
                alive = next;
            }
            return figures;
        }
    }
}
