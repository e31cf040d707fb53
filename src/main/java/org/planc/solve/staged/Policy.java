package org.planc.solve.staged;

import java.util.Arrays;
import org.planc.cancel.Cancellation;
import org.planc.model.result.Verdict;
import org.planc.solve.optimal.CuttingPlanes;
import org.planc.solve.optimal.LagrangeMultipliers;

/**
 * Backward induction over the inspections: the cheapest choice in each state, at given prices for the two wrong verdicts. A state
 * is weighed at each level by its chance in a test that never stops.
 */
final class Policy {
    private static final int REJECTED = 0;
    private static final int ACCEPTED = 1;
    private static final int LENGTH = 2;

    final LagrangeMultipliers prices;
    private final Stages stages;

    /**
     * By interval, figure and failures at its start, for a test that goes on through it: the chance of rejection at the
     * acceptable level, that of acceptance at the unacceptable one, and the expected further ticks at each level.
     */
    private final double[][][] ahead;

    private final Verdict.Decision[][] choices;

    /** Unless {@code whole} is set, it skips the states in which a verdict costs less than the next interval alone. */
    Policy(Stages stages, LagrangeMultipliers prices, boolean whole) {
        this.stages = stages;
        this.prices = prices;
        int levels = stages.transitions.length;
        this.ahead = new double[stages.count()][LENGTH + levels][stages.rows];
        this.choices = new Verdict.Decision[stages.count()][stages.rows];
        double[][] later = {};
        for (int stage = stages.count() - 1; stage >= 0; stage--) {
            Cancellation.current().check();
            later = decide(stage, later, whole);
        }
        lookAhead(0, 0, later);
    }

    /** The figures of each count on arriving at an inspection, from those on arriving at the next, if there is one. */
    private double[][] decide(int stage, double[][] later, boolean whole) {
        int levels = stages.transitions.length;
        double[][] here = new double[LENGTH + levels][stages.rows];
        double[][] chances = new double[levels][];
        Arrays.setAll(chances, level -> stages.transitions[level].unstopped(stage));
        for (int k = 0; k < stages.rows; k++) {
            double rejecting = k < stages.ranges.leastReject()[stage]
                    ? Double.POSITIVE_INFINITY
                    : prices.rejection() * chances[Stages.ACCEPTABLE][k];
            double accepting = k <= stages.ranges.mostAccept()[stage]
                    ? prices.acceptance() * chances[Stages.UNACCEPTABLE][k]
                    : Double.POSITIVE_INFINITY;
            double goingOn = Double.POSITIVE_INFINITY;
            boolean mustAccept = k <= stages.ranges.leastAccept()[stage];
            boolean mustReject = k >= stages.ranges.mostReject()[stage];
            if (later.length > 0 && !mustAccept && !mustReject) {
                double interval = 0;
                for (int level = 0; level < levels; level++) {
                    interval += stages.weights[level] * chances[level][k] * stages.length(stage + 1);
                }
                if (interval < Math.min(rejecting, accepting) || (whole && interval > 0)) {
                    lookAhead(stage + 1, k, later);
                    goingOn = prices.rejection() * chances[Stages.ACCEPTABLE][k] * rejected(stage + 1, k)
                            + prices.acceptance() * chances[Stages.UNACCEPTABLE][k] * accepted(stage + 1, k);
                    for (int level = 0; level < levels; level++) {
                        goingOn += stages.weights[level] * chances[level][k] * length(stage + 1, level, k);
                    }
                }
            }
            if (goingOn < Math.min(rejecting, accepting)) {
                choices[stage][k] = Verdict.Decision.CONTINUE;
                for (int figure = 0; figure < here.length; figure++) {
                    here[figure][k] = ahead[stage + 1][figure][k];
                }
            } else {
                boolean accepts = mustAccept || (!mustReject && accepting < rejecting);
                here[accepts ? ACCEPTED : REJECTED][k] = 1;
                choices[stage][k] = accepts ? Verdict.Decision.ACCEPT : Verdict.Decision.REJECT;
            }
        }
        return here;
    }

    private void lookAhead(int stage, int failures, double[][] atItsEnd) {
        for (int level = 0; level < stages.transitions.length; level++) {
            Stages.Transition transition = stages.transitions[level].in(stage, failures);
            int from = failures + transition.first();
            int terms = Math.max(0, Math.min(transition.exactly().length, stages.rows - from));
            ahead[stage][LENGTH + level][failures] =
                    stages.length(stage) + mean(transition.exactly(), terms, atItsEnd[LENGTH + level], from);
            if (level == Stages.ACCEPTABLE) {
                ahead[stage][REJECTED][failures] = mean(transition.exactly(), terms, atItsEnd[REJECTED], from)
                        + (terms < transition.exactly().length ? transition.atLeast()[terms] : 0);
            } else if (level == Stages.UNACCEPTABLE) {
                ahead[stage][ACCEPTED][failures] = mean(transition.exactly(), terms, atItsEnd[ACCEPTED], from);
            }
        }
    }

    private static double mean(double[] chances, int terms, double[] figures, int from) {
        double sum = 0;
        for (int i = 0; i < terms; i++) {
            sum += chances[i] * figures[from + i];
        }
        return sum;
    }

    Verdict.Decision choice(int stage, int failures) {
        return choices[stage][failures];
    }

    double rejected(int stage, int failures) {
        return ahead[stage][REJECTED][failures];
    }

    double accepted(int stage, int failures) {
        return ahead[stage][ACCEPTED][failures];
    }

    double length(int stage, int level, int failures) {
        return ahead[stage][LENGTH + level][failures];
    }

    CuttingPlanes.DualValue dualValue() {
        double bound = prices.forExcess(rejected(0, 0), accepted(0, 0), stages.requirement);
        for (int level = 0; level < stages.transitions.length; level++) {
            bound += stages.weights[level] * length(0, level, 0);
        }
        return new CuttingPlanes.DualValue(bound, rejected(0, 0), accepted(0, 0));
    }
}
