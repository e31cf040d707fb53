package org.planc.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Parallel;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.result.Comparison;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.StatedLimits;

/** Solves the {@link Variants} of one requirement, and measures each against the fixed test. */
public record Comparer(Label label, Requirement stated, Sizing.@Nullable Sized locked) {
    /** A locked table stands for the spec's own method. */
    public Optional<Comparison> compare(Reporter<ClauseKind> reporter) {
        List<Requirement> variants = new ArrayList<>(Variants.inspected(stated));
        if (stated.experiment().model() == FailureModel.LOGNORMAL) {
            return Optional.of(onTheClock(variants));
        }
        Requirement requirement = Variants.onExposure(stated);
        Optional<Long> fixed;

        if (requirement.hasBothRisks()) {
            fixed = fixedTicks(requirement, reporter);
            fixed.ifPresent(ticks -> variants.addAll(Variants.ofTwoRisks(stated, ticks)));
        } else {

            fixed = own(reporter).map(sized -> demonstrations(sized, variants));
        }
        return fixed.map(
                ticks -> solved(variants, requirement.scale().amount(ticks).doubleValue()));
    }

    private Optional<Sizing.Sized> own(Reporter<ClauseKind> reporter) {
        return locked != null ? Optional.of(locked) : Sizing.solve(stated, reporter);
    }

    private Comparison solved(List<Requirement> variants, double fixedExposure) {
        List<Comparison.Entry> entries = Parallel.map(variants, variant -> entry(variant, fixedExposure));
        List<Comparison.Choice> choices = stated.hasSecondChance()
                ? own(Reporter.silent()).map(SecondChanceStudy::of).orElse(List.of())
                : List.of();
        return new Comparison(label, Variants.onExposure(stated), fixedExposure, entries, choices);
    }

    /** Lognormal lives have only the tests that count duration, and the fixed one among those is the measure. */
    private Comparison onTheClock(List<Requirement> variants) {
        Requirement single = stated.schedule() != null && stated.hasBothRisks()
                ? stated.unbroken().solvedBy(Method.FIXED_CALENDAR, new Truncation.Unstated(), new Objective.Expected())
                : stated;
        if (stated.truncation() instanceof Truncation.Extensible limit) {
            variants.add(stated.solvedBy(stated.method(), limit.plain(), stated.objective()));
        }
        if (single.schedule() == null) {
            variants.add(single);
        }
        double exposure = Stream.of(single, stated)
                .flatMap(each -> Sizing.solve(each, Reporter.silent()).stream())
                .map(sized -> new Assessment(sized.requirement(), sized.design()))
                .mapToDouble(figures -> requireNonNull(figures.maxExposure()).doubleValue())
                .findFirst()
                .orElse(1);
        return solved(variants, exposure);
    }

    /**
     * With one risk, every fixed method is given the failure limit of the spec's own table, and its consumer risk: the
     * declared one, or else the true one. Gives the exposure of the fixed test.
     */
    private long demonstrations(Sizing.Sized own, List<Requirement> variants) {
        Hypothesis bad = stated.unacceptable();
        double risk = bad.risk() != null
                ? bad.declaredRisk()
                : Math.max(1e-12, Math.min(1 - 1e-12, new Assessment(own.requirement(), own.design()).consumerRisk()));
        Requirement asked = stated.restsOnPrior() ? stated : stated.withUnacceptable(new Hypothesis(bad.level(), risk));
        int failures = stated.truncation() instanceof Truncation.Extensible limit
                ? limit.failures()
                : own.design().table().rows();
        variants.addAll(Variants.ofOneRisk(stated, asked, failures));
        return Math.min(DecisionTable.MAX_TICKS, new FixedSizing(Variants.onExposure(asked)).ticksFor(failures));
    }

    /** The exposure of the shortest fixed test that keeps both declared risks, if they are declared and there is one. */
    public static OptionalDouble fixedExposure(Requirement stated) {
        if (!stated.hasBothRisks() || stated.experiment().model() == FailureModel.LOGNORMAL) {
            return OptionalDouble.empty();
        }
        Requirement requirement = Variants.onExposure(stated);
        return fixedTicks(requirement, Reporter.silent()).stream()
                .mapToDouble(ticks -> requirement.scale().amount(ticks).doubleValue())
                .findFirst();
    }

    private static Optional<Long> fixedTicks(Requirement requirement, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        int failures = sizing.shortestFailures();
        long ticks = sizing.ticksFor(failures);
        return StatedLimits.fit(failures, ticks, reporter) ? Optional.of(ticks) : Optional.empty();
    }

    private Comparison.Entry entry(Requirement asked, double fixedExposure) {
        StringBuilder reason = new StringBuilder();
        boolean own = (asked.schedule() == null) == (stated.schedule() == null)
                && asked.method() == stated.method()
                && asked.hasSecondChance() == stated.hasSecondChance()
                && asked.objective().equals(stated.objective());
        Reporter<ClauseKind> explaining = Reporter.telling((code, words) -> reason.append(words));
        Sizing.Sized sized =
                own && locked != null ? locked : Sizing.solve(asked, explaining).orElse(null);
        if (sized == null) {
            return new Comparison.Refused(asked, reason.toString());
        }
        Requirement variant = sized.requirement();
        Assessment figures = new Assessment(variant, sized.design());
        Double longest = figures.maxDuration();
        Quantity deadline = stated.rig().maxDuration();
        DecisionTable table = sized.design().table();
        if (variant.rig().maxDuration() == null && longest != null && longest > stated.deadline()) {
            return new Comparison.Refused(
                    asked, "it takes " + variant.describe(table.lastAcceptAt()) + ", more than " + deadline);
        }
        Amendment amendment = stated.amendment();
        if (amendment != null && !amendment.allows(figures.consumerRisk())) {
            return new Comparison.Refused(asked, "it would raise the consumer risk that remains");
        } else if (amendment != null
                && !variant.experiment().countsTrials()
                && (variant.scale().countsDuration() != stated.scale().countsDuration()
                        || (variant.schedule() == null) != (stated.schedule() == null))) {
            return new Comparison.Refused(
                    asked, "an amendment must be logged in the same way as the plan that it continues");
        }
        Hypothesis acceptable = variant.acceptable();
        OcPoint good = acceptable == null ? null : figures.at(acceptable.level());
        OcPoint bad = figures.at(variant.unacceptable().level());
        return new Comparison.Solved(
                variant,
                table,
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
