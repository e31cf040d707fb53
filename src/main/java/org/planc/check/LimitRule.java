package org.planc.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Rig;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.syntax.Clause.Amount;

/** The limits, the minimums and the costs of a test make sense together, and fit a table. */
final class LimitRule {
    private LimitRule() {}

    /** A number that stands for a power of a unit cannot be converted like the unit itself. */
    static void inOwnUnit(Draft draft, Amount amount, Scale scale) {
        if (scale.power() != 1 && amount.quantity().unit() != scale.unit()) {
            draft.at(amount.span())
                    .error(Code.MIXED_DIMENSIONS, "this plan's table counts %s", scale.symbol())
                    .help("give the number of those, and write `" + scale.unit().symbol() + "` after it");
        }
    }

    /** Checks the limits against each minimum, and gives the minimum exposure in ticks. */
    static long apply(Draft draft, Experiment experiment, @Nullable DecisionTable table) {
        Scale scale = experiment.scale();
        Quantity limit = draft.limits() instanceof Truncation.At at
                ? at.exposure()
                : table == null ? null : scale.quantity(table.lastAcceptAt());
        long minimumTicks = 0;
        for (ClauseKind kind : List.of(ClauseKind.MIN_EXPOSURE, ClauseKind.MIN_DURATION)) {
            if (!(draft.get(kind) instanceof Amount stated)) {
                continue;
            }
            int units = kind == ClauseKind.MIN_DURATION ? experiment.units().count() : 1;
            Quantity minimum = kind == ClauseKind.MIN_DURATION
                    ? requireNonNull(experiment.rig().minimum(scale, units))
                    : stated.quantity();
            long ticks = scale.ticks(minimum, RoundingMode.CEILING);
            if (limit != null && minimum.exceeds(limit)) {
                BigDecimal amount = minimum.in(limit.unit()).round(MathContext.DECIMAL64);
                String exposure = new Quantity(amount, limit.unit()) + (units > 1 ? " with " + units + " units" : "");
                draft.contradict(kind, "this minimum is an exposure of " + exposure + ", above the limit of " + limit)
                        .help("lower the minimum, or raise the limit");
            } else {
                fits(draft, ticks, stated.span());
            }
            minimumTicks = kind == ClauseKind.MIN_EXPOSURE ? ticks : minimumTicks;
        }
        return minimumTicks;
    }

    static boolean fits(Draft draft, long ticks, Span span) {
        if (ticks > DecisionTable.MAX_TICKS) {
            draft.at(span)
                    .error(Code.TOO_LARGE, "this is more than the limit of 2^62 ticks")
                    .help("choose a coarser `resolution`");
        }
        return ticks <= DecisionTable.MAX_TICKS;
    }

    static Rig rig(Draft draft, Unit unit) {
        Quantity least = draft.quantity(ClauseKind.MIN_DURATION);
        Quantity most = draft.quantity(ClauseKind.MAX_DURATION);
        if (least != null && most != null && least.exceeds(most)) {
            draft.contradict(ClauseKind.MIN_DURATION, "this minimum is above the maximum of " + most)
                    .help("lower it, or raise the maximum");
        }
        Rig.Costs costs = new Rig.Costs(
                price(draft, ClauseKind.COST_PER_UNIT, unit),
                price(draft, ClauseKind.COST_PER_TIME, unit),
                price(draft, ClauseKind.COST_PER_UNIT_TIME, unit));
        boolean timeIsSet =
                draft.method() == Method.FIXED_CALENDAR && most != null && !draft.has(ClauseKind.SECOND_CHANCE);
        if (draft.autoUnits() && costs.perTime() > 0 && costs.perUnit() == 0 && !timeIsSet) {
            draft.refuse(ClauseKind.UNITS, "with a cost for time and none for units, more units are always cheaper")
                    .help("add a cost such as `cost 200 per unit`");
        }
        boolean priced = draft.has(ClauseKind.COST_PER_UNIT)
                || draft.has(ClauseKind.COST_PER_TIME)
                || draft.has(ClauseKind.COST_PER_UNIT_TIME);
        BigDecimal duty = requireNonNullElse(draft.number(ClauseKind.DUTY_CYCLE), BigDecimal.ONE);
        return new Rig(duty, least, most, priced ? costs : null, draft.autoUnits());
    }

    /** A price by time or use is converted to the plan's unit. */
    private static double price(Draft draft, ClauseKind kind, Unit unit) {
        if (!(draft.get(kind) instanceof Amount price)) {
            return 0;
        }
        Unit per = price.unit().isEmpty() ? unit : price.quantity().unit();
        return price.value()
                .multiply(new Quantity(BigDecimal.ONE, unit).in(per))
                .doubleValue();
    }
}
