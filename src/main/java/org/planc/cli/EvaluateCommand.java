package org.planc.cli;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Judge a log against a plan. The exit status is 0 to accept, 3 to reject and 4 to continue.",
        footer = "  planc evaluate specs/lieberman.plan specs/power-tube-failures.csv")
final class EvaluateCommand extends OnePlanCommand {
    enum Part {
        LOT
    }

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
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> {
            Log record = flags.reading.log(log, terminal);
            double threshold = flags.threshold(plan, terminal);
            OptionalDouble confidence = flags.confidence();
            if (each != null) {
                var lots = Planc.evaluateEach(plan, record, confidence, threshold);
                return flags.reading.print(lots, terminal, json, verdicts -> Exit.ofWorst(verdicts.values()));
            }
            var verdict = Planc.evaluate(plan, record, confidence, threshold);
            return flags.reading.print(verdict, terminal, json, found -> Exit.of(found.decision()));
        });
    }
}
