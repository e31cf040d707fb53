package org.planc.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Inspection;

/**
 * The failures that were found at each inspection. Several lots may run together, each with a row for every inspection. Up to the
 * verdict the inspections must be the plan's, with none left out.
 */
public final class ReadOutHistory extends History {
    private static final BigDecimal SIX_DIGITS = new BigDecimal("5e-6");

    private record ReadOut(LogRow row, Lot lot, long failed, long tested, long passed, LongUnaryOperator counted) {}

    /** The units that share rows; all of them, in a log with no lots. */
    private static final class Lot {
        String name = "";
        BigDecimal lastTime = BigDecimal.ZERO;
        long failed;
        long size = -1;
        long lastRow;
    }

    private final Plan plan = requireNonNull(converter.plan);
    private final Scale scale = plan.requirement().scale();
    private final int units = plan.requirement().units().count();

    /** Whether the log gives the new failures, or those so far. */
    private final LogRole counts;

    private final Map<BigDecimal, Map<Lot, ReadOut>> byTime = new TreeMap<>();
    private final Map<String, Lot> lots = new LinkedHashMap<>();
    private Lot current = new Lot();

    /** Those that count, over all lots, and whether they have brought a verdict. */
    private long failures;

    private boolean over;
    private Quantity reached = converter.quantity(BigDecimal.ZERO);

    public ReadOutHistory(History test, LogRole counts) {
        super(test);
        this.counts = counts;
    }

    /** A lot has a row, even if that is for an inspection that is still to come. */
    public void enter(String key, String name) {
        current = lots.computeIfAbsent(key, any -> new Lot());
        current.name = current.name.isEmpty() ? name : current.name;
    }

