package org.planc.check;

import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;

/** A plan has every clause that its method needs, and none that its method would ignore. */
final class ClauseRule {
    private static final String EXPOSURE_LIMITS =
            "write `truncate standard`, `truncate at 120% of standard` or an exposure";

    private ClauseRule() {}

    static void apply(Draft draft) {
        Method method = draft.method();
        if (!draft.has(ClauseKind.METHOD)) {
            draft.missing("has no `method`", suitingMethod(draft));
        }
        boolean hasRatio = draft.has(ClauseKind.DISCRIMINATION_RATIO);
        if (!draft.has(ClauseKind.UNACCEPTABLE) && !(hasRatio && draft.has(ClauseKind.ACCEPTABLE))) {
            draft.missing(
                    "has no `unacceptable` level",
                    "add one, such as `unacceptable mtbf 1000 h` or `unacceptable fraction 5%`");
        }
        Needs needs = method == null ? new Needs(false, false) : needs(draft, method);
        String oneRisk =
                method != null && method.hasFixedLimits() ? "; or give a limit, such as `allow 0 failures`" : "";
        if (!oneRisk.isEmpty()
                && needs.producerRisk()
                && !draft.has(ClauseKind.ACCEPTABLE)
                && !hasRatio
                && !draft.has(ClauseKind.PRODUCER_RISK)
                && !draft.has(ClauseKind.TRUNCATE)) {
            draft.missing(
                    "does not say how many failures to allow",
                    "add `allow 0 failures` for the shortest test; or add an `acceptable` level and a `producer risk`, and planc chooses");
            needs = new Needs(false, true);
        }
        if (!draft.has(ClauseKind.ACCEPTABLE)
                && !hasRatio
                && (needs.producerRisk() || draft.has(ClauseKind.PRODUCER_RISK))) {
            draft.missing("has no `acceptable` level", "add one, or add `discrimination ratio 2`");
        }
        if (needs.producerRisk() && !draft.has(ClauseKind.PRODUCER_RISK)) {
            draft.missing("has no `producer risk`", "add one, such as `producer risk 10%`" + oneRisk);
        }
        if (needs.consumerRisk() && !draft.has(ClauseKind.CONSUMER_RISK)) {
            draft.missing("has no `consumer risk`", "add one, such as `consumer risk 10%` or `confidence 90%`");
        }
        Clause.Method table = draft.get(ClauseKind.METHOD, Clause.Method.class);
        if (table != null && "acceptable".equals(table.tableIn()) && !draft.has(ClauseKind.ACCEPTABLE) && !hasRatio) {
            draft.missing(
                    "has no `acceptable` level for its table to be in", "add one, or add `discrimination ratio 2`");
        }
        if (method != null) {
            truncation(draft, method);
        }
    }

    /** The line that most users would want, from what the plan has so far. */
    private static String suitingMethod(Draft draft) {
        Clause.Hypothesis bad = draft.get(ClauseKind.UNACCEPTABLE, Clause.Hypothesis.class);
        Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
        boolean trials = bad != null && bad.level() instanceof Level.Fraction;
        if (draft.has(ClauseKind.INSPECT)) {
            return "add `method optimal` for the shortest test, or "
                    + (trials ? "`method curtailed`" : "`method fixed calendar`") + " for the simplest";
        }
        boolean twoLevels = draft.has(ClauseKind.ACCEPTABLE) || draft.has(ClauseKind.DISCRIMINATION_RATIO);
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        String simple = trials
                ? "`method fixed sample`"
                : units != null && !units.replaced() && (limit == null || !limit.limitsExposure())
                        ? "`method fixed calendar`"
                        : "`method curtailed`";
        if (twoLevels && (limit == null || !limit.allowed())) {
            return "add `method optimal`"
                    + (draft.has(ClauseKind.TRUNCATE) ? "" : " and " + suitingLimit(draft, Method.OPTIMAL))
                    + " for the shortest test, or " + simple + " for the simplest";
        }
        return "add " + simple + (draft.has(ClauseKind.TRUNCATE) ? "" : " and `allow 0 failures`");
    }

