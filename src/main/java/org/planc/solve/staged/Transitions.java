package org.planc.solve.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;

/** The chances of further failures between inspections, at one level. Each is worked out when first needed. */
final class Transitions {
    private final FailureProcess process;
    private final double level;
    private final long[] points;
    private final int rows;
    private final double negligible;
    private final Transition[][] transitions;
    private final Map<Integer, double[]> unstopped = new HashMap<>();

    /** The chances of so many more failures, from {@code first} on, with the chance of that many or more beside each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Transition(int first, double[] exactly, double[] atLeast) {
        /** Adds the outcomes of one state. All at or past the index {@code beyond} are added there. */
        void addTo(double[] chances, int index, double chance, int beyond) {
            int from = index + first;
            int terms = Math.max(0, Math.min(exactly.length, beyond - from));
            for (int more = 0; more < terms; more++) {
                chances[from + more] += chance * exactly[more];
            }
            if (terms < exactly.length) {
                chances[beyond] += chance * atLeast[terms];
            }
        }
    }

    /** Counts from {@code rows} up are not told apart, and chances below {@code negligible} are left out. */
    Transitions(FailureProcess process, double level, long[] points, int rows, double negligible) {
        this.process = process;
        this.level = level;
        this.points = points;
        this.rows = rows;
        this.negligible = negligible;
        this.transitions = new Transition[points.length][process.dependsOnFailures() ? rows : 1];
    }

    /** In the interval that ends at this inspection, after so many failures. */
    Transition in(int stage, int failures) {
        int slot = process.dependsOnFailures() ? failures : 0;
        Transition transition = transitions[stage][slot];
        if (transition == null) {
            FailureCounts counts = process.between(
                    level, failures, stage == 0 ? 0 : (double) points[stage - 1], (double) points[stage], rows);
            int first = counts.first();
            int last = Math.min(counts.last(), Math.max(first, rows));
            while (first < last && counts.exactly(first) < negligible) {
                first++;
            }
            while (first < last && counts.atLeast(last) < negligible) {
                last--;
            }
            transition = new Transition(first, new double[last - first + 1], new double[last - first + 1]);
            for (int more = first; more <= last; more++) {
                transition.exactly[more - first] = counts.exactly(more);
                transition.atLeast[more - first] = counts.atLeast(more);
            }
            transitions[stage][slot] = transition;
        }
        return transition;
    }

    /** The chance of each count after an interval, from those before it. The last stands for all from the failure limit up. */
    double[] carry(int stage, double[] before) {
        double[] after = new double[rows + 1];
        for (int k = 0; k < before.length; k++) {
            if (k == rows) {
                after[rows] += before[k];
            } else if (before[k] > negligible) {
                in(stage, k).addTo(after, k, before[k], rows);
            }
        }
        return after;
    }

    /** The chance of each count at an inspection, if no test stopped before it. */
    double[] unstopped(int stage) {
        double[] chances = unstopped.get(stage);
        if (chances == null) {
            FailureCounts counts = process.after(level, spans(stage), rows);
            chances = new double[rows];
            for (int k = counts.first(); k < Math.min(rows, counts.last() + 1); k++) {
                chances[k] = counts.exactly(k);
            }
            unstopped.put(stage, chances);
        }
        return chances;
    }

    private List<Schedule.Span> spans(int stage) {
        return process.isTrialByTrial() || process.dependsOnFailures()
                ? List.of(new Schedule.Span(points[stage], 1))
                : spansOf(Arrays.copyOf(points, stage + 1));
    }

    /** Equal intervals in a row make one span. */
    static List<Schedule.Span> spansOf(long[] points) {
        List<Schedule.Span> spans = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            long ticks = points[i] - (i == 0 ? 0 : points[i - 1]);
            long before = i > 0 && spans.get(spans.size() - 1).ticks() == ticks
                    ? spans.remove(spans.size() - 1).count()
                    : 0;
            spans.add(new Schedule.Span(ticks, before + 1));
        }
        return spans;
    }
}
