package org.planc.solve.optimal;

import java.util.Optional;
import java.util.function.LongPredicate;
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
        Optional<Design> design = search.table().map(table -> OptimalityProof.of(search, table));
        if (design.isEmpty()) {
            limits.reportTooSmall(() -> leastLimit(limits), reporter);
        }
        return design;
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
