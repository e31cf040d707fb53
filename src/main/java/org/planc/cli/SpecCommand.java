package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.Compilation;
import org.planc.Planc;
import org.planc.diagnostic.Wording;
import org.planc.model.Label;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that works on the plans of some specs. */
abstract class SpecCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A spec, or a folder of them.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--plan", paramLabel = "NAME", description = "Only the plan with this name.")
    @Nullable
    String only;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    final Compilation load() {
        Compilation compilation = Planc.load(paths, only);
        if (only != null && !compilation.hasErrors() && compilation.plans().size() != 1) {
            if (!compilation.plans().isEmpty()) {
                List<String> names = compilation.plans().stream()
                        .map(plan -> plan.label().qualifiedName())
                        .toList();
                throw badUsage("several plans have that name; write " + Wording.either(names));
            }
            List<String> names = compilation.labels().stream().map(Label::name).toList();
            throw badUsage("there is no plan named " + Wording.quote(only)
                    + Wording.nearest(only, names)
                            .map(near -> "; did you mean `" + near + "`?")
                            .orElse(names.isEmpty() || names.size() > 20 ? "" : "; choose " + Wording.either(names)));
        }
        return compilation;
    }
}
