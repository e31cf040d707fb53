package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fmt",
        description =
                "Rewrite specs in the standard layout, with every comment kept. A spec with errors is left untouched.",
        footer = "  planc fmt specs --check")
final class FmtCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A spec, or a folder of them.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--check", description = "Write nothing, and fail if any spec would change.")
    boolean check;

    @Override
    int run(Terminal terminal) {
        return terminal.print(check ? Planc.verifyFormat(paths) : Planc.format(paths), json);
    }
}
