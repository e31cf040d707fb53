package org.planc.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.catalog.Catalog;
import org.planc.catalog.SamplingStandard;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;
import org.planc.syntax.Tree.Measure;

/** A catalogued plan exists, and nothing else in the spec contradicts what it supplies. */
final class CatalogRule {
    private CatalogRule() {}

    /** The clauses with the catalogued plan's own filled in, as if the spec had written them at its {@code method}. */
    static Map<ClauseKind, Clause> expand(Draft draft, Map<ClauseKind, Clause> stated) {
        Clause.Method method = draft.get(ClauseKind.METHOD, Clause.Method.class);
        String name = method == null ? null : method.catalogued();
        if (method == null || name == null) {
            return stated;
        }
        Optional<SamplingStandard> sampling = SamplingStandard.named(Catalog.plain(name));
        if (sampling.isPresent()) {
            return SamplingStandardRule.expand(draft, stated, method.head(), sampling.get());
        }
        Map<ClauseKind, Clause> clauses = new EnumMap<>(stated);
        Span at = method.head().span();
        Catalog.Entry entry = Catalog.named(name).orElse(null);
        if (entry == null) {
            draft.error(
                    Code.UNKNOWN_STANDARD,
                    at,
                    "the catalogue has no plan " + Wording.quote(name),
                    remedy(Catalog.plain(name)));
            clauses.put(ClauseKind.METHOD, new Clause.Broken(method.head()));
            // The plan that was meant may supply this level.
            clauses.putIfAbsent(ClauseKind.UNACCEPTABLE, new Clause.Broken(method.head()));
            return clauses;
        }
        agree(
                draft,
                ClauseKind.PRODUCER_RISK,
                RiskRule.exact(draft, ClauseKind.PRODUCER_RISK),
                entry.producerRisk(),
                entry);
        agree(
                draft,
                ClauseKind.CONSUMER_RISK,
                RiskRule.exact(draft, ClauseKind.CONSUMER_RISK),
                entry.consumerRisk(),
                entry);
        Clause.Factor ratio = draft.get(ClauseKind.DISCRIMINATION_RATIO, Clause.Factor.class);
        agree(
                draft,
                ClauseKind.DISCRIMINATION_RATIO,
                ratio == null ? null : ratio.value().value(),
                entry.ratio(),
                entry);
        Clause.NamedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.NamedLimit.class);
        if (draft.has(ClauseKind.TRUNCATE) && !(entry.rows().isEmpty() && limit != null && limit.never())) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.TRUNCATE,
                    entry.name() + " has its own limits",
                    "remove this clause");
        }
        Clause.Head head = method.head();
        clauses.put(
                ClauseKind.PRODUCER_RISK,
                new Clause.Probability(head, new Tree.Chance(entry.producerRisk(), at, false), false));
        clauses.put(
                ClauseKind.CONSUMER_RISK,
                new Clause.Probability(head, new Tree.Chance(entry.consumerRisk(), at, false), false));
        // The catalogue's ratio is one of mean exposures, which are mean lives to the power of the shape.
        Lives lives = RigRule.lives(draft);
        BigDecimal ofLives = lives.isExponential()
                ? entry.ratio()
                : Decimals.shortest(lives.age(entry.ratio().doubleValue()));
        clauses.put(ClauseKind.DISCRIMINATION_RATIO, new Clause.Factor(head, new Measure(ofLives, at, null)));
        clauses.remove(ClauseKind.TRUNCATE);
        if (entry.rows().isEmpty()) {
            clauses.put(ClauseKind.TRUNCATE, new Clause.NamedLimit(head, true));
        }
        List<Clause.Row> rows = new ArrayList<>();
        for (Catalog.Row row : entry.rows()) {
            rows.add(new Clause.Row(
                    at,
                    new Measure(BigDecimal.valueOf(rows.size()), at, null),
                    new Measure(row.accept(), at, null),
                    row.reject() == null ? null : new Measure(row.reject(), at, null)));
        }
        clauses.put(
                ClauseKind.METHOD,
                new Clause.Method(
                        head, method.name(), entry.name(), rows.isEmpty() ? null : "unacceptable", rows, List.of()));
        return clauses;
    }

    private static String remedy(String name) {
        if (name.matches("(?i).*\\b105.*|.*\\b(Z ?1\\.4|2859)\\b.*")) {
            return "write a name like \"" + Catalog.SAMPLING.example()
                    + "\", with `normal` or `tightened` and a level from S-1 to S-4, I, II or III;"
                    + " type any other sampling plan as a `method table` with rows like `after 125 trials accept 3 reject 7`";
        } else if (name.matches("(?i).*781.*\\b(IX|X{1,2}(IX|IV|V?I{0,3}))(-?[CD])?")) {
            return "planc lacks the figures of the fixed-duration plans, so type one in from the handbook: for a duration of 6.2 times a lower test MTBF of 1000 h"
                    + " that rejects at 4 failures, write `method fixed duration` and `truncate at 6200 h or 4 failures`";
        }
        return "write a name like \"MIL-HDBK-781A III-D\" or \"Lieberman 2F\"; `planc catalog` lists them";
    }

    private static void agree(
            Draft draft, ClauseKind kind, @Nullable BigDecimal stated, BigDecimal catalogued, Catalog.Entry entry) {
        if (stated != null && stated.compareTo(catalogued) != 0) {
            draft.error(
                    Code.CONTRADICTS_STANDARD,
                    kind,
                    entry.name() + " has a " + kind.spelling() + " of "
                            + (kind == ClauseKind.DISCRIMINATION_RATIO
                                    ? Decimals.plain(catalogued)
                                    : Decimals.percent(catalogued.doubleValue())),
                    "remove this clause, or choose another plan from `planc catalog`");
        }
    }
}
