package org.planc.solve.staged;

import java.util.Arrays;
import org.planc.model.plan.Inspection;

/** The least and greatest accept and reject numbers at each inspection, for some set of tables. */
final class NumberRanges {
    final int[] leastAccept;
    final int[] mostAccept;
    final int[] leastReject;
    final int[] mostReject;

    /** Whether so many failures at one inspection get this verdict. */
    record Split(boolean accepting, int stage, int failures) {}

    /** For every table with this failure limit. */
    NumberRanges(int stages, int rows) {
        this(
                filled(stages, Inspection.NO_ACCEPTANCE),
                filled(stages, rows - 1),
                filled(stages, 1),
                filled(stages, rows));
    }

    private NumberRanges(int[] leastAccept, int[] mostAccept, int[] leastReject, int[] mostReject) {
        this.leastAccept = leastAccept;
        this.mostAccept = mostAccept;
        this.leastReject = leastReject;
        this.mostReject = mostReject;
    }

    private static int[] filled(int stages, int number) {
        int[] column = new int[stages];
        Arrays.fill(column, number);
        return column;
    }

    NumberRanges copy() {
        return new NumberRanges(leastAccept.clone(), mostAccept.clone(), leastReject.clone(), mostReject.clone());
    }

    /** Those in which the answer is this. Neither column decreases, so it binds the inspections before or after too. */
    NumberRanges where(Split split, boolean answer) {
        NumberRanges half = copy();
        for (int stage = 0; stage < leastAccept.length; stage++) {
            if (split.accepting && answer && stage >= split.stage) {
                half.leastAccept[stage] = Math.max(leastAccept[stage], split.failures);
            } else if (split.accepting && !answer && stage <= split.stage) {
                half.mostAccept[stage] = Math.min(mostAccept[stage], split.failures - 1);
            } else if (!split.accepting && answer && stage <= split.stage) {
                half.mostReject[stage] = Math.min(mostReject[stage], split.failures);
            } else if (!split.accepting && !answer && stage >= split.stage) {
                half.leastReject[stage] = Math.max(leastReject[stage], split.failures + 1);
            }
        }
        return half;
    }

    /** Whether both answers are still possible. */
    boolean isOpen(Split split) {
        return split.accepting
                ? leastAccept[split.stage] < split.failures && split.failures <= mostAccept[split.stage]
                : leastReject[split.stage] <= split.failures && split.failures < mostReject[split.stage];
    }
}
