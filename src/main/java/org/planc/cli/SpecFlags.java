package org.planc.cli;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.planc.Outcome;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.cli.Option.Form;

/** The specs that a command starts from, and the plan that it picks. */
final class SpecFlags {
    private final Command command;
    private final Option<Path> paths;
    private final Option<String> only;

    SpecFlags(Command command, Option<Path> paths) {
        this.command = command;
        this.paths = paths;
        this.only = command.option("--plan=NAME", String.class, "Only the plan with this name.");
    }

    static SpecFlags ofMany(Command command) {
        return new SpecFlags(command, command.option("PATH", Form.SEVERAL, Path.class, "A spec, or a folder of them."));
    }

    static SpecFlags ofOne(Command command) {
        return new SpecFlags(
                command, command.option("SPEC", Form.REQUIRED, Path.class, "The spec that holds the plan."));
    }

    /** Does a job on the specs, and shows its progress. */
    <T> T solving(Function<Sources, T> job) {
        try (ProgressLine progress = ProgressLine.start(command.terminal, "reading")) {
            Sources sources = Sources.of(paths.values()).progress(progress);
            return job.apply(only.isGiven() ? sources.only(only.required()) : sources);
        }
    }

    int print(Function<Sources, Outcome> job) {
        return command.print(solving(job));
    }

    /** Warnings about its design come too late here, but those about its lock do not. */
    int withOnePlan(ToIntFunction<TestPlan> job) {
        Result<TestPlan> loaded = solving(Planc::loadOne);
        if (loaded.hasErrors()) {
            return command.terminal.report(loaded);
        }
        loaded.diagnostics().stream()
                .filter(each -> each.code().equals("not-locked"))
                .forEach(each -> command.terminal.remark(each + "\n"));
        return job.applyAsInt(loaded.value().orElseThrow());
    }
}
