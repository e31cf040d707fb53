package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.planc.Planc;
import org.planc.Result;
import org.planc.TestPlan;
import picocli.CommandLine.Parameters;

/** A command that uses one plan of one spec. */
abstract class OnePlanCommand extends PlanCommand {
    @Parameters(index = "0", paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Override
    final List<Path> paths() {
        return List.of(spec);
    }

    /** Warnings about its design come too late here, but those about its lock do not. */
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
