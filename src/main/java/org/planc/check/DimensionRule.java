package org.planc.check;

import java.math.BigDecimal;
import java.util.List;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.syntax.Clause;

/** Every exposure and duration is in the dimension of the levels. Trials have no duration, and only time has a duty cycle. */
final class DimensionRule {
    private DimensionRule() {}

    /** Whether the plan's quantities can be compared with each other. */
    static boolean apply(Draft draft, Unit unit) {
        int errorsBefore = draft.errors();
        draft.clauses.forEach((kind, clause) -> {
            if (!(clause.content() instanceof Clause.Broken)) {
                check(draft, kind, clause.amounts(), unit);
            }
        });
        return draft.errors() == errorsBefore;
    }

    private static void check(Draft draft, ClauseKind kind, List<Clause.Amount> amounts, Unit unit) {
        String counted = unit.dimension().noun();
        boolean clock = kind.isAboutTheClock();
        boolean trials = unit == Unit.TRIAL;
        boolean timed = unit.dimension() == Unit.Dimension.TIME;
        if (kind == ClauseKind.RESOLUTION && trials && amounts.get(0).value().compareTo(BigDecimal.ONE) != 0) {
            draft.refuse(kind, "a tick of a pass/fail plan is always one trial").help("remove this clause");
        } else if ((kind == ClauseKind.DUTY_CYCLE && !timed) || (clock && trials && !amounts.isEmpty())) {
            String help = switch (kind) {
                case UNITS -> "write `replaced` or `not replaced`";
                case MIN_DURATION -> "give a `min exposure` in " + unit.symbol();
                case COST_PER_TIME -> "write `per unit " + unit.symbol() + "` for a cost of exposure";
                default -> "remove it";
            };
            String why = "this clause is about the clock, but the plan counts %s";
            draft.at(kind).error(Code.MIXED_DIMENSIONS, why, counted).help(help);
        } else {
            for (Clause.Amount amount : amounts) {
                Unit.Dimension own = amount.quantity().unit().dimension();
                if (own != unit.dimension()) {
                    String why = "this counts %s, but the plan's levels count %s";
                    draft.at(amount.span())
                            .error(Code.MIXED_DIMENSIONS, why, own.noun(), counted)
                            .help("give it in " + unit.symbol() + (clock ? ": a duration is what one unit runs" : ""));
                }
            }
        }
    }
}
