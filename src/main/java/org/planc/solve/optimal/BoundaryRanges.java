package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.planc.exact.ExactEngine;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.search.SearchLimits;

/**
 * A set of tables: the range, in ticks, in which each boundary lies. Rows past those listed are held only by the last one,
 * since neither column of a table decreases.
 */
final class BoundaryRanges {
    /** The ends of a range are sought to this share of their size. */
    private static final int PRECISION = 2048;

    private final long limit;
    private final long[] acceptFrom;
    private final long[] acceptTo;
    private final long[] rejectFrom;
    private final long[] rejectTo;

    /** Where to cut a set in two: at this tick, in one boundary of one row. */
    record Split(boolean accepting, int row, long tick) {}

    private BoundaryRanges(long limit, long[] acceptFrom, long[] acceptTo, long[] rejectFrom, long[] rejectTo) {
        this.limit = limit;
        this.acceptFrom = acceptFrom;
        this.acceptTo = acceptTo;
        this.rejectFrom = rejectFrom;
        this.rejectTo = rejectTo;
    }

    /** With so many rows listed. A table that accepted sooner than a success run would miss the consumer risk. */
    static BoundaryRanges all(Requirement requirement, SearchLimits limits, int rows) {
        long earliest = new FixedSizing(requirement).ticksFor(1);
        long limit = limits.ticks();
        return new BoundaryRanges(
                limit,
                filled(rows, earliest),
                filled(rows, limit),
                filled(rows, DecisionTable.NONE),
                filled(rows, limit));
    }

    private static long[] filled(int rows, long ticks) {
        long[] column = new long[rows];
        Arrays.fill(column, ticks);
        return column;
    }

    int rows() {
        return acceptFrom.length;
    }

    long acceptFrom(int row) {
        return acceptFrom[Math.min(row, rows() - 1)];
    }

    long acceptTo(int row) {
        return row < rows() ? acceptTo[row] : limit;
    }

    long rejectFrom(int row) {
        return rejectFrom[Math.min(row, rows() - 1)];
    }

    long rejectTo(int row) {
        return row < rows() ? rejectTo[row] : limit;
    }

    /** Whether both halves would be smaller than the whole. */
    boolean isCutBy(Split split) {
        return split.accepting
                ? split.tick >= acceptFrom[split.row] && split.tick < acceptTo[split.row]
                : split.tick >= rejectFrom[split.row] && split.tick < rejectTo[split.row];
    }

    /** The tables whose boundary is at or before the split. */
    BoundaryRanges upTo(Split split) {
        BoundaryRanges half = copy();
        long[] column = split.accepting ? half.acceptTo : half.rejectTo;
        for (int k = 0; k <= split.row; k++) {
            column[k] = Math.min(column[k], split.tick);
        }
        return half;
    }

    /** The others. */
    BoundaryRanges after(Split split) {
        BoundaryRanges half = copy();
        long[] column = split.accepting ? half.acceptFrom : half.rejectFrom;
        for (int k = split.row; k < rows(); k++) {
            column[k] = Math.max(column[k], split.tick + 1);
        }
        return half;
    }

    private BoundaryRanges copy() {
        return new BoundaryRanges(limit, acceptFrom.clone(), acceptTo.clone(), rejectFrom.clone(), rejectTo.clone());
    }

    /**
     * Without the boundaries that would miss a risk whatever the other rows are; none if that leaves no table. A row that
     * rejects late is judged with the rows above it accepting at their earliest, and one that accepts early with them
     * rejecting at their latest.
     */
    Optional<BoundaryRanges> keepingRisks(Requirement requirement) {
        BoundaryRanges kept = copy();
        for (int k = 0; k < rows(); k++) {
            int row = k;
            if (row > 0) {
                long tooLate = firstTick(
                        row == 1 ? 0 : Math.max(0, kept.rejectTo[row - 1]),
                        kept.rejectTo[row],
                        tick -> kept.missesProducerRisk(requirement, row, tick),
                        true);
                kept.rejectTo[row] = Math.min(kept.rejectTo[row], tooLate - 1);
            }
            kept.acceptFrom[row] = firstTick(
                    Math.max(kept.acceptFrom[row], kept.acceptFrom[Math.max(0, row - 1)]),
                    kept.acceptTo[row],
                    tick -> kept.keepsConsumerRisk(requirement, row, tick),
                    false);
            if (kept.acceptFrom[row] > kept.acceptTo[row] || kept.rejectFrom[row] > kept.rejectTo[row]) {
                return Optional.empty();
            }
        }
        return Optional.of(kept);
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

    private boolean missesProducerRisk(Requirement requirement, int row, long tick) {
        return tick > 0
                && !requirement
                        .declaredAcceptable()
                        .isKeptBy(engine(requirement, row, k -> Math.min(tick, acceptFrom[k]), this::rejectFrom)
                                .at(requirement.acceptableRate())
                                .rejectProbability());
    }

    private boolean keepsConsumerRisk(Requirement requirement, int row, long tick) {
        return requirement
                .unacceptable()
                .isKeptBy(engine(requirement, row + 1, k -> Math.min(tick, acceptTo[k]), this::rejectTo)
                        .at(requirement.unacceptableRate())
                        .acceptProbability());
    }

    private static ExactEngine engine(
            Requirement requirement, int rows, IntToLongFunction acceptAt, IntToLongFunction rejectBy) {
        return new ExactEngine(
                DecisionTable.of(requirement.process(), rows, acceptAt, rejectBy), requirement.memoryless());
    }
}
