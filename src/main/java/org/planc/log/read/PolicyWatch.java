package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.UnitsOnTest;

/** Warns where a log shows that the test was not run with the plan's units, and refuses a calendar test that fell short. */
final class PolicyWatch {
    private final @Nullable UnitsOnTest plan;

    /** That of a {@code fixed calendar} plan. */
    private final @Nullable Quantity setDuration;

    private final @Nullable Plan inspected;
    private final Faults faults;

    /** Under an inspected plan: the failures that count, and the tick of the inspection that decides if no more come. */
    private int failures;

    private long verdictAt;

    /** With no plan there is nothing to contradict. */
    PolicyWatch(@Nullable Plan solved, Faults faults) {
        Scale scale = solved == null ? null : solved.requirement().scale();
        this.plan = solved == null ? null : solved.requirement().units();
        this.setDuration = solved != null && scale != null && scale.countsDuration()
                ? scale.quantity(solved.table().lastAcceptAt())
                : null;
        this.inspected = solved != null && solved.requirement().isInspected() ? solved : null;
        this.verdictAt = inspected == null ? 0 : firstToDecide(0);
        this.faults = faults;
    }

    boolean isInspected() {
        return inspected != null;
    }

    /** A failure that counts, at this time on the test's clock. */
    void failed(Quantity time) {
        if (isInspected() && ticks(time, RoundingMode.CEILING) <= verdictAt) {
            failures++;
            verdictAt = firstToDecide(ticks(time, RoundingMode.CEILING));
        }
    }

    private long firstToDecide(long fromTick) {
        return requireNonNull(inspected).table().inspections().stream()
                .filter(each -> each.at() >= fromTick && each.decides(failures))
                .findFirst()
                .map(Inspection::at)
                .orElse(Long.MAX_VALUE);
    }

    /** Whether an inspection has given the verdict by this time. The units may then be treated in any way. */
    boolean isDecided(Quantity time) {
        return isInspected() && ticks(time, RoundingMode.FLOOR) >= verdictAt;
    }

    /** A place is filled again after a failure, which an inspection must have found by then. */
    void refilled(Quantity failure, Quantity time, Row row) {
        if (isInspected()
                && !isDecided(time)
                && ticks(time, RoundingMode.CEILING) < ticks(found(failure), RoundingMode.CEILING)) {
            faults.at(row, -1)
                    .error(
                            Code.WRONG_INSPECTION,
                            "a failed unit must stay in its place until the inspection at %s",
                            readable(found(failure)))
                    .help(
                            "check this row's time; the risks hold only for the plan's own inspections, and `planc estimate` needs none");
        }
    }

    /** How long ago an inspection found a failure; 0 if none has, or if the test is over. */
    Quantity sinceFound(Quantity failure, Quantity time) {
        BigDecimal since = time.inBaseUnit().subtract(found(failure).inBaseUnit());
        return new Quantity(isDecided(found(failure)) ? BigDecimal.ZERO : since.max(BigDecimal.ZERO), time.unit());
    }

    /** The time of the inspection that finds a failure. */
    private Quantity found(Quantity failure) {
        Inspection next = requireNonNull(inspected).table().inspectionAfter(ticks(failure, RoundingMode.CEILING) - 1);
        return next == null ? failure : inspected.requirement().scale().quantity(next.at());
    }

    private long ticks(Quantity time, RoundingMode rounding) {
        return requireNonNull(inspected).requirement().scale().ticks(time, rounding);
    }

    /** The most units that ran at once. */
    void running(long count, Row row) {
        if (plan != null && setDuration != null && (count < plan.count() || (isInspected() && count > plan.count()))) {
            faults.error(
                    Code.WITHDRAWN_UNIT,
                    row,
                    -1,
                    "the log has " + Wording.count(count, "unit") + " running, but this plan needs " + plan.count()
                            + " to run side by side",
                    "add any units that the log leaves out; otherwise `planc estimate` gives its bounds");
        } else if (plan != null && count != plan.count()) {
            warn(row, "the log has " + Wording.count(count, "unit") + " running", "check the number of units");
        }
    }

