package org.planc.solve.optimal;

import java.util.List;

/**
 * One step of the {@link LowerBound}'s grid.
 *
 * @param chances of each number of failures in the step, at the acceptable level
 * @param first the lowest count at its start that is valued; those outside cost nothing
 * @param end one more than the highest
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record GridStep(double start, double span, double[] chances, int first, int end) {
    double finish() {
        return start + span;
    }

    /** One more than the highest count that the step can lead to. */
    int reach() {
        return end + chances.length;
    }

    /** The share of the step that lies before a tick. */
    double shareBefore(long tick) {
        return tick <= start ? 0 : tick >= finish() ? 1 : (tick - start) / span;
    }

    /** The size of an array that holds every count of a grid. */
    static int counts(List<GridStep> grid) {
        return grid.stream().mapToInt(GridStep::reach).max().orElseThrow();
    }
}
