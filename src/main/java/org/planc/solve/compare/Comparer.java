package org.planc.solve.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.Lives;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.Truncation;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.model.result.Comparison;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.StatedLimits;
import org.planc.solve.sizing.Sizing;

/** Puts one requirement to every method that applies to it. */
public final class Comparer {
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

    private Comparer() {}

    /** A locked table stands for the spec's own method. */
    public static Optional<Comparison> compare(
            Label label, Requirement stated, Sizing.@Nullable Sized locked, Reporter<ClauseKind> reporter) {
        if (stated.lives().isLognormal()) {
            return Optional.of(onTheClock(label, stated, locked));
        }
        Requirement requirement = onExposure(stated);
        List<Requirement> variants = new ArrayList<>(inspected(stated));
        long ticks;
        if (requirement.hasBothRisks()) {
            OptionalLong fixed = fixedTicks(requirement, reporter);
            if (fixed.isEmpty()) {
                return Optional.empty();
            }
            ticks = fixed.getAsLong();
            for (Method method : METHODS) {
                if (applies(method, requirement) && !(stated.isInspected() && method == Method.TABLE)) {
                    Truncation limits = limits(method, stated, ticks);
                    objectives(method, requirement)
                            .forEach(objective -> variants.add(variant(stated, method, limits, objective)));
                }
            }
        } else {
            Sizing.Sized own =
                    locked != null ? locked : Sizing.solve(stated, reporter).orElse(null);
            if (own == null) {
                return Optional.empty();
            }
            ticks = demonstrations(own, stated, variants);
        }
        return Optional.of(solved(
                label,
                stated,
                variants,
                locked,
                requirement.scale().amount(ticks).doubleValue()));
    }

    private static Comparison solved(
            Label label,
            Requirement stated,
            List<Requirement> variants,
            Sizing.@Nullable Sized locked,
            double fixedExposure) {
        Cancellation cancellation = Cancellation.current();
        return new Comparison(
                label,
                onExposure(stated),
                fixedExposure,
                variants.parallelStream()
                        .map(variant -> cancellation.govern(() -> entry(variant, stated, locked, fixedExposure)))
                        .toList());
    }

    /** Lognormal lives have only the tests that count duration, and the fixed one among those is the measure. */
    private static Comparison onTheClock(Label label, Requirement stated, Sizing.@Nullable Sized locked) {
        List<Requirement> variants = new ArrayList<>(inspected(stated));
        Requirement single = stated.isInspected() && stated.hasBothRisks()
                ? stated.unbroken().solvedBy(Method.FIXED_CALENDAR, new Truncation.Unstated(), new Objective.Expected())
                : stated;
        if (!single.isInspected()) {
            variants.add(single);
        }
        return solved(
                label,
                stated,
                variants,
                locked,
                Stream.of(single, stated)
                        .flatMap(each -> Sizing.solve(each, Reporter.silent()).stream())
                        .mapToDouble(sized -> requireNonNull(
                                        new Assessment(sized.requirement(), sized.design()).maxExposure())
                                .doubleValue())
                        .findFirst()
                        .orElse(1));
    }

