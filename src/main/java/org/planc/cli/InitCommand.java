package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import org.planc.Planc;
import org.planc.Results;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Printable;
import org.planc.model.Change;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented spec to start from.", footer = "  planc init radar.plan")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The new spec. It must not exist.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    int run(Terminal terminal) {
        List<Diagnostic> diagnostics = Planc.init(file);
        if (json) {
            terminal.result(Results.json(
                    diagnostics, diagnostics.isEmpty() ? List.of(new Change(file, Change.Kind.MISSING)) : List.of()));
        } else if (diagnostics.isEmpty()) {
            terminal.result(Printable.of("wrote " + file + "; edit it, then run `planc show " + file + "`") + "\n");
        }
        return terminal.report(diagnostics);
    }
}
