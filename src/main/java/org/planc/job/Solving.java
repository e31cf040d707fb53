package org.planc.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.contract.Differ;
import org.planc.contract.Fingerprint;
import org.planc.contract.LockReader;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Difference;
import org.planc.model.rule.Design;
import org.planc.model.rule.Optimality;
import org.planc.solve.RiskCheck;
import org.planc.solve.Sizing;
import org.planc.solve.Solver;
import org.planc.view.PlanSummary;

/**
 * From a sound plan of a spec to one with all its figures.
 *
 * @param curve gives the points of its curve that are wanted
 */
public record Solving(CheckedPlan checked, Function<Assessment, List<OcPoint>> curve, Diagnostics diagnostics) {
    /** A plan that is, or may be, so much longer than it need be gets a warning. */
    private static final double WORTH_SAYING = 0.01;

    /** Before its true risks are held against the declared ones. */
    Optional<Plan> design() {
        Requirement requirement = checked.requirement().orElseThrow();
        Reporter<ClauseKind> reporter = checked.reportingTo(diagnostics);
        return Sizing.solve(
                        requirement,
                        requirement.amendment() == null ? reporter : offeringToShorten(requirement, reporter))
                .map(sized -> assess(sized.requirement(), sized.design()))
                .filter(plan -> RiskCheck.keepsWhatRemains(plan, reporter));
    }

    /** Unlike a new plan, an amendment may give up some of its producer risk to fit its limits. */
    private static Reporter<ClauseKind> offeringToShorten(Requirement amended, Reporter<ClauseKind> reporter) {
        String inTime = "`method curtailed` with `truncate at max duration` ends in time, at a higher producer risk";
        String fixed = amended.scale().countsDuration() ? "fixed calendar" : "curtailed";
        String oneRisk = "or declare a higher `producer risk`, or use `method " + fixed
                + "`, which keeps the consumer risk alone";
        Reporter<ClauseKind> timed =
                amended.scale().countsDuration() ? reporter : reporter.withHelp(Code.TOO_LONG, inTime);
        return amended.method().searches()
                ? timed.withHelp(Code.LIMIT_TOO_SHORT, oneRisk).withHelp(Code.TOO_FEW_UNITS, oneRisk)
                : timed;
    }

    Optional<Plan> solve() {
        Optional<Plan> plan = design();
        plan.ifPresent(solved -> {
            RiskCheck.apply(solved, false, checked.reportingTo(diagnostics));
            warnOfGap(solved);
        });
        return plan;
    }

    private void warnOfGap(Plan plan) {
        Optimality optimality = plan.rule().optimality();
        if (optimality != null && optimality.lowerBound() != null && optimality.gap() > WORTH_SAYING) {
            String message = "this is the shortest table found, but it is proven only to be %s";
            String why = plan.rule().match(sequential -> plan.experiment().countsTrials(), staged -> true)
                    ? "whole failures and trials leave some risk unused, which the proof cannot always allow for"
                    : "a finer `resolution` or a higher limit narrows the gap";
            Place method = checked.reportingTo(diagnostics).at(ClauseKind.METHOD);
            method.warning(Code.NOT_SHORTEST, message, PlanSummary.optimality(optimality))
                    .help("its risks are exact all the same; " + why);
        }
    }

    /**
     * A locked table is kept, but the exact engine must find the risks that were locked with it. A method that searches is
     * run again, for its lower bound and to see whether it would now do better.
     */
    Optional<Plan> verify(SpecLock.Pin pin) {
        Requirement requirement = pin.sized().requirement();
        Design locked = pin.sized().design();
        Assessment figures = new Assessment(requirement, locked);
        if (!agree(figures.producerRisk(), pin.locked().producerRisk())
                || !agree(figures.consumerRisk(), pin.locked().consumerRisk())) {
            String message = "the locked table of plan `%s` does not have the true risks that are recorded with it";
            Place place = diagnostics.at(pin.place().get());
            place.error(Code.LOCK_DAMAGED, message, pin.locked().name()).help(LockReader.REMEDY);
            return Optional.empty();
        }
        Optional<Design> fresh =
                requirement.method().searches() ? Solver.solve(requirement, Reporter.silent()) : Optional.empty();
        Design proven = new Design(
                locked.table(), locked.lines(), fresh.map(Design::lowerBound).orElse(null));
        Plan plan = assess(requirement, proven);
        if (!RiskCheck.keepsWhatRemains(plan, checked.reportingTo(diagnostics))) {
            return Optional.empty();
        }
        RiskCheck.apply(plan, true, checked.reportingTo(diagnostics));
        double saving = fresh.isEmpty() ? 0 : 1 - new Assessment(requirement, fresh.get()).length() / figures.length();
        if (saving > WORTH_SAYING) {
            String message = "the locked table is kept, but a new solve would be %s% shorter";
            Place method = checked.reportingTo(diagnostics).at(ClauseKind.METHOD);
            method.warning(Code.NOT_SHORTEST, message, Decimals.significant(100 * saving, 2))
                    .help("if both parties agree to a new table, remove the lock file and lock the spec again");
        }
        return Optional.of(plan);
    }

    private static boolean agree(@Nullable Double found, @Nullable Double recorded) {
        return found == null ? recorded == null : recorded != null && Math.abs(found - recorded) <= 1e-8;
    }

    private Plan assess(Requirement requirement, Design design) {
        Assessment figures = new Assessment(requirement, design);
        return new Plan(
                checked.label(),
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
                curve.apply(figures),
                checked.solvedParent());
    }

    /** The plan with its curve at these levels, in this order: positive mean lives, or fractions from 0 to 1. */
    public static Plan at(Plan plan, List<Double> levels) {
        Design design = plan.rule().match(counting -> new Design(counting.table(), counting.lines()));
        Assessment figures = new Assessment(plan.requirement(), design);
        return plan.withCurve(levels.stream().map(figures::at).toList());
    }

    /** The catalogued plans, at an unacceptable mean life of 1 h, each with its source as its note. */
    public static List<Plan> catalog() {
        Function<CheckedPlan, Optional<Plan>> solve =
                plan -> new Solving(plan, Assessment::curve, new Diagnostics()).solve();
        return Parallel.map(Checker.catalog(new Diagnostics()), solve.andThen(Optional::orElseThrow));
    }

    /** The differences show true risks beside declared ones, so warnings of those are left out. */
    public static Finding<List<Difference>> diff(
            Finding<List<Plan>> before, Finding<List<Plan>> after, @Nullable String only) {
        Diagnostics diagnostics = new Diagnostics();
        Stream.concat(before.diagnostics().stream(), after.diagnostics().stream())
                .filter(each -> each.isError() || each.code() != Code.RISK_EXCEEDED)
                .forEach(diagnostics::add);
        List<Difference> all = before.result() == null || after.result() == null
                ? List.of()
                : Differ.between(before.result(), after.result());
        return Finding.of(
                all.stream().filter(each -> only == null || each.concerns(only)).toList(), diagnostics);
    }
}
