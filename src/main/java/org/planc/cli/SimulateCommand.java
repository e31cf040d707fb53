package org.planc.cli;

import java.util.ArrayList;
import java.util.List;
import org.planc.Outcome;
import org.planc.Planc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Find how often a life plan accepts when lives are really Weibull.",
        footer = "  planc simulate specs/ils.plan --plan LocalizerCatI --shape 2")
final class SimulateCommand extends OnePlanCommand {

    @Option(
            names = "--shape",
            required = true,
            paramLabel = "B",
            description = "The true shape: above 1 for wear-out, below 1 for early failures.")
    Values.Plain shape = new Values.Plain(1);

    @Option(
            names = "--at",
            paramLabel = "X",
            description =
                    "A true mean life, or a level as a spec writes it; its own levels if absent. May be repeated.")
    List<Values.Level> at = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "Tests to simulate at each level; 100000 if absent.")
    long runs = 100_000;

    @Option(names = "--seed", paramLabel = "S", description = "1 if absent.")
    long seed = 1;

    @Override
    int run(Terminal terminal) {
        return withOnePlan(terminal, plan -> {
            List<Double> levels = Values.Level.of(at, plan, terminal);
            ProgressLine progress = ProgressLine.start(terminal, "simulating");
            Outcome study;
            try (progress) {
                study = Planc.simulate(plan, shape.value(), levels, runs, seed);
            }
            return terminal.print(study, json);
        });
    }
}
