package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.Plan;
import org.planc.model.rule.Optimality;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/** {@link ExhaustiveTest} also holds the bound against the best of all small pass/fail tables. */
class LowerBoundTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"expected", "worst case", "at a bad level", "at a good level"})
    void aLifePlanIsProvenToATenthOfAPercent(String objective) {
        Random random = new Random(3);
        for (int each = 0; each < Sample.cases(1, 8); each++) {
            int good = 1800 + random.nextInt(5000);
            double far = StrictMath.pow(10, random.nextDouble());
            String clauses = "unacceptable mtbf 1000 h; acceptable mtbf " + good + " h; producer risk "
                    + (1 + random.nextInt(20)) + "%; consumer risk " + (1 + random.nextInt(20))
                    + "%; method optimal; truncate at " + (103 + random.nextInt(150)) + "% of standard; minimize "
                    + objective
                            .replace("a bad level", "mtbf " + (int) (1000 / far) + " h")
                            .replace("a good level", "mtbf " + (int) (good * far * far) + " h")
                    + (each % 4 == 0 ? "; model weibull shape 1.5" : each % 4 == 1 ? "; min exposure 1500 h" : "");
            assertThat(Specs.plan(clauses).rule().optimality().gap())
                    .as(clauses)
                    .isBetween(0.0, 1e-3);
        }
    }

    /** A test that is looked at only on a grid is no shorter than the best, and at most one step longer. */
    @ParameterizedTest
    @CsvSource({
        "3000, 11000, 0.1, 0.1, 1000, 3000",
        "2500, 16000, 0.05, 0.2, 1600, 1600",
        "5000, 8000, 0.2, 0.02, 5000, 5000"
    })
    void aSeparateInductionLiesWithinAStepOfTheBound(
            int good, int limit, double alpha, double beta, int one, int other) {
        GridInduction grid = new GridInduction(good, 1000, limit, new double[] {one, other});
        double least = grid.leastLength(alpha, beta);
        Optimality proof = Specs.plan("unacceptable mtbf 1000 h; acceptable mtbf " + good + " h; producer risk " + alpha
                        + "; consumer risk " + beta + "; method optimal; truncate at " + limit + " h"
                        + (one == other ? "; minimize at mtbf " + one + " h" : ""))
                .rule()
                .optimality();
        assertThat(proof.lowerBound()).isBetween((least - grid.step()) * 0.999, least);
        assertThat(proof.achieved()).isBetween(least - grid.step(), least * 1.001);
    }

    /** A table of two rows has closed forms, so all can be tried. Far from the two levels its best shape changes. */
    @ParameterizedTest
    @ValueSource(ints = {100, 400, 3000, 20_000, 800_000})
    void theBoundLiesJustBelowTheBestTableOfTwoRows(int level) {
        double least = Double.POSITIVE_INFINITY;
        for (double first = 2303; first < 4500; first += 1) {
            for (double rejectBy = 0; rejectBy < first; rejectBy += 1) {
                double band = first - rejectBy;
                double second = Math.max(first, -1000 * Math.log((0.1 - Math.exp(-first / 1000)) * 1000 / band));
                double accepted = Math.exp(-first / 8000) + band / 8000 * Math.exp(-second / 8000);
                if (second <= 9000 && accepted >= 0.85) {
                    least = Math.min(
                            least,
                            level * (1 + Math.exp(-rejectBy / level) - 2 * Math.exp(-first / level))
                                    - band * Math.exp(-second / level));
                }
            }
        }
        Optimality proof = Specs.plan(
                        "unacceptable mtbf 1000 h; acceptable mtbf 8000 h; producer risk 15%; consumer risk 10%;"
                                + " method optimal; truncate at 9000 h or 2 failures; minimize at mtbf " + level + " h")
                .rule()
                .optimality();
        assertThat(proof.lowerBound()).isBetween(0.9985 * least, least);
        assertThat(proof.achieved()).isLessThan(1.001 * least);
    }

    /** The optima are from a separate backward induction, in continuous time, to the digits given. */
    @ParameterizedTest
    @CsvSource({"21600, 11450", "24719, 10870"})
    void theBoundLiesJustBelowAKnownOptimum(int limit, double optimum) {
        Plan plan = Specs.plan("unacceptable mtbf 1000 h; acceptable mtbf 2000 h; producer risk 10%; consumer risk 10%;"
                + " method optimal; truncate at " + limit + " h");
        assertThat(plan.rule().optimality().lowerBound()).isBetween(0.9985 * optimum, optimum + 5);
    }

    @Test
    void aLockedPlanCarriesTheSameBound() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("p.plan"),
                Specs.spec("P", Specs.LIFE + Specs.RISKS + "method optimal; truncate standard"));
        String before = Run.planc("show", spec).out();
        assertThat(before).containsPattern("within 0.0\\d% of the shortest possible");
        Run.planc("lock", spec);
        assertThat(Run.planc("show", spec).out()).isEqualTo(before);
    }
}
