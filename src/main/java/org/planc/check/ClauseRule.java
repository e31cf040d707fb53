package org.planc.check;

import static org.planc.language.ClauseKind.ACCEPTABLE;
import static org.planc.language.ClauseKind.DISCRIMINATION_RATIO;
import static org.planc.language.ClauseKind.INSPECT;
import static org.planc.language.ClauseKind.MAX_DURATION;
import static org.planc.language.ClauseKind.METHOD;
import static org.planc.language.ClauseKind.PRODUCER_RISK;
import static org.planc.language.ClauseKind.TRUNCATE;
import static org.planc.language.ClauseKind.UNACCEPTABLE;

import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Clause;

/** A plan has every clause that its method needs, and none that its method would ignore. */
final class ClauseRule {
    private static final String EXPOSURE_LIMITS =
            "write `truncate standard`, `truncate at 120% of standard` or an exposure";

    private ClauseRule() {}

    static void apply(Draft draft) {
        Method method = draft.method();
        if (!draft.has(METHOD)) {
            draft.missing("has no `method`").help(suitingMethod(draft));
        }
        if (!draft.has(UNACCEPTABLE) && !(draft.has(DISCRIMINATION_RATIO) && draft.has(ACCEPTABLE))) {
            draft.missing("has no `unacceptable` level")
                    .help("add one, such as `unacceptable mtbf 1000 h` or `unacceptable fraction 5%`");
        }
        Needs needs = method == null ? Needs.NO_RISK : needs(draft, method);
        boolean fixed = method != null && method.hasFixedLimits();
        boolean oneLevel = !hasTwoLevels(draft);
        if (fixed && needs == Needs.BOTH_RISKS && oneLevel && !draft.has(PRODUCER_RISK) && !draft.has(TRUNCATE)) {
            draft.missing("does not say how many failures to allow")
                    .help(
                            "add `allow 0 failures` for the shortest test; or add an `acceptable` level and a `producer risk`, and planc chooses");
            needs = Needs.ONE_RISK;
        }
        if (oneLevel && (needs == Needs.BOTH_RISKS || draft.has(PRODUCER_RISK))) {
            draft.missing("has no `acceptable` level").help("add one, or add `discrimination ratio 2`");
        }
        if (needs == Needs.BOTH_RISKS && !draft.has(PRODUCER_RISK)) {
            String otherwise = fixed ? "; or give a limit, such as `allow 0 failures`" : "";
            draft.missing("has no `producer risk`").help("add one, such as `producer risk 10%`" + otherwise);
        }
        if (needs != Needs.NO_RISK && !draft.has(ClauseKind.CONSUMER_RISK)) {
            draft.missing("has no `consumer risk`").help("add one, such as `consumer risk 10%` or `confidence 90%`");
        }
        if (oneLevel && draft.get(METHOD) instanceof Clause.Design table && table.tableIn() == ACCEPTABLE) {
            draft.missing("has no `acceptable` level for its table to be in")
                    .help("add one, or add `discrimination ratio 2`");
        }
        if (method != null) {
            truncation(draft, method);
        }
    }

    private static boolean hasTwoLevels(Draft draft) {
        return draft.has(ACCEPTABLE) || draft.has(DISCRIMINATION_RATIO);
    }

    /** The line that most users would want, from what the plan has so far. */
    private static String suitingMethod(Draft draft) {
        boolean trials = draft.countsTrials();
        if (draft.has(INSPECT)) {
            return "add `method optimal` for the shortest test, or "
                    + (trials ? "`method curtailed`" : "`method fixed calendar`") + " for the simplest";
        }
        boolean limitsExposure = draft.limits() instanceof Truncation.At at && at.limitsExposure();
        boolean calendar = draft.units().policy() == UnitsOnTest.Policy.NOT_REPLACED && !limitsExposure;
        String simple = trials ? "`method fixed sample`" : calendar ? "`method fixed calendar`" : "`method curtailed`";
        if (hasTwoLevels(draft) && !(draft.get(TRUNCATE) instanceof Clause.Limit limit && limit.allows())) {
            return "add `method optimal`" + (draft.has(TRUNCATE) ? "" : " and " + suitingLimit(draft, Method.OPTIMAL))
                    + " for the shortest test, or " + simple + " for the simplest";
        }
        return "add " + simple + (draft.has(TRUNCATE) ? "" : " and `allow 0 failures`");
    }

