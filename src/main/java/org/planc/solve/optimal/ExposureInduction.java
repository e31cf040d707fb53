package org.planc.solve.optimal;

import org.planc.cancel.Cancellation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.SearchLimits;

/**
 * Backward induction in continuous exposure, for lives and for trials that seldom fail.
 *
 * <p>With failure rates λ0 and λ1, running cost c and acceptance cost A, the cost to go V of row k obeys
 * V′ = λ0·V − c − λ0·V(k + 1) while the test goes on. The row accepts where the gain of stopping, c + λ0·V(k + 1) − λ1·A,
 * turns positive, and rejects where V reaches the price of rejection. The equation is integrated on a grid, but the
 * boundaries fall between its nodes, so the risks vary smoothly with the prices.
 */
final class ExposureInduction extends Induction {
    private final double goodRate;
    private final double badRate;
    private final double stride;
    private final Likelihoods here;

    /** At a level outside the two, time can be dearer in one row than in the next, which then rejects less. */
    private final boolean outside;

    /** One stride's share of the later V, and the weights of its two ends in the integral. */
    private final double survival;

    private final double earlyWeight;
    private final double lateWeight;

    ExposureInduction(Requirement requirement, SearchLimits limits, Goal goal) {
        super(requirement, limits);
        // For trials, these are the Poisson rates that give the same evidence.
        goodRate = evidence.perTick() / StrictMath.expm1(evidence.perFailure());
        badRate = goodRate + evidence.perTick();
        stride = Math.min(0.02 / evidence.perTick(), 0.15 / badRate);
        here = new Likelihoods(requirement, goal, stride);
        outside = goal.liesOutside(requirement);
        // The weights are exact for the costs of both verdicts, so no error favours stopping or going on.
        survival = StrictMath.exp(-goodRate * stride);
        double ofConstant = -StrictMath.expm1(-goodRate * stride) / goodRate;
        double ofAcceptance = -StrictMath.expm1(-badRate * stride) / badRate;
        lateWeight = (ofAcceptance - ofConstant) / StrictMath.expm1(-evidence.perTick() * stride);
        earlyWeight = ofConstant - lateWeight;
    }

    @Override
    Columns solve(LagrangeMultipliers prices) {
        Columns columns = new Columns(rows(prices));
        Sweep sweep = new Sweep(prices, horizon(prices, columns.rows()));
        long latest = limits.ticks();
        for (int k = columns.rows() - 1; k >= 0; k--) {
            Cancellation.current().check();
            sweep.row(k);
            latest = Math.min(latest, Math.max(Math.round(sweep.accept), Math.max(1, requirement.minimumTicks())));
            columns.acceptAt()[k] = latest;
            columns.rejectBy()[k] = Math.round(sweep.reject);
        }
        return columns;
    }

    /** The costs to go of one row after another. Node j lies j strides before the horizon. */
    private final class Sweep {
        private final LagrangeMultipliers prices;
        private final double horizon;
        private final int lastNode;

        /** From the row's first node on. */
        private double[] costs = new double[256];

        private double[] spare = new double[256];

        /** The nodes of the latest row that hold a cost. It accepts before the first, and rejects from the end on. */
        private int first;

        private int end;
        private double accept;
        private double reject;

        Sweep(LagrangeMultipliers prices, double horizon) {
            this.prices = prices;
            this.horizon = horizon;
            this.lastNode = (int) Math.ceil(horizon / stride);

            this.accept = horizon;
            this.reject = horizon;
        }

        void row(int failures) {
            double[] below = costs;
            costs = spare;
            spare = below;
            int belowFirst = first;
            int belowEnd = end;
            double latestAccept = accept;
            double latestReject = reject;
            double price = failures == 0 ? Double.POSITIVE_INFINITY : prices.rejection();
            first = Math.min(lastNode, (int) ((horizon - latestAccept) / stride));
            reject = DecisionTable.NONE;
            accept = requirement.minimumTicks();
            boolean accepting = true;
            double laterFlow = 0;
            double laterGain = 0;
            here.moveTo(failures, time(first));
            for (end = first; end <= lastNode; end++, here.back()) {
                double acceptance = prices.acceptance() * here.unacceptable();
                double flow = here.cost()
                        + (end < belowFirst
                                ? badRate * acceptance
                                : goodRate * (end < belowEnd ? below[end - belowFirst] : prices.rejection()));
                double gain = flow - badRate * acceptance;
                double laterTime = time(end - 1);
                double laterCost = end == first ? acceptance : costs[end - 1 - first];
                double cost =
                        accepting ? acceptance : survival * laterCost + earlyWeight * flow + lateWeight * laterFlow;
                if (accepting && (gain < 0 || time(end) < accept)) {
                    accepting = false;
                    double share = end == first ? 0 : gain < 0 ? gain / (gain - laterGain) : 0;
                    accept = Math.max(accept, Math.min(latestAccept, time(end) + share * stride));
                    double part = Math.max(0, accept - time(end));
                    cost += part * (gain + (laterGain - gain) * part / (2 * stride));
                    laterTime = accept;
                    laterCost = acceptance * StrictMath.exp(-evidence.perTick() * part);
                }
                if (cost >= price) {
                    // If accepting is dearer than rejecting right up to the accept boundary, the row never goes on.
                    boolean closed = accepting || laterCost >= price;
                    reject = closed
                            ? breakEven(prices, failures)
                            : time(end) + (laterTime - time(end)) * (cost - price) / (cost - laterCost);
                    reject = outside ? reject : Math.min(reject, latestReject);
                    accept = Math.min(latestAccept, Math.max(accept, reject));
                    break;
                }
                costs = stored(costs, end - first, cost);
                laterFlow = flow;
                laterGain = gain;
            }
        }

        private double time(int node) {
            return horizon - node * stride;
        }
    }
}
