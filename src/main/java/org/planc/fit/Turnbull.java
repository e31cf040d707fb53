package org.planc.fit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.planc.cancel.Cancellation;

/**
 * Turnbull's estimate of the share that has failed, which assumes no model and allows for failures between two ages. It can rise
 * only at certain ages, called steps here, and has a chance of failure at each. The EM algorithm shares each failure among the steps
 * in its window, and takes the chances again from the shares. With no windows it is the estimate of Kaplan and Meier.
 */
final class Turnbull {
    private static final double SETTLED = 1e-10;

    /** The rounds times the windows. A plot needs few digits, and a large log gives those in few rounds. */
    private static final long MOST_WORK = 20_000_000;

    private static final int MOST_ROUNDS = 50_000;

    /** A step with less of a failure than this is on its way to none. */
    private static final double LEAST_FAILURES = 0.01;

    /** So many failures came at the steps from the first to before the last. */
    private record Span(int first, int last, double failed) {}

    private final double[] steps;
    private final List<Span> spans = new ArrayList<>();

    /** At each step, the units that were watched and are known to have outlived it. */
    private final double[] outliving;

    private final double[] chances;
    private final double[] expected;

    /** The hazard that a model gives to the ages before each step, and after the one before, at which no unit was watched. */
    private final double[] unwatched;

    /** The model's cumulative hazard is used only where no unit was watched. */
    Turnbull(Ages.Table table, DoubleUnaryOperator modelHazard) {
        double[] ages = table.ages();
        Windows windows = table.windows();
        // By age, the change in the number of units that are known to work, and in that of those in their windows.
        NavigableMap<Double, double[]> changes = new TreeMap<>();
        NavigableSet<Double> starts = new TreeSet<>(List.of(0.0));
        NavigableSet<Double> ends = new TreeSet<>();
        List<double[]> failures = new ArrayList<>();
        DoubleFunction<double[]> change = age -> changes.computeIfAbsent(age, any -> new double[2]);
        for (int i = 0; i < ages.length; i++) {
            change.apply(0)[0] += table.leaving(i);
            change.apply(ages[i])[0] += table.entered()[i] - table.survived()[i];
            if (table.failed()[i] > 0) {
                change.apply(Math.nextDown(ages[i]))[0] -= table.failed()[i];
                failures.add(new double[] {Math.nextDown(ages[i]), ages[i], table.failed()[i]});
            }
            if (table.survived()[i] > 0) {
                starts.add(ages[i]);
            }
            if (table.entered()[i] > 0) {
                ends.add(ages[i]);
            }
        }
        for (int i = 0; i < windows.size(); i++) {
            double to = windows.to()[i];
            failures.add(new double[] {Math.min(windows.from()[i], Math.nextDown(to)), to, windows.failed()[i]});
        }
        for (double[] each : failures) {
            starts.add(each[0]);
            ends.add(each[1]);
            change.apply(each[0])[1] += each[2];
            change.apply(each[1])[1] -= each[2];
        }
        // Of two ends with no start between them, the earlier explains every failure that the later does.
        this.steps = ends.stream()
                .filter(end -> requireNonNull(starts.lower(end)) >= requireNonNullElse(ends.lower(end), 0.0))
                .mapToDouble(end -> end)
                .toArray();
        failures.forEach(each -> spans.add(new Span(stepAfter(each[0]), stepAfter(each[1]), each[2])));
        this.outliving = new double[steps.length];
        this.unwatched = new double[steps.length];
        this.expected = new double[steps.length];
        this.chances = new double[steps.length];
        countUnits(changes, modelHazard);
        Arrays.setAll(chances, i -> 1.0 / (steps.length + 1 - i));
        long rounds = Math.max(100, Math.min(MOST_ROUNDS, MOST_WORK / (spans.size() + steps.length)));
        for (long round = 0; round < rounds && improve() > SETTLED; round++) {
            Cancellation.current().check();
        }
    }

    private int stepAfter(double age) {
        int place = Arrays.binarySearch(steps, age);
        return place < 0 ? -place - 1 : place + 1;
    }

    private void countUnits(NavigableMap<Double, double[]> changes, DoubleUnaryOperator modelHazard) {
        double working = 0;
        double doubtful = 0;
        double before = 0;
        int step = 0;
        for (Map.Entry<Double, double[]> each : changes.entrySet()) {
            double age = each.getKey();
            if (working + doubtful == 0 && age > 0 && step < steps.length) {
                unwatched[step] +=
                        modelHazard.applyAsDouble(age) - (before == 0 ? 0 : modelHazard.applyAsDouble(before));
            }
            for (; step < steps.length && steps[step] <= age; step++) {
                outliving[step] = working;
            }
            working += each.getValue()[0];
            doubtful += each.getValue()[1];
            before = age;
        }
    }

    /** One round. It gives the greatest change in a chance. */
    private double improve() {
        double[] survival = new double[steps.length + 1];
        survival[0] = 1;
        for (int i = 0; i < steps.length; i++) {
            survival[i + 1] = survival[i] * (1 - chances[i]);
        }
        // Their running sums are, over the windows that hold a step, n / P and n·S / P, with P its chance and S that of
        // outliving it.
        double[] weights = new double[steps.length + 1];
        double[] beyond = new double[steps.length + 1];
        for (Span span : spans) {
            double chance = survival[span.first] - survival[span.last];
            double weight = chance > 1e-200 ? span.failed / chance : 0;
            weights[span.first] += weight;
            weights[span.last] -= weight;
            beyond[span.first] += weight * survival[span.last];
            beyond[span.last] -= weight * survival[span.last];
        }
        double weight = 0;
        double late = 0;
        double greatest = 0;
        for (int i = 0; i < steps.length; i++) {
            weight += weights[i];
            late += beyond[i];
            expected[i] = Math.max(0, survival[i] * chances[i] * weight);
            double atRisk = outliving[i] + Math.max(expected[i], survival[i] * weight - late);
            double chance = expected[i] < 1e-9 ? 0 : expected[i] / atRisk;
            greatest = Math.max(greatest, Math.abs(chance - chances[i]));
            chances[i] = chance;
        }
        return greatest;
    }

    /** The share that has failed by each age at which it rises. */
    NavigableMap<Double, Double> shares() {
        NavigableMap<Double, Double> shares = new TreeMap<>();
        double hazard = 0;
        for (int i = 0; i < steps.length; i++) {
            hazard += unwatched[i] - StrictMath.log1p(-chances[i]);
            if (expected[i] >= LEAST_FAILURES) {
                shares.put(steps[i], -StrictMath.expm1(-hazard));
            }
        }
        return shares;
    }
}
