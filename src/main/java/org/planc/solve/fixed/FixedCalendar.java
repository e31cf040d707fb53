package org.planc.solve.fixed;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.requirement.UnitsOnTest;

/** {@code fixed calendar}: n units run side by side for one duration, or until failure R. It solves for what is left out. */
public final class FixedCalendar {
    private FixedCalendar() {}

    /** For the requirement's own number of units. */
    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        UnitsSideBySide calendar = (UnitsSideBySide) requirement.process();
        FixedSizing sizing =
                new FixedSizing(requirement, (level, ticks, ceiling) -> calendar.by(level, (double) ticks, ceiling));
        UnitsOnTest units = requirement.units();
        int most = units.policy() == UnitsOnTest.Policy.NOT_REPLACED ? units.count() : DecisionTable.MAX_ROWS;
        Integer stated = statedFailures(requirement);
        if (stated != null && stated > most) {
            // No duration makes sense, and the solver refuses any table with more rows than units.
            return Optional.of(table(requirement, stated, 1));
        }
        Quantity longest = requirement.rig().maxDuration();
        long ticks = longest == null ? 0 : ticks(requirement, longest);
        int failures = stated != null
                ? stated
                : longest != null
                        ? sizing.fewestFailuresAt(ticks)
                        : sizing.fewestFailures(requirement.minimumTicks(), most);
        if (stated == null && (failures > most || (longest != null && !sizing.keepsConsumerRisk(failures, ticks)))) {
            reporter.error(
                    Code.TOO_FEW_UNITS,
                    ClauseKind.UNITS,
                    Wording.count(units.count(), "unit") + " cannot keep both risks in "
                            + (longest == null ? "any duration" : "a duration of " + longest),
                    longest == null
                            ? "add units, or write `units auto`"
                            : "the fewest units that can are " + fewestUnits(requirement)
                                    + ", which `units auto` finds");
            return Optional.empty();
        }
        ticks = longest != null ? ticks : sizing.ticksFor(failures);
        return StatedLimits.fit(failures, ticks, reporter)
                ? Optional.of(table(requirement, failures, ticks))
                : Optional.empty();
    }

    /** For the stated duration. This is a sampling plan whose trials are units, so the same search finds it. */
    public static long fewestUnits(Requirement requirement) {
        UnitsSideBySide calendar = (UnitsSideBySide) requirement.process();
        long ticks = ticks(requirement, requireNonNull(requirement.rig().maxDuration()));
        FixedSizing sizing = new FixedSizing(
                requirement,
                (level, units, ceiling) -> calendar.withUnits(units).by(level, (double) ticks, ceiling));
        Integer stated = statedFailures(requirement);
        return sizing.leastTicks(stated != null ? stated : sizing.fewestFailures(0, DecisionTable.MAX_ROWS));
    }

    private static long ticks(Requirement requirement, Quantity duration) {
        return Math.max(
                Math.max(1, requirement.minimumTicks()), requirement.scale().ticks(duration, RoundingMode.FLOOR));
    }

    private static @Nullable Integer statedFailures(Requirement requirement) {
        return requirement.truncation() instanceof Truncation.At at ? at.failures() : null;
    }

    private static Design table(Requirement requirement, int failures, long ticks) {
        return new Design(FixedTest.curtailed(requirement, failures, ticks), null);
    }
}
