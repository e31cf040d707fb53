package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "template",
        description = "Write an empty log for a plan, with its columns and units.",
        footer = "  planc template specs/lieberman.plan --out log.xlsx")
final class TemplateCommand extends PlanCommand {
    @Parameters(index = "0", paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The new log, ending in .xlsx or .csv. It must not exist.")
    Path out = Path.of("");

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> terminal.print(Planc.template(plan, out), json));
    }
}
