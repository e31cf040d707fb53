package org.planc.cli;

import org.planc.Comparisons;
import org.planc.Planc;
import org.planc.Results;
import picocli.CommandLine.Command;

@Command(
        name = "compare",
        description = "Put each plan's requirement to every applicable method, and list their risks and lengths.",
        footer = "  planc compare specs/ils.plan --plan LocalizerCatI")
final class CompareCommand extends SpecCommand {
    @Override
    int run(Terminal terminal) {
        Comparisons comparisons;
        try (ProgressLine progress = ProgressLine.start(terminal)) {
            comparisons = Planc.compare(paths, only, progress);
        }
        int status = terminal.report(comparisons.diagnostics());
        if (status == Exit.OK) {
            requireOnePick(comparisons.labels());
            terminal.result(json ? Results.json(comparisons) : Results.text(comparisons));
        }
        return status;
    }
}
