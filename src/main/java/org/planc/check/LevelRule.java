package org.planc.check;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;

/** The two levels are of one kind and the right way round, and the ratio, the model and the method agree with them. */
final class LevelRule {
    /** Levels and ratios that agree this closely are the same. */
    private static final double SAME = 1e-9;

    /** The levels of a plan. Its unit is that of the unacceptable one. */
    record Levels(@Nullable LevelValue acceptable, LevelValue unacceptable) {}

    private LevelRule() {}

    /** The levels as far as they are known, for the rules that follow; nothing if the plan's unit is not. */
    static @Nullable Levels apply(Draft draft) {
        LevelValue good = stated(draft, ClauseKind.ACCEPTABLE);
        LevelValue bad = stated(draft, ClauseKind.UNACCEPTABLE);
        Clause.Factor ratioClause = draft.get(ClauseKind.DISCRIMINATION_RATIO, Clause.Factor.class);
        BigDecimal ratio = ratioClause == null ? null : ratioClause.value().value();
        if (bad == null && good != null && ratio != null && !draft.has(ClauseKind.UNACCEPTABLE)) {
            bad = good.worseBy(ratio);
            if (bad.isFraction() && bad.in(Unit.TRIAL) > 1 - 1e-12) {
                draft.error(
                        Code.OUT_OF_RANGE,
                        ClauseKind.DISCRIMINATION_RATIO,
                        "this ratio makes the unacceptable level " + bad.describe(),
                        "lower it, so that the fraction is below 100%");
            }
        } else if (bad != null && good == null && ratio != null && !draft.has(ClauseKind.ACCEPTABLE)) {
            good = bad.betterBy(ratio);
        }
        if (bad == null) {
            return null;
        }
        if (good != null) {
            compare(draft, good, bad, ratio);
        }
        suitModel(draft, bad.model());
        return new Levels(good, bad);
    }

    private static @Nullable LevelValue stated(Draft draft, ClauseKind topic) {
        Clause.Hypothesis clause = draft.get(topic, Clause.Hypothesis.class);
        return clause == null ? null : value(draft, clause.level());
    }

    static LevelValue value(Draft draft, Level level) {
        Lives lives = RigRule.lives(draft);
        if (level instanceof Level.Rate && !lives.isExponential()) {
            draft.error(
                    Code.WRONG_MODEL,
                    level.span(),
                    "a Weibull life has no one failure rate",
                    "give a mean life, a percentile life, a characteristic life or a reliability");
        }
        return LevelValue.of(level, lives);
    }

    private static void compare(Draft draft, LevelValue good, LevelValue bad, @Nullable BigDecimal statedRatio) {
        Supplier<String> both =
                () -> "the acceptable level is " + good.describe() + " and the unacceptable level " + bad.describe();
        if (good.unit().dimension() != bad.unit().dimension()) {
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    ClauseKind.ACCEPTABLE,
                    both.get() + ", which cannot be compared",
                    "state both in the same terms");
            return;
        }
        double quotient = good.in(bad.unit()) / bad.in(bad.unit());
        double ratio = bad.isFraction() ? 1 / quotient : quotient;
        if (ratio < 1 - SAME) {
            draft.error(
                    Code.SWAPPED_LEVELS,
                    ClauseKind.ACCEPTABLE,
                    both.get() + ", which is better",
                    "swap the two levels");
        } else if (ratio < 1 + SAME) {
            draft.error(
                    Code.CONFLICTING_LEVELS,
                    draft.has(ClauseKind.ACCEPTABLE) ? ClauseKind.ACCEPTABLE : ClauseKind.DISCRIMINATION_RATIO,
                    "both levels are " + bad.describe() + ", and no test can tell them apart",
                    "make the acceptable level better than the unacceptable one");
        } else if (statedRatio != null && Math.abs(statedRatio.doubleValue() / ratio - 1) > SAME) {
            draft.error(
                    draft.method() == Method.STANDARD ? Code.CONTRADICTS_STANDARD : Code.CONFLICTING_LEVELS,
                    ClauseKind.DISCRIMINATION_RATIO,
                    "the two levels have a ratio of " + Decimals.significant(ratio, 10) + ", not "
                            + Decimals.compact(statedRatio),
                    draft.method() == Method.STANDARD
                            ? "give one level, and the catalogued plan supplies the other"
                            : "give two of the three: the ratio stands in place of one level");
        }
    }

    private static void suitModel(Draft draft, FailureModel model) {
        String kind = model == FailureModel.BINOMIAL ? "pass/fail trials" : "lives";
        Clause.Model stated = draft.get(ClauseKind.MODEL, Clause.Model.class);
        if (stated != null
                && stated.name().equals(FailureModel.BINOMIAL.spelling()) != (model == FailureModel.BINOMIAL)) {
            draft.error(
                    Code.WRONG_MODEL,
                    ClauseKind.MODEL,
                    "`model " + stated.name() + "` does not fit levels that describe " + kind,
                    "write `model " + model.spelling() + "`, or restate the levels");
        }
        Method method = draft.method();
        if (method != null && !method.suits(model)) {
            draft.error(
                    Code.WRONG_MODEL,
                    ClauseKind.METHOD,
                    "`method " + method.spelling() + "` does not apply to " + kind,
                    "use `method wald`, which applies to both kinds of plan");
        }
    }
}
