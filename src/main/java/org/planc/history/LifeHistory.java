package org.planc.history;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.planc.diagnostic.Code;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;

/** Lives that are given in any order, each by its age or by its start and its end. */
public final class LifeHistory extends History {
    /** From the first start of a unit so far to its last end, with its running time in between and its latest row. */
    private record Stretch(double start, double end, double run, long row) {}

    private final Timeline timeline = new Timeline(this);
    private final Map<String, Stretch> stretches = new HashMap<>();

    public LifeHistory(History test) {
        super(test);
    }

    /** Units that started with the test, were first watched at one age, and were last seen at another. */
    public void age(Units units, BigDecimal entry, BigDecimal age, boolean anyFailed) {
        long row = units.row().number();
        if (entry.signum() > 0 && converter.countsDuration) {
            requireKnownAge(row, "this plan's risks are for units that start new");
        }
        life(entry, age, units.failures(), units.count() - units.failures(), row);
        if (!observer.wants(Observer.Detail.EXPOSURE)) {
            return;
        }
        BigDecimal watched = entry.signum() == 0 ? age : age.subtract(entry);
        // A row of no units shows nothing about how far the test has come.
        timeline.addAged(entry, units.count() == 0 ? 0 : watched.doubleValue(), units.count(), units.failures(), row);
        timeline.endedIn(units.end());
        ran(units.label(), row, units.count(), watched);
        if (anyFailed) {
            aged(row, age);
            policy.neverReplaced(units.row());
        }
    }

    /** Units that ran all the time between two readings of a clock or a meter. One unit may have several such spans. */
    public void span(Units units, BigDecimal start, BigDecimal end) {
        long row = units.row().number();
        BigDecimal length = end.subtract(start);
        BigDecimal before = runBefore(units, start.doubleValue(), end.doubleValue(), length);
        // Only the length of each span counts where the units' meters have nothing in common.
        BigDecimal from = converter.metered || converter.needsCommonAge ? before : start;

        life(BigDecimal.ZERO, length, units.failures(), units.count() - units.failures(), row);
        timeline.add(from.doubleValue(), from.add(length).doubleValue(), units.count(), units.failures(), row);
        timeline.endedIn(units.end());
        aged(row, before.add(length));
        ran(units.label(), row, units.count(), length);
    }

    /** How long the row's unit ran in its earlier rows. */
    private BigDecimal runBefore(Units units, double start, double end, BigDecimal length) {
        Stretch last = stretches.getOrDefault(units.name(), new Stretch(start, end, 0, 0));
        if (last.row > 0 && start < last.end && end > last.start) {
            String message = "this does not follow the unit's time in row %s, so some of it may count twice";
            log.at(units.row(), LogRole.START)
                    .error(Code.BAD_ROW, message, last.row)
                    .help("correct the rows, or sort them by their start");
        } else if (last.row > 0 && (converter.whyAges != null || converter.needsCommonAge)) {
            String message = "this test needs each unit's whole life, and this unit has another row, %s";
            log.at(units.row(), LogRole.UNIT)
                    .error(Code.UNIT_STATE, message, last.row)
                    .help("give each unit one row, or keep a log of events");
        }
        BigDecimal before = Decimals.shortest(last.run);
        if (!units.name().isEmpty()) {
            double run = before.add(length).doubleValue();
            long row = units.row().number();
            stretches.put(units.name(), new Stretch(Math.min(start, last.start), Math.max(end, last.end), run, row));
        }
        return before;
    }

    public void finish() {
        stretches.clear();
        if (observer.wants(Observer.Detail.EXPOSURE)) {
            timeline.replay(!converter.needsCommonAge);
            timeline.tellSurvivors();
        }
    }
}
