package org.planc.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Quantity;

/** Groups of units that each ran so long, and in which some failed at times that the log does not give. */
public final class GroupHistory extends History {
    private record Group(BigDecimal time, long failures, long row) {}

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
        groups.add(new Group(time, units.failures(), units.row().number()));
    }

    public void finish() {
        String ofUnits = "each row is one unit, with all its running time and all its failures";
        String ofGroups = "exposure is units x time, so a unit that failed counts for its group's whole time";
        log.note(count == groups.size() ? ofUnits : ofGroups);
        policy.running(count);
        if (groups.isEmpty()) {
            return;
        }
        groups.sort(Comparator.comparing(Group::time));
        Group shortest = groups.get(0);
        Group longest = groups.get(groups.size() - 1);
        Quantity nothing = converter.pooled(BigDecimal.ZERO);
        for (Group group : groups) {
            if (group.failures > 0) {
                observer.see(new Observation.Failures(group.failures, nothing, end(group), group.row));
            }
        }
        groups.stream().filter(group -> group.failures == 0).forEach(group -> reach(end(longest), 0, group.row));
        if (converter.needsCommonAge && shortest.time.compareTo(longest.time) < 0) {
            policy.withdrawn(end(shortest), shortest.row, log.header());
        }
    }

    private Quantity end(Group group) {
        return converter.needsCommonAge ? converter.reading(exposure, group.time) : converter.pooled(exposure);
    }
}
