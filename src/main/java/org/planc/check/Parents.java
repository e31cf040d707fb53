package org.planc.check;

import java.util.Optional;
import org.planc.model.plan.Plan;
import org.planc.model.result.Status;

/** What the checker must be told of a plan that another continues, since the rest of a test is cut from its solved table. */
public interface Parents {
    /** For a check of the text alone, which gives no requirement for a plan that continues another. */
    Parents UNSOLVED = new Parents() {
        @Override
        public Optional<Plan> solve(CheckedPlan parent) {
            return Optional.empty();
        }

        @Override
        public Status.Prospect from(Plan parent, long tick, int failures, double level) {
            throw new IllegalStateException("no parent was solved");
        }
    };

    /** With its locked table if it has one; nothing once the reason is reported. */
    Optional<Plan> solve(CheckedPlan parent);

    /** The chances at a level of a test that is undecided at a point of its table. */
    Status.Prospect from(Plan parent, long tick, int failures, double level);
}
