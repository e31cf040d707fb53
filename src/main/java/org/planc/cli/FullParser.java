package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.planc.Planc;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads any command line with picocli, and words its misuses. */
@Command(
        name = "planc",
        description = "A compiler for reliability test plans.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExample:%n",
        footer = {"  planc init radar.plan", "  planc show radar.plan", "  planc compile radar.plan"})
final class FullParser {
    /** By name, in the order of the help. */
    static final Map<String, Class<?>> COMMANDS = byName(
            InitCommand.class,
            CheckCommand.class,
            ShowCommand.class,
            CompileCommand.class,
            CompareCommand.class,
            ExploreCommand.class,
            TemplateCommand.class,
            EvaluateCommand.class,
            EstimateCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            CatalogCommand.class,
            ReportCommand.class,
            LockCommand.class,
            DiffCommand.class,
            FmtCommand.class,
            ServeCommand.class,
            LspCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help; after a command, its help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private FullParser() {}

    /** Gives the exit status. */
    static int run(Terminal terminal, String[] args) {
        // Looking for these converters, which no option needs, slows the start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        try {
            return dispatch(terminal, args);
        } catch (ParameterException misuse) {
            String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
            return terminal.misuse(String.valueOf(misuse.getMessage()), guess(misuse), command);
        }
    }

    private static int dispatch(Terminal terminal, String[] args) {
        // Describing a command to picocli takes time, so only the one asked for is described.
        CommandLine root =
                describe(args.length > 0 && COMMANDS.containsKey(args[0]) ? Set.of(args[0]) : COMMANDS.keySet());
        List<CommandLine> parsed = root.parseArgs(args).asCommandLineList();
        CommandLine last = parsed.get(parsed.size() - 1);
        if (root.isVersionHelpRequested()) {
            terminal.result("planc " + Planc.version() + "\n");
        } else if (root.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            terminal.result(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (last.getCommand() instanceof Subcommand command) {
            return command.run(terminal);
        } else {
            terminal.remark(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return Exit.BAD_USAGE;
        }
        return Exit.OK;
    }

    static CommandLine describe(Set<String> commands) {
        CommandLine root = new CommandLine(new FullParser());
        for (String name : commands) {
            root.addSubcommand(name, requireNonNull(COMMANDS.get(name)));
        }
        return root.registerConverter(Values.Level.class, Values.Level::parse)
                .registerConverter(Values.Probability.class, Values.Probability::parse)
                .registerConverter(Values.Amount.class, Values.Amount::parse)
                .registerConverter(Values.Plain.class, Values.Plain::parse)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    /** From the names of the classes, since reading their annotations would slow the start. */
    private static Map<String, Class<?>> byName(Class<?>... commands) {
        Map<String, Class<?>> named = new LinkedHashMap<>();
        for (Class<?> command : commands) {
            named.put(command.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT), command);
        }
        return named;
    }

    private static String guess(ParameterException misuse) {
        List<String> near =
                misuse instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return near.isEmpty() ? "" : "Did you mean `" + near.get(0) + "`? ";
    }
}
