package org.planc.diagnostic;

import java.util.function.BiConsumer;

/**
 * Takes diagnostics from a stage that knows what is at fault, but not where it is written.
 *
 * @param <P> what names a place
 */
public interface Reporter<P> {
    Place at(P place);

    /** The same, with more help at the end of that for one code. */
    default Reporter<P> withHelp(Code only, String more) {
        return place -> (severity, once, code, message) -> (help, choices) ->
                at(place).draft(severity, once, code, message).help(code == only ? help + "; " + more : help, choices);
    }

    /** For a trial run. The listener hears the code of each fault, and its message with its help. */
    static <P> Reporter<P> telling(BiConsumer<Code, String> listener) {
        return place -> (severity, once, code, message) ->
                (help, choices) -> listener.accept(code, message + "; " + Choice.offer(help, choices));
    }

    /** For trying something whose failure needs no report. */
    static <P> Reporter<P> silent() {
        return telling((code, words) -> {});
    }
}
