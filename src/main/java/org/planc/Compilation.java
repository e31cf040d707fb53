package org.planc;

import java.util.List;
import java.util.function.Predicate;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Diagnostic;
import org.planc.emit.Origin;
import org.planc.model.Label;
import org.planc.model.Plan;

/** The plans of some specs, with all that there is to say about them. */
public final class Compilation {
    private final List<Plan> plans;
    private final List<Diagnostic> diagnostics;
    private final List<CheckedPlan> declared;
    private final Predicate<Origin> covers;

    Compilation(List<Plan> plans, List<Diagnostic> diagnostics, List<CheckedPlan> declared, Predicate<Origin> covers) {
        this.plans = List.copyOf(plans);
        this.diagnostics = diagnostics;
        this.declared = declared;
        this.covers = covers;
    }

    /** The plans that could be solved. Use none of them if there is an error. */
    public List<Plan> plans() {
        return plans;
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** Every plan that the specs declare, whether or not it was picked or could be solved. */
    public List<Label> labels() {
        return declared.stream().map(CheckedPlan::label).toList();
    }

    List<CheckedPlan> declared() {
        return declared;
    }

    /** Whether these specs are the whole truth about output of this origin, so that the rest of it is stale. */
    boolean covers(Origin origin) {
        return covers.test(origin);
    }
}
