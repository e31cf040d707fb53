package org.planc.solve.fixed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lot;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;

/**
 * The limits that a spec states, in ticks. Either may be left for the method to fill in.
 *
 * @param failures the failure that always rejects
 */
public record StatedLimits(@Nullable Long ticks, @Nullable Integer failures) {
    /** Works out the {@code truncate} clause, or reports why it cannot hold. */
    public static Optional<StatedLimits> stated(Requirement requirement, Reporter<ClauseKind> reporter) {
        Truncation truncation = requirement.truncation();
        Optional<StatedLimits> limits = Optional.of(new StatedLimits(null, truncation.failures()));
        if (truncation instanceof Truncation.Standard) {
            limits = standard(requirement, reporter);
        } else if (truncation instanceof Truncation.At at && at.shareOfStandard() != null) {
            limits = standard(requirement, reporter).map(standard -> standard.share(at, requirement));
        } else if (truncation instanceof Truncation.At at && at.exposure() != null) {
            // A minimum equal to the limit rounds the other way, which may leave it one tick above.
            long below = requirement.scale().ticks(at.exposure(), RoundingMode.FLOOR);
            boolean roundsUp = below + 1 == requirement.minimumTicks()
                    && requirement.scale().ticks(at.exposure(), RoundingMode.CEILING) > below;
            limits = Optional.of(new StatedLimits(roundsUp ? below + 1 : below, at.failures()));
        }
        return limits.filter(each -> each.areConsistent(requirement, reporter));
    }

    /** The smallest fixed test, run for as long as keeps the producer risk; for trials, the smallest sample. */
    private static Optional<StatedLimits> standard(Requirement requirement, Reporter<ClauseKind> reporter) {
        FixedSizing sizing = new FixedSizing(requirement);
        int failures = sizing.fewestFailures(0);
        if (!fit(failures, 0, reporter)) {
            return Optional.empty();
        }
        long ticks = requirement.process().isTrialByTrial() ? sizing.leastTicks(failures) : sizing.mostTicks(failures);
        return fit(failures, ticks, reporter) ? Optional.of(new StatedLimits(ticks, failures)) : Optional.empty();
    }

    /** The stated share of this exposure limit, and no more than a lot holds. */
    private StatedLimits share(Truncation.At at, Requirement requirement) {
        BigDecimal share = requireNonNull(at.shareOfStandard()).multiply(BigDecimal.valueOf(requireNonNull(ticks)));
        long most = requireNonNullElse(requirement.experiment().lotSize(), Long.MAX_VALUE);
        return new StatedLimits(share.min(BigDecimal.valueOf(most)).longValue(), at.failures());
    }

