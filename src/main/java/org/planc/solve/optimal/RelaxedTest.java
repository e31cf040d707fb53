package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.solve.search.Goal;

/** Follows the test that reaches a {@link LowerBound} at some prices, and records its decisions. It need not be a table. */
final class RelaxedTest {
    /** States less likely than this are not followed. */
    private static final double NEGLIGIBLE = 1e-30;

    /** What the test does in one step of its grid, by the number of failures. At a byte for each, a search can keep many tests. */
    static final class Choices {
        // For a count at the end of the step: whether it is rejected after one failure, after several, and after
        // failures that interrupt a row about to accept; and whether it is accepted after one of those, or several.
        static final int REJECT_ONE = 1;
        static final int REJECT_MANY = 2;
        static final int REJECT_INTERRUPTION = 4;
        static final int ACCEPT_ONE = 8;
        static final int ACCEPT_MANY = 16;

        /** For a count at the start of the step: whether it accepts in the step. */
        private static final int ACCEPT = 32;

        /** A boundary that lies so far into the step, where the flags alone would say its start or its end. */
        private record Boundary(
                int row, int choice, double share, @Nullable Boundary next) {}

        private final int first;
        private final byte[] flags;
        private @Nullable Boundary inside;

        Choices(GridStep step) {
            this.first = step.first();
            this.flags = new byte[step.reach() - first];
        }

        void set(int row, int choice, boolean chosen) {
            flags[row - first] |= (byte) (chosen ? choice : 0);
        }

        void accept(int row, double share) {
            set(row, ACCEPT, true);
            inside = share > 0 ? new Boundary(row, ACCEPT, share, inside) : inside;
        }

        void reject(int row, double share) {
            set(row, REJECT_ONE, share > 0);
            inside = share > 0 && share < 1 ? new Boundary(row, REJECT_ONE, share, inside) : inside;
        }

        private boolean has(int row, int choice) {
            return (flags[row - first] & choice) != 0;
        }

        /** The rows from this one up to the result meet no verdict with fewer than so many failures. */
        private int quietUntil(int row, int failures) {
            int count = row;
            while (count < first + flags.length
                    && !has(count, count == row ? ACCEPT : ACCEPT | REJECT_ONE | REJECT_MANY)) {
                count++;
            }
            return count - failures + 1;
        }

        private double share(int row, int choice, double usual) {
            for (Boundary each = inside; each != null; each = each.next) {
                if (each.row == row && each.choice == choice) {
                    return each.share;
                }
            }
            return usual;
        }

        private double rejectShare(int row, int more) {
            return !has(row, more == 1 ? REJECT_ONE : REJECT_MANY) ? 0 : more == 1 ? share(row, REJECT_ONE, 1) : 1;
        }
    }

    private final RatioRow unacceptable;
    private final double price;
    private final List<GridStep> grid;
    private final DecisionChances decisions;

    // The costs of accepting, and the step for which they were last asked.
    private final double[] accepting;
    private int valued = -1;

    /** For each count at the end of the step, the chance that a failure leads to it and does not reject. */
    private final double[] arrived;

    // The chances of the undecided counts, which lie from low up to high, at the start of the step and at its end.
    private double[] undecided;
    private double[] next;
    private int low;
    private int high = 1;

    RelaxedTest(Goal goal, LagrangeMultipliers prices, List<GridStep> grid, DecisionChances decisions) {
        this.unacceptable = RatioRow.unacceptable(goal);
        this.price = prices.acceptance();
        this.grid = grid;
        this.decisions = decisions;
        this.arrived = new double[GridStep.counts(grid)];
        this.undecided = arrived.clone();
        this.next = arrived.clone();
        this.accepting = arrived.clone();
    }

    void follow(List<Choices> steps, double weight) {
        undecided[0] = weight;
        int last = steps.size() - 1;
        for (int index = 0; index <= last && low < high; index++) {
            advance(index, steps.get(index));
            if (index % 64 == 63 && isSettled(index)) {
                return;
            }
        }
        for (int k = low; k < high; k++) {
            decisions.accepted(k, last, grid.get(last).finish(), undecided[k] * (accepting(last, k) / price));
        }
    }

