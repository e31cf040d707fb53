package org.planc.solve.wald;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongPredicate;
import org.planc.cancel.Cancellation;
import org.planc.exact.Search;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.Risks;

/**
 * Branch and bound over every pair of lines and every pair of limits, for tables whose risks move in steps.
 *
 * <p>Accepting later, by the line or by the exposure limit, lowers the consumer risk and raises the producer risk.
 * Rejecting later, by the line or by the failure limit, does the opposite. Both lengthen the test. So under given
 * limits the narrowest pair of lines that keeps both risks is the shortest. It is found by moving outward, in turn,
 * whichever line misses its risk.
 *
 * <p>For a range of limits, each risk is taken at its most favourable end. The lines found then are no wider than those
 * for any limits in the range, so their length is a lower bound.
 */
final class BestLines {
    /** Intercepts are tried in these parts of a tick. */
    private static final int PARTS = 256;

    /** The search gives up after tables with so many rows in all. */
    private static final double MOST_WORK = 1e6;

    private static final long NONE = Long.MAX_VALUE;

    /** Ranges of both limits, the least intercepts that they need, in parts of a tick, and the length with those. */
    private record Box(
            long fewTicks, long manyTicks, int fewRows, int manyRows, long accept, long reject, double length) {}

    private final Requirement requirement;
    private final Goal goal;
    private final double slope;
    private final PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(Box::length));
    private final double ceiling;
    private double work;

    /** For tables shorter than a ceiling. */
    BestLines(Requirement requirement, double ceiling) {
        this.requirement = requirement;
        this.goal = Goal.expected(requirement);
        this.slope = requirement.logLikelihoodRatio().slope();
        this.ceiling = ceiling;
    }

    /** The shortest within these limits, if there is one and it is found in time. */
    Optional<Candidate> search(long fewestTicks, long mostTicks, int mostRows) {
        long narrowest = -(long) (PARTS * (mostTicks + mostRows * slope));
        widen(new Box(fewestTicks, mostTicks, 1, mostRows, narrowest, narrowest, 0));
        while (!open.isEmpty() && work < MOST_WORK) {
            Box box = open.remove();
            long ticks = box.manyTicks - box.fewTicks;
            int rows = box.manyRows - box.fewRows;
            if (ticks == 0 && rows == 0) {
                Lines lines = lines(box.accept, box.reject);
                DecisionTable table = LineTable.table(requirement, lines, box.fewRows, box.fewTicks);
                return Optional.of(Candidate.of(new Design(table, box.accept + box.reject > 0 ? lines : null), goal));
            } else if (rows == 0 || ticks > rows * slope) {
                long middle = box.fewTicks + ticks / 2;
                widen(new Box(box.fewTicks, middle, box.fewRows, box.manyRows, box.accept, box.reject, 0));
                widen(new Box(middle + 1, box.manyTicks, box.fewRows, box.manyRows, box.accept, box.reject, 0));
            } else {
                int middle = box.fewRows + rows / 2;
                widen(new Box(box.fewTicks, box.manyTicks, box.fewRows, middle, box.accept, box.reject, 0));
                widen(new Box(box.fewTicks, box.manyTicks, middle + 1, box.manyRows, box.accept, box.reject, 0));
            }
        }
        return Optional.empty();
    }

    /** Moves the lines of a box out until they keep both risks, and queues it if they then beat the ceiling. */
    private void widen(Box box) {
        long accept = box.accept;
        long reject = box.reject;
        long widestAccept = PARTS * box.manyTicks;
        long widestReject = (long) (PARTS * (box.manyRows * slope + 1));
        while (work < MOST_WORK) {
            long lastReject = reject;
            LongPredicate keepsConsumer =
                    each -> Risks.keepsConsumer(requirement, table(each, lastReject, box.fewRows, box.manyTicks));
            long nextAccept = least(accept, widestAccept, keepsConsumer);
            if (nextAccept == NONE) {
                return;
            }
            LongPredicate keepsProducer =
                    each -> Risks.keepsProducer(requirement, table(nextAccept, each, box.manyRows, box.fewTicks));
            accept = nextAccept;
            reject = least(reject, widestReject, keepsProducer);
            if (reject == NONE) {
                return;
            }
            double length = goal.cost(table(accept, reject, box.fewRows, box.fewTicks));
            if (length >= ceiling) {
                return;
            } else if (reject == lastReject) {
                open.add(new Box(box.fewTicks, box.manyTicks, box.fewRows, box.manyRows, accept, reject, length));
                return;
            }
        }
    }

    /** Most moves are of about a tick, so the first step is that. */
    private static long least(long from, long to, LongPredicate keeps) {
        long start = Math.min(from, to);
        long least = Search.least(start, to, start, PARTS, keeps);
        return least > to ? NONE : Math.max(from, least);
    }

    private DecisionTable table(long accept, long reject, int rows, long ticks) {
        Cancellation.current().check();
        DecisionTable table = LineTable.table(requirement, lines(accept, reject), rows, ticks);
        work += table.rows();
        return table;
    }

    private Lines lines(long accept, long reject) {
        return new Lines(slope, (double) accept / PARTS, (double) reject / PARTS);
    }
}
