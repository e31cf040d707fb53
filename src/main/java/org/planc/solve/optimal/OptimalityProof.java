package org.planc.solve.optimal;

import java.util.Iterator;
import org.planc.model.experiment.Axis;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.FixedTest;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;

/** Finds a lower bound on the length of any table. While the gap is wide, it works to close it from both sides. */
record OptimalityProof(Requirement requirement, SearchLimits limits, PriceSearch search, Incumbent incumbent) {
    /** A pass/fail plan of up to so many trials is searched exhaustively, if its gap is wider than this. */
    private static final int MOST_EXHAUSTED_TRIALS = 400;

    private static final double WIDE_GAP = 1.005;
    private static final int MOST_EXHAUSTED_TABLES = 200;
    private static final int MOST_PARTIAL_TABLES = 20_000;

    /** The table that a search has found, or a shorter one, with its lower bound. */
    static Design of(PriceSearch search, DecisionTable found) {
        Requirement requirement = search.limits.requirement();
        Incumbent incumbent = new Incumbent(requirement, found, search.length());
        return new OptimalityProof(requirement, search.limits, search, incumbent).design();
    }

    private Design design() {
        PriceSearch.Solution best = search.highest();
        Goal goal = best.goal().pure();
        // Every test that keeps the consumer risk runs until its first failure, or as long as a success run.
        DecisionTable successRun = FixedTest.curtailed(requirement, 1, new FixedSizing(requirement).ticksFor(1));
        incumbent.raiseBound(
                goal.prior() == null ? goal.cost(successRun) : Incumbent.lengthOf(requirement, successRun));
        incumbent.raiseBound(
                new LowerBound(limits, incumbent.length(), 1).at(goal, best.prices(), RangePruning.all(limits, 1)));
        boolean outside = goal.liesOutside();
        boolean worstCase = requirement.objective() instanceof Objective.WorstCase;
        if (!incumbent.isProven() && (requirement.experiment().axis() != Axis.TRIALS || (outside && !worstCase))) {
            new RangeBranchAndBound(limits, incumbent).narrow(search.hardest());
        }
        if (!incumbent.isProven() && !(requirement.objective() instanceof Objective.Expected)) {
            // Where risks move in steps, the table for another goal can happen to be the shortest for this one.
            Requirement usual =
                    requirement.solvedBy(requirement.method(), requirement.truncation(), new Objective.Expected());
            new PriceSearch(SearchLimits.endingAt(limits.ticks(), usual))
                    .table()
                    .ifPresent(incumbent::offer);
        }
        boolean exhaustible = search.byTrial && limits.ticks() <= MOST_EXHAUSTED_TRIALS && !outside;
        if (exhaustible && !incumbent.isWithin(WIDE_GAP)) {
            incumbent.raiseBound(exhausted(best, incumbent.length()));
        }
        return incumbent.design();
    }

    /** The least length of any table, if branch and bound can try every boundary and drop nothing; otherwise 0. */
    private double exhausted(PriceSearch.Solution best, double length) {
        double tieBreak = best.goal().terms().equals(best.goal().pure().terms()) ? 0 : Goal.TIE_BREAK * limits.ticks();
        Induction.Columns columns = search.induction(best.goal()).solve(best.prices());
        TrialBranchAndBound tables = new TrialBranchAndBound(limits, best, columns, true);
        Iterator<TrialBranchAndBound.Found> shorter =
                tables.search(MOST_PARTIAL_TABLES, 0, length + tieBreak).iterator();
        if (tables.wasPruned()) {
            return 0;
        }
        double least = length;
        for (int tried = 0; shorter.hasNext(); tried++) {
            TrialBranchAndBound.Found found = shorter.next();
            if (tried == MOST_EXHAUSTED_TABLES || found.cost() - tieBreak >= least) {
                return Math.min(least, found.cost() - tieBreak);
            }
            least = Math.min(least, Incumbent.lengthOf(requirement, found.table()));
        }
        return least;
    }
}
