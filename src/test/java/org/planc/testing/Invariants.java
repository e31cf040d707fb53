package org.planc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.planc.model.plan.Plan;
import org.planc.model.rule.DecisionTable;

/** What holds for the table of every plan. */
public final class Invariants {
    private Invariants() {}

    public static void columnsRiseAndNeverCross(Plan plan) {
        DecisionTable table = Specs.table(plan);
        boolean trials = plan.requirement().experiment().countsTrials();
        long highestReject = 0;
        assertThat(table.rejectBy(0)).isEqualTo(DecisionTable.NONE);
        assertThat(table.acceptAt(0))
                .isGreaterThanOrEqualTo(Math.max(1, plan.requirement().minimumTicks()));
        for (int k = 1; k < table.rows(); k++) {
            assertThat(table.acceptAt(k)).isGreaterThanOrEqualTo(table.acceptAt(k - 1));
            assertThat(table.rejectBy(k)).isLessThan(table.acceptAt(k - 1));
            if (table.rejectBy(k) != DecisionTable.NONE) {
                assertThat(table.rejectBy(k)).isGreaterThanOrEqualTo(Math.max(highestReject, trials ? k : 1));
                highestReject = table.rejectBy(k);
            }
        }
    }

    /** A result, or a located diagnostic, or for a misuse its reason; and no figure that is not a number. */
    public static Run resultOrDiagnostic(Run run) {
        assertThat(run.status()).as(run.err()).isIn(0, 1, 2, 3, 4);
        assertThat(run.err()).doesNotContain("out of memory", "Exception", "<missing", "<EOF>");
        if (run.status() == 1 && !run.out().contains("The test changes")) {
            assertThat(run.err()).containsPattern(":[1-9]\\d*:[1-9]\\d*: error: ");
        }
        // Lines that quote the input, and words in backticks, may hold anything.
        assertThat(run.out() + run.err().replaceAll("(?m)^\\d+ \\|.*|`[^`\n]*`", ""))
                .doesNotContain("NaN", "Infinity");
        return run;
    }
}
