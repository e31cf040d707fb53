package org.planc.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planc.LifeFit;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description =
                "Fit a Weibull or lognormal life to a log that gives ages, with bounds and the `model` line for a spec.",
        footer = "  planc fit specs/diesel-fans.csv --out plot.html")
final class FitCommand extends Subcommand {
    @Parameters(paramLabel = "LOG", description = "CSV, TSV, xlsx or ods; `-` for standard input.")
    Path log = Path.of("");

    @Option(names = "--model", paramLabel = "MODEL", description = "weibull or lognormal; weibull if absent.")
    LifeFit.Model model = LifeFit.Model.WEIBULL;

    @Option(names = "--confidence", paramLabel = "C", description = "Of each pair of bounds; 90%% if absent.")
    Values.Probability confidence = new Values.Probability(0.9);

    @Option(names = "--out", paramLabel = "FILE.html", description = "Also draw the probability plot.")
    @Nullable
    Path out;

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    int run(Terminal terminal) {
        var fitted = Planc.fit(flags.log(log, terminal), model, confidence.value(), flags.layout ? null : out);
        return flags.print(fitted, terminal, json, fit -> Exit.OK);
    }
}
