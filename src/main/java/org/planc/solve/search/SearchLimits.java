package org.planc.solve.search;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.StatedLimits;

/**
 * The limits within which {@code optimal} and {@code wald calibrated} search.
 *
 * @param ticks the exposure limit; {@code DecisionTable.MAX_TICKS} if it is free
 * @param rows the failure cap, which unreplaced units set too; {@code DecisionTable.MAX_ROWS} if there is none
 */
public record SearchLimits(Requirement requirement, long ticks, int rows) {
    /** The most failures that a searched table may run to. Each table tried takes time in proportion to rows^1.5. */
    static final int MOST_ROWS = 5000;

    /** From the spec. For these methods {@code truncate standard} sets the exposure limit, and no failure limit. */
    public static Optional<SearchLimits> of(Requirement requirement, Reporter<ClauseKind> reporter) {
        return StatedLimits.stated(requirement, reporter)
                .map(stated -> endingAt(requireNonNullElse(stated.ticks(), DecisionTable.MAX_TICKS), requirement))
                .filter(limits -> limits.fits(reporter));
    }

    /** A given exposure limit, with the requirement's own failure cap. */
    public static SearchLimits endingAt(long ticks, Requirement requirement) {
        return new SearchLimits(requirement, ticks, failureCap(requirement));
    }

    public static int failureCap(Requirement requirement) {
        int stated = requireNonNullElse(requirement.truncation().failures(), DecisionTable.MAX_ROWS);
        UnitsOnTest units = requirement.units();
        int lives = units.policy() == UnitsOnTest.Policy.NOT_REPLACED ? units.count() : DecisionTable.MAX_ROWS;
        return Math.min(stated, lives);
    }

    public SearchLimits withTicks(long limit) {
        return new SearchLimits(requirement, limit, rows);
    }

    public NeymanPearsonBound neymanPearson() {
        return new NeymanPearsonBound(requirement, rows);
    }

    public boolean isSearchable() {
        return Math.min(rows, ticks / requirement.logLikelihoodRatio().slope()) <= MOST_ROWS
                && new FixedSizing(requirement).endsBy(MOST_ROWS);
    }

    /** Whether the search is within the solver's size limit. It reports one that is not. */
    private boolean fits(Reporter<ClauseKind> reporter) {
        if (isSearchable()) {
            return true;
        }
        int fixed = new FixedSizing(requirement).shortestFailures();
        if (StatedLimits.fit(fixed, 0, reporter)) {
            String message = "`method " + requirement.method().spelling() + "` solves tests of up to " + MOST_ROWS
                    + " failures, and this one can run to more";
            String help = (fixed < MOST_ROWS / 2 ? "lower the limit; or " : "")
                    + "`method curtailed` with no `truncate` clause keeps both risks at this size";
            reporter.at(ClauseKind.METHOD).error(Code.TOO_LARGE, message).help(help);
        }
        return false;
    }

    /**
     * Reports that no table was found here, with the least limits that work.
     *
     * @param leastTicks gives the least exposure limit that works under this failure cap, if the cap is high enough
     */
    public void reportTooSmall(LongSupplier leastTicks, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        int failures = sizing.shortestFailures();
        if (failures <= rows) {
            String message = ticks < neymanPearson().bound()
                    ? "it is impossible to keep both risks within %s"
                    : "of the plans that keep both risks, none found ends within %s";
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.LIMIT_TOO_SHORT, message, requirement.describe(ticks))
                    .help("the least limit that works is " + describe(leastTicks.getAsLong(), requirement));
            return;
        }
        UnitsOnTest units = requirement.units();
        boolean byUnits = units.policy() == UnitsOnTest.Policy.NOT_REPLACED && units.count() == rows;
        long fixed = sizing.ticksFor(failures);
        String message = "of the plans that keep both risks, none found ends by failure " + rows;
        String help = "the least limit that works is " + Wording.count(failures, byUnits ? "unit" : "failure")
                + (fixed > ticks ? ", with " + describe(fixed, requirement) : "");
        reporter.at(byUnits ? ClauseKind.UNITS : ClauseKind.TRUNCATE)
                .error(byUnits ? Code.TOO_FEW_UNITS : Code.LIMIT_TOO_SHORT, message)
                .help(help);
    }

    /** A Weibull spec can state a limit only as a share of the standard one. */
    public static String describe(long ticks, Requirement requirement) {
        if (!requirement.experiment().unitsAge()) {
            return requirement.scale().describe(ticks);
        }
        FixedSizing sizing = new FixedSizing(requirement);
        BigDecimal percent = BigDecimal.valueOf(ticks)
                .movePointRight(2)
                .divide(BigDecimal.valueOf(sizing.mostTicks(sizing.fewestFailures(0))), 2, RoundingMode.CEILING);
        return percent + "% of standard";
    }
}
