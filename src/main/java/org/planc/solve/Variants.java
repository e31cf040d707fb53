package org.planc.solve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.Lives;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.StatedLimits;

/** Restates a requirement for each method that applies to it. */
final class Variants {
    private static final List<Method> METHODS = List.of(
            Method.TABLE,
            Method.STANDARD,
            Method.FIXED_DURATION,
            Method.FIXED_SAMPLE,
            Method.FIXED_FAILURES,
            Method.CURTAILED,
            Method.FIXED_CALENDAR,
            Method.WALD,
            Method.WALD_CORRECTED,
            Method.OC_SLOPE,
            Method.WALD_CALIBRATED,
            Method.OPTIMAL);

    private Variants() {}

    /** For both risks, with no inspections. A test that needs a limit and has none gets that of the fixed test. */
    static List<Requirement> ofTwoRisks(Requirement stated, long fixedTicks) {
        Requirement requirement = onExposure(stated);
        List<Requirement> variants = new ArrayList<>();
        for (Method method : METHODS) {
            if (applies(method, requirement) && !(stated.schedule() != null && method == Method.TABLE)) {
                Truncation limits = limits(method, stated, fixedTicks);
                objectives(method, requirement)
                        .forEach(objective -> variants.add(variant(stated, method, limits, objective)));
            }
        }
        return variants;
    }

    /** The spec's own test, with and without any second chance, and each fixed method with this failure limit and the consumer risk that is asked. */
    static List<Requirement> ofOneRisk(Requirement stated, Requirement asked, int failures) {
        List<Requirement> variants = new ArrayList<>();
        for (Method method : METHODS) {
            if (method == stated.method() && stated.schedule() == null) {
                if (stated.truncation() instanceof Truncation.Extensible limit) {
                    variants.add(stated.solvedBy(method, limit.plain(), stated.objective()));
                }
                variants.add(stated);
            } else if (method.hasFixedLimits() && applies(method, asked)) {
                variants.add(variant(asked, method, new Truncation.At(null, null, failures), asked.objective()));
            }
        }
        return variants;
    }

    /** The spec's own test, and with both risks the other methods at the same inspections. */
    static List<Requirement> inspected(Requirement stated) {
        if (stated.schedule() == null) {
            return List.of();
        }
        List<Requirement> variants = new ArrayList<>(List.of(stated));
        Requirement limited = withOwnLimit(stated);
        boolean trials = stated.experiment().countsTrials();
        for (Method method : stated.hasBothRisks() ? METHODS : List.<Method>of()) {
            if (method != Method.TABLE
                    && method.canBeInspected(trials)
                    && method.suits(stated.experiment().model())) {
                boolean needsLimit = method == Method.WALD
                        || (method == Method.OPTIMAL && stated.schedule() instanceof Schedule.Every);
                if (!trials && needsLimit && limited.rig().maxDuration() == null) {
                    continue;
                }
                boolean choosesLimits = method == Method.CURTAILED || method == Method.FIXED_CALENDAR;
                boolean listed = stated.schedule() instanceof Schedule.At;
                Truncation own = choosesLimits && !listed ? new Truncation.Unstated() : limited.truncation();
                Truncation limits = trials && needsLimit && !own.limitsExposure() ? new Truncation.Standard() : own;
                for (Objective objective : objectives(method, stated)) {
                    if (method != stated.method() || !objective.equals(stated.objective())) {
                        variants.add(limited.solvedBy(method, limits, objective));
                    }
                }
            }
        }
        return variants;
    }

    /** A given table's limit, as the clause that the other methods would need. */
    private static Requirement withOwnLimit(Requirement stated) {
        DecisionTable given = stated.givenTable();
        if (given == null) {
            return stated;
        }
        Quantity limit = stated.scale().quantity(given.lastAcceptAt());
        return stated.experiment().countsTrials()
                ? stated.solvedBy(stated.method(), new Truncation.At(limit, null, null), stated.objective())
                : withDeadline(stated, limit);
    }

    private static Requirement withDeadline(Requirement stated, @Nullable Quantity deadline) {
        Rig rig = stated.rig();
        return stated.withRig(new Rig(rig.dutyCycle(), rig.minDuration(), deadline, rig.costs(), rig.autoUnits()));
    }

