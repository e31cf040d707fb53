package org.planc.syntax;

import java.util.List;
import java.util.Optional;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;

/** Edits the clauses of a plan in its spec, and leaves all else as it is written. */
public final class Rewriting {
    private Rewriting() {}

    /** The kind of clause that some text starts as, if it starts as one. */
    public static Optional<ClauseKind> kindOf(String clause) {
        List<String> keywords = ClauseText.keywords(clause);
        if (clause.matches("(?s)log(\\s.*)?")) {
            return Optional.of(ClauseKind.LOG);
        }
        return keywords.isEmpty()
                        || keywords.size() > 12
                        || !clause.startsWith(keywords.get(0))
                        || ClauseKind.examplesStartingWith(keywords.get(0)).isEmpty()
                ? Optional.empty()
                : Optional.of(ClauseKind.of(keywords));
    }

    /** With a clause in place of the plan's own of its kind, or after its last. The name of a kind alone removes its clause. */
    public static Optional<String> withClause(Source source, String planName, String clause) {
        Tree.PlanNode plan = TreeBuilder.parse(source, new Diagnostics()).plans().stream()
                .filter(each -> each.name().value().equals(planName))
                .findFirst()
                .orElse(null);
        ClauseKind kind = kindOf(clause).orElse(null);
        if (plan == null || kind == null) {
            return Optional.empty();
        }

        String text = source.text();
        boolean removes = clause.equals(kind.spelling()) && kind != ClauseKind.REQUIRE_TRUE_RISKS;
        String indented = kind == ClauseKind.LOG ? clause.stripTrailing().replace("\n", "\n  ") : clause;
        for (Clause old : plan.clauses()) {
            if (old.head().kind() == kind) {
                String before = text.substring(0, old.head().startOffset());
                String after = text.substring(old.head().endOffset());
                String margin = before.substring(before.lastIndexOf('\n') + 1);
                return Optional.of(
                        removes && margin.isBlank() && after.startsWith("\n")
                                ? before.substring(0, before.length() - margin.length()) + after.substring(1)
                                : before + (removes ? "" : indented) + after);
            }
        }
        Span brace = plan.end();
        int at = source.offset(brace.line(), brace.column());
        return removes
                ? Optional.of(text)
                : brace.text().equals("}")
                        ? Optional.of(
                                text.substring(0, at).stripTrailing() + "\n  " + indented + "\n" + text.substring(at))
                        : Optional.empty();
    }
}
