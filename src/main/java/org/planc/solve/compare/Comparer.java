package org.planc.solve.compare;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Setting;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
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
        Requirement requirement = onExposure(stated);
        if (!hasBothRisks(requirement)) {
            reporter.error(
                    Code.MISSING_CLAUSE,
                    ClauseKind.METHOD,
                    "methods can be compared only on a plan with both levels and both risks",
                    "add what `" + label.name()
                            + "` lacks of `acceptable`, `producer risk` and `consumer risk`, or pick another with "
                            + Setting.PLAN.named());
            return Optional.empty();
        }
        OptionalLong fixed = fixedTicks(requirement, reporter);
        if (fixed.isEmpty()) {
            return Optional.empty();
        }
        long ticks = fixed.getAsLong();
        double fixedExposure = requirement.scale().amount(ticks).doubleValue();
        List<Requirement> variants = new ArrayList<>();
        for (Method method : METHODS) {
            if (applies(method, requirement)) {
                Truncation limits = limits(method, requirement, ticks);
                for (Objective objective : objectives(method, requirement)) {
                    variants.add(
                            method == Method.FIXED_CALENDAR ? stated : requirement.solvedBy(method, limits, objective));
                }
            }
        }
        Cancellation cancellation = Cancellation.current();
        return Optional.of(new Comparison(
                label,
                requirement,
                fixedExposure,
                variants.parallelStream()
                        .map(variant -> cancellation.govern(() -> entry(
                                variant,
                                variant.method() == stated.method()
                                                && variant.objective().equals(stated.objective())
                                        ? locked
                                        : null,
                                fixedExposure)))
                        .toList()));
    }

    /** The exposure of the shortest fixed test that keeps both declared risks, if they are declared and there is one. */
    public static OptionalDouble fixedExposure(Requirement stated) {
        return hasBothRisks(stated)
                ? fixedTicks(onExposure(stated), Reporter.silent()).stream()
                        .mapToDouble(ticks ->
                                onExposure(stated).scale().amount(ticks).doubleValue())
                        .findFirst()
                : OptionalDouble.empty();
    }

    private static boolean hasBothRisks(Requirement requirement) {
        Hypothesis acceptable = requirement.acceptable();
        return acceptable != null
                && acceptable.risk() != null
                && requirement.unacceptable().risk() != null;
    }

    private static OptionalLong fixedTicks(Requirement requirement, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        int failures = sizing.shortestFailures();
        long ticks = sizing.ticksFor(failures);
        return StatedLimits.fit(failures, ticks, reporter) ? OptionalLong.of(ticks) : OptionalLong.empty();
    }

    /** The requirement of a {@code fixed calendar} plan, for the methods that count exposure. */
    private static Requirement onExposure(Requirement calendar) {
        if (!calendar.scale().countsDuration()) {
            return calendar;
        }
        Lives lives = calendar.lives();
        BigDecimal typical =
                Decimals.rounded(lives.meanExposure(calendar.unacceptable().level()), 14);
        return calendar.on(Scale.suiting(typical, calendar.scale().unit(), lives.shape(), false), calendar.units());
    }

    private static boolean applies(Method method, Requirement requirement) {
        return switch (method) {
            case TABLE, STANDARD, FIXED_CALENDAR -> requirement.method() == method;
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
        }
        return objectives;
    }

    /**
     * The fixed methods choose their own limits, unless the spec is one of them. The others take the spec's, or the
     * standard ones where it has none that they can use.
     */
    private static Truncation limits(Method method, Requirement requirement, long fixedTicks) {
        Truncation stated = requirement.truncation();
        if (method == Method.STANDARD) {
            return stated;
        } else if (method.isFixed()) {
            return requirement.method().isFixed() ? stated : new Truncation.Unstated();
        }
        DecisionTable given = requirement.givenTable();
        if (given != null) {
            return new Truncation.At(requirement.scale().quantity(given.lastAcceptAt()), null, null);
        }
        Integer failures = stated instanceof Truncation.At at ? at.failures() : null;
        if (stated.limitsExposure() || !(method == Method.OPTIMAL || stated instanceof Truncation.Unstated)) {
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

    private static Comparison.Entry entry(Requirement asked, Sizing.@Nullable Sized locked, double fixedExposure) {
        StringBuilder reason = new StringBuilder();
        Sizing.Sized sized = locked != null
                ? locked
                : Sizing.solve(asked, (severity, code, kind, message, help) -> reason.append(message + "; " + help))
                        .orElse(null);
        if (sized == null) {
            return new Comparison.Refused(asked, reason.toString());
        }
        Requirement variant = sized.requirement();
        Assessment figures = new Assessment(variant, sized.design());
        OcPoint good = figures.at(variant.declaredAcceptable().level());
        OcPoint bad = figures.at(variant.unacceptable().level());
        return new Comparison.Solved(
                variant,
                sized.design().table(),
                requireNonNull(figures.producerRisk()),
                figures.consumerRisk(),
                good,
                bad,
                figures.worstExposure(),
                figures.maxExposure(),
                figures.maxDuration(),
                1 - (good.expectedExposure() + bad.expectedExposure()) / (2 * fixedExposure));
    }
}
