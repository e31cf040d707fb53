package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.planc.Compilation;
import org.planc.Planc;
import org.planc.Results;
import org.planc.model.Plan;
import org.planc.model.Requirement;
import org.planc.model.Robustness;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Find how often a life plan accepts when lives are really Weibull.",
        footer = "  planc simulate specs/ils.plan --plan LocalizerCatI --shape 2")
final class SimulateCommand extends PlanCommand {
    private static final long MOST_RUNS = 1_000_000_000;

    @Parameters(paramLabel = "SPEC", description = "The spec that holds the plan.")
    Path spec = Path.of("");

    @Option(
            names = "--shape",
            required = true,
            paramLabel = "B",
            description = "The true shape: above 1 for wear-out, below 1 for early failures.")
    Values.Shape shape = new Values.Shape(1);

    @Option(
            names = "--at",
            paramLabel = "X",
            description = "A true mean life, in the plan's unit; its own levels if absent. May be repeated.")
    List<Values.Level> at = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "Tests to simulate at each level; 100000 if absent.")
    long runs = 100_000;

    @Option(names = "--seed", paramLabel = "S", description = "1 if absent.")
    long seed = 1;

    @Override
    List<Path> paths() {
        return List.of(spec);
    }

    @Override
    int run(Terminal terminal) {
        if (runs < 1 || runs > MOST_RUNS) {
            throw badUsage("--runs must be from 1 to " + MOST_RUNS);
        }
        Compilation compilation = load(terminal);
        if (compilation.hasErrors()) {
            return terminal.report(compilation.diagnostics());
        }
        Plan plan = onePlan(compilation);
        Requirement requirement = plan.requirement();
        if (requirement.model().countsTrials()) {
            throw badUsage(
                    "plan " + plan.label().name() + " counts pass/fail trials, which have no lives to give a shape");
        }
        List<Double> levels = new ArrayList<>(
                at.stream().map(each -> level("--at", each, plan)).toList());
        if (levels.isEmpty()) {
            levels.add(requirement.unacceptable().level());
            Optional.ofNullable(requirement.acceptable()).ifPresent(good -> levels.add(good.level()));
        }
        Robustness study;
        try (ProgressLine progress = ProgressLine.start(terminal)) {
            progress.solved(0, 1);
            study = Planc.simulate(plan, shape.value(), levels, runs, seed);
        }
        terminal.result(json ? Results.json(study) : Results.text(study));
        return Exit.OK;
    }
}