    private boolean areConsistent(Requirement requirement, Reporter<ClauseKind> reporter) {
        Scale scale = requirement.scale();
        if (ticks == null) {
            return true;
        } else if (ticks < 1) {
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.CONTRADICTORY_LIMITS, "this limit is less than one tick of " + scale.tick())
                    .help("raise the limit");
        } else if (!allowMinimum(ticks, requirement, reporter)) {
            return false;
        } else if (failures != null && requirement.process().earliestTick(failures) > ticks) {
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.CONTRADICTORY_LIMITS, failures + " failures cannot occur in " + scale.describe(ticks))
                    .help("allow fewer failures, or more trials");
        } else {
            return fit(0, ticks, reporter);
        }
        return false;
    }

    /** Whether a limit is at or above the minimum. */
    public static boolean allowMinimum(long ticks, Requirement requirement, Reporter<ClauseKind> reporter) {
        Scale scale = requirement.scale();
        long minimum = requirement.minimumTicks();
        if (ticks < minimum) {
            String message = "this limit comes to " + requirement.describe(ticks) + ", below the minimum of "
                    + requirement.describe(minimum);
            boolean writable = scale.power() == 1 && requirement.givenTable() == null;
            String raise = writable ? "write `truncate at " + scale.describe(minimum) + "`" : "raise the limit";
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.CONTRADICTORY_LIMITS, message)
                    .help("lower the minimum, or " + raise);
        }
        return ticks >= minimum;
    }

    /** The table of two columns under these limits, with its verdicts when the requirement gives them. */
    public static DecisionTable table(
            Requirement requirement, int rows, long limit, IntToLongFunction acceptAt, IntToLongFunction rejectBy) {
        Schedule schedule = requirement.schedule();
        return schedule == null
                ? DecisionTable.of(requirement.process(), rows, acceptAt, rejectBy)
                        .stopping(requirement.stops())
                : DecisionTable.inspectedAt(schedule.points(limit), rows, acceptAt, rejectBy);
    }

    /** Whether a table of this size suits the requirement's lot and inspections, and planc's own limits. */
    public static boolean fit(Requirement requirement, long rows, long ticks, Reporter<ClauseKind> reporter) {
        Schedule schedule = requirement.schedule();
        Long size = requirement.experiment().lotSize();
        if (size != null && ticks > size) {
            reportBeyondLot(requirement, size, rows, ticks, reporter);
        } else if (!fit(rows, ticks, reporter)) {
            return false;
        } else if (schedule != null && schedule.count(ticks) > Schedule.MOST_INSPECTIONS) {
            String message = "this makes " + schedule.count(ticks) + " inspections, and the limit is "
                    + Schedule.MOST_INSPECTIONS;
            String help = "inspect less often; or remove this clause, and the test is watched without a break";
            reporter.at(ClauseKind.INSPECT).error(Code.TOO_LARGE, message).help(help);
        } else if (schedule != null && rows > DecisionTable.MAX_INSPECTED_ROWS) {
            String message = "this test can run to failure " + rows + ", and the limit with inspections is "
                    + DecisionTable.MAX_INSPECTED_ROWS;
            String help = "move the two levels further apart, or raise the risks";
            reporter.at(ClauseKind.INSPECT).error(Code.TOO_LARGE, message).help(help);
        } else {
            return true;
        }
        return false;
    }

    private static void reportBeyondLot(
            Requirement requirement, long size, long rows, long ticks, Reporter<ClauseKind> reporter) {
        if (ticks > DecisionTable.MAX_TICKS && requirement.process() instanceof Lot lot) {
            long defectives = lot.defectives(lot.unacceptable());
            String message = "this rejects at failure " + rows + ", but a lot at the unacceptable level holds only "
                    + Wording.count(defectives, "defective");
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.CONTRADICTORY_LIMITS, message)
                    .help("write `allow " + Wording.count(defectives - 1, "failure") + "` or fewer");
        } else {
            String message = "this test can run to " + Wording.count(ticks, "trial") + ", but a lot holds only " + size;
            String help = requirement.process() instanceof Lot
                    ? "lower the limit to " + size + " trials"
                    : "lower the limit; or remove `model binomial`, and the sample is drawn from the lot itself";
            reporter.at(ClauseKind.LOT_SIZE)
                    .error(Code.CONTRADICTORY_LIMITS, message)
                    .help(help);
        }
    }

    /** Whether a table of this size is within planc's own limits. */
    public static boolean fit(long rows, long ticks, Reporter<ClauseKind> reporter) {
        if (rows > DecisionTable.MAX_ROWS) {
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.TOO_LARGE, "this test needs more than the limit of " + DecisionTable.MAX_ROWS + " rows")
                    .help("move the two levels further apart, raise the risks, or shorten the test");
        } else if (ticks > DecisionTable.MAX_TICKS) {
            reporter.at(ClauseKind.RESOLUTION)
                    .error(Code.TOO_LARGE, "this test needs more than the limit of 2^62 ticks")
                    .help("choose a coarser `resolution`, or shorten the test");
        }
        return rows <= DecisionTable.MAX_ROWS && ticks <= DecisionTable.MAX_TICKS;
    }
}
