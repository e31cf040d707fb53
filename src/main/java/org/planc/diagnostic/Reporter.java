package org.planc.diagnostic;

/**
 * Takes diagnostics from a stage that knows what is at fault, but not where it is written.
 *
 * @param <P> what names a place
 */
public interface Reporter<P> {
    void report(Diagnostic.Severity severity, Code code, P place, String message, String help);

    default Place at(P place) {
        return (severity, once, code, message) -> (help, choices) -> report(severity, code, place, message, help);
    }

    /** The same, with more help at the end of that for one code. */
    default Reporter<P> withHelp(Code only, String more) {
        return (severity, code, place, message, help) ->
                report(severity, code, place, message, code == only ? help + "; " + more : help);
    }

    /** For trying something whose failure needs no report. */
    static <P> Reporter<P> silent() {
        return (severity, code, place, message, help) -> {};
    }
}
