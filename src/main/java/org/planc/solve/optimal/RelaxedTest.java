package org.planc.solve.optimal;

import java.util.Arrays;
import java.util.List;
import org.planc.solve.search.PriceAscent;

/** The test that reaches a {@link LowerBound}. It need not be a table. */
record RelaxedTest(double bound, List<GridStep> steps) {
    /** States less likely than this are not followed. */
    private static final double NEGLIGIBLE = 1e-30;

    PriceAscent.Priced priced() {
        Traffic traffic = new Traffic();
        addTo(traffic, 1);
        return new PriceAscent.Priced(bound, traffic.producerRisk(), traffic.consumerRisk());
    }

    /** Follows it forward, and adds so much of what happens to some traffic. */
    void addTo(Traffic traffic, double weight) {
        double[] here = {weight};
        int first = 0;
        for (int node = 0; node < steps.size(); node++) {
            Arrivals next = new Arrivals(traffic, steps.get(node), node, first);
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
            traffic.accepted(first + i, steps.size() - 1, last.end(), here[i] * last.unacceptable(first + i));
        }
    }

    private static final class Arrivals implements GridStep.Flows {
        private final Traffic traffic;
        private final GridStep step;
        private final int node;
        private final int first;
        private double[] chances = new double[32];
        private int size;

        Arrivals(Traffic traffic, GridStep step, int node, int first) {
            this.traffic = traffic;
            this.step = step;
            this.node = node;
            this.first = first;
        }

        @Override
        public void accepted(int row, double tick, double chance) {
            traffic.accepted(row, node, tick, chance);
        }

        @Override
        public void rejected(int failures, double chance) {
            traffic.rejected(failures, node, chance);
        }

        @Override
        public void goesOn(int failures, boolean failed, double chance) {
            size = Math.max(size, failures - first + 1);
            chances = size > chances.length ? Arrays.copyOf(chances, 2 * size) : chances;
            chances[failures - first] += chance;
            if (failed) {
                traffic.unrejected(failures, node, chance);
            } else {
                traffic.unaccepted(failures, node, chance * step.unacceptable(failures));
            }
        }
    }
}
