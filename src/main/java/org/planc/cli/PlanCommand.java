package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Sources;
import org.planc.TestPlan;
import picocli.CommandLine.Option;

/** A command that starts from a spec. */
abstract class PlanCommand extends Subcommand {
    @Option(names = "--plan", paramLabel = "NAME", description = "Only the plan with this name.")
    @Nullable
    String only;

    abstract List<Path> paths();

    /** Does a job on the specs, and shows its progress. */
    final <T> T solving(Terminal terminal, Function<Sources, T> job) {
        try (ProgressLine progress = ProgressLine.start(terminal, "reading")) {
            return job.apply(picking(Sources.of(paths()).progress(progress)));
        }
    }

    final Sources picking(Sources sources) {
        return only == null ? sources : sources.only(only);
    }

    /** For a command that uses one plan. The spec's warnings are advice on designing it, and come too late here. */
    final int withOnePlan(Terminal terminal, ToIntFunction<TestPlan> job) {
        Result<TestPlan> loaded = solving(terminal, Planc::loadOne);
        return loaded.value().isPresent() ? job.applyAsInt(loaded.value().get()) : terminal.report(loaded);
    }
}
