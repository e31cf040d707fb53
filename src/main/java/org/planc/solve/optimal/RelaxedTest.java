package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import org.planc.solve.search.CuttingPlanes;

/** The test that reaches a {@link LowerBound}. It need not be a table. */
record RelaxedTest(double bound, List<GridStep> steps) {
    /** States less likely than this are not followed. */
    private static final double NEGLIGIBLE = 1e-30;

    CuttingPlanes.DualValue dualValue() {
        DecisionChances decisions = new DecisionChances();
        addTo(decisions, 1);
        return new CuttingPlanes.DualValue(bound, decisions.producerRisk(), decisions.consumerRisk());
    }

    /** Follows it forward, and adds so much of what happens to some decisions. */
    void addTo(DecisionChances decisions, double weight) {
        double[] here = {weight};
        int first = 0;
        for (int node = 0; node < steps.size(); node++) {
            Arrivals next = new Arrivals(decisions, steps.get(node), node, first);
            for (int i = 0; i < here.length; i++) {
                steps.get(node).follow(first + i, here[i], next);
            }
            int from = 0;
            int to = next.size;
            while (from < to && Math.abs(next.chances[from]) < NEGLIGIBLE) {
                from++;
            }
            while (from < to && Math.abs(next.chances[to - 1]) < NEGLIGIBLE) {
                to--;
            }
            here = Arrays.copyOfRange(next.chances, from, to);
            first += from;
        }
        GridStep last = steps.get(steps.size() - 1);
        for (int i = 0; i < here.length; i++) {
            decisions.accepted(first + i, steps.size() - 1, last.end(), here[i] * last.unacceptable(first + i));
        }
    }

    private static final class Arrivals implements GridStep.Flows {
        private final DecisionChances decisions;
        private final GridStep step;
        private final int node;
        private final int first;
        private double[] chances = new double[32];
        private int size;

        Arrivals(DecisionChances decisions, GridStep step, int node, int first) {
            this.decisions = decisions;
            this.step = step;
            this.node = node;
            this.first = first;
        }

        @Override
        public void accepted(int row, double tick, double chance) {
            decisions.accepted(row, node, tick, chance);
        }

        @Override
        public void rejected(int failures, double chance) {
            decisions.rejected(failures, node, chance);
        }

        @Override
        public void goesOn(int failures, boolean failed, double chance) {
            size = Math.max(size, failures - first + 1);
            chances = size > chances.length ? Arrays.copyOf(chances, 2 * size) : chances;
            chances[failures - first] += chance;
            if (failed) {
                decisions.notRejected(failures, node, chance);
            } else {
                decisions.notAccepted(failures, node, chance * step.unacceptable(failures));
            }
        }
    }
}
