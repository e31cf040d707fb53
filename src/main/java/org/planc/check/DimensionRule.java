package org.planc.check;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Measure;

/** Every exposure is in the dimension of the levels, and clock clauses stand only in plans that count time. */
final class DimensionRule {
    private final Draft draft;
    private final Unit unit;
    private boolean sound = true;

    private DimensionRule(Draft draft, Unit unit) {
        this.draft = draft;
        this.unit = unit;
    }

    /** Whether the plan's quantities can be compared with each other. */
    static boolean apply(Draft draft, Unit unit) {
        DimensionRule rule = new DimensionRule(draft, unit);
        rule.exposure(draft.amount(ClauseKind.MIN_EXPOSURE));
        rule.clock(ClauseKind.MIN_DURATION, draft.amount(ClauseKind.MIN_DURATION));
        rule.clock(ClauseKind.MAX_DURATION, draft.amount(ClauseKind.MAX_DURATION));
        rule.clock(ClauseKind.COST_PER_TIME, price(draft, ClauseKind.COST_PER_TIME));
        rule.exposure(price(draft, ClauseKind.COST_PER_UNIT_TIME));
        if (draft.has(ClauseKind.DUTY_CYCLE) && unit.dimension() != Unit.Dimension.TIME) {
            rule.noClock(ClauseKind.DUTY_CYCLE);
        }
        rule.resolution(draft.amount(ClauseKind.RESOLUTION));
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        rule.exposure(limit == null ? null : limit.exposure());
        Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
        rule.clock(ClauseKind.UNITS, units == null ? null : units.repairTime());
        Clause.Method method = draft.get(ClauseKind.METHOD, Clause.Method.class);
        for (Clause.Row row : method == null || method.tableIn() != null ? List.<Clause.Row>of() : method.rows()) {
            rule.exposure(row.accept());
            rule.exposure(row.reject());
        }
        return rule.sound;
    }

    private void resolution(@Nullable Measure tick) {
        if (tick != null && unit == Unit.TRIAL && tick.value().compareTo(BigDecimal.ONE) != 0) {
            sound = false;
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.RESOLUTION,
                    "a tick of a pass/fail plan is always one trial",
                    "remove this clause");
        } else {
            exposure(tick);
        }
    }

    private static @Nullable Measure price(Draft draft, ClauseKind topic) {
        Clause.Cost cost = draft.get(topic, Clause.Cost.class);
        return cost == null ? null : cost.price();
    }

    private void clock(ClauseKind topic, @Nullable Measure time) {
        if (time != null && unit.dimension() != Unit.Dimension.TIME) {
            noClock(topic);
        } else {
            exposure(time);
        }
    }

    private void noClock(ClauseKind topic) {
        sound = false;
        draft.error(
                Code.MIXED_DIMENSIONS,
                topic,
                "this clause is about the clock, but the plan counts "
                        + unit.dimension().noun(),
                switch (topic) {
                    case UNITS -> "write `replaced` or `not replaced`";
                    case MIN_DURATION -> "give a `min exposure` in " + unit.symbol();
                    case COST_PER_TIME -> "write `per unit " + unit.symbol() + "` for a cost of exposure";
                    default -> "remove it";
                });
    }

    private void exposure(@Nullable Measure measure) {
        if (measure == null) {
            return;
        }
        Unit.Dimension dimension = ValueRule.quantity(measure).unit().dimension();
        if (dimension != unit.dimension()) {
            sound = false;
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    measure.span(),
                    "this counts " + dimension.noun() + ", but the plan's levels count "
                            + unit.dimension().noun(),
                    "give it in " + unit.symbol());
        }
    }
}
