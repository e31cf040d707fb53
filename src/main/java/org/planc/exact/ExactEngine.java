package org.planc.exact;

import org.planc.model.process.Memoryless;
import org.planc.model.rule.DecisionTable;

/**
 * The exact outcomes of one table at any failure rate.
 *
 * <p>One pass of Aroian's recursion, at the rate that runs along the undecided band, is reweighted to serve nearly all
 * rates. Every term is positive and the only approximation is to leave terms out, so if the chances sum to 1, nothing
 * was lost. If they fall short, that rate gets a pass of its own. A result thus depends on the table and the rate
 * alone.
 */
public final class ExactEngine {
    private final DecisionTable table;
    private final Memoryless process;

    private final AroianRecursion central;

    public ExactEngine(DecisionTable table, Memoryless process) {
        this.table = table;
        this.process = process;
        long lastReject = table.rejectBy(table.rows() - 1);
        double ticks =
                lastReject == DecisionTable.NONE ? table.lastAcceptAt() : table.lastAcceptAt() / 2.0 + lastReject / 2.0;
        // Both verdicts are likely at this rate.
        double centralRate = Math.min((table.rows() - 0.5) / ticks, process.highestRate(ticks));
        this.central = new AroianRecursion(table, process, centralRate);
    }

    /** The outcomes at so many failures per tick. */
    public Outcomes at(double rate) {
        Outcomes weighted = central.outcomes(rate);
        return weighted.imbalance() <= central.roundingError()
                ? weighted
                : new AroianRecursion(table, process, rate).outcomes(rate);
    }

    /** The expected failures at the verdict, which is later if the table withholds it. */
    public double expectedFailures(double rate, Outcomes outcomes) {
        return switch (table.stops()) {
            case EARLY, AT_INSPECTION -> outcomes.expectedFailures();
            case AT_LIMIT -> table.lastAcceptAt() * rate;
            case AT_FAILURE -> table.rows();
        };
    }

    /** The expected ticks to the verdict: by Wald's identity, the expected failures over the rate. */
    public double expectedTicks(double rate, Outcomes outcomes) {
        boolean failureFree = table.stops() == DecisionTable.Stops.EARLY && table.lastAcceptAt() * rate < 1e-15;
        return table.stops() == DecisionTable.Stops.AT_LIMIT || failureFree
                ? table.acceptAt(0)
                : expectedFailures(rate, outcomes) / rate;
    }
}
