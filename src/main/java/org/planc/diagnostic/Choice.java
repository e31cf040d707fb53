package org.planc.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One answer to a question.
 *
 * @param label what is then taken to be so, in plain words
 * @param options what says that
 * @param arguments the same as a front end spells it, once {@link #spelt}
 * @param typed those as a user would type them, in backticks
 */
public record Choice(String label, List<Option> options, List<String> arguments, String typed) {
    public Choice(String label, Option... options) {
        this(label, List.of(options), List.of(), "");
    }

    public Choice and(List<Option> more) {
        return new Choice(label, Stream.concat(options.stream(), more.stream()).toList(), List.of(), "");
    }

    public Choice and(Option... more) {
        return and(List.of(more));
    }

    public Choice labelled(String other) {
        return new Choice(other, options, arguments, typed);
    }

    /** Its options for a message, in one pair of backticks. */
    private String quoted() {
        Stream<String> each = options.stream().map(option -> option.setting().placeholder(option.value()));
        return each.collect(Collectors.joining(" ", "`", "`"));
    }

    /** The help of a fault, followed by what a user can add to settle it. */
    public static String offer(String help, List<Choice> choices) {
        return choices.isEmpty()
                ? help
                : choices.stream()
                        .filter(choice -> !choice.options.isEmpty())
                        .map(choice -> choice.quoted() + " if " + choice.label)
                        .collect(Collectors.joining(", or ", help.isEmpty() ? "add " : help + "; or add ", ""));
    }

    public Choice spelt(Setting.Speller speller) {
        List<String> words = new ArrayList<>();
        for (Option option : options) {
            words.add(speller.spell(option.setting().method(), null));
            Optional.ofNullable(option.value()).ifPresent(words::add);
        }
        return new Choice(label, options, List.copyOf(words), Setting.spell(quoted(), speller));
    }
}
