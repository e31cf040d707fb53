package org.planc.cli;

import java.nio.file.Path;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "template",
        description = "Write an empty log for a plan, with its columns and units.",
        footer = "  planc template specs/lieberman.plan --out log.xlsx")
final class TemplateCommand extends OnePlanCommand {

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The new log, ending in .xlsx or .csv. It must not exist.")
    Path out = Path.of("");

    @Override
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> terminal.print(Planc.template(plan, out), json));
    }
}
