package org.planc.solve.optimal;

import java.util.Iterator;
import java.util.stream.Stream;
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

    /** The table that a search has found, or a shorter one, with its lower bound. */
    static Design of(Requirement requirement, SearchLimits limits, PriceSearch search, DecisionTable found) {
        return new OptimalityProof(requirement, limits, search, new Incumbent(requirement, found, search.length()))
                .design();
    }

    private Design design() {
        PricedTables.Solution best = search.highest();
        Goal goal = best.goal().pure();
        // Every test that keeps the consumer risk runs until its first failure, or as long as a success run.
        DecisionTable successRun = FixedTest.curtailed(requirement, 1, new FixedSizing(requirement).ticksFor(1));
        incumbent.raiseBound(
                goal.prior() == null
                        ? goal.cost(requirement, successRun)
                        : Incumbent.lengthOf(requirement, successRun));
        incumbent.raiseBound(new LowerBound(requirement, limits, incumbent.length(), 1)
                .at(goal, best.prices(), RangePruning.all(requirement, limits, 1)));
        boolean outside = goal.liesOutside(requirement);
        if (!incumbent.isProven()
                && (requirement.experiment().axis() != Axis.TRIALS
                        || (outside && !(requirement.objective() instanceof Objective.WorstCase)))) {
            narrow(search.hardest());
        }
        if (!incumbent.isProven() && !(requirement.objective() instanceof Objective.Expected)) {
            // Where risks move in steps, the table for another goal can happen to be the shortest for this one.
            Requirement usual =
                    requirement.solvedBy(requirement.method(), requirement.truncation(), new Objective.Expected());
            new PriceSearch(usual, limits).table().ifPresent(incumbent::offer);
        }
        if (search.isByTrial()
                && !incumbent.isWithin(WIDE_GAP)
                && limits.ticks() <= MOST_EXHAUSTED_TRIALS
                && !outside) {
            incumbent.raiseBound(exhausted(best, incumbent.length()));
        }
        return incumbent.design();
    }

    /** Narrows the gap by branch and bound, after finding the least favourable mixture for a worst case. */
    private void narrow(PricedTables.Solution start) {
        RangeBranchAndBound ranges = new RangeBranchAndBound(requirement, limits, incumbent);
        RangeBranchAndBound.Node root = ranges.root(start.goal().pure(), start.prices());
        ranges.nearest(root);
        if (requirement.objective() instanceof Objective.WorstCase) {
            root = new LeastFavourableMixture(requirement, ranges, root, incumbent.table()).hardest();
        }
        ranges.branch(root);
    }

    /** The least length of any table, if branch and bound can try every boundary and drop nothing; otherwise 0. */
    private double exhausted(PricedTables.Solution best, double length) {
        double tieBreak = best.goal().terms().equals(best.goal().pure().terms()) ? 0 : Goal.TIE_BREAK * limits.ticks();
        Induction.Columns columns = search.induction(best.goal()).solve(best.prices());
        Iterator<TrialBranchAndBound.Found> shorter = new TrialBranchAndBound(
                        requirement, limits, best.goal(), best.prices(), columns, true)
                .exhaust(length + tieBreak)
                .map(Stream::iterator)
                .orElse(null);
        double least = shorter == null ? 0 : length;
        for (int tried = 0; shorter != null && shorter.hasNext(); tried++) {
            TrialBranchAndBound.Found found = shorter.next();
            if (tried == MOST_EXHAUSTED_TABLES || found.cost() - tieBreak >= least) {
                return Math.min(least, found.cost() - tieBreak);
            }
            least = Math.min(least, Incumbent.lengthOf(requirement, found.table()));
        }
        return least;
    }
}
