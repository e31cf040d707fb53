package org.planc.solve.optimal;

import org.planc.cancel.Cancellation;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;

/**
 * Backward induction over every trial. With k failures in n trials, the cost to go is the least of the price of
 * rejecting, that of accepting, and one more trial followed by the cost to go from (k, n + 1) or (k + 1, n + 1).
 */
final class TrialInduction extends Induction {
    private final Likelihoods here;

    TrialInduction(SearchLimits limits, Goal goal) {
        super(limits);
        here = new Likelihoods(goal, 1);
    }

    @Override
    void sweep(LagrangeMultipliers prices, Columns columns, int first, int end) {
        double fails = requirement.acceptableRate();
        double badOverGood = requirement.unacceptableRate() / fails;
        long earliest = Math.max(1, requirement.minimumTicks());
        int top = (int) Math.ceil(horizon(prices, end));
        // Each row is stored backward from the trial at which its sweep began.
        double[] row = new double[256];
        double[] below = new double[256];
        int belowStart = top;
        // The row below has been worked out for trials after its rejectBy and before its acceptAt.
        long belowReject = top;
        long belowAccept = top;
        for (int k = end - 1; k >= first; k--) {
            Cancellation.current().check();
            int accept = (int) belowAccept;
            int start = accept;
            int n = start;
            here.moveTo(k, n);
            double later = 0;
            for (; n >= k; n--, here.back()) {
                double accepting = prices.acceptance() * here.unacceptable();
                double cost = accepting;
                if (n < belowAccept) {
                    double afterFailure = n + 1 <= belowReject
                            ? prices.rejection()
                            : n + 1 >= belowAccept ? accepting * badOverGood : below[belowStart - n - 1];
                    cost = here.cost() + (1 - fails) * later + fails * afterFailure;
                    if (accept == n + 1 && n >= earliest && accepting <= cost) {
                        accept = n;
                        cost = accepting;
                    }
                }
                if (k > 0 && n <= belowReject && cost >= prices.rejection()) {
                    accept = (int) Math.min(belowAccept, Math.max(accept, n + 1));
                    break;
                }
                row = stored(row, start - n, cost);
                later = cost;
            }
            belowStart = start;
            belowReject = n;
            belowAccept = accept;
            columns.acceptAt()[k] = accept;
            columns.rejectBy()[k] = n;
            double[] spent = below;
            below = row;
            row = spent;
        }
    }
}