    /** The spec's own test, and with both risks the other methods at the same inspections. */
    private static List<Requirement> inspected(Requirement stated) {
        if (!stated.isInspected()) {
            return List.of();
        }
        List<Requirement> variants = new ArrayList<>(List.of(stated));
        Requirement limited = withOwnLimit(stated);
        boolean trials = stated.isPassFail();
        for (Method method : stated.hasBothRisks() ? METHODS : List.<Method>of()) {
            if (method != Method.TABLE && method.canBeInspected(trials) && method.suits(stated.model())) {
                boolean needsLimit = method == Method.WALD
                        || (method == Method.OPTIMAL && stated.sampling().schedule() instanceof Schedule.Every);
                if (!trials && needsLimit && limited.rig().maxDuration() == null) {
                    continue;
                }
                Truncation limits = stated.sampling().schedule() instanceof Schedule.At
                                || !(method == Method.CURTAILED || method == Method.FIXED_CALENDAR)
                        ? limited.truncation()
                        : new Truncation.Unstated();
                for (Objective objective : objectives(method, stated)) {
                    if (method != stated.method() || !objective.equals(stated.objective())) {
                        variants.add(limited.solvedBy(
                                method,
                                trials && needsLimit && !limits.limitsExposure() ? new Truncation.Standard() : limits,
                                objective));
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
        Rig rig = stated.rig();
        return stated.isPassFail()
                ? stated.solvedBy(stated.method(), new Truncation.At(limit, null, null), stated.objective())
                : stated.withRig(new Rig(rig.dutyCycle(), rig.minDuration(), limit, rig.costs(), rig.autoUnits()));
    }

    /**
     * With one risk, every fixed method is given the failure limit of the spec's own table, and its consumer risk: the
     * declared one, or else the true one. Gives the exposure of the fixed test.
     */
    private static long demonstrations(Sizing.Sized own, Requirement stated, List<Requirement> variants) {
        Hypothesis bad = stated.unacceptable();
        double risk = bad.risk() != null
                ? bad.declaredRisk()
                : Math.max(1e-12, Math.min(1 - 1e-12, new Assessment(own.requirement(), own.design()).consumerRisk()));
        Requirement asked = stated.restsOnPrior() ? stated : stated.withUnacceptable(new Hypothesis(bad.level(), risk));
        int failures = own.design().table().rows();
        for (Method method : METHODS) {
            if (method == stated.method() && !stated.isInspected()) {
                variants.add(stated);
            } else if (method.hasFixedLimits() && applies(method, asked)) {
                variants.add(variant(asked, method, new Truncation.At(null, null, failures), asked.objective()));
            }
        }
        return Math.min(DecisionTable.MAX_TICKS, new FixedSizing(onExposure(asked)).ticksFor(failures));
    }

    private static Requirement variant(Requirement stated, Method method, Truncation limits, Objective objective) {
        if (method != Method.FIXED_CALENDAR) {
            return onExposure(stated).solvedBy(method, limits, objective);
        } else if (stated.method() == method && !stated.isInspected()) {
            return stated;
        }
        Integer failures = limits.failures();
        Rig rig = stated.rig();
        BigDecimal typical =
                Decimals.rounded(stated.unacceptable().level() / stated.lives().acceleration(), 14);
        // With a deadline it would run to that, and here the shortest duration is wanted.
        return stated.unbroken()
                .withRig(new Rig(
                        rig.dutyCycle(),
                        rig.minDuration(),
                        rig.autoUnits() ? rig.maxDuration() : null,
                        rig.costs(),
                        rig.autoUnits()))
                .on(Scale.suiting(typical, stated.scale().unit(), 1, true), stated.units())
                .solvedBy(
                        method,
                        failures == null ? new Truncation.Unstated() : new Truncation.At(null, null, failures),
                        objective);
    }

    /** The exposure of the shortest fixed test that keeps both declared risks, if they are declared and there is one. */
    public static OptionalDouble fixedExposure(Requirement stated) {
        return stated.hasBothRisks() && !stated.lives().isLognormal()
                ? fixedTicks(onExposure(stated), Reporter.silent()).stream()
                        .mapToDouble(ticks ->
                                onExposure(stated).scale().amount(ticks).doubleValue())
                        .findFirst()
                : OptionalDouble.empty();
    }

    private static OptionalLong fixedTicks(Requirement requirement, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        int failures = sizing.shortestFailures();
        long ticks = sizing.ticksFor(failures);
        return StatedLimits.fit(failures, ticks, reporter) ? OptionalLong.of(ticks) : OptionalLong.empty();
    }

    /** The requirement, for the methods that count exposure without a break. */
    private static Requirement onExposure(Requirement stated) {
        Requirement calendar = stated.unbroken();
        if (!calendar.scale().countsDuration() || calendar.lives().isLognormal()) {
            return calendar;
        }
        Lives lives = calendar.lives();
        BigDecimal typical =
                Decimals.rounded(lives.meanExposure(calendar.unacceptable().level()), 14);
        return calendar.on(Scale.suiting(typical, calendar.scale().unit(), lives.shape(), false), calendar.units());
    }

    private static boolean applies(Method method, Requirement requirement) {
        return switch (method) {
            case TABLE, STANDARD -> requirement.method() == method;
            case FIXED_FAILURES -> requirement.sampling().lotSize() == null;
            case FIXED_CALENDAR ->
                requirement.method() == method
                        || (requirement.hasDuration()
                                && requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED
                                && requirement.minExposureTicks() == 0);
            case FIXED_DURATION -> !requirement.isPassFail();
            case FIXED_SAMPLE -> requirement.isPassFail();
            default -> method.suits(requirement.model());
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
            return requirement.method().isFixed() && !spec.isInspected() ? stated : new Truncation.Unstated();
        }
        DecisionTable given = requirement.givenTable();
        if (given != null && !spec.scale().countsDuration()) {
            return new Truncation.At(requirement.scale().quantity(given.lastAcceptAt()), null, null);
        }
        Integer failures = stated.failures();
        if (spec.isInspected()
                && spec.rig().maxDuration() != null
                && !spec.rig().autoUnits()) {
            return new Truncation.At(null, null, failures, true);
        } else if (stated.limitsExposure() || !(method == Method.OPTIMAL || stated instanceof Truncation.Unstated)) {
            return stated;
        } else if (StatedLimits.stated(
                        requirement.solvedBy(method, new Truncation.Standard(), requirement.objective()),
                        Reporter.silent())
                .isEmpty()) {
            // The minimum is past the standard limit.
            return new Truncation.At(requirement.scale().quantity(fixedTicks), null, failures);
        }
        return failures == null ? new Truncation.Standard() : new Truncation.At(null, BigDecimal.ONE, failures);
    }

    private static Comparison.Entry entry(
            Requirement asked, Requirement stated, Sizing.@Nullable Sized locked, double fixedExposure) {
        StringBuilder reason = new StringBuilder();
        boolean own = asked.isInspected() == stated.isInspected()
                && asked.method() == stated.method()
                && asked.objective().equals(stated.objective());
        Sizing.Sized sized = own && locked != null
                ? locked
                : Sizing.solve(asked, (severity, code, kind, message, help) -> reason.append(message + "; " + help))
                        .orElse(null);
        if (sized == null) {
            return new Comparison.Refused(asked, reason.toString());
        }
        Requirement variant = sized.requirement();
        Assessment figures = new Assessment(variant, sized.design());
        Double longest = figures.maxDuration();
        Quantity deadline = stated.rig().maxDuration();
        if (variant.rig().maxDuration() == null
                && deadline != null
                && longest != null
                && longest > deadline.in(variant.scale().unit()).doubleValue()) {
            return new Comparison.Refused(
                    asked,
                    "it takes " + variant.describe(sized.design().table().lastAcceptAt()) + ", more than " + deadline);
        }
        Hypothesis acceptable = variant.acceptable();
        OcPoint good = acceptable == null ? null : figures.at(acceptable.level());
        OcPoint bad = figures.at(variant.unacceptable().level());
        return new Comparison.Solved(
                variant,
                sized.design().table(),
                figures.producerRisk(),
                figures.consumerRisk(),
                good,
                bad,
                figures.worstExposure(),
                figures.maxExposure(),
                longest,
                1 - (requireNonNullElse(good, bad).expectedExposure() + bad.expectedExposure()) / (2 * fixedExposure),
                figures.outlook());
    }
}
