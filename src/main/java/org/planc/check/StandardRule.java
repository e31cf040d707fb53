package org.planc.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.catalog.Catalog;
import org.planc.catalog.Standard;
import org.planc.catalog.Standard.PublishedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;
import org.planc.syntax.Clause.Level;

/** A catalogued standard has a plan for the spec, and nothing else in the spec contradicts that plan. */
final class StandardRule {
    private final Draft draft;
    private final Standard standard;

    private StandardRule(Draft draft, Standard standard) {
        this.draft = draft;
        this.standard = standard;
    }

    /** Supplies the clauses of the published plan, as if the spec had written them at its {@code method}. */
    static void apply(Draft draft) {
        String name = draft.get(ClauseKind.METHOD) instanceof Clause.Design method ? method.catalogued() : null;
        if (name == null) {
            return;
        }
        Standard standard = Catalog.named(name).orElse(null);
        if (standard == null) {
            draft.at(ClauseKind.METHOD)
                    .error(Code.UNKNOWN_STANDARD, "the catalogue has no plan `%s`", name)
                    .help(Catalog.remedy(name));
        }
        if (standard == null || !new StandardRule(draft, standard).supplyPlan()) {
            draft.supply(ClauseKind.METHOD, ClauseKind.METHOD, Clause.Broken.REPORTED);
            // The plan that was meant may supply this level.
            draft.clauses.putIfAbsent(ClauseKind.UNACCEPTABLE, draft.clauses.get(ClauseKind.METHOD));
        }
    }

    /** Whether the standard has one. */
    private boolean supplyPlan() {
        boolean samplesLots = !standard.aqls().isEmpty();
        PublishedPlan plan = samplesLots ? planForTheLot() : standard.plan(0, BigDecimal.ZERO);
        boolean open = plan != null && plan.rows().isEmpty();
        if (!(open && draft.isOpenEnded())) {
            draft.refuse(ClauseKind.TRUNCATE, standard.name() + " has its own limits")
                    .help("remove this clause");
        }
        draft.clauses.remove(ClauseKind.TRUNCATE);
        if (plan == null) {
            return false;
        } else if (open) {
            draft.supply(ClauseKind.TRUNCATE, ClauseKind.METHOD, new Clause.Limit(new Truncation.Never(), false));
        }
        Span span = draft.span(ClauseKind.METHOD);
        plan.figures().forEach(this::supplyFigure);
        if (samplesLots && !draft.has(ClauseKind.UNACCEPTABLE) && !draft.has(ClauseKind.DISCRIMINATION_RATIO)) {
            Level limiting = new Level(span, Measure.Kind.FRACTION, plan.limitingQuality(), Scale.TRIALS.tick());
            draft.supply(ClauseKind.UNACCEPTABLE, ClauseKind.METHOD, limiting);
        }
        List<Clause.Row> rows = new ArrayList<>();
        for (PublishedPlan.Row row : plan.rows()) {
            Amount reject = row.reject() == null ? null : amount(row.reject(), plan.unit());
            Amount failures = amount(BigDecimal.valueOf(rows.size()), null);
            rows.add(new Clause.Row(span, failures, amount(row.accept(), plan.unit()), reject));
        }
        ClauseKind tableIn = open || plan.unit() != null ? null : ClauseKind.UNACCEPTABLE;
        Clause.Design design = new Clause.Design(Method.STANDARD, standard.name(), tableIn, rows, List.of());
        draft.supply(ClauseKind.METHOD, ClauseKind.METHOD, design);
        return true;
    }

    private void supplyFigure(ClauseKind kind, BigDecimal published) {
        boolean ratio = kind == ClauseKind.DISCRIMINATION_RATIO;
        BigDecimal stated = draft.number(kind);
        if (stated != null && stated.compareTo(published) != 0) {
            String figure = ratio ? Decimals.plain(published) : Decimals.percent(published.doubleValue());
            draft.at(kind)
                    .error(Code.CONTRADICTS_STANDARD, "%s has a %s of %s", standard.name(), kind.spelling(), figure)
                    .help("remove this clause, or choose another plan from `planc catalog`");
        }
        // A published ratio is one of mean exposures, which are mean lives to the power of the shape.
        Lives lives = draft.lives;
        BigDecimal value =
                ratio && !lives.isExponential() ? Decimals.shortest(lives.age(published.doubleValue())) : published;
        draft.supply(kind, ClauseKind.METHOD, amount(value, null));
    }

    private Amount amount(BigDecimal value, @Nullable Unit unit) {
        return new Amount(value, unit == null ? "" : unit.symbol(), draft.span(ClauseKind.METHOD));
    }

    /** Null once a fault is reported. */
    private @Nullable PublishedPlan planForTheLot() {
        if (!draft.has(ClauseKind.LOT_SIZE)) {
            draft.missing("has no `lot size`, from which " + Catalog.SAMPLING.name() + " takes its sample size")
                    .help("add one, such as `lot size 1000`");
        }
        BigDecimal size = draft.number(ClauseKind.LOT_SIZE);
        BigDecimal aql = aql();
        return size == null || aql == null ? null : standard.plan(size.longValueExact(), aql);
    }

    /** In percent; null once a fault is reported. */
    private @Nullable BigDecimal aql() {
        Clause.Content stated = draft.get(ClauseKind.ACCEPTABLE);
        if (stated == null) {
            draft.missing("has no `acceptable` level, which is the AQL")
                    .help("add one, such as `acceptable fraction 1.5%`");
        } else if (stated instanceof Level level && level.isFraction()) {
            BigDecimal percent =
                    LevelValue.of(level, Lives.PLAIN).quantity().amount().movePointRight(2);
            List<BigDecimal> aqls = standard.aqls();
            int place = Collections.binarySearch(aqls, percent);
            if (place >= 0) {
                return percent;
            }
            List<String> nearest = aqls.subList(Math.max(0, -place - 2), Math.min(aqls.size(), -place)).stream()
                    .map(each -> Decimals.plain(each) + "%")
                    .toList();
            String why = "planc has no plan of %s for an AQL of %s%";
            draft.at(ClauseKind.ACCEPTABLE)
                    .error(Code.CONTRADICTS_STANDARD, why, Catalog.SAMPLING.name(), Decimals.compact(percent))
                    .help("the nearest that it has is " + Wording.either(nearest)
                            + "; `method fixed sample` takes any two levels");
        } else if (stated instanceof Level) {
            draft.at(ClauseKind.ACCEPTABLE)
                    .error(Code.WRONG_MODEL, "%s samples lots, and this level is a life", Catalog.SAMPLING.name())
                    .help("give the AQL, as in `acceptable fraction 1.5%`");
        }
        return null;
    }
}
