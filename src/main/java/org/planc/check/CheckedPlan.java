package org.planc.check;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Span;
import org.planc.model.Label;
import org.planc.model.Requirement;
import org.planc.model.Topic;

/** A plan that a spec declares, with its requirement if it passed every rule. */
public final class CheckedPlan {
    private final Label label;
    private final Span name;
    private final @Nullable Requirement requirement;
    private final Draft draft;

    CheckedPlan(Label label, Span name, @Nullable Requirement requirement, Draft draft) {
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

    public Optional<Requirement> requirement() {
        return Optional.ofNullable(requirement);
    }

    /** Lets a later stage point at this plan's clauses by their topics. */
    public Reporter<Topic> reportingTo(Consumer<Diagnostic> sink) {
        return (severity, code, topic, message, help) ->
                sink.accept(draft.diagnostic(severity, code, draft.span(topic), message, help));
    }
}
