package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description =
                "Write a plan as a contract annex, or with --log as a test report, in one self-contained HTML file.",
        footer = "  planc report specs/ils.plan --plan LocalizerCatI --out annex.html")
final class ReportCommand extends PlanCommand {
    private static final Set<String> WITHOUT_A_LOG = Set.of("--out", "--plan", "--json");

    @Parameters(paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FILE.html", description = "The page to write.")
    Path out = Path.of("");

    @Option(
            names = "--log",
            paramLabel = "LOG",
            description = "The test's record: CSV, TSV, xlsx or ods; `-` for standard input.")
    @Nullable
    Path log;

    @Mixin
    JudgingFlags flags = new JudgingFlags();

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        Path record = log;
        for (String option : givenOptions()) {
            if (record == null && !WITHOUT_A_LOG.contains(option)) {
                throw badUsage(option + " is about a log; give one with --log");
            }
        }
        return withOnePlan(
                terminal,
                plan -> terminal.print(
                        record == null
                                ? Planc.report(plan, out)
                                : Planc.report(
                                        plan,
                                        flags.reading.log(record, terminal),
                                        flags.confidence(),
                                        flags.threshold(plan, terminal),
                                        out),
                        json));
    }
}
