package org.planc.solve;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Lot;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Inspection;
import org.planc.solve.fixed.FixedCalendar;
import org.planc.solve.fixed.FixedTest;
import org.planc.solve.fixed.SecondChance;
import org.planc.solve.fixed.StatedLimits;
import org.planc.solve.optimal.Optimal;
import org.planc.solve.staged.StagedOptimal;
import org.planc.solve.wald.CalibratedWald;
import org.planc.solve.wald.Wald;

/** Hands a requirement to its method. */
public final class Solver {
    /** No count can accept before the minimum, so the engine's work grows as the square of these rows. */
    private static final int MOST_HELD_ROWS = 10_000;

    private Solver() {}

    /** The design, or nothing once the reason has been reported. */
    public static Optional<Design> solve(Requirement requirement, Reporter<ClauseKind> reporter) {
        if (requirement.truncation().fillsDeadline()) {
            String help = "that takes more units, or a longer `max duration`";
            return solve(new Deadline(requirement).filled(), reporter.withHelp(Code.LIMIT_TOO_SHORT, help));
        } else if (isHeldTooLong(requirement)) {
            String message = "this minimum holds back the accept line for more than the limit of " + MOST_HELD_ROWS
                    + " failures";
            String help =
                    "lower the minimum; or use `method curtailed` with no `truncate` clause, which ends at the minimum";
            reporter.at(ClauseKind.METHOD).error(Code.TOO_LARGE, message).help(help);
            return Optional.empty();
        }
        if (requirement.truncation() instanceof Truncation.Extensible limit) {
            return SecondChance.design(requirement, limit, reporter)
                    .filter(found -> hasEnoughUnits(requirement.units(), found.table(), reporter));
        }
        boolean staged = requirement.schedule() != null || requirement.process() instanceof Lot;
        DecisionTable given = requirement.givenTable();
        Optional<Design> design = switch (requirement.method()) {
            case WALD, WALD_CORRECTED -> Wald.design(requirement, reporter);
            case OC_SLOPE -> Wald.byOcSlope(requirement, reporter);
            case FIXED_DURATION, FIXED_SAMPLE, FIXED_FAILURES, CURTAILED -> FixedTest.design(requirement, reporter);
            case WALD_CALIBRATED -> CalibratedWald.design(requirement, reporter);
            case OPTIMAL ->
                staged ? StagedOptimal.design(requirement, reporter) : Optimal.design(requirement, reporter);
            case FIXED_CALENDAR -> FixedCalendar.design(requirement, reporter);
            case TABLE, STANDARD ->
                given != null ? adopt(given, requirement, reporter) : Wald.design(requirement, reporter);
        };
        return design.filter(found -> hasEnoughUnits(requirement.units(), found.table(), reporter));
    }

    /** {@code method table} and the handbook's plans: given rows, with the accept column raised to any minimum. */
    private static Optional<Design> adopt(DecisionTable given, Requirement requirement, Reporter<ClauseKind> reporter) {
        long limit = given.lastAcceptAt();
        long minimum = requirement.minimumTicks();
        if (!StatedLimits.allowMinimum(limit, requirement, reporter)
                || !StatedLimits.fit(requirement, given.rows(), limit, reporter)) {
            return Optional.empty();
        }
        List<Inspection> stages = given.inspections().stream()
                .map(stage -> stage.at() < minimum
                        ? new Inspection(stage.at(), Inspection.NO_ACCEPTANCE, stage.rejectFrom())
                        : stage)
                .toList();
        IntToLongFunction acceptAt = k -> Math.max(given.acceptAt(k), minimum);
        DecisionTable table = stages.isEmpty()
                ? StatedLimits.table(requirement, given.rows(), limit, acceptAt, given::rejectBy)
                : DecisionTable.byStage(stages);
        return Optional.of(new Design(table, null));
    }

    private static boolean isHeldTooLong(Requirement requirement) {
        Set<Method> byLines = EnumSet.of(Method.WALD, Method.WALD_CORRECTED, Method.OC_SLOPE, Method.WALD_CALIBRATED);
        int cap = requireNonNullElse(requirement.truncation().failures(), Integer.MAX_VALUE);
        if (requirement.minimumTicks() == 0 || !byLines.contains(requirement.method()) || cap <= MOST_HELD_ROWS) {
            return false;
        }
        LogLikelihoodRatio evidence = requirement.logLikelihoodRatio();
        return (requirement.minimumTicks() * evidence.perTick() + Wald.logB(requirement)) / evidence.perFailure()
                > MOST_HELD_ROWS;
    }

    private static boolean hasEnoughUnits(UnitsOnTest units, DecisionTable table, Reporter<ClauseKind> reporter) {
        if (units.policy() != UnitsOnTest.Policy.NOT_REPLACED || units.count() >= table.rows()) {
            return true;
        }
        String message = "this test can run to failure " + table.rows() + ", but it has only "
                + Wording.count(units.count(), "unit") + " to lose";
        String help = "write `units " + table.rows() + " not replaced`, or replace the units that fail";
        reporter.at(ClauseKind.UNITS).error(Code.TOO_FEW_UNITS, message).help(help);
        return false;
    }
}
