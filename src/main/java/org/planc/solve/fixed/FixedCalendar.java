package org.planc.solve.fixed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;

/**
 * {@code fixed calendar}: n units run side by side for one duration, or until failure R. It solves for what is left out. A
 * {@code max duration} is used in full where that keeps the risks, and is otherwise a ceiling.
 */
public final class FixedCalendar {
    /**
     * Under a minimum, a larger number of units can miss a risk that a smaller one keeps. So numbers are tried one by
     * one, until the numbers tried times the failures come to this.
     */
    private static final int MOST_TRIED = 50_000;

    /** The mean failures in one step, small enough for the steps to count as continuous time. */
    private static final double FINE_STEP = 1e-6;

    private record Test(int failures, long ticks) {}

    private final Requirement requirement;
    private final FixedSizing sizing;
    private final int mostFailures;

    private FixedCalendar(Requirement requirement, long units) {
        UnitsSideBySide calendar = ((UnitsSideBySide) requirement.process()).withUnits(units);
        this.requirement = requirement;
        this.sizing = new FixedSizing(
                requirement,
                (level, ticks, ceiling) -> FixedSizing.unstopped(requirement, calendar, level, ticks, ceiling),
                (failures, ticks) -> requirement.posteriorRisk(calendar, failures, ticks));
        long replaced =
                requirement.schedule() instanceof Schedule.Times times ? units * times.most() : DecisionTable.MAX_ROWS;
        long lives = requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED ? units : replaced;
        this.mostFailures = (int) Math.min(lives, DecisionTable.MAX_ROWS + 1);
    }

    /** With a list of inspections the test must run to the last one, and may not be shortened. */
    private static boolean runsInFull(Requirement requirement) {
        return requirement.schedule() instanceof Schedule.At;
    }

