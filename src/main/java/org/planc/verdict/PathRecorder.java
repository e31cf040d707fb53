package org.planc.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.SamplePath;

/** Keeps the course of a test in bounded room, by dropping every other step whenever there are too many. */
final class PathRecorder {
    private static final int MOST_STEPS = 2000;

    private final List<SamplePath.Step> steps = new ArrayList<>();
    private long seen;
    private long stride = 1;

    void add(Quantity exposure, Unit unit, long failures) {
        if (seen++ % stride == 0) {
            steps.add(new SamplePath.Step(exposure.printedIn(unit), failures));
        }
        if (steps.size() == MOST_STEPS) {
            List<SamplePath.Step> kept = IntStream.range(0, MOST_STEPS / 2)
                    .mapToObj(i -> steps.get(2 * i))
                    .toList();
            steps.clear();
            steps.addAll(kept);
            stride *= 2;
        }
    }

    /** For a test that has come to this many failures. */
    SamplePath trail(long failures, boolean ordered) {
        return new SamplePath(List.copyOf(steps), ordered && steps.size() == failures);
    }
}
