package org.planc.check;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;

/** A plan with its inherited clauses, as the rules see it. */
final class Draft {
    private final Tree.PlanNode node;
    private final Inheritance.Merged written;
    private final Inheritance.Merged merged;
    private final Diagnostics diagnostics;

    Draft(Tree.PlanNode node, Inheritance.Merged merged, Diagnostics diagnostics) {
        this(node, merged, merged, diagnostics);
    }

    private Draft(Tree.PlanNode node, Inheritance.Merged written, Inheritance.Merged merged, Diagnostics diagnostics) {
        this.written = written;
        this.node = node;
        this.merged = merged;
        this.diagnostics = diagnostics;
    }

    /** The same with what a catalogued plan and a list of inspections supply. */
    Draft expanded() {
        Draft catalogued = with(CatalogRule.expand(this, merged.clauses()));
        return with(InspectRule.expand(catalogued, catalogued.merged.clauses()));
    }

    private Draft with(Map<ClauseKind, Clause> clauses) {
        return new Draft(
                node,
                written,
                new Inheritance.Merged(clauses, merged.depth(), merged.complete(), merged.faulty()),
                diagnostics);
    }

    Tree.PlanNode node() {
        return node;
    }

    /** Its clauses without what others supply. */
    Inheritance.Merged written() {
        return written;
    }

    /** Whether there is a clause of a kind, sound or not. */
    boolean has(ClauseKind topic) {
        return merged.clauses().containsKey(topic);
    }

    /** The clause of a kind, if it is sound and of this kind. */
    <C extends Clause> @Nullable C get(ClauseKind topic, Class<C> kind) {
        Clause clause = merged.clauses().get(topic);
        return kind.isInstance(clause) ? kind.cast(clause) : null;
    }

    @Nullable
    Method method() {
        Clause.Method clause = get(ClauseKind.METHOD, Clause.Method.class);
        return clause == null ? null : OwnClauses.constant(Method.class, clause.name());
    }

    /** Whether its table would count the clock, if its levels are lives. */
    boolean countsDuration() {
        return method() == Method.FIXED_CALENDAR || has(ClauseKind.INSPECT);
    }

    /** Whether its levels, as far as they can be read, are those of pass/fail trials. */
    boolean isPassFail() {
        return Stream.of(ClauseKind.UNACCEPTABLE, ClauseKind.ACCEPTABLE)
                .map(kind -> get(kind, Clause.Hypothesis.class))
                .filter(Objects::nonNull)
                .limit(1)
                .anyMatch(clause -> clause.level() instanceof Level.Fraction);
    }

    Tree.@Nullable Measure amount(ClauseKind topic) {
        Clause.Amount clause = get(topic, Clause.Amount.class);
        return clause == null ? null : clause.value();
    }

    @Nullable
    String words(ClauseKind topic) {
        Clause.Words clause = get(topic, Clause.Words.class);
        return clause == null ? null : clause.text();
    }

    /** Reports a clause as missing, unless it may be in an ancestor that could not be found. */
    void missing(String what, String help) {
        if (merged.complete()) {
            error(
                    Code.MISSING_CLAUSE,
                    node.name().span(),
                    "plan " + Wording.quote(node.name().value()) + " " + what,
                    help);
        }
    }

    void error(Code code, ClauseKind topic, String message, String help) {
        error(code, span(topic), message, help);
    }

    void error(Code code, Span span, String message, String help) {
        report(Diagnostic.Severity.ERROR, code, span, message, help);
    }

    void report(Diagnostic.Severity severity, Code code, Span span, String message, String help) {
        diagnostics.add(diagnostic(severity, code, span, message, help));
    }

    Diagnostic diagnostic(Diagnostic.Severity severity, Code code, Span span, String message, String help) {
        return new Diagnostic(
                severity,
                code,
                span,
                message,
                help,
                isInherited(span) ? node.name().value() : null);
    }

    /** The clause of a kind; failing that the method, and failing that the plan's name. */
    Span span(ClauseKind topic) {
        Clause clause = merged.clauses().getOrDefault(topic, merged.clauses().get(ClauseKind.METHOD));
        return clause == null ? node.name().span() : clause.head().span();
    }

    private boolean isInherited(Span span) {
        Span first = node.name().span();
        int lastLine = first.line();
        for (Clause clause : node.clauses()) {
            lastLine = clause.head().span().line();
            if (clause instanceof Clause.Method method) {
                lastLine = Stream.concat(
                                method.rows().stream().map(Clause.Row::span),
                                method.stages().stream().map(Clause.Stage::span))
                        .mapToInt(Span::line)
                        .reduce(lastLine, Math::max);
            } else if (clause instanceof Clause.Laws laws) {
                lastLine =
                        laws.laws().stream().mapToInt(law -> law.span().line()).reduce(lastLine, Math::max);
            }
        }
        return !span.source().equals(first.source()) || span.line() < first.line() || span.line() > lastLine;
    }
}