    private static String suitingLimit(Draft draft, Method method) {
        if (draft.has(MAX_DURATION) && !draft.autoUnits()) {
            return "`truncate at max duration`";
        }
        return method.searches() ? "`truncate at 120% of standard`" : "`truncate standard`";
    }

    /** The one risk is the consumer's. */
    private enum Needs {
        NO_RISK,
        ONE_RISK,
        BOTH_RISKS
    }

    private static Needs needs(Draft draft, Method method) {
        boolean fixed = method.hasFixedLimits();
        if (method == Method.TABLE
                || (method == Method.STANDARD && draft.countsTrials())
                || (fixed && draft.get(TRUNCATE) instanceof Clause.Broken)) {
            return Needs.NO_RISK;
        } else if (fixed && draft.limits() instanceof Truncation.At limit && limit.shareOfStandard() == null) {
            // With the units, the time and the failures all given, there is nothing to solve for.
            boolean timed = method == Method.FIXED_CALENDAR
                    ? draft.has(MAX_DURATION) && !draft.autoUnits() && !draft.has(ClauseKind.SECOND_CHANCE)
                    : limit.limitsExposure();
            return timed && limit.failures() != null ? Needs.NO_RISK : Needs.ONE_RISK;
        }
        return Needs.BOTH_RISKS;
    }

    private static void truncation(Draft draft, Method method) {
        boolean never = draft.isOpenEnded();
        boolean onlyFailures = draft.limits() instanceof Truncation.At at && !at.limitsExposure();
        if (method == Method.TABLE) {
            draft.refuse(TRUNCATE, "a table has its own limits").help("remove this clause");
        } else if (method.hasFixedLimits() || (method == Method.STANDARD && !never)) {
            if (never && method.isFixed()) {
                draft.contradict(TRUNCATE, "`method " + method.spelling() + "` always has limits")
                        .help("remove this clause and planc finds them, or use `method wald`");
            }
        } else if (draft.has(INSPECT) && (never || method == Method.OPTIMAL)) {
            inspected(draft, onlyFailures);
        } else if (!draft.has(TRUNCATE)) {
            String otherwise = "; or else a limit such as `truncate at 16 failures`, or `truncate never`";
            draft.missing("has no `truncate` clause, which `method " + method.spelling() + "` needs")
                    .help("add " + suitingLimit(draft, method) + (method == Method.OPTIMAL ? "" : otherwise));
        } else if (method == Method.OPTIMAL && (never || onlyFailures)) {
            draft.at(TRUNCATE)
                    .error(Code.MISSING_CLAUSE, "`method optimal` needs an exposure limit")
                    .help(EXPOSURE_LIMITS + "; with none, `method wald calibrated` is the shortest test");
        } else if (never && draft.units().policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            String why = "an open-ended test can use up any number of units that are not replaced";
            draft.at(ClauseKind.UNITS)
                    .error(Code.TOO_FEW_UNITS, why)
                    .help("replace the units that fail, or write `truncate standard`");
        }
    }

    private static void inspected(Draft draft, boolean onlyFailures) {
        boolean trials = draft.countsTrials();
        boolean limited = trials
                ? draft.has(ClauseKind.LOT_SIZE) || (draft.has(TRUNCATE) && !onlyFailures)
                : draft.has(MAX_DURATION);
        if (draft.isOpenEnded() && trials) {
            draft.contradict(TRUNCATE, "a test with inspections needs a last one")
                    .help(EXPOSURE_LIMITS);
        } else if (draft.get(INSPECT) instanceof Clause.Inspect inspect && inspect.every() && !limited) {
            String limit =
                    trials ? "`truncate at 200 trials` or `truncate at 150% of standard`" : "`max duration 6 weeks`";
            draft.missing("does not say when its last inspection is").help("add a limit, such as " + limit);
        }
    }
}
