package org.planc.solve;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.plan.Inspection;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.StatedLimits;

/** {@code method table} and the handbook's plans: given rows, with the accept column raised to any minimum. */
final class GivenTable {
    private GivenTable() {}

    static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        DecisionTable given = requireNonNull(requirement.givenTable());
        long limit = given.lastAcceptAt();
        long minimum = requirement.minimumTicks();
        if (!StatedLimits.allowMinimum(limit, requirement, reporter)
                || !StatedLimits.fit(requirement, given.rows(), limit, reporter)) {
            return Optional.empty();
        }
        DecisionTable table = given.inspections().isEmpty()
                ? StatedLimits.table(
                        requirement, given.rows(), limit, k -> Math.max(given.acceptAt(k), minimum), given::rejectBy)
                : DecisionTable.byStage(given.inspections().stream()
                        .map(stage -> stage.at() < minimum
                                ? new Inspection(stage.at(), Inspection.NO_ACCEPTANCE, stage.rejectFrom())
                                : stage)
                        .toList());
        return Optional.of(new Design(table, null));
    }
}
