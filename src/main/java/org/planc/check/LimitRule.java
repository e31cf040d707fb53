package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.Truncation;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Measure;

/** A stated limit holds at least one tick and is not below the minimum, and both fit a table. */
final class LimitRule {
    private LimitRule() {}

    static Scale scale(Draft draft, LevelValue unacceptable) {
        if (unacceptable.isFraction()) {
            return Scale.TRIALS;
        }
        boolean calendar = draft.countsDuration();
        Lives lives = RigRule.lives(draft);
        double power = calendar ? 1 : lives.shape();
        double meanExposure = lives.meanExposure(unacceptable.in(unacceptable.unit()));
        if (meanExposure < 1e-100 || meanExposure > 1e100) {
            draft.error(
                    Code.OUT_OF_RANGE,
                    ClauseKind.UNACCEPTABLE,
                    "this life, to the power of the shape, is beyond the numbers that planc works with",
                    "state it in another unit");
        }
        Measure stated = draft.amount(ClauseKind.RESOLUTION);
        if (stated == null) {
            Scale usual = Scale.suiting(
                    unacceptable.meanExposure(calendar ? Lives.PLAIN : lives, AccelerationRule.factor(draft)),
                    unacceptable.unit(),
                    power,
                    calendar);
            return InspectRule.suiting(draft, usual);
        }
        Scale scale = new Scale(unacceptable.unit(), ValueRule.quantity(stated), power, calendar);
        inOwnUnit(draft, stated, scale);
        return scale;
    }

    /** A number that stands for a power of a unit cannot be converted like the unit itself. */
    static void inOwnUnit(Draft draft, Measure measure, Scale scale) {
        if (scale.power() != 1 && ValueRule.quantity(measure).unit() != scale.unit()) {
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    measure.span(),
                    "this plan's table counts " + scale.symbol(),
                    "give the number of those, and write `" + scale.unit().symbol() + "` after it");
        }
    }

    static Truncation truncation(Draft draft) {
        Clause.NamedLimit named = draft.get(ClauseKind.TRUNCATE, Clause.NamedLimit.class);
        Clause.StatedLimit stated = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        if (stated == null) {
            return named == null
                    ? new Truncation.Unstated()
                    : named.never() ? new Truncation.Never() : new Truncation.Standard();
        }
        return new Truncation.At(
                stated.exposure() == null ? null : ValueRule.quantity(stated.exposure()),
                stated.ofStandard() == null ? null : stated.ofStandard().value(),
                stated.failures() == null
                        ? null
                        : stated.failures().value().intValueExact() + (stated.allowed() ? 1 : 0),
                stated.atMaxDuration());
    }

    static UnitsOnTest units(Draft draft) {
        Clause.Units clause = draft.get(ClauseKind.UNITS, Clause.Units.class);
        if (clause == null) {
            return UnitsOnTest.ONE_REPLACED;
        }
        int count = clause.count() == null ? 1 : clause.count().value().intValueExact();
        return clause.repairTime() != null
                ? new UnitsOnTest(count, UnitsOnTest.Policy.REPAIRED, ValueRule.quantity(clause.repairTime()))
                : new UnitsOnTest(
                        count, clause.replaced() ? UnitsOnTest.Policy.REPLACED : UnitsOnTest.Policy.NOT_REPLACED, null);
    }

    /** Checks the limits against each minimum, and gives the minimum exposure in ticks. */
    static long apply(Draft draft, Scale scale, Rig rig, @Nullable Quantity tableLimit) {
        Quantity limit = truncation(draft) instanceof Truncation.At at ? at.exposure() : tableLimit;
        long minimumTicks = 0;
        for (ClauseKind kind : List.of(ClauseKind.MIN_EXPOSURE, ClauseKind.MIN_DURATION)) {
            Measure stated = draft.amount(kind);
            if (stated == null) {
                continue;
            }
            int units = kind == ClauseKind.MIN_DURATION ? units(draft).count() : 1;
            Quantity minimum = kind == ClauseKind.MIN_DURATION
                    ? requireNonNull(rig.minimum(scale, units))
                    : ValueRule.quantity(stated);
            long ticks = scale.ticks(minimum, RoundingMode.CEILING);
            if (limit != null && minimum.exceeds(limit)) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        kind,
                        "this minimum is an exposure of "
                                + new Quantity(minimum.in(limit.unit()).round(MathContext.DECIMAL64), limit.unit())
                                + (units > 1 ? " with " + units + " units" : "") + ", above the limit of " + limit,
                        "lower the minimum, or raise the limit");
            } else {
                fits(draft, ticks, stated.span());
            }
            minimumTicks = kind == ClauseKind.MIN_EXPOSURE ? ticks : minimumTicks;
        }
        return minimumTicks;
    }

    static boolean fits(Draft draft, long ticks, Span span) {
        if (ticks > DecisionTable.MAX_TICKS) {
            draft.error(
                    Code.TOO_LARGE, span, "this is more than the limit of 2^62 ticks", "choose a coarser `resolution`");
        }
        return ticks <= DecisionTable.MAX_TICKS;
    }
}
