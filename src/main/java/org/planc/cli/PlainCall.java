package org.planc.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the command lines that builds and scripts run most. Starting picocli takes a third of such a run. Anything that is not
 * plainly right is left to picocli, which also words every error.
 */
final class PlainCall {
    private static final Set<String> SWITCHES = Set.of("--json", "--check", "--strict");

    private final Map<String, String> options = new HashMap<>();
    private final List<Path> paths = new ArrayList<>();

    private PlainCall() {}

    /** The command with its settings; null if picocli must read it. */
    static @Nullable Subcommand parse(String[] args) {
        PlainCall call = new PlainCall();
        try {
            return args.length > 1 && call.split(args) ? call.command(args[0]) : null;
        } catch (InvalidPathException forPicocliToWord) {
            return null;
        }
    }

    private boolean split(String[] args) {
        for (int i = 1; i < args.length; i++) {
            String word = args[i];
            boolean takesValue = word.startsWith("--") && !SWITCHES.contains(word);
            if (isPlain(word)) {
                paths.add(Path.of(word));
            } else if ((takesValue && (i + 1 == args.length || !isPlain(args[i + 1])))
                    || options.put(word, takesValue ? args[++i] : "") != null) {
                return false;
            }
        }
        return !paths.isEmpty();
    }

    private static boolean isPlain(String word) {
        return !word.isEmpty() && !word.startsWith("-") && word.indexOf('"') < 0 && !word.contains("${");
    }

    private @Nullable Subcommand command(String name) {
        PlanCommand command = switch (name) {
            case "compile" -> compile();
            case "check" -> check();
            case "show" -> onPaths(new ShowCommand());
            case "lock" -> onPaths(new LockCommand());
            case "evaluate" -> paths.size() == 2 ? evaluate() : null;
            default -> null;
        };
        if (command != null) {
            command.json = options.remove("--json") != null;
            command.only = options.remove("--plan");
        }
        return options.isEmpty() ? command : null;
    }

    private SpecCommand compile() {
        CompileCommand compile = new CompileCommand();
        compile.check = options.remove("--check") != null;
        String out = options.remove("--out");
        compile.out = out == null ? compile.out : Path.of(out);
        String targets = options.remove("--target");
        compile.targetNames = targets == null ? compile.targetNames : List.of(targets.split(",", 0));
        return onPaths(compile);
    }

    private SpecCommand check() {
        CheckCommand check = new CheckCommand();
        check.strict = options.remove("--strict") != null;
        return onPaths(check);
    }

    private PlanCommand evaluate() {
        EvaluateCommand evaluate = new EvaluateCommand();
        evaluate.spec = paths.get(0);
        evaluate.log = paths.get(1);
        return evaluate;
    }

    private SpecCommand onPaths(SpecCommand command) {
        command.paths = paths;
        return command;
    }
}
