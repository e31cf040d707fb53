package org.planc.log.read;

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
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;

/**
 * A log of {@code readouts}: the failures found at each inspection. Several lots may run together, each with a row for every
 * inspection. Up to the verdict the inspections must be the plan's, with none left out.
 */
final class ReadOutRows extends RowReader {
    private static final BigDecimal SIX_DIGITS = new BigDecimal("5e-6");

    /** A number that the row does not give is -1. */
    private record ReadOut(Row row, Lot lot, long failed, long tested, long passed) {}

    /** The units that share rows; all of them, in a log with no lots. */
    private static final class Lot {
        String name = "";
        BigDecimal lastTime = BigDecimal.ZERO;
        long failed;
        long size = -1;
        long lastRow;
    }

    private final Plan plan = requireNonNull(purpose.plan());
    private final Scale scale = plan.requirement().scale();
    private final int units = plan.requirement().units().count();
    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);
    private final LogRole counts = tallyRole();
    private final Map<BigDecimal, Map<Lot, ReadOut>> byTime = new TreeMap<>();
    private final Map<String, Lot> lots = new LinkedHashMap<>();
    private String lotKey = "";

    /** Those that count, over all lots, and whether they have brought a verdict. */
    private long failures;

    private boolean over;
    private Quantity reached = quantity(BigDecimal.ZERO);

    ReadOutRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        lotKey = cell(row, LogRole.LOT).isEmpty() ? lotKey : row.word(table.index(LogRole.LOT));
        Lot lot = lots.computeIfAbsent(lotKey, key -> new Lot());
        lot.name = lot.name.isEmpty() ? cell(row, LogRole.LOT) : lot.name;
        BigDecimal written = times.read(row);
        String cell = cell(row, counts);
        if (written != null && cell.isEmpty() && !outcomes.isListed("", false) && outcomes.further(row) == 0) {
            // A sheet may list the inspections that are still to come. One that a later row passes is then missing.
            return;
        }
        Score score = Score.of(cell).orElse(null);
        long failed = -1;
        if (score != null && score.isDoubtful()) {
            refuse(row, counts, "the number that failed alone, since this could be the number that passed");
        } else if (Numerals.whole(cell) == 0 && Numerals.parse(cell) == null) {
            refuse(row, counts, "0 if none failed, or nothing if this inspection is still to come");
        } else {
            failed = score != null ? score.failed() + outcomes.further(row) : failures(row, counts);
        }
        long tested = score != null ? score.tested() : countIfGiven(row, LogRole.TESTED);
        if (written == null || failed < 0 || !addToTotals(row, Math.max(0, tested), failed)) {
            return;
        }
        BigDecimal time = unrounded(written);
        lot.lastTime = lot.lastTime.max(time);
        lot.size = Math.max(lot.size, tested);
        ReadOut earlier = byTime.computeIfAbsent(time, each -> new LinkedHashMap<>())
                .put(lot, new ReadOut(row, lot, failed, tested, countIfGiven(row, LogRole.PASSED)));
        if (earlier != null) {
            wrongInspection(row, "row %s already gives this inspection", earlier.row.number())
                    .help("give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    /** An inspection at 70.085 h cannot be written exactly in days, so its time is taken to six digits, as planc prints it. */
    private BigDecimal unrounded(BigDecimal time) {
        long tick = scale.ticks(quantity(time), RoundingMode.HALF_UP);
        Inspection next = plan.table().inspectionAfter(tick - 1);
        BigDecimal due =
                next == null || next.at() != tick ? time : scale.quantity(tick).inBaseUnit();
        return time.subtract(due).abs().compareTo(due.multiply(SIX_DIGITS)) <= 0 ? due : time;
    }

    private long countIfGiven(Row row, LogRole role) {
        return cell(row, role).isEmpty() ? -1 : count(row, role);
    }

    @Override
    void finish() {
        if (counts == LogRole.FAILED) {
            notes.add("each row gives the failures that are new at its inspection");
        }
        if (!table.has(LogRole.PASSED) && lots.values().stream().anyMatch(lot -> lot.size < 0)) {
            notes.add("the log does not give the number of units, which is taken to be the plan's " + units);
        }
        Iterator<Inspection> planned = plan.table().inspections().iterator();
        byTime.forEach((time, readOuts) -> {
            // Some lots may have run past the end, and wait for the others.
            if (!hasFaults() && (over || planned.hasNext())) {
                inspect(quantity(time), over || time.signum() == 0 ? null : planned.next(), readOuts);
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
            Row row = readOuts.get(0).row;
            long found = readOuts.stream().mapToLong(this::newFailures).sum();
            requireOnTime(row, time, scale.quantity(due.at()), found);
            List<Lot> missing = lots.values().stream()
                    .filter(lot -> !byLot.containsKey(lot))
                    .toList();
            if (!missing.isEmpty()) {
                reportMissing(missing, time, readOuts);
                return;
            } else if (!hasFaults()) {
                requireUnits(row, readOuts, found);
            }
        }
        if (!hasFaults()) {
            // An inspection is over with its last row, so rows with no failure go first, and leave the test where it
            // was.
            readOuts.sort(Comparator.comparing(readOut -> newFailures(readOut) > 0));
            for (ReadOut readOut : readOuts) {
                reached =
                        newFailures(readOut) > 0 || readOut.equals(readOuts.get(readOuts.size() - 1)) ? time : reached;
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
            notes.add(lot + " has not come to " + inspection + ", so that is still to be judged");
        } else {
            String help = pending
                    ? "the failures found here are judged on all the lots together: add that lot's row, or wait until it has come so far"
                    : "add it; the verdict is given on all the lots together";
            wrongInspection(readOuts.get(0).row, "%s has no row for %s", lot, inspection)
                    .help(help);
        }
    }

    private void replay(ReadOut readOut, boolean atStart) {
        Row row = readOut.row;
        long more = newFailures(readOut);
        long counted = counted(row, Word.FAILURE, Math.max(0, more));
        if (more < 0) {
            at(row, counts)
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
            faults.at(row).error(Code.WITHDRAWN_UNIT, message).help(help);
        }
        reach(reached, counted, row.number());
        failures += counted;
        readOut.lot.failed += more;
        readOut.lot.lastRow = row.number();
    }

    private Quantity shown(Quantity time) {
        return new Quantity(time.in(scale.unit()).round(MathContext.DECIMAL64), scale.unit());
    }

    private void requireOnTime(Row row, Quantity time, Quantity due, long found) {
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
    private void requireUnits(Row row, List<ReadOut> readOuts, long found) {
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
            at(row, LogRole.TESTED)
                    .error(Code.WITHDRAWN_UNIT, message, Wording.count(tested, "unit"), running)
                    .help(help);
        } else if (found > running) {
            at(row, counts)
                    .error(Code.OUT_OF_RANGE, "more failed here than the %s on test", Wording.count(running, "unit"))
                    .help("give the failures that are new at each inspection");
        } else if (passed != running - found) {
            String message = "at this inspection %s passed and %s newly failed, but %s ran";
            at(row, LogRole.PASSED)
                    .error(Code.BAD_ROW, message, passed, found, Wording.count(running, "unit"))
                    .help("correct the numbers", ignore(LogRole.PASSED, "the number that passed has no bearing"));
        }
    }

    /** A number over all the lots; the expected one, unless each gives it. */
    private static long sum(List<ReadOut> readOuts, ToLongFunction<ReadOut> number, long expected) {
        LongSummaryStatistics numbers = readOuts.stream().mapToLong(number).summaryStatistics();
        return numbers.getMin() < 0 ? expected : numbers.getSum();
    }

    private Place.Draft wrongInspection(Row row, String message, Object... values) {
        return times.at(row).error(Code.WRONG_INSPECTION, message, values);
    }
}
