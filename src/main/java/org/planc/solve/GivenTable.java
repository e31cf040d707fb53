package org.planc.solve;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.StatedLimits;

/** {@code method table} and the handbook's plans: given rows, with the accept column raised to any minimum. */
final class GivenTable {
    private GivenTable() {}

    static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        DecisionTable given = requireNonNull(requirement.givenTable());
        if (!StatedLimits.holdMinimum(given.lastAcceptAt(), requirement, reporter)) {
            return Optional.empty();
        }
        return Optional.of(new Design(
                DecisionTable.of(
                        requirement.process(),
                        given.rows(),
                        k -> Math.max(given.acceptAt(k), requirement.minimumTicks()),
                        given::rejectBy),
                null));
    }
}
