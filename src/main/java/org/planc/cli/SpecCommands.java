package org.planc.cli;

import static java.util.Objects.requireNonNull;
import static org.planc.cli.Option.Form.LIST;
import static org.planc.cli.Option.Form.REPEATED;
import static org.planc.cli.Option.Form.REQUIRED;
import static org.planc.cli.Option.Form.SEVERAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.planc.Grid;
import org.planc.Outcome;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Sources;
import org.planc.Starting;
import org.planc.Target;
import org.planc.TestPlan;
import org.planc.cli.Command.Misuse;
import org.planc.cli.Values.Level;

/** The commands that work on specs alone. */
final class SpecCommands {
    private SpecCommands() {}

    static IntSupplier init(Command command) {
        command.description = "Write a commented spec to start from.";
        command.example = "planc init bearing.plan --kind reliability";
        Option<Path> file = command.option("FILE", REQUIRED, Path.class, "The new spec. It must not exist.");
        Option<Starting> kind =
                command.option("--kind=KIND", Starting.class, "mtbf, reliability, lot or sequential; mtbf if absent.");
        return () -> command.print(Planc.init(file.required(), kind.orElse(Starting.MTBF)));
    }

    static IntSupplier check(Command command) {
        command.description = "Solve plans, and print only their diagnostics.";
        command.example = "planc check specs --strict";
        SpecFlags specs = SpecFlags.ofMany(command);
        Option<String> strict = command.flag("--strict", "Make warnings errors.");
        return () -> specs.print(sources -> Planc.verify(sources.strict(strict.isGiven())));
    }

    static IntSupplier show(Command command) {
        command.description = "Print each plan's table, true risks and OC curve.";
        command.example = "planc show specs/ils.plan --plan LocalizerCatI --at 1500";
        SpecFlags specs = SpecFlags.ofMany(command);
        String levels = "\"reliability 99%% at 1000 h\", a percentage, a fraction or a mean life. May be repeated.";
        Option<Level> at = command.option("--at=X", REPEATED, Level.class, "Give the curve at this level: " + levels);
        return () -> {
            Result<List<TestPlan>> loaded = specs.solving(Planc::load);
            loaded.value().ifPresent(plans -> {
                command.print(Planc.showEach(plans, plan -> Level.of(at.values(), plan, command.terminal)));
                if (plans.isEmpty()) {
                    command.terminal.remark("planc: nothing to show: an abstract or imported plan has no table here\n");
                }
            });
            return command.terminal.report(loaded);
        };
    }

    static IntSupplier compile(Command command) {
        command.description = "Generate each plan's code into DIR/TARGET/. With any error, nothing is written.";
        command.example = "planc compile specs --out generated --target java,c";
        SpecFlags specs = SpecFlags.ofMany(command);
        Option<Path> out = command.option("--out=DIR", Path.class, "The output folder; `generated` if absent.");
        String help = "Any of java, c, python, vectors, json and csv; java if absent.";
        Option<String> named = command.option("--target=TARGET", LIST, String.class, help);
        Option<String> check = command.flag("--check", "Write nothing, and fail if the folder is out of date.");
        return () -> {
            Set<Target> targets = named.isGiven()
                    ? named.values().stream().map(Target::named).collect(Collectors.toSet())
                    : Set.of(Target.JAVA);
            Path folder = out.orElse(Path.of("generated"));
            return specs.print(sources -> check.isGiven()
                    ? Planc.verify(sources, folder, targets)
                    : Planc.generate(sources, folder, targets));
        };
    }

    static IntSupplier compare(Command command) {
        command.description =
                "Put each plan's requirement to every applicable method, and list their risks and lengths.";
        command.example = "planc compare specs/ils.plan --plan LocalizerCatI";
        SpecFlags specs = SpecFlags.ofMany(command);
        return () -> specs.print(Planc::compare);
    }