    /** Neither verdict can come with a greater chance than that of being undecided, at its own level. The factor is a margin. */
    private boolean isSettled(int index) {
        double good = 0;
        double bad = 0;
        for (int k = low; k < high; k++) {
            good += Math.abs(undecided[k]);
            bad += Math.abs(undecided[k]) * accepting(index, k) / price;
        }
        return decisions.ignores(16 * good, 16 * bad);
    }

    private void advance(int index, Choices choices) {
        GridStep step = grid.get(index);
        low = Math.max(low, step.first());
        int end = Math.min(high, step.end());
        high = low < end ? end + step.chances().length : low;
        Arrays.fill(next, low, high, 0);
        boolean records = decisions.records(index);
        for (int count = low; records && count < high; count++) {
            arrived[count] = decisions.notRejected(count, index);
        }
        for (int row = low; row < end; ) {
            int quiet = Math.min(end, choices.quietUntil(row, step.chances().length));
            if (quiet > row) {
                spread(step.chances(), row, quiet, 0, next);
                if (records) {
                    spread(step.chances(), row, quiet, 1, arrived);
                }
                row = quiet;
            } else {
                decide(index, row++, choices);
            }
        }
        if (records) {
            recordUndecided(index, end, choices);
        }
        double[] spent = undecided;
        undecided = next;
        next = spent;
        while (low < high && Math.abs(undecided[low]) < NEGLIGIBLE) {
            low++;
        }
        while (low < high && Math.abs(undecided[high - 1]) < NEGLIGIBLE) {
            high--;
        }
    }

    /** Carries rows that meet no verdict through a step, for so many failures or more. Each sum takes the lowest row first. */
    private void spread(double[] chances, int from, int to, int fewest, double[] sums) {
        for (int more = chances.length - 1; more >= fewest; more--) {
            double chance = chances[more];
            for (int row = from; row < to; row++) {
                sums[row + more] += undecided[row] * chance;
            }
        }
    }

    /** Carries a row that can meet a verdict through a step. */
    private void decide(int index, int row, Choices choices) {
        GridStep step = grid.get(index);
        boolean accepts = choices.has(row, Choices.ACCEPT);
        double share = accepts ? choices.share(row, Choices.ACCEPT, 0) : 0;
        for (int more = 0, count = row; more < step.chances().length; more++, count++) {
            double whole = undecided[row] * step.chances()[more];
            double open = whole;
            double rejected;
            if (accepts) {
                open = more == 0 || choices.has(count, more == 1 ? Choices.ACCEPT_ONE : Choices.ACCEPT_MANY)
                        ? 0
                        : whole * more * share;
                double accepted = (whole - open) * accepting(index, count) / price;
                decisions.accepted(row, index, step.start() + share * step.span(), accepted);
                rejected = choices.has(count, Choices.REJECT_INTERRUPTION) ? open : 0;
            } else {
                rejected = more == 0 ? 0 : whole * choices.rejectShare(count, more);
            }
            if (rejected != 0) {
                decisions.rejected(count, index, rejected);
            }
            next[count] += open - rejected;
            arrived[count] += more == 0 ? 0 : open - rejected;
        }
    }

    private void recordUndecided(int index, int end, Choices choices) {
        GridStep step = grid.get(index);
        for (int row = low; row < high; row++) {
            double stayed = row < end && !choices.has(row, Choices.ACCEPT) ? undecided[row] * step.chances()[0] : 0;
            if (stayed != 0 && row < RangeBranchAndBound.MOST_RANGED_ROWS) {
                decisions.notAccepted(row, index, stayed * (accepting(index, row) / price));
            }
            if (arrived[row] != 0) {
                decisions.setNotRejected(row, index, arrived[row]);
            }
        }
    }

    /** The cost of accepting a count at the end of a step. */
    private double accepting(int index, int count) {
        if (valued != index) {
            unacceptable.fill(accepting, grid.get(index), price);
            valued = index;
        }
        return accepting[count];
    }
}
