package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import org.planc.Result;
import org.planc.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of the commands that read a log. {@link Log} checks the values of its own settings. */
final class LogFlags {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--layout", order = 96, description = "Print the `log` block for this reading, and no result.")
    boolean layout;

    @Option(names = "--strict", order = 97, description = "A provisional result is an error.")
    boolean strict;

    @Spec
    void describe(CommandSpec own) {
        int order = 50;
        for (Flags.Flag flag : Flags.OF_LOGS) {
            boolean several = flag.form() == Flags.Form.TEXTS || flag.form() == Flags.Form.LIST;
            own.addOption(OptionSpec.builder(flag.name())
                    .type(several ? String[].class : flag.value().isEmpty() ? boolean.class : String.class)
                    .paramLabel(flag.value())
                    .splitRegex(flag.form() == Flags.Form.LIST ? "," : "")
                    .description(flag.description())
                    .order(order++)
                    .build());
        }
    }

    Log log(Path file, Terminal terminal) {
        Log log = (file.toString().equals("-") ? Log.of(terminal.input()) : Log.of(file)).strict(strict);
        for (Flags.Flag flag : Flags.OF_LOGS) {
            for (String typed : values(flag.name())) {
                String text = flag.name().equals("--sheet") ? typed : typed.strip();
                String value = flag.form() == Flags.Form.WORD ? text.toLowerCase(Locale.ROOT) : text;
                try {
                    log = log.with(
                            new Log.Setting("Log." + flag.method(), flag.value().isEmpty() ? null : value));
                } catch (UsageException unsound) {
                    String message = "Invalid value for option '" + flag.name() + "': " + unsound.getMessage();
                    throw new ParameterException(requireNonNull(command).commandLine(), message);
                }
            }
        }
        return log;
    }

    /** What an option was given. A {@link PlainCall} gives none. */
    List<String> values(String name) {
        Object given = command == null ? null : command.findOption(name).getValue();
        return given instanceof String[] several
                ? List.of(several)
                : given == null || given.equals(false) ? List.of() : List.of(given.toString());
    }

    static boolean isOneOfThese(String name) {
        return name.matches("--layout|--strict")
                || Flags.OF_LOGS.stream().anyMatch(flag -> flag.name().equals(name));
    }

    /** Prints a result, or the layout in its place, and gives the exit status. */
    <T> int print(Result<T> result, Terminal terminal, boolean json, ToIntFunction<T> status) {
        int printed = terminal.print(layout ? result.layout() : result, json);
        return layout ? printed : result.value().map(status::applyAsInt).orElse(printed);
    }
}
