package org.planc.check;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.language.ClauseKind;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;
import org.planc.syntax.TreeBuilder;

/** The clauses that one plan states itself: one of each kind, and each sound when read alone. */
final class OwnClauses {
    private OwnClauses() {}

    static Map<ClauseKind, Clause> of(Tree.PlanNode plan, Diagnostics diagnostics) {
        Map<ClauseKind, Clause> own = new EnumMap<>(ClauseKind.class);
        for (Clause clause : plan.clauses()) {
            ClauseKind kind = clause.head().kind();
            int errorsBefore = diagnostics.errors();
            if (clause instanceof Clause.Broken broken) {
                broken.faults().forEach(diagnostics::add);
            } else if (clause instanceof Clause.Log log) {
                LogRule.apply(log, diagnostics);
            } else if (kind == ClauseKind.ACCELERATION) {
                AccelerationRule.apply(clause, diagnostics);
            }

            Clause earlier = own.get(kind);
            if (earlier != null) {
                diagnostics.error(
                        Code.REPEATED_CLAUSE,
                        clause.head().span(),
                        "line " + earlier.head().span().line() + " already gives this plan's `" + kind.spelling() + "`",
                        remedy(kind));
            }
            own.put(kind, diagnostics.errors() == errorsBefore ? clause : new Clause.Broken(clause.head(), List.of()));
        }
        return own;
    }

    /** Those in some lines that come from an option or a form, and not from a file. */
    static Map<ClauseKind, Clause> parse(String sourceName, List<String> lines, Diagnostics diagnostics) {
        StringJoiner text = new StringJoiner("\n", "plan A {\n", "\n}\n");
        lines.forEach(line -> text.add(line.replaceAll("[{}\\n\\r]", "?")));
        List<Tree.PlanNode> plans = TreeBuilder.parse(new Source(sourceName, text.toString()), diagnostics)
                .plans();
        return plans.isEmpty() ? Map.of() : of(plans.get(0), diagnostics);
    }

    private static String remedy(ClauseKind kind) {
        return switch (kind) {
            case CONSUMER_RISK ->
                "keep one of them; `confidence` is another way to give the consumer risk, and `posterior confidence` stands in its place";
            case ACCELERATION -> "keep one of them; laws that multiply go between the braces of `acceleration { }`";
            case TRUNCATE ->
                "keep one of them; `allow 2 failures` means `truncate at 3 failures`, and"
                        + " `truncate at 5000 h or 3 failures` gives both limits";
            default -> "keep one of them";
        };
    }
}
