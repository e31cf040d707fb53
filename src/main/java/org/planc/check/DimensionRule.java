package org.planc.check;

import java.math.BigDecimal;
import java.util.List;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;

/** Every exposure and duration is in the dimension of the levels. Trials have no duration, and only time has a duty cycle. */
final class DimensionRule {
    private DimensionRule() {}

    /** Whether the plan's quantities can be compared with each other. */
    static boolean apply(Draft draft, Unit unit) {
        boolean sound = true;
        for (ClauseKind kind : ClauseKind.values()) {
            Clause clause = draft.get(kind);
            if (clause != null && !(clause instanceof Clause.Broken)) {
                sound &= suits(draft, kind, clause.head().amounts(), unit);
            }
        }
        return sound;
    }

    private static boolean suits(Draft draft, ClauseKind kind, List<Tree.Amount> amounts, Unit unit) {
        String counted = unit.dimension().noun();
        boolean clock = kind.isAboutTheClock();
        if (kind == ClauseKind.RESOLUTION
                && unit == Unit.TRIAL
                && amounts.get(0).value().compareTo(BigDecimal.ONE) != 0) {
            draft.refuse(kind, "a tick of a pass/fail plan is always one trial").help("remove this clause");
            return false;
        } else if (kind == ClauseKind.DUTY_CYCLE
                ? unit.dimension() != Unit.Dimension.TIME
                : clock && unit == Unit.TRIAL && !amounts.isEmpty()) {
            String help = switch (kind) {
                case UNITS -> "write `replaced` or `not replaced`";
                case MIN_DURATION -> "give a `min exposure` in " + unit.symbol();
                case COST_PER_TIME -> "write `per unit " + unit.symbol() + "` for a cost of exposure";
                default -> "remove it";
            };
            draft.at(kind)
                    .error(Code.MIXED_DIMENSIONS, "this clause is about the clock, but the plan counts %s", counted)
                    .help(help);
            return false;
        }
        boolean sound = true;
        for (Tree.Amount amount : amounts) {
            Unit.Dimension dimension = amount.quantity().unit().dimension();
            if (dimension != unit.dimension()) {
                sound = false;
                draft.at(amount.span())
                        .error(
                                Code.MIXED_DIMENSIONS,
                                "this counts " + dimension.noun() + ", but the plan's levels count " + counted)
                        .help("give it in " + unit.symbol() + (clock ? ": a duration is what one unit runs" : ""));
            }
        }
        return sound;
    }
}
