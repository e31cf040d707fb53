package org.planc.solve;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.planc.conduct.Clock;
import org.planc.diagnostic.Code;
import org.planc.exact.Search;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.Truncation;

/** {@code truncate at max duration}: the greatest exposure limit whose longest duration fits. */
record DeadlineLimit(Requirement requirement) {
    /** The requirement with that limit spelt out. If no limit both works and fits, solving it says why. */
    Requirement resolve() {
        // No test gathers more than all its units do by the deadline. With replacement it can count on that much.
        Rig rig = requirement.rig();
        Quantity whole = rig.gathered(
                requireNonNull(rig.maxDuration()),
                requirement.scale(),
                requirement.units().count());
        long most = Math.max(
                1, Math.min(DecisionTable.MAX_TICKS, requirement.scale().ticks(whole, RoundingMode.FLOOR)));
        long least = Math.min(most, Math.max(1, requirement.minimumTicks()));
        return limitedTo(Math.max(least, Search.least(least, most, most, this::isTooLong) - 1));
    }

    private Requirement limitedTo(long ticks) {
        return requirement.solvedBy(
                requirement.method(),
                new Truncation.At(
                        requirement.scale().quantity(ticks),
                        null,
                        requirement.truncation().failures()),
                requirement.objective());
    }

    /** The longest duration depends on the table's failure limit and its reject line, so each limit is solved. */
    private boolean isTooLong(long ticks) {
        Requirement limited = limitedTo(ticks);
        Set<Code> refusals = EnumSet.noneOf(Code.class);
        Optional<Design> design = Solver.solve(limited, (severity, code, kind, message, help) -> refusals.add(code));
        Double longest =
                design.map(found -> Clock.longest(limited, found.table())).orElse(null);
        if (longest != null) {
            return longest > requirement.deadline();
        }
        // With too few units a longer limit needs more rows, so it counts as too long. If the rows are stated or
        // searched, no limit helps, and the error should name the whole deadline.
        return refusals.contains(Code.TOO_FEW_UNITS)
                && requirement.truncation().failures() == null
                && !requirement.method().searches();
    }
}
