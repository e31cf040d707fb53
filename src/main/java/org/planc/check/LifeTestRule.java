package org.planc.check;

import java.math.BigDecimal;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;

/** The clauses of a life test suit how its units age, and what its table counts. */
final class LifeTestRule {
    private LifeTestRule() {}

    static LifeTest apply(Draft draft, LevelRule.Levels levels) {
        Scale scale = scale(draft, levels.unacceptable());
        Rig rig = LimitRule.rig(draft, scale.unit());
        if (scale.countsDuration()) {
            checkCalendar(draft);
        } else {
            checkDeadline(draft, scale.unit());
        }
        if (scale.power() != 1) {
            checkWeibull(draft);
        }
        if (draft.number(ClauseKind.LOT_SIZE) != null) {
            draft.refuse(ClauseKind.LOT_SIZE, "a lot is sampled by pass/fail trials, and this plan's levels are lives")
                    .help("remove this clause; `units` gives the number on test");
        }
        return new LifeTest(levels.model(), draft.lives, scale, draft.units(), rig);
    }

    private static Scale scale(Draft draft, LevelValue unacceptable) {
        boolean calendar = draft.countsDuration();
        Lives lives = draft.lives;
        double power = calendar ? 1 : lives.shape();
        double meanExposure = lives.meanExposure(unacceptable.in(unacceptable.unit()));
        if (meanExposure < 1e-100 || meanExposure > 1e100) {
            String why = "this life, to the power of the shape, is beyond the numbers that planc works with";
            draft.at(ClauseKind.UNACCEPTABLE).error(Code.OUT_OF_RANGE, why).help("state it in another unit");
        }
        if (!(draft.get(ClauseKind.RESOLUTION) instanceof Clause.Amount stated)) {
            BigDecimal typical = unacceptable.meanExposure(calendar ? Lives.PLAIN : lives, draft.acceleration);
            return InspectRule.suiting(draft, Scale.suiting(typical, unacceptable.unit(), power, calendar));
        }
        Scale scale = new Scale(unacceptable.unit(), stated.quantity(), power, calendar);
        LimitRule.inOwnUnit(draft, stated, scale);
        return scale;
    }

    private static void checkDeadline(Draft draft, Unit unit) {
        if (draft.limits().fillsDeadline() && !draft.has(ClauseKind.MAX_DURATION)) {
            String example = unit.dimension() == Unit.Dimension.TIME ? "6 weeks" : "5000 " + unit.symbol();
            draft.missing("has no `max duration` to truncate at")
                    .help("add one, such as `max duration " + example + "`");
        } else if (draft.limits().fillsDeadline() && draft.autoUnits()) {
            draft.refuse(ClauseKind.UNITS, "`truncate at max duration` needs the number of units")
                    .help("give it, or write `truncate at 120% of standard` and planc finds the units");
        }
    }

    private static void checkCalendar(Draft draft) {
        Lives lives = draft.lives;
        Policy policy = draft.units().policy();
        boolean inspected = draft.has(ClauseKind.INSPECT);
        String subject = inspected ? "an inspected life test" : "`method fixed calendar`";
        String otherwise = inspected || lives.isLognormal() ? "" : ", or use `method curtailed`";
        if (draft.isOpenEnded() || draft.limits().limitsExposure()) {
            draft.refuse(ClauseKind.TRUNCATE, subject + " counts duration, and has no exposure limit")
                    .help("give a `max duration`, and `allow` for the failures");
        }
        draft.refuse(ClauseKind.MIN_EXPOSURE, subject + " counts duration, not exposure")
                .help("give a `min duration`");
        boolean firstFailureRejects = Integer.valueOf(1).equals(draft.limits().failures());
        if (policy == Policy.REPAIRED) {
            String why = "repairs take a varying share of a set duration, so this test would have no exact risks";
            draft.refuse(ClauseKind.UNITS, why).help("write `replaced` or `not replaced`" + otherwise);
        } else if (policy == Policy.REPLACED && !lives.isExponential() && !firstFailureRejects) {
            String why = "the failures of %s units that are replaced have no exact distribution over a set duration";
            draft.at(ClauseKind.UNITS)
                    .error(Code.INAPPLICABLE_CLAUSE, why, lives.name())
                    .help("write `units … not replaced`, or `allow 0 failures`" + otherwise);
        }
    }

    private static void checkWeibull(Draft draft) {
        String pooled =
                "a Weibull test counts each unit's age to the power of the shape, so a pooled exposure has no meaning in it";
        if (draft.limits() instanceof Truncation.At limit && limit.exposure() != null) {
            draft.refuse(ClauseKind.TRUNCATE, pooled)
                    .help("limit it by failures, or write `truncate standard` or `truncate at 120% of standard`");
        }
        draft.refuse(ClauseKind.MIN_EXPOSURE, pooled).help("give a `min duration`");
        if (draft.units().policy() == Policy.REPAIRED) {
            draft.refuse(ClauseKind.UNITS, "a Weibull test needs each unit's age, and a repair leaves that unknown")
                    .help("write `replaced` if a repair makes the unit as new, and leave its downtime out");
        } else if (draft.units().policy() == Policy.REPLACED && draft.lives.shape() < 1) {
            String why =
                    "with a shape below 1, new units gather exposure faster than old ones, so no minimum exposure guarantees a duration";
            draft.refuse(ClauseKind.MIN_DURATION, why).help("write `units … not replaced`, or remove this clause");
        }
    }
}
