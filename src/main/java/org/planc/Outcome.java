package org.planc;

import java.util.List;
import java.util.function.Supplier;

/** What came of a job: its diagnostics, and its result as the command line prints it. */
public sealed class Outcome permits Result {
    private final List<Diagnostic> diagnostics;
    private final Supplier<String> text;
    private final Supplier<String> json;

    Outcome(List<org.planc.diagnostic.Diagnostic> diagnostics, Supplier<String> text, Supplier<String> json) {
        this.diagnostics = diagnostics.stream().map(Diagnostic::new).toList();
        this.text = text;
        this.json = json;
    }

    /** {@return the errors and warnings, by file and position} */
    public final List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** {@return whether any diagnostic is an error} */
    public final boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** {@return the result for people, whose layout may change; empty if there is an error} */
    public final String text() {
        return hasErrors() ? "" : text.get();
    }

    /**
     * {@return the result as the JSON that the manual defines} If there is an error, a job that checks or writes files
     * lists its diagnostics, and any other gives an empty string.
     */
    public final String json() {
        return json.get();
    }
}
