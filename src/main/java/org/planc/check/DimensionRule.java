package org.planc.check;

import java.math.BigDecimal;
import java.util.List;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Measure;

/** Every exposure and duration is in the dimension of the levels. Trials have no duration, and only time has a duty cycle. */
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
        for (ClauseKind kind : ClauseKind.values()) {
            Clause clause = draft.get(kind, Clause.class);
            List<Measure> amounts = clause == null ? List.of() : clause.amounts();
            if (kind == ClauseKind.RESOLUTION) {
                amounts.forEach(rule::resolution);
            } else if (kind.counts() == ClauseKind.Counts.CLOCK
                    && (unit == Unit.TRIAL
                            || (kind == ClauseKind.DUTY_CYCLE && unit.dimension() != Unit.Dimension.TIME))) {
                if (!amounts.isEmpty() || clause instanceof Clause.Probability) {
                    rule.noClock(kind);
                }
            } else {
                amounts.forEach(each -> rule.exposure(
                        each, kind.counts() == ClauseKind.Counts.CLOCK ? ": a duration is what one unit runs" : ""));
            }
        }
        return rule.sound;
    }

    private void resolution(Measure tick) {
        if (unit == Unit.TRIAL && tick.value().compareTo(BigDecimal.ONE) != 0) {
            sound = false;
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.RESOLUTION,
                    "a tick of a pass/fail plan is always one trial",
                    "remove this clause");
        } else {
            exposure(tick, "");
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

    private void exposure(Measure measure, String why) {
        Unit.Dimension dimension = ValueRule.quantity(measure).unit().dimension();
        if (dimension != unit.dimension()) {
            sound = false;
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    measure.span(),
                    "this counts " + dimension.noun() + ", but the plan's levels count "
                            + unit.dimension().noun(),
                    "give it in " + unit.symbol() + why);
        }
    }
}
