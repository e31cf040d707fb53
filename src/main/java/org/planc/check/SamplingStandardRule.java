package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.planc.catalog.Catalog;
import org.planc.catalog.SamplingStandard;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;
import org.planc.syntax.Tree.Measure;

/** A plan of MIL-STD-105E has a lot size and one of the standard's AQLs, from which its sample and accept number follow. */
final class SamplingStandardRule {
    /** With no unacceptable level stated, it is the one accepted so often. */
    private static final double LIMITING_CHANCE = 0.1;

    private SamplingStandardRule() {}

    /** The clauses with the plan's rows, and any level that it implies, filled in. */
    static Map<ClauseKind, Clause> expand(
            Draft draft, Map<ClauseKind, Clause> stated, Clause.Head head, SamplingStandard standard) {
        Map<ClauseKind, Clause> clauses = new EnumMap<>(stated);
        if (draft.has(ClauseKind.TRUNCATE)) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.TRUNCATE,
                    standard.name() + " has its own limits",
                    "remove this clause");
            clauses.remove(ClauseKind.TRUNCATE);
        }
        if (!draft.has(ClauseKind.LOT_SIZE)) {
            draft.missing(
                    "has no `lot size`, from which " + Catalog.SAMPLING.name() + " takes its sample size",
                    "add one, such as `lot size 1000`");
        }
        Long size = LotRule.size(draft);
        int aql = aql(draft);
        if (size == null || aql < 0) {
            clauses.put(ClauseKind.METHOD, new Clause.Broken(head));
            clauses.putIfAbsent(ClauseKind.UNACCEPTABLE, new Clause.Broken(head));
            return clauses;
        }
        SamplingStandard.Single plan = standard.plan(size, aql);
        Span at = head.span();
        Measure sample = new Measure(BigDecimal.valueOf(plan.sample()), at, new Tree.Text(Unit.TRIAL.symbol(), at));
        List<Clause.Row> rows = IntStream.rangeClosed(0, plan.accept())
                .mapToObj(k -> new Clause.Row(at, new Measure(BigDecimal.valueOf(k), at, null), sample, null))
                .toList();
        clauses.put(
                ClauseKind.METHOD,
                new Clause.Method(head, Method.STANDARD.spelling(), standard.name(), null, rows, List.of()));
        if (!draft.has(ClauseKind.UNACCEPTABLE) && !draft.has(ClauseKind.DISCRIMINATION_RATIO)) {
            clauses.put(
                    ClauseKind.UNACCEPTABLE,
                    new Clause.Hypothesis(
                            head, new Level.Fraction(at, new Tree.Chance(limitingQuality(plan), at, false), false)));
        }
        return clauses;
    }

    /** Its place among the standard's; -1 once a fault is reported. */
    private static int aql(Draft draft) {
        Clause.Hypothesis clause = draft.get(ClauseKind.ACCEPTABLE, Clause.Hypothesis.class);
        if (!draft.has(ClauseKind.ACCEPTABLE)) {
            draft.missing("has no `acceptable` level, which is the AQL", "add one, such as `acceptable fraction 1.5%`");
        } else if (clause != null && clause.level() instanceof Level.Fraction) {
            BigDecimal percent = LevelValue.of(clause.level(), Lives.PLAIN)
                    .quantity()
                    .amount()
                    .movePointRight(2);
            List<BigDecimal> aqls = SamplingStandard.aqls();
            int place = Collections.binarySearch(aqls, percent);
            if (place >= 0) {
                return place;
            }
            draft.error(
                    Code.CONTRADICTS_STANDARD,
                    ClauseKind.ACCEPTABLE,
                    "planc has no plan of " + Catalog.SAMPLING.name() + " for an AQL of " + Decimals.compact(percent)
                            + "%",
                    "the nearest that it has is "
                            + Wording.either(
                                    aqls.subList(Math.max(0, -place - 2), Math.min(aqls.size(), -place)).stream()
                                            .map(each -> Decimals.plain(each) + "%")
                                            .toList())
                            + "; `method fixed sample` takes any two levels");
        } else if (clause != null) {
            draft.error(
                    Code.WRONG_MODEL,
                    ClauseKind.ACCEPTABLE,
                    Catalog.SAMPLING.name() + " samples lots, and this level is a life",
                    "give the AQL, as in `acceptable fraction 1.5%`");
        }
        return -1;
    }

    /** Rounded up, so that its risk is not above the chance. */
    private static BigDecimal limitingQuality(SamplingStandard.Single plan) {
        double low = 0;
        double high = 1;
        while (high - low > 1e-14 * high) {
            double middle = (low + high) / 2;
            if (FailureCounts.binomial(plan.sample(), middle, plan.accept() + 1).fewerThan(plan.accept() + 1)
                    > LIMITING_CHANCE) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Decimals.shortest(high).round(new MathContext(10, RoundingMode.CEILING));
    }
}
