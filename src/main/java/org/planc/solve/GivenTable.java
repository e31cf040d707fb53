package org.planc.solve;

import static java.util.Objects.requireNonNull;

import org.planc.model.DecisionTable;
import org.planc.model.Requirement;

/** {@code method table}: the spec's own rows, with the accept column raised to any minimum. */
final class GivenTable {
    private GivenTable() {}

    static Design design(Requirement requirement) {
        DecisionTable given = requireNonNull(requirement.givenTable());
        return new Design(
                DecisionTable.of(
                        requirement.model(),
                        given.rows(),
                        k -> Math.max(given.acceptAt(k), requirement.minimumTicks()),
                        given::rejectBy),
                null);
    }
}
