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
            Sources sources = Sources.of(paths()).progress(progress);
            return job.apply(only == null ? sources : sources.only(only));
        }
    }

    /** For a command that uses one plan. Warnings about its design come too late here, but those about its lock do not. */
    final int withOnePlan(Terminal terminal, ToIntFunction<TestPlan> job) {
        Result<TestPlan> loaded = solving(terminal, Planc::loadOne);
        if (loaded.hasErrors()) {
            return terminal.report(loaded);
        }
        loaded.diagnostics().stream()
                .filter(each -> each.code().equals("not-locked"))
                .forEach(each -> terminal.remark(each + "\n"));
        return job.applyAsInt(loaded.value().orElseThrow());
    }
}
