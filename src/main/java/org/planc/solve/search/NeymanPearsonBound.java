package org.planc.solve.search;

import static org.planc.model.rule.DecisionTable.NONE;

import java.util.Optional;
import org.planc.exact.Search;
import org.planc.model.process.FailureCounts;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.FixedSizing;

/**
 * The least limit within which a test can keep both risks, and a table that does.
 *
 * <p>No test that ends by T beats the Neyman–Pearson test on the count at T, which rejects more than c failures, and
 * exactly c with some chance w. A table gets that chance with no coin: it rejects failure c if it comes by T·w^(1/c).
 * With whole ticks, and above all with trials, w comes in steps, so the table may need a little more than the bound.
 */
public final class NeymanPearsonBound {
    private final Requirement requirement;
    private final FixedSizing sizing;
    private final int mostRows;

    /** For tables with at most so many rows. */
    public NeymanPearsonBound(Requirement requirement, int mostRows) {
        this.requirement = requirement;
        this.sizing = new FixedSizing(requirement);
        this.mostRows = mostRows;
    }

    /** The success run, if it keeps both risks within the limit. No other test is then shorter at any level. */
    public Optional<DecisionTable> zeroFailureTest(long limit) {
        long ticks = sizing.ticksFor(1);
        return ticks <= limit ? Optional.of(table(1, ticks, NONE)).filter(this::keepsRisks) : Optional.empty();
    }

    /** A table within the limit that keeps both risks, though not a short one. */
    public Optional<DecisionTable> within(long limit) {
        // Under a failure cap, running longer than this only raises the producer risk.
        boolean capped = sizing.mostFailures(limit) >= mostRows;
        Optional<DecisionTable> table = endingAt(capped ? sizing.ticksFor(mostRows) : limit);
        return table.isPresent() ? table : shortest().filter(least -> least.lastAcceptAt() <= limit);
    }

    /** The table of this kind with the least limit; none if the cap is too low for any limit. */
    public Optional<DecisionTable> shortest() {
        int failures = sizing.shortestFailures();
        if (failures > mostRows) {
            return Optional.empty();
        }
        long fixed = sizing.ticksFor(failures);
        for (long ticks = bound(); ticks < fixed; ticks++) {
            Optional<DecisionTable> table = endingAt(ticks);
            if (table.isPresent()) {
                return table;
            }
        }
        return Optional.of(table(failures, fixed, NONE));
    }

    /** The limit below which no test at all keeps both risks. */
    public long bound() {
        long from = sizing.ticksFor(1);
        return Search.least(from, DecisionTable.MAX_TICKS, from, ticks -> {
            int count = sizing.mostFailures(ticks);
            FailureCounts bad = requirement.memoryless().counts(ticks, requirement.unacceptableRate(), count + 1);
            FailureCounts good = requirement.memoryless().counts(ticks, requirement.acceptableRate(), count + 1);
            double spared = (Risks.beta(requirement) - bad.fewerThan(count)) / bad.exactly(count);
            double producerRisk = good.atLeast(count + 1) + (1 - spared) * good.exactly(count);
            return count > DecisionTable.MAX_ROWS
                    || requirement.declaredAcceptable().isKeptBy(producerRisk);
        });
    }

    private Optional<DecisionTable> endingAt(long ticks) {
        int count = Math.min(mostRows, sizing.mostFailures(ticks));
        if (count == 0) {
            return Optional.empty();
        }
        DecisionTable table = table(count, ticks, NONE);
        if (!keepsRisks(table) && count < mostRows) {
            long rejectBy =
                    Search.least(0, ticks, ticks, by -> Risks.keepsConsumer(requirement, table(count + 1, ticks, by)));
            table = table(count + 1, ticks, rejectBy);
        }
        return Optional.of(table).filter(this::keepsRisks);
    }

    private DecisionTable table(int rows, long ticks, long lastRejectBy) {
        return DecisionTable.of(requirement.process(), rows, k -> ticks, k -> k == rows - 1 ? lastRejectBy : NONE);
    }

    private boolean keepsRisks(DecisionTable table) {
        return Candidate.of(table, Goal.expected(requirement)).keepsRisks();
    }
}
