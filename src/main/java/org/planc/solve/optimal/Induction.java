package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.Optional;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.search.SearchLimits;

/**
 * Backward induction (dynamic programming): finds the table of least expected exposure plus priced risks. It goes from
 * the last row up, and visits only the undecided band.
 */
abstract class Induction {
    /** A chance of e to the minus this is far below the last bit of any risk. */
    private static final double UNREACHED = 60;

    /** The band closes in the last rows of a sweep, and within so many. */
    private static final int END_ROWS = 8;

    final Requirement requirement;
    final SearchLimits limits;
    final LogLikelihoodRatio evidence;

    Induction(SearchLimits limits) {
        this.requirement = limits.requirement();
        this.limits = limits;
        this.evidence = requirement.logLikelihoodRatio();
    }

    /** The boundaries of every row in which acceptance is ever the cheaper verdict, whether or not a test gets there. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Columns(long[] acceptAt, long[] rejectBy) {
        Columns(int rows) {
            this(new long[rows], new long[rows]);
        }

        int rows() {
            return acceptAt.length;
        }

        DecisionTable table(FailureProcess process) {
            // Raising a reject boundary to that of the row before changes no verdict: tests are already past it.
            long[] rising = rejectBy.clone();
            rising[0] = DecisionTable.NONE;
            for (int k = 1; k < rising.length; k++) {
                rising[k] = Math.max(rising[k], rising[k - 1]);
            }
            return DecisionTable.of(process, rows(), k -> acceptAt[k], k -> rising[k]);
        }
    }

    /** Fills in the rows from {@code end - 1} back to {@code first}, as if failure number {@code end} always rejected. */
    abstract void sweep(LagrangeMultipliers prices, Columns columns, int first, int end);

    final Columns solve(LagrangeMultipliers prices) {
        Columns columns = new Columns(rows(prices));
        sweep(prices, columns, 0, columns.rows());
        return columns;
    }

    final DecisionTable table(LagrangeMultipliers prices) {
        return solve(prices).table(requirement.process());
    }

    /**
     * A table with the same risks as the solution, which is quick to find under a very loose limit; none if the limit is not so loose.
     * It leaves out the rows that tests do not reach at either level, but for the last few, from which the exact engine takes its rate.
     */
    final Optional<DecisionTable> draft(LagrangeMultipliers prices) {
        double reached = reachedRows(prices);
        int last = rows(prices) - END_ROWS;
        if (!(reached + END_ROWS < last)) {
            return Optional.empty();
        }
        Columns columns = new Columns(last + END_ROWS);
        sweep(prices, columns, last, columns.rows());
        sweep(prices, columns, 0, (int) reached + END_ROWS);
        Arrays.fill(columns.acceptAt, (int) reached, last, columns.acceptAt[last]);
        Arrays.fill(columns.rejectBy, (int) reached, last, DecisionTable.NONE);
        return Optional.of(columns.table(requirement.process()));
    }

    /** By Chernoff's bound, the log chance of reaching a row at either level falls by a set amount for each row along the band. */
    final double reachedRows(LagrangeMultipliers prices) {
        double slope = evidence.slope();
        LogLikelihoodRatio along = requirement.memoryless().logLikelihoodRatio(1 / slope, requirement.acceptableRate());
        double decay = along.at(1, slope);
        double depth = UNREACHED + Math.abs(StrictMath.log(prices.acceptance() / prices.rejection()));
        return decay > 0 ? depth / decay + requirement.minimumTicks() / slope : Double.POSITIVE_INFINITY;
    }

    /** Puts a cost into a row, which grows with the undecided band. */
    static double[] stored(double[] row, int index, double cost) {
        double[] grown = index < row.length ? row : Arrays.copyOf(row, 2 * index);
        grown[index] = cost;
        return grown;
    }

    /** The tick at which accepting and rejecting cost the same, with so many failures. */
    final double breakEven(LagrangeMultipliers prices, int failures) {
        return (evidence.at(failures, 0) + StrictMath.log(prices.acceptance() / prices.rejection()))
                / evidence.perTick();
    }

    /** The rows in which an acceptance within the limit is cheaper than a rejection; at least the first. */
    final int rows(LagrangeMultipliers prices) {
        double rows = Math.ceil((limits.ticks() - breakEven(prices, 0)) / evidence.slope());
        double possible = requirement.process().isTrialByTrial() ? limits.ticks() + 1.0 : DecisionTable.MAX_ROWS;
        return (int) Math.max(1, Math.min(Math.min(rows, possible), limits.rows()));
    }

    /** The latest tick at which the last row can accept. Under a failure cap that may be well before the limit. */
    final double horizon(LagrangeMultipliers prices, int rows) {
        double earliest = (double) Math.max(1, requirement.minimumTicks());
        return Math.min((double) limits.ticks(), Math.max(breakEven(prices, rows), earliest));
    }
}
