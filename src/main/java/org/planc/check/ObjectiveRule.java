package org.planc.check;

import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;

/** {@code minimize} stands only beside {@code method optimal}, and its level is of the plan's kind. */
final class ObjectiveRule {
    private ObjectiveRule() {}

    static Objective apply(Draft draft, Unit unit) {
        Clause.Minimize clause = draft.get(ClauseKind.MINIMIZE, Clause.Minimize.class);
        if (clause == null) {
            return new Objective.Expected();
        }
        Method method = draft.method();
        if (method != null && method != Method.OPTIMAL) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.MINIMIZE,
                    "`method " + method.spelling() + "` has nothing to minimize",
                    "write `method optimal`, or remove this clause");
        }
        Level stated = clause.level();
        if (stated == null) {
            return clause.sense().equals("expected")
                    ? new Objective.Expected()
                    : clause.sense().equals("over") ? new Objective.OverPrior() : new Objective.WorstCase();
        }
        LevelValue level = LevelRule.value(draft, stated);
        if (level.unit().dimension() != unit.dimension()) {
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    stated.span(),
                    "this level counts " + level.unit().dimension().noun() + ", but the plan's levels count "
                            + unit.dimension().noun(),
                    "state it in the same terms as they are");
        }
        return new Objective.At(level.in(unit));
    }
}
