package org.planc.cli;

import java.nio.file.Path;
import org.planc.Planc;
import org.planc.Starting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a commented spec to start from.",
        footer = "  planc init bearing.plan --kind reliability")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The new spec. It must not exist.")
    Path file = Path.of("");

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "mtbf, reliability, lot or sequential; mtbf if absent.")
    Starting kind = Starting.MTBF;

    @Override
    int run(Terminal terminal) {
        return terminal.print(Planc.init(file, kind), json);
    }
}
