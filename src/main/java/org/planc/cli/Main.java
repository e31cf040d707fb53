package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.planc.Planc;
import org.planc.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The program. */
@Command(
        name = "planc",
        description = "A compiler for reliability test plans.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExample:%n",
        footer = {"  planc init radar.plan", "  planc show radar.plan", "  planc compile radar.plan"})
public final class Main {
    /** By name, in the order of the help. */
    static final Map<String, Class<?>> COMMANDS = byName(
            InitCommand.class,
            CheckCommand.class,
            ShowCommand.class,
            CompileCommand.class,
            CompareCommand.class,
            TemplateCommand.class,
            EvaluateCommand.class,
            EstimateCommand.class,
            SimulateCommand.class,
            CatalogCommand.class,
            ReportCommand.class,
            LockCommand.class,
            DiffCommand.class,
            FmtCommand.class);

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

    private Main() {}

    public static void main(String[] args) {
        // Looking for these converters, which no option needs, slows the start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), args));
    }

    /** Runs one command line, and gives its exit status. */
    public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        Terminal terminal = new Terminal(in, out, err, Boolean.getBoolean("planc.terminal"));
        try {
            int status = dispatch(terminal, args);
            return terminal.lostOutput() ? Exit.BAD_INPUT : status;
        } catch (ParameterException misuse) {
            terminal.remark(
                    "planc: error: " + Planc.printable(String.valueOf(misuse.getMessage())) + "\n" + advice(misuse));
            return Exit.BAD_USAGE;
        } catch (OutOfMemoryError exhausted) {
            terminal.remark("planc: error: out of memory; give Java more, as in PLANC_JAVA_OPTS=-Xmx2g\n");
            return Exit.BAD_INPUT;
        } catch (RuntimeException | Error bug) {
            terminal.remark("planc: internal error: " + Planc.printable(bug.toString())
                    + "\nThis is a bug in planc. Please report it with the spec; PLANC_DEBUG=1 shows where it is.\n");
            if (System.getenv("PLANC_DEBUG") != null) {
                StringWriter trace = new StringWriter();
                bug.printStackTrace(new PrintWriter(trace));
                terminal.remark(trace.toString());
            }
            return Exit.BUG;
        }
    }

    private static int dispatch(Terminal terminal, String[] args) {
        // Describing a command to picocli takes time, so only the one asked for is described.
        CommandLine root =
                describe(args.length > 0 && COMMANDS.containsKey(args[0]) ? Set.of(args[0]) : COMMANDS.keySet());
        List<CommandLine> parsed = root.parseArgs(args).asCommandLineList();
        CommandLine last = parsed.get(parsed.size() - 1);
        if (root.isVersionHelpRequested()) {
            terminal.result("planc "
                    + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
                    + "\n");
        } else if (root.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            terminal.result(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (last.getCommand() instanceof Subcommand command) {
            try {
                return command.run(terminal);
            } catch (UsageException misuse) {
                throw command.badUsage(misuse.message(Flags::spell));
            }
        } else {
            terminal.remark(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return Exit.BAD_USAGE;
        }
        return Exit.OK;
    }

    static CommandLine describe(Set<String> commands) {
        CommandLine root = new CommandLine(new Main());
        for (String name : commands) {
            root.addSubcommand(name, requireNonNull(COMMANDS.get(name)));
        }
        return root.registerConverter(Values.Level.class, Values.Level::parse)
                .registerConverter(Values.Probability.class, Values.Probability::parse)
                .registerConverter(Values.Amount.class, Values.Amount::parse)
                .registerConverter(Values.Plain.class, Values.Plain::parse)
                .registerConverter(LogFlags.Assignment.class, LogFlags.Assignment::parse)
                .registerConverter(LogFlags.Rows.class, LogFlags.Rows::parse)
                .registerConverter(ZoneId.class, Values::zone)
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

    private static String advice(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        String guess = "";
        if (misuse instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            guess = "Did you mean `" + unmatched.getSuggestions().get(0) + "`? ";
        }
        return guess + "See `" + command.getCommandSpec().qualifiedName() + " --help`.\n";
    }
}
