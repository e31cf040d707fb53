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

    final Compilation load(Terminal terminal) {
        Compilation compilation;
        try (ProgressLine progress = ProgressLine.start(terminal)) {
            compilation = Planc.load(paths, only, progress);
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
}
