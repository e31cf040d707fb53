package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Rig;
import org.planc.syntax.Tree;

/** The clauses about the clock and the costs make sense together. */
final class RigRule {
    private RigRule() {}

    static Rig apply(Draft draft, Unit unit) {
        Quantity least = draft.quantity(ClauseKind.MIN_DURATION);
        Quantity most = draft.quantity(ClauseKind.MAX_DURATION);
        if (least != null && most != null && least.exceeds(most)) {
            draft.contradict(
                    ClauseKind.MIN_DURATION,
                    "this minimum is above the maximum of " + most,
                    "lower it, or raise the maximum");
        }
        Rig.Costs costs = new Rig.Costs(
                price(draft, ClauseKind.COST_PER_UNIT, unit),
                price(draft, ClauseKind.COST_PER_TIME, unit),
                price(draft, ClauseKind.COST_PER_UNIT_TIME, unit));
        boolean timeIsSet = draft.method() == Method.FIXED_CALENDAR && most != null;
        if (draft.autoUnits() && costs.perTime() > 0 && costs.perUnit() == 0 && !timeIsSet) {
            draft.refuse(
                    ClauseKind.UNITS,
                    "with a cost for time and none for units, more units are always cheaper",
                    "add a cost such as `cost 200 per unit`");
        }
        boolean priced = draft.has(ClauseKind.COST_PER_UNIT)
                || draft.has(ClauseKind.COST_PER_TIME)
                || draft.has(ClauseKind.COST_PER_UNIT_TIME);
        BigDecimal duty = requireNonNullElse(draft.number(ClauseKind.DUTY_CYCLE), BigDecimal.ONE);
        return new Rig(duty, least, most, priced ? costs : null, draft.autoUnits());
    }

    /** A price by time or use is converted to the plan's unit. */
    private static double price(Draft draft, ClauseKind kind, Unit unit) {
        Tree.Amount price = draft.amount(kind);
        if (price == null || price.unit().isEmpty()) {
            return price == null ? 0 : price.value().doubleValue();
        }
        return price.value()
                .multiply(new Quantity(BigDecimal.ONE, unit).in(price.quantity().unit()))
                .doubleValue();
    }
}
