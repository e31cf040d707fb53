package org.planc.solve.optimal;

import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;

/** The chance of each wrong verdict, and the goal's cost, if a pass/fail test follows a table from any state. */
final class CostsToGo {
    private final Requirement requirement;
    private final Induction.Columns columns;
    private final Likelihoods here;
    private final Row[] rows;

    /**
     * For each trial count from {@code first} on, what one more trial adds: its own cost and, if it fails, all that
     * follows. These are expectations at the acceptable level.
     */
    static final class Row {
        final int first;
        final double[] producerRisk;
        final double[] consumerRisk;
        final double[] cost;

        /** The cost of the next trial alone, and the likelihood ratio that weighs an acceptance here. */
        final double[] trialCost;

        final double[] unacceptable;

        private Row(int first, int last) {
            int length = Math.max(0, last - first + 1);
            this.first = first;
            producerRisk = new double[length];
            consumerRisk = new double[length];
            cost = new double[length];
            trialCost = new double[length];
            unacceptable = new double[length];
        }
    }

    CostsToGo(Goal goal, Induction.Columns columns) {
        this.requirement = goal.requirement();
        this.columns = columns;
        this.here = new Likelihoods(goal, 1);
        this.rows = new Row[columns.rows()];
        double passes = 1 - requirement.acceptableRate();
        for (int k = rows.length - 1; k >= 0; k--) {
            // Summing a row's steps back from its accept boundary turns them into totals.
            Row row = steps(k, (int) columns.rejectBy()[k] + 1, (int) columns.acceptAt()[k]);
            for (int i = row.cost.length - 1; i >= 0; i--) {
                boolean accepts = i == row.cost.length - 1;
                row.producerRisk[i] = accepts ? 0 : row.producerRisk[i] + passes * row.producerRisk[i + 1];
                row.consumerRisk[i] =
                        accepts ? row.unacceptable[i] : row.consumerRisk[i] + passes * row.consumerRisk[i + 1];
                row.cost[i] = accepts ? 0 : row.cost[i] + passes * row.cost[i + 1];
            }
            rows[k] = row;
        }
    }

    Row steps(int failures, int first, int last) {
        Row steps = new Row(first, last);
        double fails = requirement.acceptableRate();
        here.moveTo(failures, last);
        for (int n = last; n >= first; n--, here.back()) {
            int i = n - first;
            steps.unacceptable[i] = here.unacceptable();
            steps.trialCost[i] = here.cost();
            steps.cost[i] = here.cost();
            if (failures + 1 >= rows.length || n + 1 <= columns.rejectBy()[failures + 1]) {
                steps.producerRisk[i] = fails;
            } else if (n + 1 >= columns.acceptAt()[failures + 1]) {
                steps.consumerRisk[i] = requirement.unacceptableRate() * here.unacceptable();
            } else {
                Row below = rows[failures + 1];
                steps.producerRisk[i] = fails * below.producerRisk[n + 1 - below.first];
                steps.consumerRisk[i] = fails * below.consumerRisk[n + 1 - below.first];
                steps.cost[i] += fails * below.cost[n + 1 - below.first];
            }
        }
        return steps;
    }
}
