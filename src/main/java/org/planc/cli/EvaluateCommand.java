package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Judge a log against a plan. The exit status is 0 to accept, 3 to reject and 4 to continue.",
        footer = "  planc evaluate specs/lieberman.plan specs/power-tube-failures.csv")
final class EvaluateCommand extends PlanCommand {
    @Parameters(index = "0", paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Parameters(index = "1", paramLabel = "LOG", description = "CSV, TSV or xlsx; `-` for standard input.")
    Path log = Path.of("");

    @Option(names = "--confidence", paramLabel = "C", description = "Of each bound; 90%% if absent.")
    Values.Probability confidence = new Values.Probability(0.9);

    @Option(
            names = "--above",
            paramLabel = "X",
            description = "Give the confidence of being better than this level; the unacceptable one if absent.")
    Values.@Nullable Level above;

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> {
            double threshold = above == null ? plan.unacceptable() : above.of(plan, this);
            Result<Verdict> result = Planc.evaluate(plan, flags.log(log, terminal), confidence.value(), threshold);
            int status = terminal.print(result, json);
            return result.value().map(verdict -> Exit.of(verdict.decision())).orElse(status);
        });
    }
}
