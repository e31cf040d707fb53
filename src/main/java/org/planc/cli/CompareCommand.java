package org.planc.cli;

import org.planc.Planc;
import picocli.CommandLine.Command;

@Command(
        name = "compare",
        description = "Put each plan's requirement to every applicable method, and list their risks and lengths.",
        footer = "  planc compare specs/ils.plan --plan LocalizerCatI")
final class CompareCommand extends SpecCommand {
    @Override
    int run(Terminal terminal) {
        return terminal.print(solving(terminal, Planc::compare), json);
    }
}
