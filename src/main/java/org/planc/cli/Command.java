package org.planc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.planc.Outcome;
import org.planc.cli.Option.Form;

/**
 * One run of a command. The command's method declares its options, in the order of the help, and returns the work to do once a
 * parser has given them their values. Only the command that is asked for is declared, which keeps the start quick.
 */
final class Command {
    /** In the order of the help. */
    static final List<String> NAMES = List.of(
            "init check show compile compare explore template evaluate amend estimate fit simulate catalog report lock diff fmt serve lsp"
                    .split(" ", -1));

    /** Options that are each sound, but not together. */
    static final class Misuse extends RuntimeException {
        private static final long serialVersionUID = 1;

        Misuse(String message) {
            super(message);
        }
    }

    final Terminal terminal;
    final List<Option<?>> options = new ArrayList<>();

    /** The names of the options on the command line, in its order. */
    final List<String> given = new ArrayList<>();

    /** It gives the exit status. */
    final IntSupplier work;

    String description = "";
    String example = "";
    final Option<String> json;

    Command(String name, Terminal terminal) {
        this.terminal = terminal;
        this.work = switch (name) {
            case "init" -> SpecCommands.init(this);
            case "check" -> SpecCommands.check(this);
            case "show" -> SpecCommands.show(this);
            case "compile" -> SpecCommands.compile(this);
            case "compare" -> SpecCommands.compare(this);
            case "explore" -> SpecCommands.explore(this);
            case "template" -> LogCommands.template(this);
            case "evaluate" -> LogCommands.evaluate(this);
            case "amend" -> LogCommands.amend(this);
            case "estimate" -> LogCommands.estimate(this);
            case "fit" -> LogCommands.fit(this);
            case "simulate" -> SpecCommands.simulate(this);
            case "catalog" -> SpecCommands.catalog(this);
            case "report" -> LogCommands.report(this);
            case "lock" -> SpecCommands.lock(this);
            case "diff" -> SpecCommands.diff(this);
            case "fmt" -> SpecCommands.fmt(this);
            case "serve" -> ServerCommands.serve(this);
            case "lsp" -> ServerCommands.lsp(this);
            default -> throw new IllegalArgumentException(name);
        };
        this.json = flag("--json", "Print the result as JSON.");
    }

    /** The usage is as the help writes it: {@code --out=DIR}, {@code --check} for a switch, or {@code PATH} for a parameter. */
    <T> Option<T> option(String usage, Form form, Class<T> type, String help) {
        String name = usage.startsWith("--") ? usage.split("=", 2)[0] : "";
        String label = name.isEmpty() ? usage : usage.substring(Math.min(name.length() + 1, usage.length()));
        Option<T> option = new Option<>(name, label, form, type, help, new ArrayList<>());
        options.add(option);
        return option;
    }

    <T> Option<T> option(String usage, Class<T> type, String help) {
        return option(usage, Form.OPTIONAL, type, help);
    }

    Option<String> flag(String name, String help) {
        return option(name, String.class, help);
    }

    /** Prints a result, as JSON if that was asked for, and gives the exit status that its diagnostics call for. */
    int print(Outcome outcome) {
        return terminal.print(outcome, json.isGiven());
    }
}
