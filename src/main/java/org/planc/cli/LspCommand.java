package org.planc.cli;

import org.planc.lsp.SpecServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "lsp",
        description = "Speak the Language Server Protocol on standard input and output, for an editor to start.",
        footer = "  planc lsp")
final class LspCommand extends Subcommand {
    /** Some editors add it unasked. */
    @Option(names = "--stdio", hidden = true)
    boolean stdio;

    @Override
    int run(Terminal terminal) {
        return SpecServer.serve(terminal.input(), terminal.output()) ? Exit.OK : Exit.BAD_INPUT;
    }
}
