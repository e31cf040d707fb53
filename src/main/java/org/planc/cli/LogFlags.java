package org.planc.cli;

import static java.util.Objects.requireNonNull;
import static org.planc.cli.Option.Form.LIST;
import static org.planc.cli.Option.Form.OPTIONAL;
import static org.planc.cli.Option.Form.REPEATED;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import org.planc.Result;
import org.planc.UsageException;

/** The options of the commands that read a log, and how a message names them. {@link Log} checks their values. */
final class LogFlags {
    /**
     * An option that gives a setting of a log.
     *
     * @param method that of {@link Log}
     * @param isWord whether its value is one word, in any letter case
     */
    private record Flag(String usage, String method, Option.Form form, boolean isWord, String description) {
        String name() {
            return usage.split("=", 2)[0];
        }

        Log.Setting setting(String typed) {
            String text = method.equals("sheet") ? typed : typed.strip();
            String value = isWord ? text.toLowerCase(Locale.ROOT) : text;
            return new Log.Setting("Log." + method, usage.contains("=") ? value : null);
        }
    }

    /** In the order of the help. */
    private static final List<Flag> SETTINGS = List.of(
            word(
                    "--as=KIND",
                    "kind",
                    "The kind of log: gaps, cumulative, lives, meters, groups, events, trials or readouts."),
            text(
                    "--column=ROLE=HEADER",
                    "column",
                    REPEATED,
                    "Read a column, by heading or number, in a role such as time, status, unit, count, entry, result, tested, failed, lot or date."),
            text("--ignore=HEADER", "ignore", REPEATED, "A column that has no bearing."),
            text("--survived=VALUE", "survived", REPEATED, "A value that means no failure; \"\" is an empty cell."),
            text("--failed=VALUE", "failed", REPEATED, "A value that means a failure."),
            word("--others=FATE", "othersFailed", "What any other value means: failed or survived."),
            word("--pending=HOW", "pendingCounted", "A failure not yet classed is counted or excused."),
            text("--mode=NAME", "mode", OPTIONAL, "Only failures of this mode count; the others are suspensions."),
            word("--all-modes", "allModes", "The failures of every mode count together."),
            text("--tested=N", "tested", OPTIONAL, "For a fit to read-outs, the units that each lot started with."),
            text("--skip-label=TEXT", "skipLabel", REPEATED, "Rows with this label are not data."),
            text("--skip=ROWS", "skip", LIST, "Rows that are not data, such as 7 or 20-24."),
            text("--keep=ROWS", "keep", LIST, "Rows that are data, whatever they look like."),
            word("--in-order", "inOrder", "The rows of trials are in the order of testing."),
            word("--newest-first", "newestFirst", "The log runs from the bottom up."),
            word("--any-order", "anyOrder", "The order of trials is unknown, so every failure counts."),
            text("--unit=UNIT", "unit", OPTIONAL, "The unit of times whose header gives none."),
            word("--times=WHICH", "runningTime", "Under a duty cycle, the times are running or clock."),
            word("--decimal=MARK", "decimalComma", "The decimal mark: point or comma."),
            word("--dates=ORDER", "dayFirst", "The order of day and month: dmy or mdy."),
            text("--zone=ZONE", "zone", OPTIONAL, "The time zone of local times, such as Europe/Paris."),
            word(
                    "--repeated=WHICH",
                    "repeatedTimeIsSecond",
                    "Which of a local time that a clock change repeats: first or second."),
            text("--sheet=NAME", "sheet", OPTIONAL, "The sheet of a workbook."),
            word("--side-by-side", "sideBySide", "Each inspection has a column of its own."),
            text("--lot=NAME", "lot", OPTIONAL, "Only the rows with this in their `lot` column."));

    private final Command command;
    private final Option<Path> file;
    private final Map<String, Option<String>> settings = new HashMap<>();
    private final Option<String> strict;
    final Option<String> layout;

    LogFlags(Command command, Option<Path> file) {
        this.command = command;
        this.file = file;
        for (Flag flag : SETTINGS) {
            settings.put(flag.name(), command.option(flag.usage(), flag.form(), String.class, flag.description()));
        }
        this.layout = command.flag("--layout", "Print the `log` block for this reading, and no result.");
        this.strict =
                command.flag("--strict", "A provisional result, or one with deviations from the plan, is an error.");
    }

    Log log() {
        Log log = file.required().toString().equals("-") ? Log.of(command.terminal.in) : Log.of(file.required());
        for (Flag flag : SETTINGS) {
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

    private static Flag word(String usage, String method, String description) {
        return new Flag(usage, method, OPTIONAL, true, description);
    }

    private static Flag text(String usage, String method, Option.Form form, String description) {
        return new Flag(usage, method, form, false, description);
    }

    /** The flag for a setting of the API, so that a message can say what to type. */
    static String spell(String setting, @Nullable String value) {
        String method = setting.substring(setting.indexOf('.') + 1);
        String flag = SETTINGS.stream()
                .filter(each -> each.method.equals(method))
                .map(Flag::name)
                .findFirst()
                .orElse("--" + Map.of("only", "plan", "evaluateEach", "each").getOrDefault(method, method));
        return value == null ? flag : flag + " " + forAShell(value);
    }

    private static String forAShell(String text) {
        if (text.matches("[\\p{L}\\d_=./+-]+")) {
            return text;
        }
        return text.matches("(?s).*[\"$`\\\\!].*") ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
    }
}