    /** More units than ever ran at once have been on test. */
    void spares(long count, Row row) {
        if (plan != null && plan.policy() == UnitsOnTest.Policy.NOT_REPLACED && count > plan.count()) {
            warn(row, "the log brings in spares, to " + count + " units in all", "check the replacement policy");
        }
    }

    /**
     * A unit that had not failed was off test from this time, while others ran on. A table that counts the clock would
     * credit it with time that it never ran, so this is an error.
     */
    void withdrawn(Quantity time, long fromRow, Row row) {
        if (setDuration != null && setDuration.exceeds(time)) {
            faults.firstError(
                    Code.WITHDRAWN_UNIT,
                    row,
                    -1,
                    "the unit of row " + fromRow + " stopped at " + readable(time)
                            + " with no failure that counts, but this plan needs each to run for "
                            + readable(setDuration),
                    "leave it out if a spare ran the whole time in its place, or else count it as failed; `planc estimate` gives the bounds of the log as it is, and `method curtailed` allows for withdrawals");
        }
    }

    /** The unit of this number joined the test when others had run so long. A table that counts the clock would credit it with that. */
    void startedLate(Quantity time, long number, Row row) {
        if (plan != null && setDuration != null && number <= plan.count()) {
            faults.firstError(
                    Code.WITHDRAWN_UNIT,
                    row,
                    -1,
                    "this unit started " + readable(time)
                            + " after the first, but this plan needs its units to run side by side",
                    "a calendar test cannot judge this log; give each unit's own running time in a log of lives");
        }
    }

    /** A failure in a kind of log that has no replacements. */
    void neverReplaced(Row row) {
        if (plan != null && plan.policy() != UnitsOnTest.Policy.NOT_REPLACED) {
            warn(row, "in a log of lives, a failed unit is not replaced", "check the replacement policy");
        }
    }

    /** A failed unit runs again after so long. */
    void back(Quantity downtime, Row row) {
        if (plan != null && plan.policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            warn(row, "a failed unit goes back on test here", "check the replacement policy");
        } else if (isTooLong(downtime)) {
            warn(
                    row,
                    "this unit was down for " + readable(downtime) + " after it failed",
                    "check the replacement policy");
        }
    }

    /** A meter runs on after a failure or a replacement. */
    void ranOn(long fromRow, Row header) {
        if (plan != null && plan.policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            warn(header, "a failed unit is back on test in row " + fromRow, "check the replacement policy");
        }
    }

    /** The log ends with a unit that failed so long ago. */
    void stillDown(Quantity downtime, long failureRow, Row row) {
        if (isTooLong(downtime)) {
            warn(
                    row,
                    "the unit that failed in row " + failureRow + " is still down after " + readable(downtime),
                    "check the replacement policy");
        }
    }

    private boolean isTooLong(Quantity downtime) {
        if (plan == null || plan.policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            return false;
        }
        Quantity repair = plan.repairTime();
        return repair == null ? downtime.amount().signum() > 0 : downtime.exceeds(repair);
    }

    private static Quantity readable(Quantity amount) {
        Unit unit = amount.unit() == Unit.SECOND ? Unit.HOUR : amount.unit();
        return new Quantity(amount.in(unit).round(MathContext.DECIMAL32), unit);
    }

    private void warn(Row row, String fact, String advice) {
        faults.warning(
                Code.POLICY_MISMATCH,
                row,
                -1,
                fact + ", but the plan has `units " + plan + "`",
                advice + ": the plan's " + (setDuration == null ? "durations" : "risks") + " rest on its own units");
    }

    /** Whether a failed unit's place is meant to be filled again. */
    boolean expectsReturn() {
        return plan == null || plan.policy() != UnitsOnTest.Policy.NOT_REPLACED;
    }
}
