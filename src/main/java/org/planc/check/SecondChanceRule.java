package org.planc.check;

import static java.util.Objects.requireNonNull;
import static org.planc.language.ClauseKind.SECOND_CHANCE;

import java.math.BigDecimal;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;

/** A {@code second chance} goes with a fixed or curtailed plan that has one level, a consumer risk and a number of failures to allow. */
final class SecondChanceRule {
    private SecondChanceRule() {}

    /** Whether the plan can have the clause, or has none. */
    static boolean apply(Draft draft) {
        if (!draft.has(SECOND_CHANCE)) {
            return true;
        }
        int errorsBefore = draft.errors();
        Method method = draft.method();
        Clause risk = draft.written.clauses().get(ClauseKind.CONSUMER_RISK);
        boolean trials = draft.countsTrials();
        if (method == Method.FIXED_FAILURES) {
            draft.refuse(SECOND_CHANCE, "`method fixed failures` ends at a failure, so it has no first part to extend")
                    .help("use `method curtailed`, or remove this clause");
        } else if (method != null && !method.hasFixedLimits()) {
            draft.refuse(
                            SECOND_CHANCE,
                            "a second chance extends a fixed or curtailed test, and `method " + method.spelling()
                                    + "` is neither")
                    .help("remove this clause; or use `method curtailed` with one level and `allow 0 failures`");
        } else if (draft.has(ClauseKind.ACCEPTABLE) || draft.has(ClauseKind.DISCRIMINATION_RATIO)) {
            draft.refuse(SECOND_CHANCE, "a second chance is for a plan with one level, and this one has two")
                    .help("keep only the `unacceptable` level; or remove this clause, and `method optimal`"
                            + (trials ? " with `inspect 2 times`" : "") + " keeps both risks");
        } else if (draft.has(ClauseKind.INSPECT)) {
            draft.refuse(
                            SECOND_CHANCE,
                            "a second chance finds its own two points of verdict, and `inspect` sets others")
                    .help("remove one of the two clauses; a second chance needs a look only at the end of each part");
        } else if (risk != null && risk.content() instanceof Clause.Posterior) {
            draft.refuse(
                            SECOND_CHANCE,
                            "a second chance shares out a consumer risk, and a posterior confidence declares none")
                    .help("write `confidence` without `posterior`, or remove this clause");
        } else if (draft.limits().limitsExposure()) {
            draft.refuse(
                            ClauseKind.TRUNCATE,
                            "a plan with a second chance finds its own two lengths, so it takes no limit on "
                                    + (trials ? "trials" : "exposure"))
                    .help("write `allow 0 failures` in place of this clause"
                            + (trials ? "" : ", and a `max duration` for any deadline"));
        } else if (!draft.has(ClauseKind.TRUNCATE)) {
            draft.missing("does not say how many failures to allow before its second chance")
                    .help("add `allow 0 failures` for the shortest test");
        }
        return draft.errors() == errorsBefore;
    }

    /** The limits of a plan that has passed every rule. */
    static Truncation limits(Draft draft) {
        BigDecimal share = draft.number(SECOND_CHANCE);
        return share == null
                ? draft.limits()
                : new Truncation.Extensible(requireNonNull(draft.limits().failures()), share);
    }
}
