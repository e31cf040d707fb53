package org.planc.model.rule;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What decides a test. Code that differs by kind either asks one of these questions, or calls {@link #match} once and goes on
 * with the record that it gets.
 */
public sealed interface Rule permits CountingRule {
    /** Calls the function for this kind. A new kind adds a parameter, so the compiler lists all that must handle it. */
    <T> T match(Function<SequentialRule, T> sequential, Function<StagedRule, T> staged);

    /** The same, for code that treats alike all the rules that count failures. */
    default <T> T match(Function<CountingRule, T> counting) {
        return match(counting::apply, counting::apply);
    }

    /** The most ticks that a test can take; null if it is open-ended or waits for a failure. */
    @Nullable
    Long limit();

    /** How close it is to the shortest possible, if its method searches for that. */
    @Nullable
    Optimality optimality();
}
