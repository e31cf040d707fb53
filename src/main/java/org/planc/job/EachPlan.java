package org.planc.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.requirement.Requirement;

/** Runs one job on each sound plan, in parallel. Results and diagnostics come out in the order of the plans. */
final class EachPlan {
    /** Gives a result, or reports why there is none. */
    interface Job<T> {
        Optional<T> run(CheckedPlan plan, Requirement requirement, Consumer<Diagnostic> sink);
    }

    private record Outcome<T>(Optional<T> result, List<Diagnostic> diagnostics) {}

    private EachPlan() {}

    static <T> List<T> run(
            List<CheckedPlan> picked, Job<T> job, BiConsumer<Integer, Integer> progress, Diagnostics diagnostics) {

        AtomicInteger done = new AtomicInteger();
        progress.accept(0, picked.size());
        List<Outcome<T>> outcomes = Parallel.map(picked, plan -> {
            List<Diagnostic> found = new ArrayList<>();
            Optional<T> result = plan.requirement().flatMap(requirement -> job.run(plan, requirement, found::add));
            progress.accept(done.incrementAndGet(), picked.size());
            return new Outcome<>(result, found);
        });
        List<T> results = new ArrayList<>();
        for (Outcome<T> outcome : outcomes) {
            outcome.diagnostics().forEach(diagnostics::add);
            outcome.result().ifPresent(results::add);
        }
        return results;
    }
}
