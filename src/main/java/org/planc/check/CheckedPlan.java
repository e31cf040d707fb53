package org.planc.check;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.syntax.Clause;
import org.planc.syntax.ClauseText;
import org.planc.syntax.Tree;

/** A plan that a spec declares, with its requirement if it passed every rule. */
public final class CheckedPlan {
    private final Label label;
    private final @Nullable Requirement requirement;
    private final SpecFile spec;
    final Draft draft;

    /** Applies every rule to the plan. */
    CheckedPlan(
            SpecFile spec,
            Tree.PlanNode node,
            Inheritance.Merged merged,
            ContinueRule.@Nullable Parent parent,
            Diagnostics diagnostics) {
        Cancellation.current().check();
        this.spec = spec;
        draft = new Draft(node, merged, parent, diagnostics);
        requirement = RequirementRule.apply(draft);
        label = new Label(
                spec.packageName(),
                node.name().value(),
                draft.words(ClauseKind.TITLE),
                draft.words(ClauseKind.NOTE),
                String.valueOf(spec.file().getFileName()),
                new ContractTerms(
                        draft.words(ClauseKind.CONTRACT),
                        draft.words(ClauseKind.REVISION),
                        draft.words(ClauseKind.BUYER),
                        draft.words(ClauseKind.SUPPLIER),
                        draft.words(ClauseKind.FAILURE_DEFINITION),
                        LogRule.layout(draft)));
    }

    public Label label() {
        return label;
    }

    public Span name() {
        return draft.node.name().span();
    }

    /** Where its package is named; failing that, where it is. */
    public Span packageName() {
        Tree.Text stated = spec.tree().packageName();
        return stated == null ? name() : stated.span();
    }

    public Optional<Requirement> requirement() {
        return Optional.ofNullable(requirement);
    }

    /** The plan that it continues, if it is an amendment. */
    public @Nullable CheckedPlan parent() {
        return draft.parent == null ? null : draft.parent.checked();
    }

    /** That plan as it was solved. */
    public @Nullable Plan solvedParent() {
        return draft.continued;
    }

    /** Whether a test under this sound plan is of a kind that can be amended. If not, the reason is reported. */
    public boolean canBeContinued(Diagnostics sink) {
        return ContinueRule.canBeContinued(requirement().orElseThrow(), at(ClauseKind.MODEL, sink));
    }

    /** Lets a later stage point at this plan's clauses by their kinds. */
    public Reporter<ClauseKind> reportingTo(Diagnostics sink) {
        return kind -> draft.at(draft.span(kind), sink);
    }

    /** Whether each of its clauses is sound when read alone, so that others can be put beside them. */
    public boolean canVary() {
        return !draft.written.faulty();
    }

    /** The same plan with these clauses in place of its own of their kinds, checked afresh. */
    public CheckedPlan varied(List<String> clauses, Diagnostics diagnostics) {
        int errorsBefore = diagnostics.errors();
        Map<ClauseKind, Clause> all = new EnumMap<>(draft.written.clauses());
        all.putAll(Inheritance.parseClauses(name().source().name(), clauses, diagnostics));
        Inheritance.Merged merged = new Inheritance.Merged(all, 0, true, diagnostics.errors() > errorsBefore);
        return new CheckedPlan(spec, draft.node, merged, draft.parent, diagnostics);
    }

    public boolean states(ClauseKind kind) {
        return draft.has(kind);
    }

    /** At the clause of a kind; for a level, failing that the ratio; and failing that the plan's name. */
    public Place at(ClauseKind kind, Diagnostics sink) {
        ClauseKind stated = kind.isLevel() && !states(kind) ? ClauseKind.DISCRIMINATION_RATIO : kind;
        return draft.at(states(stated) ? draft.span(stated) : name(), sink);
    }

    /** The one name of its spec, by whatever path that is reached. */
    public Path file() {
        return spec.identity();
    }

    /** The path by which its spec was reached. */
    public Path path() {
        return spec.file();
    }

    /** Its spec, and then all that that imports. */
    public List<Source> sources() {
        return spec.sources();
    }

    /** The text of each clause that holds for it, its own or inherited, with no comments. An amendment has only its own. */
    public Map<ClauseKind, String> clauses() {
        Map<ClauseKind, String> texts = new EnumMap<>(ClauseKind.class);
        CheckedPlan parent = parent();
        Map<ClauseKind, Clause> clauses =
                parent == null ? draft.written.clauses() : ContinueRule.ownClauses(draft, parent.draft);
        clauses.forEach((kind, clause) -> texts.put(kind, ClauseText.withoutComments(clause)));
        return texts;
    }
}
