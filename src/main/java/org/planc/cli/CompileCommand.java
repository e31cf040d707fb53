package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.planc.Outcome;
import org.planc.Planc;
import org.planc.Sources;
import org.planc.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "compile",
        description = "Generate each plan's code into DIR/TARGET/. With any error, nothing is written.",
        footer = "  planc compile specs --out generated --target java,c")
final class CompileCommand extends SpecCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; `generated` if absent.")
    Path out = Path.of("generated");

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            split = ",",
            description = "Any of java, c, python, vectors, json and csv; java if absent.")
    List<String> targetNames = new ArrayList<>();

    @Option(names = "--check", description = "Write nothing, and fail if the folder is out of date.")
    boolean check;

    @Override
    int run(Terminal terminal) {
        Set<Target> targets = targetNames.isEmpty()
                ? Set.of(Target.JAVA)
                : targetNames.stream().map(Target::named).collect(Collectors.toSet());
        Function<Sources, Outcome> job =
                specs -> check ? Planc.verify(specs, out, targets) : Planc.generate(specs, out, targets);
        return terminal.print(solving(terminal, job), json);
    }
}