    static IntSupplier explore(Command command) {
        command.description =
                "Solve a plan for every combination of some values, such as units against allowed failures.";
        command.example =
                "planc explore specs/demonstrations.plan --plan SuccessRun --vary units=6,10,20 --vary allow=0..2";
        Option<Path> spec = command.option("SPEC", Path.class, "The spec that holds the plan.");
        SpecFlags specs = new SpecFlags(command, spec);
        String help =
                "A clause, such as units, allow, confidence, max-duration or shape, and its values: 6,10,20 or 0..3 or 500..2000:250.";
        Option<String> vary = command.option("--vary=KEY=VALUES", SEVERAL, String.class, help);
        Option<Path> out = command.option(
                "--out=FILE", Path.class, "Also write the cases to a .csv file, or to a .html page with charts.");
        return () -> {
            List<String> varied = vary.values();
            spec.values().remove(Path.of(""));
            // A spec that follows the last value has been taken for one more.
            if (!spec.isGiven() && !varied.get(varied.size() - 1).contains("=")) {
                spec.add(Path.of(varied.remove(varied.size() - 1)));
            }
            if (spec.orElse(Path.of("")).toString().isEmpty() || varied.isEmpty()) {
                throw new Misuse("give a spec, and at least one --vary KEY=VALUES");
            }
            Grid grid = grid(varied);
            return specs.print(sources ->
                    out.isGiven() ? Planc.explore(sources, grid, out.required()) : Planc.explore(sources, grid));
        };
    }

    private static Grid grid(List<String> varied) {
        Grid grid = null;
        for (String setting : varied) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new Misuse("--vary takes a clause and its values, as in units=6,10,20");
            }
            grid = grid == null ? Grid.of(parts[0], parts[1]) : grid.and(parts[0], parts[1]);
        }
        return requireNonNull(grid);
    }

    static IntSupplier simulate(Command command) {
        command.description = "Find how often a life plan accepts when lives are really Weibull.";
        command.example = "planc simulate specs/ils.plan --plan LocalizerCatI --shape 2";
        SpecFlags spec = SpecFlags.ofOne(command);
        String shapes = "The true shape: above 1 for wear-out, below 1 for early failures.";
        Option<Double> shape = command.option("--shape=B", REQUIRED, Double.class, shapes);
        String help = "A true mean life, or a level as a spec writes it; its own levels if absent. May be repeated.";
        Option<Level> at = command.option("--at=X", REPEATED, Level.class, help);
        Option<Long> runs =
                command.option("--runs=N", Long.class, "Tests to simulate at each level; 100000 if absent.");
        Option<Long> seed = command.option("--seed=S", Long.class, "1 if absent.");
        return () -> spec.withOnePlan(plan -> {
            List<Double> levels = Level.of(at.values(), plan, command.terminal);
            ProgressLine progress = ProgressLine.start(command.terminal, "simulating");
            Outcome study;
            try (progress) {
                study = Planc.simulate(plan, shape.required(), levels, runs.orElse(100_000L), seed.orElse(1L));
            }
            return command.print(study);
        });
    }

    static IntSupplier catalog(Command command) {
        command.description = "List the plans that `method standard` can name, with their true risks and sources.";
        command.example = "planc catalog";
        return () -> command.print(Planc.catalog());
    }

    static IntSupplier lock(Command command) {
        command.description =
                "Pin each plan's table in NAME.plan.lock, beside its spec. A plan that is locked and unchanged keeps its table.";
        command.example = "planc lock radar.plan";
        SpecFlags specs = SpecFlags.ofMany(command);
        return () -> specs.print(Planc::lock);
    }

    static IntSupplier diff(Command command) {
        command.description =
                "Say how plans changed, in terms of the contract. The exit status is 1 if a decision changes, and 0 if only wording does.";
        command.example = "planc diff signed/radar.plan radar.plan";
        Option<Path> before = command.option("OLD", REQUIRED, Path.class, "A spec, or a folder of them.");
        SpecFlags after = new SpecFlags(command, command.option("NEW", REQUIRED, Path.class, "Its later version."));
        return () -> {
            Result<Boolean> changed = after.solving(later -> Planc.diff(Sources.of(before.required()), later));
            int status = command.print(changed);
            return changed.value().orElse(false) ? Exit.BAD_INPUT : status;
        };
    }

    static IntSupplier fmt(Command command) {
        command.description =
                "Rewrite specs in the standard layout, with every comment kept. A spec with errors is left untouched.";
        command.example = "planc fmt specs --check";
        Option<Path> paths = command.option("PATH", SEVERAL, Path.class, "A spec, or a folder of them.");
        Option<String> check = command.flag("--check", "Write nothing, and fail if any spec would change.");
        return () -> command.print(check.isGiven() ? Planc.verifyFormat(paths.values()) : Planc.format(paths.values()));
    }
}
