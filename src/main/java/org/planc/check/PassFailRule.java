package org.planc.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;

/** A pass/fail test has no clock, and cannot use up its lot. A lot that is sampled without replacement can hold each of the two levels. */
final class PassFailRule {
    private PassFailRule() {}

    static PassFailTest apply(Draft draft, LevelRule.Levels levels) {
        draft.refuse(ClauseKind.ACCELERATION, "a pass/fail trial has no time to accelerate")
                .help("remove this clause");
        if (draft.limits().fillsDeadline()) {
            draft.refuse(ClauseKind.TRUNCATE, "pass/fail trials have no duration")
                    .help("give the limit in `trials`");
        }
        BigDecimal stated = draft.number(ClauseKind.LOT_SIZE);
        Long size = stated == null ? null : stated.longValueExact();
        LevelValue good = levels.acceptable();
        LevelValue bad = levels.unacceptable();
        if (levels.model() != FailureModel.HYPERGEOMETRIC) {
            if (size != null && draft.method() == Method.FIXED_FAILURES) {
                draft.contradict(ClauseKind.METHOD, "a test that waits for a failure can use up any lot")
                        .help("use `method curtailed`, which has the same risks");
            } else if (size != null && draft.isOpenEnded()) {
                draft.contradict(ClauseKind.TRUNCATE, "an open-ended test can use up any lot")
                        .help("write `truncate standard`, or `truncate at " + size + " trials`");
            }
        } else if (!draft.has(ClauseKind.LOT_SIZE)) {
            draft.missing("has `model hypergeometric` but no `lot size`").help("add one, such as `lot size 400`");
        } else if (size != null && good != null && good.isFraction()) {
            tellApart(draft, new Lot(size, good.in(Unit.TRIAL), bad.in(Unit.TRIAL)));
        }
        return new PassFailTest(levels.model(), size, draft.units(), LimitRule.rig(draft, Unit.TRIAL));
    }

    private static void tellApart(Draft draft, Lot lot) {
        long allowed = lot.defectives(lot.acceptable());
        if (lot.unacceptable() > lot.acceptable() && lot.whole(lot.unacceptable(), RoundingMode.FLOOR) == allowed) {
            BigDecimal next =
                    Decimals.shortest(100 * lot.fraction(allowed + 1)).round(new MathContext(4, RoundingMode.CEILING));
            String items = allowed == 0
                    ? "less than one defective"
                    : "at least " + Wording.count(allowed, "defective") + " and less than " + (allowed + 1);
            String why = "in a lot of %s both levels come to %s, so no sample can tell them apart";
            String help = "an unacceptable fraction of " + Decimals.plain(next) + "% would work, or a lot of "
                    + largerLot(lot)
                    + "; add `model binomial` if the levels are those of the process that makes the lots";
            draft.at(ClauseKind.LOT_SIZE)
                    .error(Code.CONFLICTING_LEVELS, why, lot.size(), items)
                    .help(help);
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
