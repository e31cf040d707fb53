package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.planc.Log;
import org.planc.Result;
import org.planc.UsageException;

/** The options of the commands that read a log. {@link Log} checks the values of its own settings. */
final class LogFlags {
    private final Command command;
    private final Option<Path> file;
    private final Map<String, Option<String>> settings = new HashMap<>();
    private final Option<String> strict;
    final Option<String> layout;

    LogFlags(Command command, Option<Path> file) {
        this.command = command;
        this.file = file;
        for (Flags.Flag flag : Flags.OF_LOGS) {
            settings.put(flag.name(), command.option(flag.usage(), flag.form(), String.class, flag.description()));
        }
        this.layout = command.flag("--layout", "Print the `log` block for this reading, and no result.");
        this.strict = command.flag("--strict", "A provisional result is an error.");
    }

    Log log() {
        Log log = file.required().toString().equals("-") ? Log.of(command.terminal.in) : Log.of(file.required());
        for (Flags.Flag flag : Flags.OF_LOGS) {
            for (String typed : values(flag.name())) {
                try {
                    log = log.with(flag.setting(typed));
                } catch (UsageException unsound) {
                    throw new Command.Misuse("Invalid value for option '" + flag.name() + "': " + unsound.getMessage());
                }
            }
        }
        return log.strict(strict.isGiven());
    }

    List<String> values(String name) {
        return requireNonNull(settings.get(name)).values();
    }

    boolean has(String name) {
        return name.equals(layout.name()) || name.equals(strict.name()) || settings.containsKey(name);
    }

    /** Prints a result, or the layout in its place, and gives the exit status. */
    <T> int print(Result<T> result, ToIntFunction<T> status) {
        int printed = command.print(layout.isGiven() ? result.layout() : result);
        return layout.isGiven()
                ? printed
                : result.value().map(status::applyAsInt).orElse(printed);
    }
}
