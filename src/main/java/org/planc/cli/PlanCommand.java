package org.planc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.Compilation;
import org.planc.Planc;
import org.planc.diagnostic.Wording;
import org.planc.model.Label;
import org.planc.model.Plan;
import picocli.CommandLine.Option;

/** A command that starts from a spec. */
abstract class PlanCommand extends Subcommand {
    @Option(names = "--plan", paramLabel = "NAME", description = "Only the plan with this name.")
    @Nullable
    String only;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    abstract List<Path> paths();

    final Compilation load(Terminal terminal) {
        Compilation compilation;
        try (ProgressLine progress = ProgressLine.start(terminal)) {
            compilation = Planc.load(paths(), only, progress);
        }
        if (!compilation.hasErrors()) {
            requireOnePick(compilation.labels());
        }
        return compilation;
    }

    /** Refuses a {@code --plan} that names none of these plans, or several. */
    final void requireOnePick(List<Label> labels) {
        String name = only;
        if (name == null) {
            return;
        }
        List<String> picked = labels.stream()
                .filter(label -> label.isNamed(name))
                .map(Label::qualifiedName)
                .toList();
        if (picked.size() > 1) {
            throw badUsage("several plans have that name; write " + Wording.either(picked));
        } else if (picked.isEmpty()) {
            List<String> names = labels.stream().map(Label::name).toList();
            throw badUsage("there is no plan named " + Wording.quote(name)
                    + Wording.nearest(name, names)
                            .map(near -> "; did you mean `" + near + "`?")
                            .orElse(names.isEmpty() || names.size() > 20 ? "" : "; choose " + Wording.either(names)));
        }
    }

    /** For a command that needs exactly one plan. */
    final Plan onePlan(Compilation compilation) {
        List<String> names =
                compilation.plans().stream().map(plan -> plan.label().name()).toList();
        if (names.size() != 1) {
            throw badUsage(
                    names.isEmpty()
                            ? "this spec has only abstract or imported plans"
                            : "this spec has " + names.size() + " plans; pick one with --plan"
                                    + (names.size() > 20 ? "" : ": " + Wording.either(names)));
        }
        return compilation.plans().get(0);
    }

    final double level(String option, Values.Level level, Plan plan) {
        Optional<String> fault = level.fault(plan);
        if (fault.isPresent()) {
            throw badUsage(option + " " + fault.get());
        }
        return level.value();
    }
}
