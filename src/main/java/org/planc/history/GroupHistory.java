package org.planc.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Quantity;

/** Groups of units that each ran so long, and in which some failed at times that the log does not give. */
public final class GroupHistory extends History {
    private record Group(BigDecimal time, long units, long failures, long row) {}

    private final List<Group> groups = new ArrayList<>();
    private BigDecimal exposure = BigDecimal.ZERO;
    private long count;

    public GroupHistory(History test) {
        super(test);
    }

    public void group(Units units, BigDecimal time, long stillRunning) {
        count += units.count();
        exposure = exposure.add(converter.ofLives(time, units.count()));
        ran(units.label(), units.row().number(), units.count(), time);
        running(time, stillRunning);
        groups.add(new Group(time, units.count(), units.failures(), units.row().number()));
    }

    public void finish() {
        String ofUnits = "each row is one unit, with all its running time and all its failures";
        String ofGroups = "exposure is units x time, so a unit that failed counts for its group's whole time";
        log.note(count == groups.size() ? ofUnits : ofGroups);
        if (converter.needsCommonAge) {
            start(count, log.header());
        }
        policy.running(count);
        if (groups.isEmpty()) {
            return;
        }
        groups.sort(Comparator.comparing(Group::time));

        Group longest = groups.get(groups.size() - 1);
        Quantity nothing = converter.pooled(BigDecimal.ZERO);
        for (Group group : groups) {
            if (group.failures > 0) {
                observer.see(new Observation.Failures(group.failures, nothing, end(group), group.row));
            }
        }
        for (Group group : groups) {
            if (converter.needsCommonAge && group.time.compareTo(longest.time) < 0 && group.units > group.failures) {
                observer.see(new Observation.Left(end(group), group.units - group.failures, group.row));
            } else if (group.failures == 0) {
                reach(end(longest), 0, group.row);
            }
        }
    }

    private Quantity end(Group group) {
        return converter.needsCommonAge ? converter.reading(exposure, group.time) : converter.pooled(exposure);
    }
}