    /** For the requirement's own number of units. */
    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        int units = requirement.units().count();
        FixedCalendar calendar = new FixedCalendar(requirement, units);
        Integer stated = requirement.truncation().failures();
        if (calendar.sizing.isDecidedByPrior(requireNonNullElse(stated, 1), reporter)) {
            return Optional.empty();
        }
        Test test = stated != null ? calendar.allowing(stated) : calendar.keepingBothRisks();
        if (test == null) {
            Quantity longest = requirement.rig().maxDuration();
            String message = Wording.count(units, "unit") + " cannot keep both risks in "
                    + (longest == null ? "any duration" : "a duration of " + longest);
            String help = longest == null ? "add units, or write `units auto`" : unitsThatCan(requirement);
            reporter.at(ClauseKind.UNITS).error(Code.TOO_FEW_UNITS, message).help(help);
            return Optional.empty();
        }
        return FixedTest.design(requirement, test.failures, test.ticks, reporter);
    }

    private static String unitsThatCan(Requirement requirement) {
        long fewest = fewestUnits(requirement);
        return fewest > UnitsOnTest.MOST
                ? "nor can " + UnitsOnTest.MOST
                        + ", which is the limit; allow longer, or move the two levels further apart"
                : "the fewest units that can are " + fewest + ", which `units auto` finds";
    }

    private Test allowing(int failures) {
        if (failures > mostFailures) {
            // No duration makes sense, and the solver refuses any table with more rows than units.
            return new Test(failures, 1);
        } else if (requirement.rig().maxDuration() == null) {
            return new Test(failures, sizing.ticksFor(failures));
        }
        long whole = ceiling(requirement);
        boolean bothLevels =
                requirement.acceptable() != null && requirement.unacceptable().risk() != null;
        boolean tooHard = !runsInFull(requirement) && bothLevels && !sizing.keepsProducerRisk(failures, whole);
        return new Test(failures, tooHard ? Math.min(whole, sizing.ticksFor(failures)) : whole);
    }

    private @Nullable Test keepingBothRisks() {
        if (requirement.rig().maxDuration() == null) {
            return shortest();
        }
        long whole = ceiling(requirement);
        int failures = sizing.fewestFailuresAt(whole);
        if (failures <= mostFailures && sizing.keepsConsumerRisk(failures, whole)) {
            return new Test(failures, whole);
        }
        Test shortest = runsInFull(requirement) ? null : shortest();
        return shortest != null && shortest.ticks <= whole ? shortest : null;
    }

    private @Nullable Test shortest() {
        int failures = sizing.fewestFailures(requirement.minimumTicks(), mostFailures);
        return failures > mostFailures ? null : new Test(failures, sizing.ticksFor(failures));
    }

    private boolean fits(long minimum, long ceiling) {
        // No test by the ceiling can allow more failures than this, which spares the search for a longer one.
        int most = Math.min(mostFailures, sizing.mostFailures(ceiling));
        return most > 0 && sizing.fewestFailures(minimum, most) <= Math.min(most, DecisionTable.MAX_ROWS);
    }

    /** The fewest units that keep the risks in any duration up to the {@code max duration}. */
    public static long fewestUnits(Requirement requirement) {
        long ceiling = ceiling(requirement);
        long minimum = requirement.minimumTicks();
        int fewestFailures = requirement.truncation().failures() != null ? 1 : fewestFailuresOfAnyTest(requirement);
        if (fewestFailures > DecisionTable.MAX_ROWS) {
            return UnitsOnTest.MOST + 1L;
        } else if (requirement.truncation().failures() != null || minimum >= ceiling || runsInFull(requirement)) {
            return fewestUnitsAt(requirement, ceiling);
        }
        long guess = requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED ? fewestFailures : 1;
        long fewest = Search.least(
                1, UnitsOnTest.MOST, guess, units -> new FixedCalendar(requirement, units).fits(0, ceiling));
        for (long units = fewest; units <= Math.min(UnitsOnTest.MOST, fewest + MOST_TRIED / fewestFailures); units++) {
            if (new FixedCalendar(requirement, units).fits(minimum, ceiling)) {
                return units;
            }
        }
        return fewest > UnitsOnTest.MOST
                ? fewest
                : Math.min(fewestUnitsAt(requirement, minimum), fewestUnitsAt(requirement, ceiling));
    }

    /** No number of units tells the two levels apart with fewer failures than a Poisson count does. */
    public static int fewestFailuresOfAnyTest(Requirement requirement) {
        if (requirement.experiment().model() == FailureModel.LOGNORMAL || requirement.restsOnPrior()) {
            // Lognormal hazards are not proportional, and a prior adds evidence of its own, so the bound does not hold.
            return 1;
        }
        double perRate = FINE_STEP / requirement.unacceptableRate();
        FixedSizing.Counts poisson =
                (level, steps, ceiling) -> FailureCounts.poisson(steps * perRate * requirement.rate(level), ceiling);
        return new FixedSizing(requirement, poisson, requirement::posteriorRisk).fewestFailures(0);
    }

    /** The fewest units for one duration. Each is then a pass/fail trial, so the search for a sample size serves. */
    private static long fewestUnitsAt(Requirement requirement, long ticks) {
        UnitsSideBySide calendar = (UnitsSideBySide) requirement.process();
        FixedSizing sizing = new FixedSizing(
                requirement,
                (level, units, ceiling) ->
                        FixedSizing.unstopped(requirement, calendar.withUnits(units), level, ticks, ceiling),
                (failures, units) -> requirement.posteriorRisk(calendar.withUnits(units), failures, ticks));
        Integer stated = requirement.truncation().failures();
        return sizing.leastTicks(stated != null ? stated : sizing.fewestFailures(0));
    }

    private static long ceiling(Requirement requirement) {
        return Math.max(
                Math.max(1, requirement.minimumTicks()),
                requirement.scale().ticks(requireNonNull(requirement.rig().maxDuration()), RoundingMode.FLOOR));
    }
}
