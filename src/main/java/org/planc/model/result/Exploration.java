package org.planc.model.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/**
 * One plan, solved for every combination of some values.
 *
 * @param cases with the last key changing fastest
 */
public record Exploration(Label label, List<Varied> keys, List<Case> cases) {
    /**
     * A clause and its values.
     *
     * @param values as they were given
     * @param labels the same with the unit that each is read in
     * @param clauses each as a spec would write it
     */
    public record Varied(String key, List<String> values, List<String> labels, List<String> clauses) {}

    /**
     * One combination. It has a plan, with no curve, or else the reason why not.
     *
     * @param picks for each key, the place of its value
     */
    public record Case(
            List<Integer> picks,
            @Nullable Plan plan,
            @Nullable String error) {}
}
