package org.planc.view;

import static org.planc.diagnostic.Wording.count;

import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Extension;
import org.planc.model.result.Verdict;

/** What follows from a rejection by one failure. */
final class ExtensionView {
    private ExtensionView() {}

    /** What extending the test anyway would do; null for any other verdict. */
    static @Nullable String of(Verdict verdict) {
        Extension extension = verdict.extension();
        if (extension == null) {
            return null;
        }
        Plan plan = verdict.plan();
        Requirement requirement = plan.requirement();
        Hypothesis bad = requirement.unacceptable();
        boolean longer = extension.ticks() > RuleView.of(plan).lastBoundary();
        String change = "allowing " + count(extension.failures(), "failure")
                + (longer
                        ? " and going on to " + requirement.describe(extension.ticks())
                                + ExperimentView.of(requirement).axisTime()
                        : "");
        return change + " would raise the true consumer risk from " + bad.describe(plan.consumerRisk(), 4) + " to "
                + bad.describe(extension.consumerRisk(), 4)
                + (requirement.hasSecondChance()
                        ? "; the second chance is used up"
                        : "; a second chance must be in the plan from the start");
    }
}
