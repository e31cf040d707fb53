package org.planc.cli;

import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Solve plans, and print only their diagnostics.",
        footer = "  planc check specs --strict")
final class CheckCommand extends SpecCommand {
    @Option(names = "--strict", description = "Make warnings errors.")
    boolean strict;

    @Override
    int run(Terminal terminal) {
        return terminal.print(solving(terminal, sources -> Planc.verify(sources.strict(strict))), json);
    }
}
