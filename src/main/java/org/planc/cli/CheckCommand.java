package org.planc.cli;

import java.util.List;
import org.planc.Results;
import org.planc.diagnostic.Diagnostic;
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
        List<Diagnostic> diagnostics = load(terminal).diagnostics();
        if (strict) {
            diagnostics = diagnostics.stream().map(Diagnostic::asError).toList();
        }
        if (json) {
            terminal.result(Results.json(diagnostics, List.of()));
        }
        return terminal.report(diagnostics);
    }
}
