package org.planc.assess;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.planc.exact.Search;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.Lot;
import org.planc.model.requirement.Requirement;

/**
 * The level at which a figure is greatest. Perfection is among the levels, and in a lot they are whole numbers of defectives.
 * It scans outward from the plan's levels until the figure falls or is flat, and refines each hump that comes near the highest.
 */
public record Peak(double level, double value) {
    /** The scan takes this many steps from one level to the other. */
    private static final int STEPS = 4;

    private static final int MOST_EXTRA_STEPS = 40;
    private static final double GROWTH = 1.3;
    private static final double NEAR = 0.9;

    public static Peak of(Requirement requirement, DoubleUnaryOperator figure) {
        FailureProcess process = requirement.process();
        LevelAxis axis = process.axis();
        double end = axis.position(requirement.unacceptableRate());
        double step = (requirement.acceptable() == null
                        ? 1 / requirement.experiment().shape()
                        : end - axis.position(requirement.acceptableRate()))
                / STEPS;
        DoubleUnaryOperator level = steps -> process.level(axis.rate(end + steps * step));
        DoubleUnaryOperator value = steps -> figure.applyAsDouble(level.applyAsDouble(steps));
        NavigableMap<Double, Double> scan = new TreeMap<>();
        for (int steps = -STEPS; steps <= 0; steps++) {
            scan.put((double) steps, value.applyAsDouble(steps));
        }
        extend(scan, -STEPS, -1, value);
        extend(scan, 0, 1, value);
        Peak best = new Peak(process.level(0), figure.applyAsDouble(process.level(0)));
        double highest = Collections.max(scan.values());
        for (Map.Entry<Double, Double> point : scan.entrySet()) {
            Map.Entry<Double, Double> before = requireNonNullElse(scan.lowerEntry(point.getKey()), point);
            Map.Entry<Double, Double> after = requireNonNullElse(scan.higherEntry(point.getKey()), point);
            Peak here = new Peak(level.applyAsDouble(point.getKey()), point.getValue());
            if (process instanceof Lot lot) {
                // Rounding to whole items leaves flats, within which no neighbour is lower.
                here = here.value >= NEAR * highest && here.value >= Math.max(before.getValue(), after.getValue())
                        ? inLot(lot, level.applyAsDouble(before.getKey()), level.applyAsDouble(after.getKey()), figure)
                        : best;
            } else if (here.value >= NEAR * highest
                    && here.value > before.getValue() * (1 + 1e-12)
                    && here.value >= after.getValue()) {
                double top = Search.greatest(
                                value, new SearchInterval(before.getKey(), after.getKey(), point.getKey()), 1e-9, 1e-4)
                        .getPoint();
                here = new Peak(level.applyAsDouble(top), value.applyAsDouble(top));
            }
            best = here.value > best.value * (1 + 1e-12) ? here : best;
        }
        return best;
    }

    private static void extend(
            NavigableMap<Double, Double> scan, double from, double first, DoubleUnaryOperator value) {
        double at = from;
        double stride = first;
        for (int extra = 0; extra < MOST_EXTRA_STEPS; extra++, stride *= GROWTH) {
            double before = requireNonNull(scan.get(at));
            at += stride;
            double here = value.applyAsDouble(at);
            scan.put(at, here);
            if (here < NEAR * Collections.max(scan.values())
                    || (extra > STEPS && Math.abs(here - before) <= 1e-4 * here)) {
                return;
            }
        }
    }

    private static Peak inLot(Lot lot, double from, double to, DoubleUnaryOperator figure) {
        long low = Math.max(0, lot.whole(from, RoundingMode.FLOOR) - 1);
        long high = Math.min(lot.size(), lot.whole(to, RoundingMode.CEILING) + 1);
        LongToDoubleFunction at = count -> figure.applyAsDouble(lot.fraction(count));
        LongPredicate falls = count -> at.applyAsDouble(count) >= at.applyAsDouble(count + 1);
        long top = Search.least(low, high - 1, (low + high) / 2, 1 + (high - low) / 4, falls);
        return new Peak(lot.fraction(top), figure.applyAsDouble(lot.fraction(top)));
    }
}