    private static String suitingLimit(Draft draft, Method method) {
        Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
        if (draft.has(ClauseKind.MAX_DURATION) && (units == null || units.count() != null)) {
            return "`truncate at max duration`";
        }
        return method.searches() ? "`truncate at 120% of standard`" : "`truncate standard`";
    }

    private record Needs(boolean producerRisk, boolean consumerRisk) {}

    private static Needs needs(Draft draft, Method method) {
        boolean fixed = method.hasFixedLimits();
        if (method == Method.TABLE
                || (method == Method.STANDARD && draft.isPassFail())
                || (fixed && draft.get(ClauseKind.TRUNCATE, Clause.Broken.class) != null)) {
            return new Needs(false, false);
        }
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        if (fixed && limit != null && limit.ofStandard() == null) {
            // With the units, the time and the failures all given, there is nothing to solve for.
            Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
            boolean timed = method == Method.FIXED_CALENDAR
                    ? draft.has(ClauseKind.MAX_DURATION) && (units == null || units.count() != null)
                    : limit.limitsExposure();
            return new Needs(false, !timed || limit.failures() == null);
        }
        return new Needs(true, true);
    }

    private static void truncation(Draft draft, Method method) {
        Clause.NamedLimit named = draft.get(ClauseKind.TRUNCATE, Clause.NamedLimit.class);
        Clause.StatedLimit stated = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        boolean never = named != null && named.never();
        Clause.Units units = draft.get(ClauseKind.UNITS, Clause.Units.class);
        if (method == Method.TABLE) {
            if (draft.has(ClauseKind.TRUNCATE)) {
                draft.error(
                        Code.INAPPLICABLE_CLAUSE,
                        ClauseKind.TRUNCATE,
                        "a table has its own limits",
                        "remove this clause");
            }
        } else if (method.hasFixedLimits() || (method == Method.STANDARD && !never)) {
            if (never && method.isFixed()) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        ClauseKind.TRUNCATE,
                        "`method " + method.spelling() + "` always has limits",
                        "remove this clause and planc finds them, or use `method wald`");
            }
        } else if (draft.has(ClauseKind.INSPECT) && (never || method == Method.OPTIMAL)) {
            inspected(draft, never, stated);
        } else if (!draft.has(ClauseKind.TRUNCATE)) {
            draft.missing(
                    "has no `truncate` clause, which `method " + method.spelling() + "` needs",
                    "add " + suitingLimit(draft, method)
                            + (method == Method.OPTIMAL
                                    ? ""
                                    : "; or else a limit such as `truncate at 16 failures`, or `truncate never`"));
        } else if (method == Method.OPTIMAL && (never || (stated != null && !stated.limitsExposure()))) {
            draft.error(
                    Code.MISSING_CLAUSE,
                    ClauseKind.TRUNCATE,
                    "`method optimal` needs an exposure limit",
                    EXPOSURE_LIMITS + "; with none, `method wald calibrated` is the shortest test");
        } else if (never && units != null && !units.replaced()) {
            draft.error(
                    Code.TOO_FEW_UNITS,
                    ClauseKind.UNITS,
                    "an open-ended test can use up any number of units that are not replaced",
                    "replace the units that fail, or write `truncate standard`");
        }
    }

    private static void inspected(Draft draft, boolean never, Clause.@Nullable StatedLimit stated) {
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT, Clause.Inspect.class);
        boolean trials = draft.isPassFail();
        boolean limited = trials
                ? draft.has(ClauseKind.LOT_SIZE)
                        || (draft.has(ClauseKind.TRUNCATE) && (stated == null || stated.limitsExposure()))
                : draft.has(ClauseKind.MAX_DURATION);
        if (never && trials) {
            draft.error(
                    Code.CONTRADICTORY_LIMITS,
                    ClauseKind.TRUNCATE,
                    "a test with inspections needs a last one",
                    EXPOSURE_LIMITS);
        } else if (inspect != null && inspect.every() && !limited) {
            draft.missing(
                    "does not say when its last inspection is",
                    trials
                            ? "add a limit, such as `truncate at 200 trials` or `truncate at 150% of standard`"
                            : "add a limit, such as `max duration 6 weeks`");
        }
    }
}
