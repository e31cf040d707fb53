package org.planc.codegen.java;

import org.jspecify.annotations.Nullable;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Metadata;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;

/**
 * All that decides the structure of a generated class. Plans of one shape differ only in names and numbers.
 *
 * @param trials whether a tick is one trial
 * @param sumsAges whether it turns the ages of Weibull units into ticks
 * @param powered whether a tick is a power of the unit
 * @param open whether lines go on past the last row
 * @param parts the nested classes over which a long table is spread; 0 for a short one
 */
record Shape(
        boolean trials,
        boolean sumsAges,
        boolean powered,
        DecisionTable.Stops stops,
        boolean open,
        int parts,
        Metadata.Extras extras,
        @Nullable BenchRules bench) {
    boolean inspected() {
        return stops == DecisionTable.Stops.AT_INSPECTION;
    }

    static Shape of(Plan plan) {
        Requirement requirement = plan.requirement();
        return new Shape(
                requirement.process().isTrialByTrial(),
                requirement.sumsAges(),
                requirement.scale().power() != 1,
                plan.table().stops(),
                plan.table().continuation() != null,
                Boundaries.parts(plan.table()),
                Metadata.Extras.of(plan),
                BenchRules.of(plan));
    }
}
