package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.Grid;
import org.planc.Outcome;
import org.planc.Planc;
import org.planc.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explore",
        description = "Solve a plan for every combination of some values, such as units against allowed failures.",
        footer = "  planc explore specs/demonstrations.plan --plan SuccessRun --vary units=6,10,20 --vary allow=0..2")
final class ExploreCommand extends PlanCommand {
    @Parameters(arity = "0..1", paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Option(
            names = "--vary",
            paramLabel = "KEY=VALUES",
            required = true,
            arity = "1..*",
            description =
                    "A clause, such as units, allow, confidence, max-duration or shape, and its values: 6,10,20 or 0..3 or 500..2000:250.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Also write the cases to a .csv file, or to a .html page with charts.")
    @Nullable
    Path out;

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        // A spec that follows the last value has been taken for one more.
        if (spec.toString().isEmpty() && !varied.get(varied.size() - 1).contains("=")) {
            spec = Path.of(varied.remove(varied.size() - 1));
        }
        if (spec.toString().isEmpty() || varied.isEmpty()) {
            throw badUsage("give a spec, and at least one --vary KEY=VALUES");
        }
        Grid all = null;
        for (String setting : varied) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw badUsage("--vary takes a clause and its values, as in units=6,10,20");
            }
            all = all == null ? Grid.of(parts[0], parts[1]) : all.and(parts[0], parts[1]);
        }
        Grid grid = requireNonNull(all);
        Path file = out;
        Function<Sources, Outcome> job =
                specs -> file == null ? Planc.explore(specs, grid) : Planc.explore(specs, grid, file);
        return terminal.print(solving(terminal, job), json);
    }
}
