package org.planc.cli;

import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "catalog",
        description = "List the plans that `method standard` can name, with their true risks and sources.",
        footer = "  planc catalog")
final class CatalogCommand extends Subcommand {
    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    int run(Terminal terminal) {
        return terminal.print(Planc.catalog(), json);
    }
}
