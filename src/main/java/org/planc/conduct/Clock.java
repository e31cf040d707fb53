package org.planc.conduct;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.exact.Outcomes;
import org.planc.model.DecisionTable;
import org.planc.model.Quantity;
import org.planc.model.Requirement;
import org.planc.model.Unit;
import org.planc.model.Units;

/** The wall-clock duration of a test, in the plan's unit. */
public final class Clock {
    private final Requirement requirement;
    private final DecisionTable table;
    private final Units units;

    public Clock(Requirement requirement, DecisionTable table) {
        this.requirement = requirement;
        this.table = table;
        this.units = requirement.units();
    }

    /** The longest that the test can take; none if it has no limit or does not count time. */
    public @Nullable Double longest() {
        Long limit = table.exposureLimit();
        if (limit == null || !countsTime()) {
            return null;
        }
        if (units.policy() == Units.Policy.NOT_REPLACED) {
            return longestUnreplaced();
        }
        BigDecimal unitTime = requirement.scale().amount(limit);
        Quantity repair = units.repairTime();
        if (repair != null) {
            unitTime = unitTime.add(repair.times(BigDecimal.valueOf(table.rows() - 1L))
                    .in(requirement.scale().unit()));
        }
        return share(unitTime, units.count()).doubleValue();
    }

    /** The slowest path has each failure as early as it can come without rejecting, and then runs to the limit. */
    private double longestUnreplaced() {
        BigDecimal duration = BigDecimal.ZERO;
        long reached = 0;
        for (int k = 0; k < table.rows(); k++) {
            long next = k + 1 < table.rows() ? table.rejectBy(k + 1) : table.lastAcceptAt();
            if (next > reached) {
                duration = duration.add(share(requirement.scale().amount(next - reached), units.count() - k));
                reached = next;
            }
        }
        return duration.doubleValue();
    }

    /** The expected duration at a level, where it follows exactly from the table. */
    public @Nullable Double expected(double level, double expectedExposure, Outcomes outcomes) {
        if (!countsTime()) {
            return null;
        }
        if (units.policy() == Units.Policy.REPLACED) {
            return expectedExposure / units.count();
        }
        if (units.policy() == Units.Policy.REPAIRED || table.stops() == DecisionTable.Stops.AT_LIMIT) {
            return null;
        }
        // The exposure spent with k failures averages level * P(failure k + 1 occurs), shared among n - k units.
        double[] occurs = outcomes.failureOccurs();
        double duration = 0;
        for (int k = 0; k < table.rows(); k++) {
            duration += (table.stops() == DecisionTable.Stops.AT_FAILURE ? 1 : occurs[k + 1]) / (units.count() - k);
        }
        return duration == 0 ? expectedExposure / units.count() : level * duration;
    }

    private boolean countsTime() {
        return requirement.scale().unit().dimension() == Unit.Dimension.TIME;
    }

    private static BigDecimal share(BigDecimal unitTime, int running) {
        return unitTime.divide(BigDecimal.valueOf(running), MathContext.DECIMAL128);
    }
}
