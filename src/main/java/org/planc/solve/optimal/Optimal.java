package org.planc.solve.optimal;

import java.util.Optional;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.SearchLimits;

/** {@code method optimal}. A {@link PriceSearch} finds the table, and an {@link OptimalityProof} bounds it. */
public final class Optimal {
    /** In unacceptable mean lives. No row can accept before the minimum, so this gives each about a million states. */
    private static final int LONGEST_MINIMUM = 20_000;

    private Optimal() {}

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        SearchLimits limits = SearchLimits.of(requirement, reporter).orElse(null);
        if (limits == null || !limits.fits(requirement, reporter)) {
            return Optional.empty();
        }
        Optional<DecisionTable> successRun = successRun(requirement, limits);
        if (successRun.isPresent()) {
            // No other test is shorter at any level.
            return successRun.map(table -> new Design(table, null, Incumbent.lengthOf(requirement, table)));
        } else if (requirement.minimumTicks() * requirement.unacceptableRate() > LONGEST_MINIMUM) {
            reporter.error(
                    Code.TOO_LARGE,
                    ClauseKind.METHOD,
                    "`method optimal` cannot search under a minimum in which the unacceptable level gives over "
                            + LONGEST_MINIMUM + " failures",
                    "lower the minimum; or use `method curtailed`, which ends at the minimum");
            return Optional.empty();
        }
        PriceSearch search = new PriceSearch(requirement, limits);
        Optional<Design> design = search.table().map(table -> OptimalityProof.of(requirement, limits, search, table));
        if (design.isEmpty()) {
            limits.reportTooSmall(requirement, () -> leastLimit(requirement, limits), reporter);
        }
        return design;
    }

    private static Optional<DecisionTable> successRun(Requirement requirement, SearchLimits limits) {
        return new NeymanPearsonBound(requirement, limits.rows()).zeroFailureTest(limits.ticks());
    }

    /** For the error: the least exposure limit under which the search finds a table. */
    private static long leastLimit(Requirement requirement, SearchLimits limits) {
        NeymanPearsonBound neymanPearson = new NeymanPearsonBound(requirement, limits.rows());
        long sure = neymanPearson.shortest().orElseThrow().lastAcceptAt();
        long from = Math.max(limits.ticks() + 1, neymanPearson.bound());
        return Search.least(
                from,
                sure - 1,
                sure - 1,
                ticks -> successRun(requirement, limits.withTicks(ticks)).isPresent()
                        || new PriceSearch(requirement, limits.withTicks(ticks))
                                .table()
                                .isPresent());
    }
}
