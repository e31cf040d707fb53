package org.planc.history;

import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.LogRow;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;

/** Warns where a log shows that the test was not run with the plan's units, and refuses one from which no make-up can be worked out. */
final class PolicyWatch {
    private final Logbook log;

    /** With no plan, or after an amendment of the units, there is nothing to contradict. */
    private final @Nullable UnitsOnTest units;

    /** That of a plan whose table counts the clock. */
    private final @Nullable Quantity setDuration;

    /** Whether a failed unit's place is meant to be filled again. */
    final boolean expectsReturn;

    private final boolean inspected;
    private final long mostFromTheStart;

    /** Only the first is reported, so a long log need not word the others. */
    private boolean warned;

    /** The units that started a test that counts the clock. */
    private long started;

    PolicyWatch(Logbook log, @Nullable Plan plan) {
        this.log = log;
        this.inspected = plan != null && plan.requirement().schedule() != null;
        Amendment amendment = plan == null ? null : plan.requirement().amendment();
        boolean changed = amendment != null && amendment.changesUnits();
        this.units = plan == null || changed ? null : plan.requirement().units();
        this.mostFromTheStart =
                plan != null && changed ? plan.requirement().units().count() : Long.MAX_VALUE;
        this.expectsReturn = units == null || units.policy() != UnitsOnTest.Policy.NOT_REPLACED;
        this.setDuration = plan != null && plan.requirement().scale().countsDuration()
                ? plan.requirement().scale().quantity(plan.failureTable().lastAcceptAt())
                : null;
    }

    /** So many units started together, which the verdict allows for if they are more than the plan's. */
    void started(long count) {
        started = count;
    }

    /** Whether some of so many units must have joined at an amendment, and so did not run beside the others from the start. */
    boolean someJoinedLater(long count) {
        return count > mostFromTheStart;
    }

    /** The most units that ran at once. */
    void running(long count) {
        if (units == null || count == units.count() || (count == started && count > units.count())) {
            return;
        }
        String fact = "the log has " + Wording.count(count, "unit") + " running";
        if (setDuration != null && (count < units.count() || inspected)) {
            log.at(log.header())
                    .error(Code.WITHDRAWN_UNIT, "%s, but this plan needs %s to run side by side", fact, units.count())
                    .help(
                            count > units.count()
                                    ? "give each unit's own running time in a log of lives"
                                    : "add a row for each of the others, with the age at which it left the test; that is 0 for one that never started");
        } else {
            warn(log.header(), fact, "check the number of units");
        }
    }

    /** More units than ever ran at once have been on test. */
    void spares(long count) {
        if (units != null && !expectsReturn && count > units.count()) {
            warn(log.header(), "the log brings in spares, to " + count + " units in all");
        }
    }

    /** A unit that had not failed was off test from this time, in a log that does not show the make-up for it. */
    void withdrawn(Quantity time, long fromRow, LogRow row) {
        if (setDuration != null && setDuration.exceeds(time)) {
            String message =
                    "the unit of row %s stopped at %s with no failure that counts, but this plan needs each to run for %s";
            log.at(row)
                    .firstError(Code.WITHDRAWN_UNIT, message, fromRow, readable(time), readable(setDuration))
                    .help(
                            "give each unit's own running time in a log of lives, from which planc works out the make-up");
        }
    }

    /** The unit of this number joined the test when others had run so long. A table that counts the clock would credit it with that. */
    void startedLate(Quantity time, long number, LogRow row) {
        boolean planned = units != null && number <= units.count();
        if (planned && setDuration != null && time.amount().signum() > 0) {
            String message = "this unit started %s after the first, but this plan needs its units to run side by side";
            log.at(row)
                    .firstError(Code.WITHDRAWN_UNIT, message, readable(time))
                    .help("a calendar test cannot judge this log; give each unit's own running time in a log of lives");
        }
    }

    /** A failure in a kind of log that has no replacements. */
    void neverReplaced(LogRow row) {
        if (!warned && units != null && expectsReturn) {
            warn(row, "in a log of lives, a failed unit is not replaced");
        }
    }

    /** A failed unit runs again after so long. */
    void back(Quantity downtime, LogRow row) {
        if (!warned && !expectsReturn) {
            warn(row, "a failed unit goes back on test here");
        } else if (!warned && isTooLong(downtime)) {
            warn(row, "this unit was down for " + readable(downtime) + " after it failed");
        }
    }

    /** A meter runs on after a failure or a replacement. */
    void ranOn(long row) {
        if (!warned && !expectsReturn) {
            warn(log.header(), "a failed unit is back on test in row " + row);
        }
    }

    /** The log ends with a unit that failed so long ago. */
    void stillDown(Quantity downtime, long failureRow, LogRow row) {
        if (expectsReturn && isTooLong(downtime)) {
            warn(row, "the unit that failed in row " + failureRow + " is still down after " + readable(downtime));
        }
    }

    private boolean isTooLong(Quantity downtime) {
        Quantity repair = units == null ? null : units.repairTime();
        return units != null && (repair == null ? downtime.amount().signum() > 0 : downtime.exceeds(repair));
    }

    static Quantity readable(Quantity amount) {
        Unit unit = amount.unit() == Unit.SECOND ? Unit.HOUR : amount.unit();
        return new Quantity(amount.in(unit).round(MathContext.DECIMAL32), unit);
    }

    private void warn(LogRow row, String fact) {
        warned = true;
        warn(row, fact, "check the replacement policy");
    }

    private void warn(LogRow row, String fact, String advice) {
        String atStake = setDuration == null ? "durations" : "risks";
        log.at(row)
                .warning(Code.POLICY_MISMATCH, fact + ", but the plan has `units " + units + "`")
                .help(advice + ": the plan's " + atStake + " rest on its own units");
    }
}
