package org.planc.check;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.language.ClauseKind;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;

/** The clauses that one plan states itself: one of each kind, and each sound when read alone. */
final class OwnClauses {
    private OwnClauses() {}

    static Map<ClauseKind, Clause> of(Tree.PlanNode plan, Diagnostics diagnostics) {
        Map<ClauseKind, Clause> own = new EnumMap<>(ClauseKind.class);
        for (Clause clause : plan.clauses()) {
            ClauseKind kind = clause.head().kind();
            int errorsBefore = diagnostics.errors();
            new ValueRule(diagnostics).apply(kind, clause);

            Clause earlier = own.get(kind);
            if (earlier != null) {
                diagnostics.error(
                        Code.REPEATED_CLAUSE,
                        clause.head().span(),
                        "line " + earlier.head().span().line() + " already gives this plan's `" + kind.spelling() + "`",
                        remedy(kind));
            }
            own.put(kind, diagnostics.errors() == errorsBefore ? clause : new Clause.Broken(clause.head()));
        }
        return own;
    }

    /** The constant that some keywords spell. */
    static <E extends Enum<E>> E constant(Class<E> type, String keywords) {
        return Enum.valueOf(type, keywords.toUpperCase(Locale.ROOT).replace(' ', '_'));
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
