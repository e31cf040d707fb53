package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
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
    private static final BigDecimal SIX_DIGITS = new BigDecimal("5e-6");

    /** A number that the row does not give is -1. */
    private record ReadOut(Row row, Lot lot, long failed, long tested, long passed) {}

    /** The units that share rows; all of them, in a log with no lots. */
    private static final class Lot {
        private final String name;
        private BigDecimal lastTime = BigDecimal.ZERO;
        private long failed;
        private long size = -1;
        private long lastRow;

        Lot(String name) {
            this.name = name;
        }
    }

    private final Plan plan;
    private final UnitsOnTest units;
    private final Amounts times;
    private final LogRole counts;
    private final NavigableMap<BigDecimal, Map<Lot, ReadOut>> byTime = new TreeMap<>();
    private final Map<String, Lot> lots = new LinkedHashMap<>();
    private String lotKey = "";

    /** Those that count, over all lots, and whether they have brought a verdict. */
    private long failures;

    private boolean over;
    private Quantity reached;

    ReadOutRows(Reading reading, Reading.Cells cells, Observer observer) {
        super(reading, cells, observer);
        this.plan = requireNonNull(reading.purpose().plan());
        this.units = plan.requirement().units();
        this.times = amounts(LogRole.TIME);
        this.counts = table.has(LogRole.FAILED) ? LogRole.FAILED : LogRole.CUMULATIVE_FAILED;
        this.reached = new Quantity(BigDecimal.ZERO, baseUnit);
    }

    @Override
    void read(Row row) {
        String name = row.cell(table.index(LogRole.LOT));
        lotKey = name.isEmpty() ? lotKey : row.word(table.index(LogRole.LOT));
        Lot lot = lots.computeIfAbsent(lotKey, key -> new Lot(name));
        BigDecimal written = times.read(row);
        BigDecimal time = written == null ? null : unrounded(written);
        if (time != null
                && row.cell(table.index(counts)).isEmpty()
                && !outcomes.isListed("", false)
                && outcomes.further(row) == 0) {
            // A sheet may list the inspections that are still to come. One that a later row passes is then missing.
            return;
        }
        Score score = Score.of(row.cell(table.index(counts))).orElse(null);
        long failed = failed(row, score);
        long tested = score != null ? score.tested() : countIfGiven(row, LogRole.TESTED);
        if (time == null || failed < 0 || !isWithinLimits(row, Math.max(0, tested), failed)) {
            return;
        }
        lot.lastTime = lot.lastTime.max(time);
        lot.size = Math.max(lot.size, tested);
        ReadOut earlier = byTime.computeIfAbsent(time, each -> new LinkedHashMap<>())
                .put(lot, new ReadOut(row, lot, failed, tested, countIfGiven(row, LogRole.PASSED)));
        if (earlier != null) {
            fault(
                    row,
                    "row " + earlier.row.number() + " already gives this inspection",
                    "give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    /** An inspection at 70.085 h cannot be written exactly in days, so its time is taken to six digits, as planc prints it. */
    private BigDecimal unrounded(BigDecimal time) {
        Scale scale = plan.requirement().scale();
        long tick = scale.ticks(new Quantity(time, baseUnit), RoundingMode.HALF_UP);
        Inspection next = plan.table().inspectionAfter(tick - 1);
        if (next == null || next.at() != tick) {
            return time;
        }
        BigDecimal due = scale.quantity(tick).inBaseUnit();
        return time.subtract(due).abs().compareTo(due.multiply(SIX_DIGITS)) <= 0 ? due : time;
    }

    private long countIfGiven(Row row, LogRole role) {
        return row.cell(table.index(role)).isEmpty() ? -1 : count(row, role);
    }

    /** It is -1 once a fault is reported. */
    private long failed(Row row, @Nullable Score score) {
        String cell = row.cell(table.index(counts));
        if (score != null && score.isDoubtful()) {
            cellFault(row, counts, "the number that failed alone, since this could be the number that passed");
            return -1;
        } else if (Numerals.whole(cell) == 0 && Numerals.parse(cell) == null) {
            cellFault(row, counts, "0 if none failed, or nothing if this inspection is still to come");
            return -1;
        }
        return score != null ? score.failed() + outcomes.further(row) : failures(row, counts);
    }

    @Override
    void finish() {
        if (counts == LogRole.FAILED) {
            reading.notes().add("each row gives the failures that are new at its inspection");
        }
        if (!lots.isEmpty()
                && !table.has(LogRole.PASSED)
                && lots.values().stream().anyMatch(lot -> lot.size < 0)) {
            reading.notes()
                    .add("the log does not give the number of units, which is taken to be the plan's " + units.count());
        }
        Iterator<Inspection> planned = plan.table().inspections().iterator();
        for (Map.Entry<BigDecimal, Map<Lot, ReadOut>> each : byTime.entrySet()) {
            if (!over && !planned.hasNext()) {
                // Some lots have run past the end, and wait for the others.
                break;
            }
            Inspection due = over || each.getKey().signum() == 0 ? null : planned.next();
            inspect(each.getKey(), due, each.getValue());
            if (faults.count() > 0) {
                return;
            }
        }
        if (!policy.expectsReturn()) {
            lots.values().stream().filter(lot -> lot.lastRow > 0).forEach(this::survivorsRan);
        }
    }

    /** No inspection is due at the start, or after the verdict. */
    private void inspect(BigDecimal at, @Nullable Inspection due, Map<Lot, ReadOut> readOuts) {
        Quantity time = new Quantity(at, baseUnit);
        Row row = readOuts.values().iterator().next().row;
        long found = readOuts.values().stream().mapToLong(this::newFailures).sum();
        Optional<Lot> missing =
                lots.values().stream().filter(lot -> !readOuts.containsKey(lot)).findFirst();
        boolean pending = missing.isPresent()
                && lots.values().stream().allMatch(lot -> readOuts.containsKey(lot) || lot.lastTime.compareTo(at) < 0);
        if (due != null) {
            requireOnTime(row, time, plan.requirement().scale().quantity(due.at()), found);
            if (pending && readOuts.values().stream().allMatch(each -> newFailures(each) == 0)) {
                reading.notes()
                        .add("lot " + Wording.quote(missing.orElseThrow().name) + " has not come to the inspection at "
                                + shown(time) + ", so that is still to be judged");
                return;
            }
            missing.ifPresent(lot -> fault(
                    row,
                    "lot " + Wording.quote(lot.name) + " has no row for the inspection at " + shown(time),
                    pending
                            ? "the failures found here are judged on all the lots together: add that lot's row, or wait until it has come so far"
                            : "add it; the verdict is given on all the lots together"));
            if (faults.count() == 0) {
                requireUnits(row, readOuts.values(), found);
            }
        }
        if (faults.count() == 0) {
            replay(time, readOuts.values(), due == null && !over);
            over |= due != null && due.decides((int) failures);
        }
    }

    private long newFailures(ReadOut readOut) {
        return readOut.failed - (counts == LogRole.FAILED ? 0 : readOut.lot.failed);
    }

    /** An inspection is over with its last row, so rows with no failure go first, and leave the test where it was. */
    private void replay(Quantity time, Collection<ReadOut> readOuts, boolean atStart) {
        List<ReadOut> ordered = readOuts.stream()
                .sorted(Comparator.comparing(readOut -> newFailures(readOut) > 0))
                .toList();
        for (int i = 0; i < ordered.size(); i++) {
            ReadOut readOut = ordered.get(i);
            long more = newFailures(readOut);
            long counted = counted(readOut.row, Word.FAILURE, Math.max(0, more));
            requireSound(readOut.row, more, counted, atStart);
            reached = more > 0 || i == ordered.size() - 1 ? time : reached;
            if (counted > 0) {
                observer.see(new Observation.Failures(counted, time, time, readOut.row.number()));
            } else {
                observer.see(new Observation.Reached(reached, readOut.row.number()));
            }
            failures += counted;
            readOut.lot.failed += more;
            readOut.lot.lastRow = readOut.row.number();
        }
    }

    private void requireSound(Row row, long more, long counted, boolean atStart) {
        if (more < 0) {
            faults.error(
                    Code.RUNS_BACKWARDS,
                    row,
                    table.index(counts),
                    "the failures so far are fewer than at the inspection before",
                    "correct this row");
        } else if (atStart && counted > 0) {
            fault(
                    row,
                    "these units failed before the test began",
                    "leave them out, and start with the plan's number of sound units");
        } else if (counted < more && !over && !policy.expectsReturn()) {
            faults.error(
                    Code.WITHDRAWN_UNIT,
                    row,
                    -1,
                    "a unit that is lost to a failure that does not count leaves fewer on test than the plan's risks rest on",
                    "if a spare ran beside it from the start, log the spare in its place; otherwise count the failure, which can only make acceptance harder");
        }
    }

    private void survivorsRan(Lot lot) {
        long size = lot.size < 0 && lots.size() == 1 ? units.count() : lot.size;
        ran(
                lot.name.isEmpty() ? "Survivors" : "Survivors of " + lot.name,
                lot.lastRow,
                size - lot.failed,
                lot.lastTime);
    }

    private Quantity shown(Quantity time) {
        Unit unit = plan.requirement().scale().unit();
        return new Quantity(time.in(unit).round(MathContext.DECIMAL64), unit);
    }

    private void requireOnTime(Row row, Quantity time, Quantity due, long found) {
        if (time.exceeds(due) || due.exceeds(time)) {
            fault(
                    row,
                    "this inspection is at " + shown(time) + ", but the plan's next one is at " + shown(due),
                    found == 0 && time.exceeds(due)
                            ? "no unit had failed by then, so none had at " + shown(due)
                                    + ": give a row for that time with 0 failed, and none for a time that the plan does not have"
                            : "give a row for each of the plan's inspections and for no other; its risks hold only for those");
        }
    }

    /** A sheet may give the units at the start in every row, or those that are left. */
    private void requireUnits(Row row, Collection<ReadOut> readOuts, long found) {
        long running = units.count() - (policy.expectsReturn() ? 0 : failures);
        long tested = readOuts.stream().anyMatch(each -> each.tested < 0)
                ? running
                : readOuts.stream().mapToLong(ReadOut::tested).sum();
        if (tested != running && tested != units.count()) {
            faults.error(
                    Code.WITHDRAWN_UNIT,
                    row,
                    table.index(LogRole.TESTED),
                    "the log has " + Wording.count(tested, "unit")
                            + " at this inspection, but the plan's risks rest on " + running,
                    lots.size() > 1 && lots.values().stream().allMatch(lot -> lot.size == units.count())
                            ? "to judge each lot by itself, add " + Setting.EACH_LOT.to("lot")
                            : tested > units.count()
                                    ? "leave out the spares, which must be named before the test; or state `units "
                                            + tested + "` in the spec"
                                    : "check that the log has all the lots, and belongs with this plan");
        } else if (found > running) {
            faults.error(
                    Code.OUT_OF_RANGE,
                    row,
                    table.index(counts),
                    "more failed here than the " + Wording.count(running, "unit") + " on test",
                    "give the failures that are new at each inspection");
        } else if (readOuts.stream().allMatch(each -> each.passed >= 0)) {
            long passed = readOuts.stream().mapToLong(ReadOut::passed).sum();
            if (passed != running - found) {
                faults.error(
                        Code.BAD_ROW,
                        row,
                        table.index(LogRole.PASSED),
                        "at this inspection " + passed + " passed and " + found + " newly failed, but "
                                + Wording.count(running, "unit") + " ran",
                        "correct the numbers",
                        new Choice(
                                "the number that passed has no bearing",
                                Setting.IGNORE.of(table.required(LogRole.PASSED).reference())));
            }
        }
    }

    private void fault(Row row, String message, String help) {
        faults.error(Code.WRONG_INSPECTION, row, times.index(), message, help);
    }
}
