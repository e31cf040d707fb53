package org.planc.verdict;

import java.util.ArrayList;
import java.util.List;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.result.Verdict;

/** The units that are still on test at different ages, and the failures of those that are ahead of the slowest. */
final class Lag {
    /** With units at more ages than this, the chances from here are not worked out. */
    private static final int MOST_AGES = 200;

    /** The tick that all the units have reached, with the failures and the deviations up to it. */
    final long common;

    final int failures;
    private final int deviations;

    final List<Prospects.Count> units = new ArrayList<>();
    final List<Prospects.Count> failuresAhead = new ArrayList<>();

    Lag(long common, int failures, int deviations) {
        this.common = common;
        this.failures = failures;
        this.deviations = deviations;
    }

    /**
     * The units that ran ahead were followed as if those behind them will not fail. A rejection stands all the same, but otherwise the
     * test has come only as far as its slowest unit.
     */
    boolean holdsBack(TestState end) {
        ReferenceMonitor best = end.later().monitor();
        return best.decision() != Verdict.Decision.REJECT && common < (best.isOver() ? best.tick() : end.endedTick());
    }

    /** Whether the units at each age are known, in a test that has had so many deviations, none of them among those ahead. */
    boolean isKnown(int allDeviations) {
        return units.size() <= MOST_AGES
                && units.stream().allMatch(each -> each.count() >= 0)
                && allDeviations == deviations;
    }
}
