package org.planc.cli;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description =
                "Write a plan as a contract annex, or with --log as a test report, in one self-contained HTML file.",
        footer = "  planc report specs/ils.plan --plan LocalizerCatI --out annex.html")
final class ReportCommand extends OnePlanCommand {
    private static final Set<String> WITHOUT_A_LOG = Set.of("--out", "--plan", "--json", "--full-source");

    @Option(names = "--out", paramLabel = "FILE.html", description = "The page to write; `-` for standard output.")
    @Nullable
    Path out;

    @Option(
            names = "--log",
            paramLabel = "LOG",
            description = "The test's record: CSV, TSV, xlsx or ods; `-` for standard input.")
    @Nullable
    Path log;

    @Option(
            names = "--full-source",
            description = "Quote the whole spec and its imports, with comments and other plans.")
    boolean fullSource;

    @Mixin
    JudgingFlags flags = new JudgingFlags();

    @Override
    int run(Terminal terminal) {
        Path record = log;
        for (String option : givenOptions()) {
            if (record == null && !WITHOUT_A_LOG.contains(option)) {
                throw badUsage(option + " is about a log; give one with --log");
            }
        }
        Path page = out;
        if (record != null && flags.reading.layout) {
            Log read = flags.reading.log(record, terminal);
            return withOnePlan(
                    terminal, plan -> terminal.print(Planc.evaluate(plan, read).layout(), json));
        } else if (page == null) {
            throw badUsage("Missing required option: '--out=FILE.html'");
        }
        boolean piped = page.toString().equals("-");
        if (piped && json) {
            throw badUsage("--json and --out - would both write to standard output");
        }
        return withOnePlan(terminal, plan -> {
            Report annex = Report.of(plan).fullSource(fullSource);
            Report report = record == null
                    ? annex
                    : annex.judging(
                            flags.reading.log(record, terminal), flags.confidence(), flags.threshold(plan, terminal));
            return terminal.print(piped ? Planc.report(report) : Planc.report(report, page), json);
        });
    }
}
