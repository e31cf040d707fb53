package org.planc.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Label;
import org.planc.model.requirement.Requirement;
import org.planc.syntax.Tree;

/** A plan that a spec declares, with its requirement if it passed every rule. */
public final class CheckedPlan {
    private final Label label;
    private final Span name;
    private final @Nullable Requirement requirement;
    private final Draft draft;
    private final SpecFile spec;

    CheckedPlan(Label label, Span name, @Nullable Requirement requirement, Draft draft, SpecFile spec) {
        this.spec = spec;
        this.label = label;
        this.name = name;
        this.requirement = requirement;
        this.draft = draft;
    }

    public Label label() {
        return label;
    }

    /** Where the plan is named. */
    public Span name() {
        return name;
    }

    /** Where its package is named; failing that, where it is. */
    public Span packageName() {
        Tree.Text stated = spec.tree().packageName();
        return stated == null ? name : stated.span();
    }

    public Optional<Requirement> requirement() {
        return Optional.ofNullable(requirement);
    }

    /** Lets a later stage point at this plan's clauses by their kinds. */
    public Reporter<ClauseKind> reportingTo(Consumer<Diagnostic> sink) {
        return (severity, code, kind, message, help) ->
                sink.accept(draft.diagnostic(severity, code, draft.span(kind), message, help));
    }

    public boolean states(ClauseKind kind) {
        return draft.has(kind);
    }

    /** At the clause of a kind; for a level, failing that the ratio; and failing that the plan's name. */
    public Diagnostic diagnostic(
            Diagnostic.Severity severity, Code code, ClauseKind kind, String message, String help) {
        ClauseKind stated = !states(kind) && (kind == ClauseKind.ACCEPTABLE || kind == ClauseKind.UNACCEPTABLE)
                ? ClauseKind.DISCRIMINATION_RATIO
                : kind;
        return draft.diagnostic(severity, code, states(stated) ? draft.span(stated) : name, message, help);
    }

    /** The one name of its spec, by whatever path that is reached. */
    public Path file() {
        return spec.identity();
    }

    /** Its spec, and then all that that imports. */
    public List<Source> sources() {
        return spec.sources();
    }
}
