package org.planc.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.cli.Option.Form;

/**
 * Reads the command lines that builds and scripts run most, whose values are only paths and words. Starting picocli takes a third
 * of such a run. Anything that is not plainly right is left to picocli, which also words every error.
 */
final class PlainCall {
    private PlainCall() {}

    /** The command with its settings; null if picocli must read it. */
    static @Nullable Command parse(Terminal terminal, String[] args) {
        if (args.length == 0 || !Command.NAMES.contains(args[0])) {
            return null;
        }
        Command command = new Command(args[0], terminal);
        try {
            for (Iterator<String> words = List.of(args).listIterator(1); words.hasNext(); ) {
                if (!take(words.next(), words, command)) {
                    return null;
                }
            }
        } catch (InvalidPathException forPicocliToWord) {
            return null;
        }
        return command.options.stream().allMatch(option -> option.isGiven() || !option.isRequired()) ? command : null;
    }

    /** Gives a word to the first parameter that is free, or to the option that it names, if that has not been given yet. */
    private static boolean take(String word, Iterator<String> rest, Command command) {
        for (Option<?> option : command.options) {
            if (option.name().isEmpty() && (!option.isGiven() || option.form() == Form.SEVERAL) && isPlain(word)) {
                return give(option, word);
            } else if (word.startsWith("--") && option.name().equals(word) && !command.given.contains(word)) {
                command.given.add(word);
                String value = option.label().isEmpty() ? Option.ON : rest.hasNext() ? rest.next() : "";
                return option.form() != Form.SEVERAL && isPlain(value) && give(option, value);
            }
        }
        return false;
    }

    private static boolean give(Option<?> option, String value) {
        if (option.type() != Path.class && option.type() != String.class) {
            return false;
        }
        for (String item : option.form() == Form.LIST ? List.of(value.split(",", 0)) : List.of(value)) {
            option.add(option.type() == Path.class ? Path.of(item) : item);
        }
        return true;
    }

    private static boolean isPlain(String word) {
        return !word.isEmpty() && !word.startsWith("-") && word.indexOf('"') < 0 && !word.contains("${");
    }
}
