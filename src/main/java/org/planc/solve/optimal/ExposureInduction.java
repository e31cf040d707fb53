package org.planc.solve.optimal;

import org.planc.cancel.Cancellation;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.search.Goal;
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

    /** At a level outside the two, time can cost more in one row than in the next, so the reject column may fall. */
    private final boolean outside;

    /** The chance of no failure in one stride, and the weights of its two ends in the integral over it. */
    private final double survival;

    private final double earlyWeight;
    private final double lateWeight;

    ExposureInduction(SearchLimits limits, Goal goal) {
        super(limits);
        // For trials, these are the Poisson rates that give the same evidence.
        goodRate = evidence.perTick() / StrictMath.expm1(evidence.perFailure());
        badRate = goodRate + evidence.perTick();
        stride = Math.min(0.02 / evidence.perTick(), 0.15 / badRate);
        here = new Likelihoods(goal, stride);
        outside = goal.liesOutside();
        // The weights are exact for the costs of both verdicts, so no error favours stopping or going on.
        survival = StrictMath.exp(-goodRate * stride);
        double ofConstant = -StrictMath.expm1(-goodRate * stride) / goodRate;
        double ofAcceptance = -StrictMath.expm1(-badRate * stride) / badRate;
        lateWeight = (ofAcceptance - ofConstant) / StrictMath.expm1(-evidence.perTick() * stride);
        earlyWeight = ofConstant - lateWeight;
    }

    @Override
    void sweep(LagrangeMultipliers prices, Columns columns, int first, int end) {
        Sweep sweep = new Sweep(prices, horizon(prices, columns.rows()), horizon(prices, end));
        long latest = limits.ticks();
        for (int k = end - 1; k >= first; k--) {
            Cancellation.current().check();
            sweep.row(k);
            latest = Math.min(latest, Math.max(Math.round(sweep.accept), Math.max(1, requirement.minimumTicks())));
            columns.acceptAt()[k] = latest;
            columns.rejectBy()[k] = Math.round(sweep.reject);
        }
    }

    /** The costs to go of one row after another. Node j lies j strides before the horizon. */
    private final class Sweep {
        private final LagrangeMultipliers prices;
        private final double horizon;
        private final int lastNode;

        // The costs to go of the latest row and of the row below it, each from its first node on.
        private double[] costs = new double[256];
        private double[] below = new double[256];

        /** The nodes of the latest row that hold a cost. It accepts before the first, and rejects from the end on. */
        private int first;

        private int end;
        private int belowFirst;
        private int belowEnd;

        // The cost to go at the current node; and the cost to go and the cost for each tick at the node before it.
        private double cost;
        private double laterCost;
        private double laterFlow;

        private double accept;
        private double reject;

        Sweep(LagrangeMultipliers prices, double horizon, double start) {
            this.prices = prices;
            this.horizon = horizon;
            this.lastNode = (int) Math.ceil(horizon / stride);
            this.accept = start;
            this.reject = start;
            this.first = (int) ((horizon - start) / stride);
            this.end = first;
        }

        void row(int failures) {
            double[] spent = below;
            below = costs;
            costs = spent;
            belowFirst = first;
            belowEnd = end;
            double latestAccept = accept;
            double latestReject = reject;
            double price = failures == 0 ? Double.POSITIVE_INFINITY : prices.rejection();
            first = Math.min(lastNode, (int) ((horizon - latestAccept) / stride));
            reject = DecisionTable.NONE;
            accept = requirement.minimumTicks();

            here.moveTo(failures, time(first));
            laterCost = prices.acceptance() * here.unacceptable();
            boolean accepting = true;
            double laterGain = 0;
            for (end = first; end <= lastNode; end++, here.back()) {
                cost = prices.acceptance() * here.unacceptable();
                laterFlow = here.cost() + afterFailure(end);
                double gain = laterFlow - badRate * cost;
                if (gain < 0 || time(end) < accept) {
                    accepting = false;
                    double share = end == first ? 0 : gain < 0 ? gain / (gain - laterGain) : 0;
                    accept = Math.max(accept, Math.min(latestAccept, time(end) + share * stride));
                    double part = Math.max(0, accept - time(end));
                    laterCost = cost * StrictMath.exp(-evidence.perTick() * part);
                    cost += part * (gain + (laterGain - gain) * part / (2 * stride));
                }
                if (!accepting || cost >= price) {
                    break;
                }
                costs = stored(costs, end - first, cost);
                laterCost = cost;
                laterGain = gain;
            }
            int boundaryNode = end;
            if (!accepting) {
                goOn(price);
            }
            if (end <= lastNode) {
                // A row has no undecided states if accepting costs more than rejecting up to its accept boundary.
                boolean closed = accepting || laterCost >= price;
                double laterTime = end == boundaryNode ? accept : time(end - 1);
                reject = closed
                        ? breakEven(prices, failures)
                        : time(end) + (laterTime - time(end)) * (cost - price) / (cost - laterCost);
                reject = outside ? reject : Math.min(reject, latestReject);
                accept = Math.min(latestAccept, Math.max(accept, reject));
            }
        }

        /** Integrates back from the accept boundary until the cost reaches the price of rejection. Most of the time is spent here. */
        private void goOn(double price) {
            costs = stored(costs, end - first, cost);
            while (!(cost >= price) && ++end <= lastNode) {
                here.back();
                integrate(price);
            }
        }

        /** Goes on from the end for as long as the ratios only need multiplying. Its variables are local for speed. */
        private void integrate(double price) {
            double tickCost = here.cost();
            int last = Math.min(lastNode, end + here.skip());
            costs = stored(costs, last - first, 0);
            double bad = here.unacceptable();
            double other = here.otherRatio;
            double flowBefore = laterFlow;
            double later = cost;
            for (int node = end; ; node++) {
                double flow = tickCost + afterFailure(node);
                double now = survival * later + earlyWeight * flow + lateWeight * flowBefore;
                costs[node - first] = now;
                if (now >= price || node == last) {
                    end = node;
                    cost = now;
                    laterCost = later;
                    laterFlow = flow;
                    return;
                }
                later = now;
                flowBefore = flow;
                bad *= here.badFactor;
                other *= here.otherFactor;
                tickCost = here.goodWeight + here.badWeight * bad + here.otherWeight * other;
            }
        }

        /** What a failure at a node costs, times its rate. */
        private double afterFailure(int node) {
            return goodRate * (node < belowEnd ? below[node - belowFirst] : prices.rejection());
        }

        private double time(int node) {
            return horizon - node * stride;
        }
    }
}
