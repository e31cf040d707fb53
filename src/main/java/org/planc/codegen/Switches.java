package org.planc.codegen;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;

/** What the templates of the table, the monitor and the curves ask about a plan. */
public final class Switches {
    private Switches() {}

    public static Set<String> of(Plan plan) {
        Requirement requirement = plan.requirement();
        DecisionTable.Stops stops = plan.table().stops();
        return on(Map.of(
                "trials",
                requirement.process().isTrialByTrial(),
                "early",
                stops == DecisionTable.Stops.EARLY,
                "atLimit",
                stops == DecisionTable.Stops.AT_LIMIT,
                "atFailure",
                stops == DecisionTable.Stops.AT_FAILURE,
                "inspected",
                stops == DecisionTable.Stops.AT_INSPECTION,
                "open",
                plan.table().continuation() != null,
                "sumsAges",
                requirement.sumsAges(),
                "fractional",
                requirement.lives().shape() != Math.rint(requirement.lives().shape())));
    }

    static Set<String> on(Map<String, Boolean> switches) {
        Set<String> on = new HashSet<>(switches.keySet());
        on.removeIf(name -> !requireNonNull(switches.get(name)));
        return on;
    }

    /** The values of the curves that do not depend on the language, and each curve as that spells it. */
    public static Map<String, Object> curves(Plan plan, Function<List<Double>, String> array) {
        boolean trials = plan.requirement().isPassFail();
        Function<Function<OcPoint, Double>, String> column =
                figure -> array.apply(plan.curve().stream().map(figure).toList());
        return Map.of(
                "points",
                plan.curve().size(),
                "level",
                trials ? "a fraction that fail" : "a mean life",
                "axis",
                trials ? "log_odds" : "ln",
                "wholeShape",
                (int) plan.requirement().lives().shape(),
                "levels",
                column.apply(OcPoint::level),
                "chances",
                column.apply(OcPoint::acceptProbability),
                "exposures",
                column.apply(OcPoint::expectedExposure),
                "durations",
                column.apply(point -> requireNonNullElse(point.expectedDuration(), Double.NaN)));
    }
}
