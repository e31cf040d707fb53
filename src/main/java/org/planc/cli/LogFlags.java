package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

/** The options of the commands that read a log. All but the last two are settings of {@link Log}, which checks their values. */
final class LogFlags {
    private static final Set<String> OF_THE_RESULT = Set.of("--layout", "--strict");

    /** Their values are words, in any letter case. */
    private static final Set<String> WORDS =
            Set.of("--as", "--others", "--pending", "--times", "--decimal", "--dates", "--repeated");

    @Spec
    private @Nullable CommandSpec own;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--as",
            paramLabel = "KIND",
            description = "The kind of log: gaps, cumulative, lives, meters, groups, events, trials or readouts.")
    @Nullable
    String kind;

    @Option(
            names = "--column",
            paramLabel = "ROLE=HEADER",
            description =
                    "Read a column, by heading or number, in a role such as time, status, unit, count, entry, result, tested, failed, lot or date.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "HEADER", description = "A column that has no bearing.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--survived",
            paramLabel = "VALUE",
            description = "A value that means no failure; \"\" is an empty cell.")
    List<String> survived = new ArrayList<>();

    @Option(names = "--failed", paramLabel = "VALUE", description = "A value that means a failure.")
    List<String> failed = new ArrayList<>();

    @Option(names = "--others", paramLabel = "FATE", description = "What any other value means: failed or survived.")
    @Nullable
    String others;

    @Option(
            names = "--pending",
            paramLabel = "HOW",
            description = "A failure that is still to be classed is counted or excused.")
    @Nullable
    String pending;

    @Option(names = "--skip-label", paramLabel = "TEXT", description = "Rows with this label are not data.")
    List<String> labels = new ArrayList<>();

    @Option(
            names = "--skip",
            paramLabel = "ROWS",
            split = ",",
            description = "Rows that are not data, such as 7 or 20-24.")
    List<String> skipped = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "ROWS",
            split = ",",
            description = "Rows that are data, whatever they look like.")
    List<String> kept = new ArrayList<>();

    @Option(names = "--in-order", description = "The rows of trials are in the order of testing.")
    boolean inOrder;

    @Option(names = "--newest-first", description = "The log runs from the bottom up.")
    boolean newestFirst;

    @Option(names = "--any-order", description = "The order of the trials is not known, so every failure counts.")
    boolean anyOrder;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of times whose header gives none.")
    @Nullable
    String unit;

    @Option(
            names = "--times",
            paramLabel = "WHICH",
            description = "Under a duty cycle, the times are running or clock.")
    @Nullable
    String times;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    String mark;

    @Option(names = "--dates", paramLabel = "ORDER", description = "The order of day and month: dmy or mdy.")
    @Nullable
    String order;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of local times, such as Europe/Paris.")
    @Nullable
    String zone;

    @Option(
            names = "--repeated",
            paramLabel = "WHICH",
            description = "Which of a local time that a clock change repeats: first or second.")
    @Nullable
    String pass;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--side-by-side", description = "Each inspection has a column of its own.")
    boolean sideBySide;

    @Option(names = "--lot", paramLabel = "NAME", description = "Only the rows with this in their `lot` column.")
    @Nullable
    String lot;

    @Option(names = "--layout", description = "Print the `log` block for this reading, and no result.")
    boolean layout;

    @Option(names = "--strict", description = "A provisional result is an error.")
    boolean strict;

    Log log(Path file, Terminal terminal) {
        Log log = (file.toString().equals("-") ? Log.of(terminal.input()) : Log.of(file)).strict(strict);
        for (OptionSpec option : own == null ? List.<OptionSpec>of() : own.options()) {
            String flag = option.longestName();
            Object given = option.getValue();
            List<?> values = OF_THE_RESULT.contains(flag) || given == null || given.equals(false)
                    ? List.of()
                    : given instanceof List<?> several ? several : List.of(given);
            for (Object value : values) {
                String text = value instanceof String typed ? (flag.equals("--sheet") ? typed : typed.strip()) : null;
                try {
                    log = log.with(new Log.Setting(
                            Flags.setting(flag),
                            text != null && WORDS.contains(flag) ? text.toLowerCase(Locale.ROOT) : text));
                } catch (UsageException unsound) {
                    throw new ParameterException(
                            requireNonNull(command).commandLine(),
                            "Invalid value for option '" + flag + "': " + unsound.getMessage());
                }
            }
        }
        return log;
    }

    boolean isOneOfThese(String flag) {
        return own != null && own.findOption(flag) != null;
    }

    /** Prints a result, or the layout in its place, and gives the exit status. */
    <T> int print(Result<T> result, Terminal terminal, boolean json, ToIntFunction<T> status) {
        int printed = terminal.print(layout ? result.layout() : result, json);
        return layout ? printed : result.value().map(status::applyAsInt).orElse(printed);
    }
}
