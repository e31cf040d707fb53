package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description =
                "Say how plans changed, in terms of the contract. The exit status is 1 if a decision changes, and 0 if only wording does.",
        footer = "  planc diff signed/radar.plan radar.plan")
final class DiffCommand extends PlanCommand {
    @Parameters(index = "0", paramLabel = "OLD", description = "A spec, or a folder of them.")
    Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "NEW", description = "Its later version.")
    Path after = Path.of("");

    @Override
    List<Path> paths() {
        return List.of(after);
    }

    @Override
    int run(Terminal terminal) {
        Result<Boolean> changed = solving(terminal, later -> Planc.diff(Sources.of(before), later));
        int status = terminal.print(changed, json);
        return changed.value().orElse(false) ? Exit.BAD_INPUT : status;
    }
}
