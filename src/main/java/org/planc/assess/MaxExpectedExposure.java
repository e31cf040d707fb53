package org.planc.assess;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.planc.exact.ExactEngine;
import org.planc.exact.PriorLevels;
import org.planc.exact.Search;
import org.planc.model.process.LevelAxis;
import org.planc.model.requirement.Requirement;

/**
 * The level at which a table's expected exposure is greatest.
 *
 * @param rate in failures per tick; 0 if the test is longest for equipment that never fails
 */
public record MaxExpectedExposure(double rate, double ticks) {
    /** The scan takes this many steps from one level to the other, and as many again on each side. */
    private static final int STEPS = 3;

    private static final int MOST_EXTRA_STEPS = 12;

    public static MaxExpectedExposure of(Requirement requirement, ExactEngine engine) {
        LevelAxis axis = requirement.process().axis();
        PriorLevels levels = new PriorLevels(requirement);
        double start = levels.acceptable();
        double step = (levels.unacceptable() - start) / STEPS;
        DoubleUnaryOperator ticks = steps -> ticks(engine, axis.rate(start + steps * step));
        NavigableMap<Double, Double> scan = new TreeMap<>();
        for (int steps = -1; steps <= STEPS + 1; steps++) {
            scan.put((double) steps, ticks.applyAsDouble(steps));
        }
        double best = highest(scan);
        for (int extra = 0; extra < MOST_EXTRA_STEPS && (best == scan.firstKey() || best == scan.lastKey()); extra++) {
            double further = best + Math.copySign(1 << extra, best);
            scan.put(further, ticks.applyAsDouble(further));
            best = highest(scan);
        }
        MaxExpectedExposure failureFree = new MaxExpectedExposure(0, ticks(engine, 0));
        Double before = scan.lowerKey(best);
        Double after = scan.higherKey(best);
        if (before == null || after == null || requireNonNull(scan.get(best)) <= failureFree.ticks * (1 + 1e-12)) {
            return failureFree;
        }
        UnivariatePointValuePair peak = Search.greatest(ticks, new SearchInterval(before, after, best), 1e-9, 1e-4);
        return new MaxExpectedExposure(axis.rate(start + peak.getPoint() * step), peak.getValue());
    }

    private static double highest(NavigableMap<Double, Double> scan) {
        return Collections.max(scan.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static double ticks(ExactEngine engine, double rate) {
        return engine.expectedTicks(rate, engine.at(rate));
    }
}
