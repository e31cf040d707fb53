package org.planc.diagnostic;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a user should put right.
 *
 * @param help the fix
 * @param plan the plan that it concerns, where the clause pointed at is inherited
 * @param choices the answers, if it is a question
 */
public record Diagnostic(
        Severity severity,
        Code code,
        Span span,
        String message,
        String help,
        @Nullable String plan,
        List<Choice> choices) {
    /** An error stops all output; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Its help ends with the choices, if there are any. */
    public static Diagnostic of(
            Severity severity, Code code, Span span, String message, String help, List<Choice> choices) {
        return new Diagnostic(severity, code, span, message, Choice.offer(help, choices), null, choices);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** For a strict run. Three warnings stay so: each may be about a sound plan that is locked, and cannot be changed. */
    public Diagnostic asError() {
        return code == Code.NOT_SHORTEST || code == Code.FACTOR_BELOW_ONE || code == Code.DOUBTFUL_UNIT
                ? this
                : new Diagnostic(Severity.ERROR, code, span, message, help, plan, choices);
    }

    /** With the settings that it names as a front end spells them. */
    public Diagnostic spelt(Setting.Speller speller) {
        List<Choice> answers =
                choices.stream().map(choice -> choice.spelt(speller)).toList();
        String fault = Setting.spell(message, speller);
        return new Diagnostic(severity, code, span, fault, Setting.spell(help, speller), plan, answers);
    }

    /** As a terminal shows it, with the line and a caret. */
    public String render() {
        String margin = " ".repeat(Integer.toString(span.line()).length() + 1);
        return Printable.of(span.position() + ": " + severity.spelling() + ": " + message) + "\n"
                + (span.source().text().isEmpty() ? "" : span.excerpt(margin))
                + (plan == null ? "" : margin + "= note: in plan " + Printable.of(plan) + "\n")
                + margin + "= help: " + Printable.of(help) + "  [" + code.spelling() + "]\n";
    }
}