    private static Requirement variant(Requirement stated, Method method, Truncation limits, Objective objective) {
        if (method != Method.FIXED_CALENDAR) {
            return onExposure(stated).solvedBy(method, limits, objective);
        } else if (stated.method() == method && stated.schedule() == null) {
            return stated;
        }
        Integer failures = limits.failures();
        Truncation allowed = failures == null ? new Truncation.Unstated() : new Truncation.At(null, null, failures);
        double life = stated.unacceptable().level() / stated.experiment().acceleration();
        // With a deadline it would run to that, and here the shortest duration is wanted.
        Quantity deadline = stated.rig().autoUnits() ? stated.rig().maxDuration() : null;
        return withDeadline(stated.unbroken(), deadline)
                .on(Scale.suiting(Decimals.rounded(life, 14), stated.scale().unit(), 1, true), stated.units())
                .solvedBy(method, allowed, objective);
    }

    /** The requirement, for the methods that count exposure without a break. */
    static Requirement onExposure(Requirement stated) {
        Requirement calendar = stated.unbroken();
        if (!calendar.scale().countsDuration() || calendar.experiment().model() == FailureModel.LOGNORMAL) {
            return calendar;
        }
        Lives lives = calendar.lifeTest().lives();
        BigDecimal typical =
                Decimals.rounded(lives.meanExposure(calendar.unacceptable().level()), 14);
        return calendar.on(Scale.suiting(typical, calendar.scale().unit(), lives.shape(), false), calendar.units());
    }

    private static boolean applies(Method method, Requirement requirement) {
        boolean trials = requirement.experiment().countsTrials();
        boolean unreplaced = requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED;
        return switch (method) {
            case TABLE, STANDARD -> requirement.method() == method;
            case FIXED_FAILURES -> requirement.experiment().lotSize() == null;
            case FIXED_CALENDAR ->
                requirement.method() == method || (!trials && unreplaced && requirement.minExposureTicks() == 0);
            case FIXED_DURATION -> !trials;
            case FIXED_SAMPLE -> trials;
            default -> method.suits(requirement.experiment().model());
        };
    }

    private static List<Objective> objectives(Method method, Requirement requirement) {
        List<Objective> objectives = new ArrayList<>(List.of(new Objective.Expected()));
        if (method == Method.OPTIMAL) {
            objectives.add(new Objective.WorstCase());
            if (requirement.objective() instanceof Objective.At) {
                objectives.add(requirement.objective());
            }
            if (requirement.knowledge().prior() != null) {
                objectives.add(new Objective.OverPrior());
            }
        }
        return objectives;
    }

    /**
     * The fixed methods choose their own limits, unless the spec is one of them. The others take the spec's, or the
     * standard ones where it has none that they can use.
     */
    private static Truncation limits(Method method, Requirement spec, long fixedTicks) {
        Requirement requirement = onExposure(spec);
        Truncation stated = requirement.truncation();
        if (method == Method.STANDARD) {
            return stated;
        } else if (method.hasFixedLimits()) {
            return requirement.method().isFixed() && spec.schedule() == null ? stated : new Truncation.Unstated();
        }
        DecisionTable given = requirement.givenTable();
        if (given != null && !spec.scale().countsDuration()) {
            return new Truncation.At(requirement.scale().quantity(given.lastAcceptAt()), null, null);
        }
        Integer failures = stated.failures();
        if (spec.schedule() != null
                && spec.rig().maxDuration() != null
                && !spec.rig().autoUnits()) {
            return new Truncation.At(null, null, failures, true);
        } else if (stated.limitsExposure() || !(method == Method.OPTIMAL || stated instanceof Truncation.Unstated)) {
            return stated;
        }
        Requirement standard = requirement.solvedBy(method, new Truncation.Standard(), requirement.objective());
        if (StatedLimits.stated(standard, Reporter.silent()).isEmpty()) {
            // The minimum is past the standard limit.
            return new Truncation.At(requirement.scale().quantity(fixedTicks), null, failures);
        }
        return failures == null ? new Truncation.Standard() : new Truncation.At(null, BigDecimal.ONE, failures);
    }
}
