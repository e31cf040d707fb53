package org.planc.log;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.UnitsOnTest;

/**
 * A log of {@code readouts}: the failures found at each inspection. Several lots may run together, each with a row for every
 * inspection. Up to the verdict the inspections must be the plan's, with none left out.
 */
final class ReadOutRows extends RowReader {
    private record ReadOut(Row row, long failed, long tested) {}

    private final Plan plan;
    private final Amounts times;
    private final LogRole counts;
    private final NavigableMap<BigDecimal, Map<String, ReadOut>> byTime = new TreeMap<>();
    private final Map<String, Long> failedSoFar = new LinkedHashMap<>();
    private String lot = "";

    ReadOutRows(Reading reading, Plan plan) {
        super(reading);
        this.plan = plan;
        this.times = reading.amounts(LogRole.TIME);
        this.counts = layout.has(LogRole.FAILED) ? LogRole.FAILED : LogRole.CUMULATIVE_FAILED;
    }

    @Override
    void read(Row row) {
        lot = row.cell(layout.index(LogRole.LOT)).isEmpty() ? lot : row.word(layout.index(LogRole.LOT));
        BigDecimal time = times.read(row);
        if (time != null && row.cell(layout.index(counts)).isEmpty()) {
            // A sheet may list the inspections that are still to come. One that a later row passes is then missing.
            return;
        }
        long failed = count(row, counts);
        long tested = layout.has(LogRole.TESTED)
                        && !row.cell(layout.index(LogRole.TESTED)).isEmpty()
                ? count(row, LogRole.TESTED)
                : -1;
        if (time == null || failed < 0 || !isWithinLimits(row, Math.max(0, tested), failed)) {
            return;
        }
        failedSoFar.put(lot, 0L);
        ReadOut earlier =
                byTime.computeIfAbsent(time, each -> new LinkedHashMap<>()).put(lot, new ReadOut(row, failed, tested));
        if (earlier != null) {
            fault(
                    row,
                    "row " + earlier.row.number() + " already gives this inspection",
                    "give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    @Override
    void finish() {
        if (counts == LogRole.FAILED) {
            reading.notes().add("each row gives the failures that are new at its inspection");
        }
        Scale scale = plan.requirement().scale();
        Iterator<Inspection> planned = plan.table().inspections().iterator();
        long failures = 0;
        boolean over = false;
        for (Map.Entry<BigDecimal, Map<String, ReadOut>> each : byTime.entrySet()) {
            Row row = each.getValue().values().iterator().next().row;
            Quantity time = new Quantity(each.getKey(), baseUnit);
            long found = found(each.getValue(), over);
            Inspection due = over || time.amount().signum() == 0 ? null : planned.next();
            if (due != null) {
                requireOnTime(
                        row, time, scale.quantity(due.at()), each.getValue().keySet());
                requireUnits(row, each.getValue().values(), failures, found);
            } else if (!over && found > 0) {
                fault(
                        row,
                        "these units failed before the test began",
                        "leave them out, and start with the plan's number of sound units");
            }
            if (faults.count() > 0) {
                return;
            } else if (found > 0) {
                history.failures(found, time, time, row.number());
            } else {
                history.reach(time, row.number());
            }
            failures += found;
            over |= due != null && due.decides((int) failures);
        }
    }

    /** The new failures that count, over all lots. */
    private long found(Map<String, ReadOut> readOuts, boolean over) {
        long found = 0;
        for (Map.Entry<String, ReadOut> each : readOuts.entrySet()) {
            ReadOut readOut = each.getValue();
            long more = readOut.failed
                    - (counts == LogRole.FAILED ? 0 : requireNonNull(failedSoFar.put(each.getKey(), readOut.failed)));
            if (more < 0) {
                faults.error(
                        Code.RUNS_BACKWARDS,
                        readOut.row,
                        layout.index(counts),
                        "the failures so far are fewer than at the inspection before",
                        "correct this row");
            }
            long counted = counted(readOut.row, Word.FAILURE, Math.max(0, more));
            if (counted < more && !over && !policy.expectsReturn()) {
                faults.error(
                        Code.WITHDRAWN_UNIT,
                        readOut.row,
                        -1,
                        "a unit that is lost to a failure that does not count leaves fewer on test than the plan's risks rest on",
                        "count the failure, which can only make acceptance harder; `planc estimate` needs no plan");
            }
            found += counted;
        }
        return found;
    }

    private void requireOnTime(Row row, Quantity time, Quantity due, Set<String> lots) {
        Unit unit = plan.requirement().scale().unit();
        Quantity shown = new Quantity(time.in(unit).round(MathContext.DECIMAL64), unit);
        if (time.exceeds(due) || due.exceeds(time)) {
            fault(
                    row,
                    "this inspection is at " + shown + ", but the plan's next one is at "
                            + new Quantity(due.printedIn(unit), unit),
                    "give a row for each of the plan's inspections and for no other; its risks hold only for those");
        }
        failedSoFar.keySet().stream()
                .filter(each -> !lots.contains(each))
                .limit(1)
                .forEach(each -> fault(
                        row,
                        "lot " + Wording.quote(each) + " has no row for the inspection at " + shown,
                        "add it, or judge each lot by itself with " + Setting.EACH_LOT.to("lot")));
    }

    /** A sheet may give the units at the start in every row, or those that are left. */
    private void requireUnits(Row row, Collection<ReadOut> readOuts, long failures, long found) {
        UnitsOnTest units = plan.requirement().units();
        long running = units.count() - (policy.expectsReturn() ? 0 : failures);
        long tested = readOuts.stream().anyMatch(each -> each.tested < 0)
                ? running
                : readOuts.stream().mapToLong(ReadOut::tested).sum();
        if (tested != running && tested != units.count()) {
            faults.error(
                    Code.WITHDRAWN_UNIT,
                    row,
                    layout.index(LogRole.TESTED),
                    "the log has " + Wording.count(tested, "unit")
                            + " at this inspection, but the plan's risks rest on " + running,
                    readOuts.size() > 1
                            ? "to judge each lot by itself, add " + Setting.EACH_LOT.to("lot")
                            : "check that the log and the plan belong together");
        } else if (found > running) {
            faults.error(
                    Code.OUT_OF_RANGE,
                    row,
                    layout.index(counts),
                    "more failed here than the " + Wording.count(running, "unit") + " on test",
                    "give the failures that are new at each inspection");
        }
    }

    private void fault(Row row, String message, String help) {
        faults.error(Code.WRONG_INSPECTION, row, times.index(), message, help);
    }
}
