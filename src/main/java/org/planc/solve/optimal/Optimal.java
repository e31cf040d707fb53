package org.planc.solve.optimal;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.FixedTest;
import org.planc.solve.search.Goal;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.SearchLimits;

/**
 * {@code method optimal}. A {@link PriceSearch} finds a table, and a {@link LowerBound} says how short any can be. While
 * the gap between the two is wide, further searches close it from both sides.
 */
public final class Optimal {
    /** In unacceptable mean lives. No row can accept before the minimum, so this gives each about a million states. */
    private static final int LONGEST_MINIMUM = 20_000;

    /** A pass/fail plan of up to so many trials is searched exhaustively, if its gap is wider than this. */
    private static final int MOST_EXHAUSTED_TRIALS = 400;

    private static final double WIDE_GAP = 1.005;
    private static final int MOST_EXHAUSTED_TABLES = 200;
    private static final int MOST_PARTIAL_TABLES = 20_000;

    private Optimal() {}

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        SearchLimits limits = SearchLimits.of(requirement, reporter).orElse(null);
        if (limits == null) {
            return Optional.empty();
        }
        Optional<DecisionTable> successRun = limits.neymanPearson().zeroFailureTest(limits.ticks());
        if (successRun.isPresent()) {
            // No other test is shorter at any level.
            return successRun.map(table -> new Design(table, null, Incumbent.lengthOf(requirement, table)));
        } else if (requirement.minimumTicks() * requirement.unacceptableRate() > LONGEST_MINIMUM) {
            String message =
                    "`method optimal` cannot search under a minimum in which the unacceptable level gives over "
                            + LONGEST_MINIMUM + " failures";
            String help = "lower the minimum; or use `method curtailed`, which ends at the minimum";
            reporter.at(ClauseKind.METHOD).error(Code.TOO_LARGE, message).help(help);
            return Optional.empty();
        }
        PriceSearch search = new PriceSearch(limits);
        Optional<Design> design = search.table().map(table -> proven(search, table));
        if (design.isEmpty()) {
            limits.reportTooSmall(() -> leastLimit(limits), reporter);
        }
        return design;
    }

    /** The table that a search has found, or a shorter one, with its lower bound. */
    private static Design proven(PriceSearch search, DecisionTable found) {
        SearchLimits limits = search.limits;
        Requirement requirement = limits.requirement();
        Incumbent incumbent = new Incumbent(requirement, found, search.length());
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
        if (!incumbent.isProven() && (!requirement.experiment().countsTrials() || (outside && !worstCase))) {
            new RangeBranchAndBound(limits, incumbent).narrow(search.hardest());
        }
        if (!incumbent.isProven() && !(requirement.objective() instanceof Objective.Expected)) {
            // Where risks move in steps, the table for another goal can happen to be the shortest for this one.
            Requirement usual =
                    requirement.solvedBy(requirement.method(), requirement.truncation(), new Objective.Expected());
            PriceSearch other = new PriceSearch(SearchLimits.endingAt(limits.ticks(), usual));
            other.table().ifPresent(incumbent::offer);
        }
        boolean exhaustible = search.byTrial && limits.ticks() <= MOST_EXHAUSTED_TRIALS && !outside;
        if (exhaustible && !incumbent.isWithin(WIDE_GAP)) {
            incumbent.raiseBound(exhausted(search, best, incumbent.length()));
        }
        return incumbent.design();
    }

    /** The least length of any table, if branch and bound can try every boundary and drop nothing; otherwise 0. */
    private static double exhausted(PriceSearch search, PriceSearch.Solution best, double length) {
        SearchLimits limits = search.limits;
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
            least = Math.min(least, Incumbent.lengthOf(limits.requirement(), found.table()));
        }
        return least;
    }

    /** For the error: the least exposure limit under which the search finds a table. */
    private static long leastLimit(SearchLimits limits) {
        NeymanPearsonBound neymanPearson = limits.neymanPearson();
        long sure = neymanPearson.shortest().orElseThrow().lastAcceptAt();
        long from = Math.max(limits.ticks() + 1, neymanPearson.bound());
        LongPredicate works =
                ticks -> limits.neymanPearson().zeroFailureTest(ticks).isPresent()
                        || new PriceSearch(limits.withTicks(ticks)).table().isPresent();
        return Search.least(from, sure - 1, sure - 1, works);
    }
}
