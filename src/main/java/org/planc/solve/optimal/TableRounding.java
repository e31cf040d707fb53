package org.planc.solve.optimal;

import java.util.Optional;
import org.planc.model.experiment.Axis;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.BestCandidate;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.MonotoneSearch;
import org.planc.solve.search.RiskSearch;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.search.TableRanges;

/** Rounds a mixture of relaxed tests to a table, and moves its boundaries a little until it just keeps both risks. */
final class TableRounding {
    /** A setting of 1 moves a boundary by at most this share of itself. */
    private static final double STRIDE = 0.02;

    private final Requirement requirement;
    private final SearchLimits limits;
    private final Goal goal;
    private final TableRanges ranges;
    private final double[] acceptAt;
    private final double[] rejectBy;
    private final BestCandidate shortest = new BestCandidate();

    TableRounding(
            Requirement requirement, SearchLimits limits, Goal goal, TableRanges ranges, DecisionChances decisions) {
        this.ranges = ranges;
        this.requirement = requirement;
        this.limits = limits;
        this.goal = goal;
        this.acceptAt = decisions.acceptColumn(limits.ticks());
        this.rejectBy = decisions.rejectColumn(limits.ticks());
    }

    Optional<DecisionTable> shortest() {
        // A whole trial is a large step for the first rows, so the rows after them are also moved alone.
        for (int held : requirement.experiment().axis() == Axis.TRIALS ? new int[] {0, 1, 2, 4} : new int[] {0}) {
            new RiskSearch(
                            requirement,
                            new MonotoneSearch(-40, 40, 2e-5, 1e-4),
                            new MonotoneSearch(-40, 40, 2e-6, 1e-5))
                    .run((widening, shift) -> table(held, widening, shift));
        }
        return shortest.candidate().map(Candidate::table);
    }

    /** Widening parts the boundaries, less so near the limit, and the shift lowers the reject column. */
    private Candidate table(int held, double widening, double shift) {
        int rows = Math.min(acceptAt.length, limits.rows());
        Induction.Columns columns = new Induction.Columns(rows);
        long latest = limits.ticks();
        for (int k = rows - 1; k >= 0; k--) {
            long accept = moved(acceptAt[k], k < held ? 0 : widening * shareLeft(acceptAt[k]));
            accept = k < ranges.size() ? Math.min(ranges.mostAccept()[k], accept) : accept;
            latest = Math.min(latest, Math.max(ranges.leastAccept()[Math.min(k, ranges.size() - 1)], accept));
            columns.acceptAt()[k] = latest;
            columns.rejectBy()[k] = rejectBy[k] >= limits.ticks()
                    ? limits.ticks()
                    : moved(rejectBy[k], held > 0 && k <= held ? 0 : -widening * shareLeft(rejectBy[k]) - shift);
        }
        return shortest.offer(Candidate.of(columns.table(requirement.process()), requirement, goal));
    }

    private double shareLeft(double ticks) {
        return 1 - ticks / limits.ticks();
    }

    private static long moved(double ticks, double strides) {
        return Math.round(ticks * StrictMath.exp(STRIDE * strides));
    }
}
