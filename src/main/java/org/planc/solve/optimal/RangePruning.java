package org.planc.solve.optimal;

import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.search.Risks;
import org.planc.solve.search.SearchLimits;

/**
 * Removes from a set of tables the boundaries that would miss a risk whatever the other rows are. A row that rejects late is tried
 * with the rows above it accepting at their earliest, and one that accepts early with them rejecting at their latest.
 */
record RangePruning(Requirement requirement, TableRanges ranges) {
    /** The ends of a range are found to one part in so many. */
    private static final int PRECISION = 2048;

    /** All tables, with ranges for so many rows. One that accepted sooner than a success run would miss the consumer risk. */
    static TableRanges all(SearchLimits limits, int rows) {
        long successRun = new FixedSizing(limits.requirement()).ticksFor(1);
        return TableRanges.of(rows, successRun, limits.ticks(), DecisionTable.NONE, limits.ticks());
    }

    /** None if no table is left. */
    static Optional<TableRanges> prune(Requirement requirement, TableRanges ranges) {
        RangePruning pruning = new RangePruning(requirement, ranges.copy());
        boolean anyLeft = IntStream.range(0, ranges.size()).allMatch(pruning::narrow);
        return anyLeft ? Optional.of(pruning.ranges) : Optional.empty();
    }

    /** Narrows the ranges of one row, and says whether anything is left of them. */
    private boolean narrow(int row) {
        long[] leastAccept = ranges.leastAccept();
        long[] mostAccept = ranges.mostAccept();
        long[] leastReject = ranges.leastReject();
        long[] mostReject = ranges.mostReject();
        if (row > 0) {
            long from = row == 1 ? 0 : Math.max(0, mostReject[row - 1]);
            LongPredicate tooLate =
                    tick -> tick > 0 && !Risks.keepsProducer(requirement, table(row, tick, leastAccept, leastReject));
            mostReject[row] = Math.min(mostReject[row], firstTick(from, mostReject[row], tooLate, true) - 1);
        }
        long earliest = Math.max(leastAccept[row], leastAccept[Math.max(0, row - 1)]);
        LongPredicate safe = tick -> Risks.keepsConsumer(requirement, table(row + 1, tick, mostAccept, mostReject));
        leastAccept[row] = firstTick(earliest, mostAccept[row], safe, false);
        return leastAccept[row] <= mostAccept[row] && leastReject[row] <= mostReject[row];
    }

    private DecisionTable table(int rows, long limit, long[] acceptAt, long[] rejectBy) {
        return DecisionTable.of(requirement.process(), rows, k -> Math.min(limit, acceptAt[k]), k -> rejectBy[k]);
    }

    /** About the first tick in a range that passes, erring late or early; one past the range if none does. */
    private static long firstTick(long from, long to, LongPredicate passes, boolean late) {
        if (from > to || passes.test(from)) {
            return Math.min(from, to + 1);
        } else if (!passes.test(to)) {
            return to + 1;
        }
        long failing = from;
        long passing = to;
        while (passing - failing > 1 + failing / PRECISION) {
            long middle = Math.min(failing + (passing - failing) / 2, 2 * failing + to / PRECISION + 1);
            if (passes.test(middle)) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        return late ? passing : failing + 1;
    }
}