    /**
     * A read-out of the lot that was last entered. A number that the row does not give is -1.
     *
     * @param counted gives how many of so many new failures count
     */
    public void readOut(
            LogRow row, BigDecimal written, long failed, long tested, long passed, LongUnaryOperator counted) {
        Lot lot = current;
        BigDecimal time = unrounded(written);
        lot.lastTime = lot.lastTime.max(time);
        lot.size = Math.max(lot.size, tested);
        ReadOut earlier = byTime.computeIfAbsent(time, each -> new LinkedHashMap<>())
                .put(lot, new ReadOut(row, lot, failed, tested, passed, counted));
        if (earlier != null) {
            wrongInspection(row, "row %s already gives this inspection", earlier.row.number())
                    .help("give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    /** An inspection at 70.085 h cannot be written exactly in days, so its time is taken to six digits, as planc prints it. */
    private BigDecimal unrounded(BigDecimal time) {
        long tick = scale.ticks(converter.quantity(time), RoundingMode.HALF_UP);
        Inspection next = plan.failureTable().inspectionAfter(tick - 1);
        BigDecimal due =
                next == null || next.at() != tick ? time : scale.quantity(tick).inBaseUnit();
        return time.subtract(due).abs().compareTo(due.multiply(SIX_DIGITS)) <= 0 ? due : time;
    }

    public void finish(boolean givesPasses) {
        if (counts == LogRole.FAILED) {
            log.note("each row gives the failures that are new at its inspection");
        }
        if (!givesPasses && lots.values().stream().anyMatch(lot -> lot.size < 0)) {
            log.note("the log does not give the number of units, which is taken to be the plan's " + units);
        }
        Iterator<Inspection> planned = plan.failureTable().inspections().iterator();
        byTime.forEach((time, readOuts) -> {
            // Some lots may have run past the end, and wait for the others.
            if (!log.hasFaults() && (over || planned.hasNext())) {
                inspect(converter.quantity(time), over || time.signum() == 0 ? null : planned.next(), readOuts);
            }
        });
        for (Lot lot : lots.values()) {
            if (!policy.expectsReturn && lot.lastRow > 0) {
                long size = lot.size < 0 && lots.size() == 1 ? units : lot.size;
                String name = lot.name.isEmpty() ? "Survivors" : "Survivors of " + lot.name;
                ran(name, lot.lastRow, size - lot.failed, lot.lastTime);
            }
        }
    }

    /** No inspection is due at the start, or after the verdict. */
    private void inspect(Quantity time, @Nullable Inspection due, Map<Lot, ReadOut> byLot) {
        List<ReadOut> readOuts = new ArrayList<>(byLot.values());
        if (due != null) {
            LogRow row = readOuts.get(0).row;
            long found = readOuts.stream().mapToLong(this::newFailures).sum();
            requireOnTime(row, time, scale.quantity(due.at()), found);
            List<Lot> missing = new ArrayList<>(lots.values());
            missing.removeIf(byLot::containsKey);
            if (!missing.isEmpty()) {
                reportMissing(missing, time, readOuts);
                return;
            } else if (!log.hasFaults()) {
                requireUnits(row, readOuts, found);
            }
        }
        if (!log.hasFaults()) {
            // An inspection is over with its last row, so rows with no failure go first, and leave the test as it was.
            readOuts.sort(Comparator.comparing(readOut -> newFailures(readOut) > 0));
            LogRow last = readOuts.get(readOuts.size() - 1).row;
            for (ReadOut readOut : readOuts) {
                reached = newFailures(readOut) > 0 || readOut.row == last ? time : reached;
                replay(readOut, due == null && !over);
            }
            over |= due != null && due.decides((int) failures);
        }
    }

    private long newFailures(ReadOut readOut) {
        return readOut.failed - (counts == LogRole.FAILED ? 0 : readOut.lot.failed);
    }

    private void reportMissing(List<Lot> missing, Quantity time, List<ReadOut> readOuts) {
        String lot = "lot " + Wording.quote(missing.get(0).name);
        String inspection = "the inspection at " + shown(time);
        boolean pending = missing.stream().allMatch(each -> each.lastTime.compareTo(time.amount()) < 0);
        if (pending && readOuts.stream().allMatch(each -> newFailures(each) == 0)) {
            log.note(lot + " has not come to " + inspection + ", so that is still to be judged");
        } else {
            String help = pending
                    ? "the failures found here are judged on all the lots together: add that lot's row, or wait until it has come so far"
                    : "add it; the verdict is given on all the lots together";
            wrongInspection(readOuts.get(0).row, "%s has no row for %s", lot, inspection)
                    .help(help);
        }
    }

    private void replay(ReadOut readOut, boolean atStart) {
        LogRow row = readOut.row;
        long more = newFailures(readOut);
        long counted = readOut.counted.applyAsLong(Math.max(0, more));
        if (more < 0) {
            log.at(row, counts)
                    .error(Code.RUNS_BACKWARDS, "the failures so far are fewer than at the inspection before")
                    .help("correct this row");
        } else if (atStart && counted > 0) {
            wrongInspection(row, "these units failed before the test began")
                    .help("leave them out, and start with the plan's number of sound units");
        } else if (counted < more && !over && !policy.expectsReturn) {
            String message =
                    "a unit that is lost to a failure that does not count leaves fewer on test than the plan's risks rest on";
            String help =
                    "if a spare ran beside it from the start, log the spare in its place; otherwise count the failure, which can only make acceptance harder";
            log.at(row).error(Code.WITHDRAWN_UNIT, message).help(help);
        }
        reach(reached, counted, row.number());
        failures += counted;
        readOut.lot.failed += more;
        readOut.lot.lastRow = row.number();
    }

    private Quantity shown(Quantity time) {
        return new Quantity(time.in(scale.unit()).round(MathContext.DECIMAL64), scale.unit());
    }

    private void requireOnTime(LogRow row, Quantity time, Quantity due, long found) {
        if (time.exceeds(due) || due.exceeds(time)) {
            String help = found == 0 && time.exceeds(due)
                    ? "no unit had failed by then, so none had at " + shown(due)
                            + ": give a row for that time with 0 failed, and none for a time that the plan does not have"
                    : "give a row for each of the plan's inspections and for no other; its risks hold only for those";
            wrongInspection(row, "this inspection is at %s, but the plan's next one is at %s", shown(time), shown(due))
                    .help(help);
        }
    }

    /** A sheet may give the units at the start in every row, or those that are left. */
    private void requireUnits(LogRow row, List<ReadOut> readOuts, long found) {
        long running = units - (policy.expectsReturn ? 0 : failures);
        long tested = sum(readOuts, ReadOut::tested, running);
        long passed = sum(readOuts, ReadOut::passed, running - found);
        if (tested != running && tested != units) {
            String help = "check that the log has all the lots, and belongs with this plan";
            if (lots.size() > 1 && lots.values().stream().allMatch(lot -> lot.size == units)) {
                help = "to judge each lot by itself, add " + Setting.EACH_LOT.to("lot");
            } else if (tested > units) {
                help = "leave out the spares, which must be named before the test; or state `units " + tested
                        + "` in the spec";
            }
            String message = "the log has %s at this inspection, but the plan's risks rest on %s";
            log.at(row, LogRole.TESTED)
                    .error(Code.WITHDRAWN_UNIT, message, Wording.count(tested, "unit"), running)
                    .help(help);
        } else if (found > running) {
            log.at(row, counts)
                    .error(Code.OUT_OF_RANGE, "more failed here than the %s on test", Wording.count(running, "unit"))
                    .help("give the failures that are new at each inspection");
        } else if (passed != running - found) {
            String message = "at this inspection %s passed and %s newly failed, but %s ran";
            log.at(row, LogRole.PASSED)
                    .error(Code.BAD_ROW, message, passed, found, Wording.count(running, "unit"))
                    .help("correct the numbers", log.ignore(LogRole.PASSED, "the number that passed has no bearing"));
        }
    }

    /** A number over all the lots; the expected one, unless each gives it. */
    private static long sum(List<ReadOut> readOuts, ToLongFunction<ReadOut> number, long expected) {
        LongSummaryStatistics numbers = readOuts.stream().mapToLong(number).summaryStatistics();
        return numbers.getMin() < 0 ? expected : numbers.getSum();
    }

    private Place.Draft wrongInspection(LogRow row, String message, Object... values) {
        return log.at(row, LogRole.TIME).error(Code.WRONG_INSPECTION, message, values);
    }
}
