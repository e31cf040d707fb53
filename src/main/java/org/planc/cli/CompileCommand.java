package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.planc.Compilation;
import org.planc.Generation;
import org.planc.Planc;
import org.planc.Results;
import org.planc.Target;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.Change;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "compile",
        description = "Generate each plan's code into DIR/TARGET/. With any error, nothing is written.",
        footer = "  planc compile specs --out generated --target java,csv")
final class CompileCommand extends SpecCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; `generated` if absent.")
    Path out = Path.of("generated");

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            split = ",",
            description = "Any of java, json and csv; java if absent.")
    List<String> targetNames = new ArrayList<>();

    @Option(names = "--check", description = "Write nothing, and fail if the folder is out of date.")
    boolean check;

    @Override
    int run(Terminal terminal) {
        Set<Target> targets = targets();
        Compilation compilation = load(terminal);
        Generation generation =
                check ? Planc.verify(compilation, out, targets) : Planc.generate(compilation, out, targets);
        List<Diagnostic> diagnostics = new ArrayList<>(compilation.diagnostics());
        diagnostics.addAll(generation.diagnostics());
        int status = terminal.report(diagnostics);
        if (json) {
            terminal.result(Results.json(diagnostics, generation.changes()));
        } else if (status == Exit.OK) {
            terminal.result(summary(compilation.plans().size(), generation.changes()));
        }
        return status;
    }

    private Set<Target> targets() {
        Map<String, Target> known = new LinkedHashMap<>();
        for (Target target : Target.values()) {
            known.put(target.spelling(), target);
        }
        Set<Target> targets = new TreeSet<>();
        for (String name : targetNames) {
            Target target = known.get(name.strip().toLowerCase(Locale.ROOT));
            if (target == null) {
                throw badUsage("there is no target " + Wording.quote(name) + "; choose "
                        + Wording.either(List.copyOf(known.keySet())));
            }
            targets.add(target);
        }
        return targets.isEmpty() ? Set.of(Target.JAVA) : targets;
    }

    private String summary(int plans, List<Change> changes) {
        StringBuilder text = new StringBuilder();
        int written = 0;
        int unchanged = 0;
        for (Change change : changes) {
            switch (change.kind()) {
                case STALE ->
                    text.append("removed ")
                            .append(Printable.of(change.file().toString()))
                            .append('\n');
                case UNCHANGED -> unchanged++;
                case MISSING, OUTDATED -> written++;
            }
        }
        return text + Wording.count(plans, "plan") + " in " + Printable.of(out.toString()) + ": "
                + Wording.count(written, "file") + " written, " + unchanged + " up to date\n";
    }
}
