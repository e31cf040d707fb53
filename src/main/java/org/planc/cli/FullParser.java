package org.planc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.planc.Planc;
import org.planc.cli.Option.Form;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads any command line with picocli, gives the help, and words each misuse. */
final class FullParser {
    private FullParser() {}

    /** Writes the completion script for Bash and Zsh to the file that is named. The build puts it in the archive. */
    public static void main(String[] args) throws IOException {
        Terminal unused = new Terminal(System.in, System.out, System.err, false);
        Files.writeString(Path.of(args[0]), AutoComplete.bash("planc", describe(Command.NAMES, unused)));
    }

    /** Gives the exit status. */
    static int run(Terminal terminal, String[] args) {
        // Looking for these converters, which no option needs, slows the start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        try {
            return dispatch(terminal, args);
        } catch (ParameterException misuse) {
            List<String> near =
                    misuse instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            String guess = near.isEmpty() ? "" : "Did you mean `" + near.get(0) + "`? ";
            String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
            return terminal.misuse(String.valueOf(misuse.getMessage()), guess, command);
        }
    }

    private static int dispatch(Terminal terminal, String[] args) {
        // Describing a command to picocli takes time, so only the one asked for is described.
        boolean named = args.length > 0 && Command.NAMES.contains(args[0]);
        CommandLine root = describe(named ? List.of(args[0]) : Command.NAMES, terminal);
        List<CommandLine> parsed = root.parseArgs(args).asCommandLineList();
        CommandLine last = parsed.get(parsed.size() - 1);
        if (root.isVersionHelpRequested()) {
            terminal.result("planc " + Planc.version() + "\n");
        } else if (root.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            terminal.result(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (parsed.size() > 1) {
            return filled(last.getParseResult()).work.getAsInt();
        } else {
            terminal.remark(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return Exit.BAD_USAGE;
        }
        return Exit.OK;
    }

    /** The command, with the values that picocli found for its options. */
    static Command filled(ParseResult parsed) {
        Command command = (Command) parsed.commandSpec().userObject();
        parsed.matchedOptions().forEach(option -> command.given.add(option.longestName()));
        for (ArgSpec described : parsed.commandSpec().args()) {
            Object value = described.getValue();
            if (described.userObject() instanceof Option<?> option && value != null && !value.equals(false)) {
                (value instanceof List<?> several ? several : List.of(value.equals(true) ? Option.ON : value))
                        .forEach(option::add);
            }
        }
        return command;
    }

    static CommandLine describe(List<String> commands, Terminal terminal) {
        String examples = "  planc init radar.plan%n  planc show radar.plan%n  planc compile radar.plan";
        CommandSpec root =
                usage(CommandSpec.create().name("planc"), "A compiler for reliability test plans.", examples);
        root.usageMessage().synopsisSubcommandLabel("COMMAND");
        root.add(help("Show this help; after a command, its help."));
        OptionSpec.Builder version = OptionSpec.builder("-V", "--version").versionHelp(true);
        root.add(version.description("Show the version.").build());
        for (String name : commands) {
            Command command = new Command(name, terminal);
            CommandSpec own = CommandSpec.wrapWithoutInspection(command);
            for (Option<?> option : command.options) {
                own.add(describe(option, own.positionalParameters().size()));
            }
            own.add(help("Show this help."));
            root.addSubcommand(name, usage(own, command.description, "  " + command.example));
        }
        return new CommandLine(root)
                .registerConverter(Values.Level.class, Values.Level::parse)
                .registerConverter(Values.Probability.class, Values.Probability::parse)
                .registerConverter(Values.Amount.class, Values.Amount::parse)
                .registerConverter(Double.class, Values::plain)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    private static CommandSpec usage(CommandSpec spec, String description, String examples) {
        spec.usageMessage().description(description).sortOptions(false);
        spec.usageMessage().footerHeading("%nExample:%n").footer(examples);
        return spec;
    }

    private static OptionSpec help(String description) {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description(description)
                .build();
    }

    private static ArgSpec describe(Option<?> option, int position) {
        Class<?> item = option.label().isEmpty() ? boolean.class : option.type();
        Class<?> type = option.form() == Form.OPTIONAL || option.form() == Form.REQUIRED ? item : List.class;
        if (option.name().isEmpty()) {
            return PositionalParamSpec.builder()
                    .index(option.form() == Form.SEVERAL ? "*" : Integer.toString(position))
                    .arity(option.form() == Form.SEVERAL ? "1..*" : option.isRequired() ? "1" : "0..1")
                    .required(option.isRequired())
                    .type(type)
                    .auxiliaryTypes(item)
                    .paramLabel(option.label())
                    .description(option.description())
                    .userObject(option)
                    .build();
        }
        OptionSpec.Builder named = OptionSpec.builder(option.name());
        return (option.form() == Form.SEVERAL ? named.arity("1..*") : named)
                .required(option.isRequired())
                .splitRegex(option.form() == Form.LIST ? "," : "")
                .hidden(option.description().isEmpty())
                .type(type)
                .auxiliaryTypes(item)
                .paramLabel(option.label())
                .description(option.description())
                .userObject(option)
                .build();
    }
}
