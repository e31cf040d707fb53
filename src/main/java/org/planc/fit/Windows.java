package org.planc.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The pairs of ages between which units failed, with the number in each. One that starts at 0 is left-censored. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Windows(double[] from, double[] to, double[] failed) {
    /** In a unit that is so many of the base unit. They are sorted, so that the order of a log's rows changes no digit. */
    static Windows of(Map<Ages.Window, Long> counts, double unit) {
        List<Ages.Window> all = new ArrayList<>(counts.keySet());
        all.sort(Comparator.comparingDouble(Ages.Window::to).thenComparingDouble(Ages.Window::from));
        return new Windows(
                all.stream().mapToDouble(each -> each.from() / unit).toArray(),
                all.stream().mapToDouble(each -> each.to() / unit).toArray(),
                all.stream()
                        .mapToDouble(each -> requireNonNull(counts.get(each)))
                        .toArray());
    }

    int size() {
        return to.length;
    }

    double failures() {
        return Arrays.stream(failed).sum();
    }
}
