package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.Compilation;
import org.planc.Finding;
import org.planc.Planc;
import org.planc.Results;
import org.planc.model.Plan;
import org.planc.model.Verdict;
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
        Compilation compilation = load(terminal);
        // A spec's warnings are advice on designing a test, and come too late here.
        if (compilation.hasErrors()) {
            return terminal.report(compilation.diagnostics());
        }
        Plan plan = onePlan(compilation);
        double threshold = above == null ? plan.requirement().unacceptable().level() : level("--above", above, plan);
        Finding<Verdict> finding = Planc.evaluate(plan, flags.log(log, terminal), confidence.value(), threshold);
        int status = terminal.report(finding.diagnostics());
        Verdict verdict = finding.result();
        if (verdict == null) {
            return status;
        }
        terminal.result(json ? Results.verdictJson(finding) : Results.verdictText(finding));
        return switch (verdict.decision()) {
            case ACCEPT -> Exit.OK;
            case REJECT -> Exit.REJECT;
            case CONTINUE -> Exit.CONTINUE;
        };
    }
}
