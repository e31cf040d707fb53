package org.planc.check;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Measure;

/** The clauses about how units age, the clock and costs make sense together, and with the method. */
final class RigRule {
    private final Draft draft;
    private final Unit unit;
    private final Lives lives;

    private RigRule(Draft draft, Unit unit) {
        this.draft = draft;
        this.unit = unit;
        this.lives = lives(draft);
    }

    static Lives lives(Draft draft) {
        Clause.Model model = draft.get(ClauseKind.MODEL, Clause.Model.class);
        if (model != null && model.shape() != null && model.name().equals(FailureModel.LOGNORMAL.spelling())) {
            return Lives.lognormal(
                    model.shape().value().doubleValue(),
                    AccelerationRule.factor(draft).doubleValue());
        }
        return Lives.of(
                model == null || model.shape() == null
                        ? 1
                        : model.shape().value().doubleValue(),
                AccelerationRule.factor(draft).doubleValue());
    }

    /** The name of a model whose units age. */
    static String kind(Lives lives) {
        return lives.isLognormal() ? "lognormal" : "Weibull";
    }

    static Rig apply(Draft draft, Unit unit) {
        return new RigRule(draft, unit).rig();
    }

    private Rig rig() {
        Clause.Probability duty = draft.get(ClauseKind.DUTY_CYCLE, Clause.Probability.class);
        Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
        Rig rig = new Rig(
                duty == null ? BigDecimal.ONE : duty.value().value(),
                quantity(ClauseKind.MIN_DURATION),
                quantity(ClauseKind.MAX_DURATION),
                costs(),
                units != null && units.count() == null);
        if (rig.minDuration() != null
                && rig.maxDuration() != null
                && rig.minDuration().exceeds(rig.maxDuration())) {
            draft.error(
                    Code.CONTRADICTORY_LIMITS,
                    ClauseKind.MIN_DURATION,
                    "this minimum is above the maximum of " + rig.maxDuration(),
                    "lower it, or raise the maximum");
        }
        if (unit == Unit.TRIAL) {
            refuse(ClauseKind.ACCELERATION, "a pass/fail trial has no time to accelerate", "remove this clause");
        }
        Rig.Costs costs = rig.costs();
        if (rig.autoUnits()
                && costs != null
                && costs.perTime() > 0
                && costs.perUnit() == 0
                && !(draft.method() == Method.FIXED_CALENDAR && rig.maxDuration() != null)) {
            refuse(
                    ClauseKind.UNITS,
                    "with a cost for time and none for units, more units are always cheaper",
                    "add a cost such as `cost 200 per unit`");
        }
        UnitsOnTest.Policy policy = LimitRule.units(draft).policy();
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        if (limit != null
                && limit.atMaxDuration()
                && draft.method() != Method.FIXED_CALENDAR
                && (unit == Unit.TRIAL || !draft.countsDuration())) {
            if (unit == Unit.TRIAL) {
                refuse(ClauseKind.TRUNCATE, "pass/fail trials have no duration", "give the limit in `trials`");
            } else if (!draft.has(ClauseKind.MAX_DURATION)) {
                draft.missing(
                        "has no `max duration` to truncate at",
                        "add one, such as `max duration "
                                + (unit.dimension() == Unit.Dimension.TIME ? "6 weeks" : "5000 " + unit.symbol())
                                + "`");
            } else if (rig.autoUnits()) {
                refuse(
                        ClauseKind.UNITS,
                        "`truncate at max duration` needs the number of units",
                        "give it, or write `truncate at 120% of standard` and planc finds the units");
            }
        }
        if (draft.method() == Method.FIXED_CALENDAR || (draft.countsDuration() && unit != Unit.TRIAL)) {
            calendar(policy, limit);
        } else if (!lives.isExponential() && !lives.isLognormal()) {
            weibull(policy, limit);
        }
        return rig;
    }

