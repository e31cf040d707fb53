package org.planc.job;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.contract.Fingerprint;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.lock.LockReader;
import org.planc.model.plan.Design;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.solve.RiskCheck;
import org.planc.solve.Solver;
import org.planc.solve.sizing.Sizing;

/** From a requirement to a plan with all its figures. */
public final class Solving {
    private Solving() {}

    static Optional<Plan> solve(
            CheckedPlan checked,
            Requirement requirement,
            Function<Assessment, List<OcPoint>> curve,
            Consumer<Diagnostic> sink) {
        Reporter<ClauseKind> reporter = checked.reportingTo(sink);
        Optional<Plan> plan = Sizing.solve(requirement, reporter)
                .map(sized -> assess(checked.label(), sized.requirement(), sized.design(), curve));
        plan.ifPresent(solved -> {
            RiskCheck.apply(solved, false, reporter);
            LengthCheck.ofSolved(solved, reporter);
        });
        return plan;
    }

    /**
     * A locked table is kept, but the exact engine must find the risks that were locked with it. A method that searches is
     * run again, for its lower bound and to see whether it would now do better.
     */
    static Optional<Plan> verify(
            CheckedPlan checked,
            SpecLock.Pin pin,
            Function<Assessment, List<OcPoint>> curve,
            Consumer<Diagnostic> sink) {
        Requirement requirement = pin.sized().requirement();
        Assessment figures = new Assessment(requirement, pin.sized().design());
        if (!agree(figures.producerRisk(), pin.locked().producerRisk())
                || !agree(figures.consumerRisk(), pin.locked().consumerRisk())) {
            sink.accept(Diagnostic.error(
                    Code.LOCK_DAMAGED,
                    pin.place().get(),
                    "the locked table of plan " + Wording.quote(pin.locked().name())
                            + " does not have the true risks that are recorded with it",
                    LockReader.REMEDY));
            return Optional.empty();
        }
        Optional<Design> fresh =
                requirement.method().searches() ? Solver.solve(requirement, Reporter.silent()) : Optional.empty();
        Design locked =
                pin.sized().design().provenAbove(fresh.map(Design::lowerBound).orElse(null));
        Plan plan = assess(checked.label(), requirement, locked, curve);
        RiskCheck.apply(plan, true, checked.reportingTo(sink));
        fresh.ifPresent(design -> LengthCheck.ofLocked(requirement, locked, design, checked.reportingTo(sink)));
        return Optional.of(plan);
    }

    private static boolean agree(@Nullable Double found, @Nullable Double recorded) {
        return (found == null || recorded == null)
                ? Objects.equals(found, recorded)
                : Math.abs(found - recorded) <= 1e-8;
    }

    /** With whatever points of its curve are wanted. */
    public static Plan assess(
            Label label, Requirement requirement, Design design, Function<Assessment, List<OcPoint>> curve) {
        Assessment figures = new Assessment(requirement, design);
        return new Plan(
                label,
                requirement,
                figures.rule(),
                Fingerprint.of(requirement, design.table()),
                figures.producerRisk(),
                figures.consumerRisk(),
                figures.maxExposure(),
                figures.maxDuration(),
                requirement.acceptable() == null ? figures.levelAcceptedWith(0.9) : null,
                figures.aoql(),
                figures.outlook(),
                curve.apply(figures));
    }

    /** The plan with its curve at these levels, in this order: positive mean lives, or fractions from 0 to 1. */
    public static Plan at(Plan plan, List<Double> levels) {
        Assessment figures = new Assessment(plan.requirement(), new Design(plan.table(), plan.lines()));
        return plan.withCurve(levels.stream().map(figures::at).toList());
    }

    /** A level as a spec writes it, in a plan's terms. */
    public static Finding<Double> level(Plan plan, String text) {
        Diagnostics diagnostics = new Diagnostics();
        OptionalDouble level = Checker.level(text, plan.requirement(), diagnostics);
        return new Finding<>(level.isPresent() ? level.getAsDouble() : null, null, diagnostics.sorted());
    }

    /** The catalogued plans, at an unacceptable mean life of 1 h, each with its source as its note. */
    public static List<Plan> catalog() {
        Diagnostics expected = new Diagnostics();
        return EachPlan.run(
                Checker.catalog(expected),
                (plan, requirement, sink) -> solve(plan, requirement, Assessment::curve, sink),
                (done, total) -> {},
                expected);
    }
}
