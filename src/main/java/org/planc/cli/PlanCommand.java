package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.Sources;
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
}