    private void calendar(UnitsOnTest.Policy policy, Clause.@Nullable StatedLimit limit) {
        boolean inspected = draft.has(ClauseKind.INSPECT);
        String subject = inspected ? "an inspected life test" : "`method fixed calendar`";
        String otherwise = inspected || lives.isLognormal() ? "" : ", or use `method curtailed`";
        if (draft.get(ClauseKind.TRUNCATE, Clause.NamedLimit.class) != null
                || (limit != null && limit.limitsExposure())) {
            refuse(
                    ClauseKind.TRUNCATE,
                    subject + " counts duration, and has no exposure limit",
                    "give a `max duration`, and `allow` for the failures");
        }
        refuse(ClauseKind.MIN_EXPOSURE, subject + " counts duration, not exposure", "give a `min duration`");
        boolean firstFailureRejects =
                Integer.valueOf(1).equals(LimitRule.truncation(draft).failures());
        if (policy == UnitsOnTest.Policy.REPAIRED) {
            refuse(
                    ClauseKind.UNITS,
                    "repairs take a varying share of a set duration, so this test would have no exact risks",
                    "write `replaced` or `not replaced`" + otherwise);
        } else if (policy == UnitsOnTest.Policy.REPLACED && !lives.isExponential() && !firstFailureRejects) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.UNITS,
                    "the failures of " + kind(lives)
                            + " units that are replaced have no exact distribution over a set duration",
                    "write `units … not replaced`, or `allow 0 failures`" + otherwise);
        }
    }

    private void weibull(UnitsOnTest.Policy policy, Clause.@Nullable StatedLimit limit) {
        String pooled =
                "a Weibull test counts each unit's age to the power of the shape, so a pooled exposure has no meaning in it";
        if (limit != null && limit.exposure() != null) {
            refuse(
                    ClauseKind.TRUNCATE,
                    pooled,
                    "limit it by failures, or write `truncate standard` or `truncate at 120% of standard`");
        }
        refuse(ClauseKind.MIN_EXPOSURE, pooled, "give a `min duration`");
        if (policy == UnitsOnTest.Policy.REPAIRED) {
            refuse(
                    ClauseKind.UNITS,
                    "a Weibull test needs each unit's age, and a repair leaves that unknown",
                    "write `replaced` if a repair makes the unit as new, and leave its downtime out");
        } else if (policy == UnitsOnTest.Policy.REPLACED && lives.shape() < 1) {
            refuse(
                    ClauseKind.MIN_DURATION,
                    "with a shape below 1, new units gather exposure faster than old ones, so no minimum exposure guarantees a duration",
                    "write `units … not replaced`, or remove this clause");
        }
    }

    private Rig.@Nullable Costs costs() {
        boolean any = draft.has(ClauseKind.COST_PER_UNIT)
                || draft.has(ClauseKind.COST_PER_TIME)
                || draft.has(ClauseKind.COST_PER_UNIT_TIME);
        return any
                ? new Rig.Costs(
                        price(ClauseKind.COST_PER_UNIT),
                        price(ClauseKind.COST_PER_TIME),
                        price(ClauseKind.COST_PER_UNIT_TIME))
                : null;
    }

    /** For each of the plan's unit, if it is paid by a unit at all. */
    private double price(ClauseKind kind) {
        Clause.Cost cost = draft.get(kind, Clause.Cost.class);
        if (cost == null || cost.price().unit() == null) {
            return cost == null ? 0 : cost.price().value().doubleValue();
        }
        Quantity price = ValueRule.quantity(cost.price());
        return price.amount()
                .multiply(new Quantity(BigDecimal.ONE, unit).in(price.unit()))
                .doubleValue();
    }

    private @Nullable Quantity quantity(ClauseKind kind) {
        Measure measure = draft.amount(kind);
        return measure == null ? null : ValueRule.quantity(measure);
    }

    private void refuse(ClauseKind kind, String why, String help) {
        if (draft.has(kind)) {
            draft.error(Code.INAPPLICABLE_CLAUSE, kind, why, help);
        }
    }
}
