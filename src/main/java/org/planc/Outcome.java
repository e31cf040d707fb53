package org.planc;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.planc.format.Json;
import org.planc.job.Finding;

/** What came of a job: its diagnostics, and its result as the command line prints it. */
public sealed class Outcome permits Result {
    /** The forms of a result, from a finding whose settings are spelt out. */
    record Forms(Function<Finding<?>, String> text, Function<Finding<?>, Json.Text> json) {}

    final Finding<?> found;
    private final Forms forms;
    private final List<Diagnostic> diagnostics;
    final Finding<?> spelt;

    Outcome(Finding<?> found, Forms forms, SettingNames names) {
        this.found = found;
        this.forms = forms;
        this.spelt = found.spelt(names::spell);
        this.diagnostics = spelt.diagnostics().stream().map(Diagnostic::new).toList();
    }

    /** For a job that cannot fail. */
    static Outcome of(Supplier<String> text, Supplier<Json.Text> json) {
        Forms forms = new Forms(each -> text.get(), each -> json.get());
        return new Outcome(new Finding<>(null, null, List.of()), forms, SettingNames.API);
    }

    /**
     * Words this for another front end. At first, a message that asks for a setting names a method of this API.
     *
     * @param names how that front end spells each setting
     * @return the same diagnostics, text and JSON in its terms
     */
    public final Outcome naming(SettingNames names) {
        return new Outcome(found, forms, names);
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
        return hasErrors() ? "" : forms.text().apply(spelt);
    }

    /**
     * {@return the result as the JSON that the manual defines} If there is an error, it lists the diagnostics.
     */
    public final String json() {
        return forms.json().apply(spelt).text();
    }

    /**
     * Writes {@link #json} without holding it whole, which suits the verdicts of very many lots.
     *
     * @param out is left open
     * @throws IOException if that fails
     */
    public final void writeJson(Writer out) throws IOException {
        forms.json().apply(spelt).writeTo(out);
    }
}
