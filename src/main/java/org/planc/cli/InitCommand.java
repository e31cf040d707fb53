package org.planc.cli;

import java.nio.file.Path;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented spec to start from.", footer = "  planc init radar.plan")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The new spec. It must not exist.")
    Path file = Path.of("");

    @Override
    int run(Terminal terminal) {
        return terminal.print(Planc.init(file), json);
    }
}
