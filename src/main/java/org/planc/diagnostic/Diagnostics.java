package org.planc.diagnostic;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects a run's diagnostics, each once. Not for use from several threads. */
public final class Diagnostics {
    private final Map<String, Diagnostic> found = new LinkedHashMap<>();
    private final Set<String> remedies = new HashSet<>();
    private int errors;

    public Diagnostics() {}

    /** Goes on from an earlier step's. */
    public Diagnostics(List<Diagnostic> earlier) {
        earlier.forEach(this::add);
    }

    public Place at(Span span) {
        return at(span, null);
    }

    /** In a clause that this plan inherits; null for a clause of its own. */
    public Place at(Span span, @Nullable String plan) {
        return (severity, once, code, message) -> (help, choices) -> {
            if (!once || remedies.add(code + help + choices)) {
                add(new Diagnostic(severity, code, span, message, Choice.offer(help, choices), plan, choices));
            }
        };
    }

    /** A file or a folder as a whole. */
    public Place at(Path file) {
        return at(Span.startOf(file.toString()));
    }

    /** Adds one, unless it was found before, as happens when two rules read one clause. */
    public void add(Diagnostic diagnostic) {
        found.putIfAbsent(diagnostic.span().position() + diagnostic.plan() + diagnostic.message(), diagnostic);
        if (diagnostic.isError()) {
            errors++;
        }
    }

    /** How many errors have been added, repeats included: a step has failed if this rose during it. */
    public int errors() {
        return errors;
    }

    /** By file, then by position. */
    public List<Diagnostic> sorted() {
        return found.values().stream().sorted(Diagnostics::byPlace).toList();
    }

    /** Written out, since the lambdas of {@code Comparator.comparing} cannot go into the start-up archive. */
    private static int byPlace(Diagnostic one, Diagnostic other) {
        Span left = one.span();
        Span right = other.span();
        int order = left.source().name().compareTo(right.source().name());
        order = order != 0 ? order : Integer.compare(left.line(), right.line());
        return order != 0 ? order : Integer.compare(left.column(), right.column());
    }
}
