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
import org.planc.model.plan.Plan;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** {@link ExhaustiveTest} also holds the bound against the best of all small pass/fail tables. */
class LowerBoundTest {
    @TempDir
    Path folder;

    @Test
    void aLifePlanIsProvenToATenthOfAPercent() {
        Random random = new Random(3);
        for (int each = 0; each < Integer.getInteger("planc.cases", 30); each++) {
            String clauses = "unacceptable mtbf 1000 h; acceptable mtbf " + (1400 + random.nextInt(5000))
                    + " h; producer risk "
                    + (1 + random.nextInt(20)) + "%; consumer risk " + (1 + random.nextInt(20))
                    + "%; method optimal; truncate at "
                    + (105 + random.nextInt(150)) + "% of standard" + (each % 3 == 0 ? "; minimize worst case" : "")
                    + (each % 4 == 0 ? "; model weibull shape 1.5" : "");
            assertThat(Specs.plan(clauses).optimality().gap()).as(clauses).isBetween(0.0, 1e-3);
        }
    }

    /** The optima are from a separate backward induction, in continuous time, to the digits given. */
    @ParameterizedTest
    @CsvSource({"21600, 11450", "24719, 10870"})
    void theBoundLiesJustBelowAKnownOptimum(int limit, double optimum) {
        Plan plan = Specs.plan("unacceptable mtbf 1000 h; acceptable mtbf 2000 h; producer risk 10%; consumer risk 10%;"
                + " method optimal; truncate at " + limit + " h");
        assertThat(plan.optimality().lowerBound()).isBetween(0.9985 * optimum, optimum + 5);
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
