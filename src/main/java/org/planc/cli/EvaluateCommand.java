package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    enum Part {
        LOT
    }

    @Parameters(index = "0", paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Parameters(index = "1", paramLabel = "LOG", description = "CSV, TSV, xlsx or ods; `-` for standard input.")
    Path log = Path.of("");

    @Option(
            names = "--each",
            paramLabel = "lot",
            description = "Give each lot of the log a verdict, and exit as the worst of them.")
    @Nullable
    Part each;

    @Mixin
    JudgingFlags flags = new JudgingFlags();

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> {
            if (each != null) {
                Result<Map<String, Verdict>> lots = Planc.evaluateEach(
                        plan, flags.reading.log(log, terminal), flags.confidence(), flags.threshold(plan, terminal));
                int status = terminal.print(lots, json);
                return lots.value()
                        .map(verdicts -> Exit.ofWorst(verdicts.values()))
                        .orElse(status);
            }
            Result<Verdict> result = Planc.evaluate(
                    plan, flags.reading.log(log, terminal), flags.confidence(), flags.threshold(plan, terminal));
            int status = terminal.print(result, json);
            return result.value().map(verdict -> Exit.of(verdict.decision())).orElse(status);
        });
    }
}
