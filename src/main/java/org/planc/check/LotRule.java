package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;

/** A lot size belongs to a pass/fail plan, and a lot that is sampled without replacement can hold each of the two levels. */
final class LotRule {
    private LotRule() {}

    static @Nullable Long size(Draft draft) {
        Clause.Factor clause = draft.get(ClauseKind.LOT_SIZE, Clause.Factor.class);
        return clause == null ? null : clause.value().value().longValueExact();
    }

    /** The stated one; failing that, what the levels and a lot size imply. */
    static FailureModel model(Draft draft, LevelValue level) {
        Clause.Model stated = draft.get(ClauseKind.MODEL, Clause.Model.class);
        if (stated != null) {
            return OwnClauses.constant(FailureModel.class, stated.name());
        }
        return level.isFraction() && draft.has(ClauseKind.LOT_SIZE) && draft.method() != Method.STANDARD
                ? FailureModel.HYPERGEOMETRIC
                : level.model();
    }

    static void apply(Draft draft, LevelRule.Levels levels) {
        Long size = size(draft);
        LevelValue good = levels.acceptable();
        if (!levels.unacceptable().isFraction()) {
            if (size != null) {
                draft.error(
                        Code.INAPPLICABLE_CLAUSE,
                        ClauseKind.LOT_SIZE,
                        "a lot is sampled by pass/fail trials, and this plan's levels are lives",
                        "remove this clause; `units` gives the number on test");
            }
        } else if (model(draft, levels.unacceptable()) != FailureModel.HYPERGEOMETRIC) {
            if (size != null && draft.method() == Method.FIXED_FAILURES) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        ClauseKind.METHOD,
                        "a test that waits for a failure can use up any lot",
                        "use `method curtailed`, which has the same risks");
            } else if (size != null && LimitRule.truncation(draft) instanceof Truncation.Never) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        ClauseKind.TRUNCATE,
                        "an open-ended test can use up any lot",
                        "write `truncate standard`, or `truncate at " + size + " trials`");
            }
        } else if (!draft.has(ClauseKind.LOT_SIZE)) {
            draft.missing("has `model hypergeometric` but no `lot size`", "add one, such as `lot size 400`");
        } else if (size != null && good != null && good.isFraction()) {
            tellApart(
                    draft,
                    new Lot(size, good.in(Unit.TRIAL), levels.unacceptable().in(Unit.TRIAL)));
        }
    }

    private static void tellApart(Draft draft, Lot lot) {
        long allowed = lot.defectives(lot.acceptable());
        if (lot.unacceptable() > lot.acceptable() && lot.whole(lot.unacceptable(), RoundingMode.FLOOR) == allowed) {
            BigDecimal next =
                    Decimals.shortest(100 * lot.fraction(allowed + 1)).round(new MathContext(4, RoundingMode.CEILING));
            draft.error(
                    Code.CONFLICTING_LEVELS,
                    ClauseKind.LOT_SIZE,
                    "in a lot of " + lot.size() + " both levels come to "
                            + (allowed == 0
                                    ? "less than one defective"
                                    : "at least " + allowed + " defective" + (allowed == 1 ? "" : "s")
                                            + " and less than " + (allowed + 1))
                            + ", so no sample can tell them apart",
                    "an unacceptable fraction of " + Decimals.plain(next) + "% would work, or a lot of "
                            + largerLot(lot)
                            + "; add `model binomial` if the levels are those of the process that makes the lots");
        }
    }

    /** The next size at which the unacceptable level reaches a whole number that the acceptable one does not. */
    private static long largerLot(Lot lot) {
        long size = (long) Math.ceil((lot.defectives(lot.acceptable()) + 1) / lot.unacceptable() - 1e-9);
        Lot next = new Lot(size, lot.acceptable(), lot.unacceptable());
        return next.whole(lot.unacceptable(), RoundingMode.FLOOR) > next.defectives(lot.acceptable())
                ? size
                : (long) Math.ceil(1 / (lot.unacceptable() - lot.acceptable()));
    }
}
