package org.planc.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.planc.check.CheckedPlan;
import org.planc.check.Parents;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.plan.Plan;
import org.planc.model.result.Status;
import org.planc.text.SourceFiles;
import org.planc.verdict.Judge;

/** Solves each plan that another continues, once, and with the table of its own spec's lock if that has one. */
final class SolvedParents implements Parents {
    private final SourceFiles files;
    private final Function<CheckedPlan, SpecLock.OnEdit> onEdit;
    private final Diagnostics diagnostics;
    private final Map<CheckedPlan, Optional<Plan>> solved = new HashMap<>();

    SolvedParents(SourceFiles files, Function<CheckedPlan, SpecLock.OnEdit> onEdit, Diagnostics diagnostics) {
        this.files = files;
        this.onEdit = onEdit;
        this.diagnostics = diagnostics;
    }

    @Override
    public synchronized Optional<Plan> solve(CheckedPlan parent) {
        return solved.computeIfAbsent(parent, this::solveOnce);
    }

    /** Its warnings are given where it is solved for its own sake. */
    private Optional<Plan> solveOnce(CheckedPlan parent) {
        Diagnostics found = new Diagnostics();
        SpecLock lock = new SpecLock(parent.path(), files, List.of(parent), onEdit.apply(parent), found);
        lock.read(any -> true, false);
        Solving solving = new Solving(parent, figures -> List.of(), found);
        Optional<Plan> plan = lock.blocks()
                ? Optional.empty()
                : lock.pinOf(parent).map(solving::verify).orElseGet(solving::solve);
        found.sorted().stream().filter(Diagnostic::isError).forEach(diagnostics::add);
        return plan.filter(any -> found.errors() == 0);
    }

    @Override
    public Status.Prospect from(Plan parent, long tick, int failures, double level) {
        return Judge.prospect(parent, tick, failures, level);
    }
}
