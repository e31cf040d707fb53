package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has. */
@Command(sortOptions = false, footerHeading = "%nExample:%n")
abstract class Subcommand {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--json", order = 98, description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    /** Does the work, and gives the exit status. */
    abstract int run(Terminal terminal);

    final ParameterException badUsage(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }

    final List<String> givenOptions() {
        return requireNonNull(spec).commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .toList();
    }
}
