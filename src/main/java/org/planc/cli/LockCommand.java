package org.planc.cli;

import org.planc.Planc;
import picocli.CommandLine.Command;

@Command(
        name = "lock",
        description =
                "Pin each plan's table in NAME.plan.lock, beside its spec. A plan that is locked and unchanged keeps its table.",
        footer = "  planc lock radar.plan")
final class LockCommand extends SpecCommand {
    @Override
    int run(Terminal terminal) {
        return terminal.print(solving(terminal, Planc::lock), json);
    }
}
