package org.planc.cli;

import org.planc.Planc;
import picocli.CommandLine.Command;

@Command(
        name = "catalog",
        description = "List the plans that `method standard` can name, with their true risks and sources.",
        footer = "  planc catalog")
final class CatalogCommand extends Subcommand {

    @Override
    int run(Terminal terminal) {
        return terminal.print(Planc.catalog(), json);
    }
}
