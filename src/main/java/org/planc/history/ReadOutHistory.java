package org.planc.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;
import org.planc.model.log.Observation;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Inspection;

/**
 * The failures that were found at each inspection. Several lots may run together. A read-out is of them all, at the time of the
 * first to be read, and some may have run ahead of others.
 */
public final class ReadOutHistory extends History {
    private static final BigDecimal SIX_DIGITS = new BigDecimal("5e-6");

    private record ReadOut(
            LogRow row, Lot lot, BigDecimal time, long failed, long tested, long passed, LongUnaryOperator counted) {}

    /** The units that share rows; all of them, in a log with no lots. */
    private static final class Lot {
        final NavigableMap<BigDecimal, ReadOut> waiting = new TreeMap<>();

        /** The rows that have no result, by their times. */
        final NavigableMap<BigDecimal, LogRow> blank = new TreeMap<>();

        String name = "";
        long size = -1;

        /** As of its last read-out that has been told. */
        BigDecimal time = BigDecimal.ZERO;

        long failed;
        long lastRow;
        boolean behind;

        /** The failures that count at the read-out that is being told. */
        long counted;
    }

    private final Plan plan = requireNonNull(converter.plan);
    private final Scale scale = plan.requirement().scale();
    private final List<Inspection> planned = plan.failureTable().inspections();

    /** Whether the log gives the new failures, or those so far. */
    private final LogRole counts;

    private final Map<String, Lot> lots = new LinkedHashMap<>();
    private Lot current = new Lot();

    /** Over all the lots: the units that started, those that have left, and the failures that count. */
    private long units = plan.requirement().units().count();

    private long lost;
    private long failures;

    /** The time of the latest read-out, and that of the latest row that has been told. */
    private BigDecimal reached = BigDecimal.ZERO;

    private BigDecimal told = BigDecimal.ZERO;

    public ReadOutHistory(History test, LogRole counts) {
        super(test);
        this.counts = counts;
    }

    /** A lot has a row, even if that is for an inspection that is still to come. */
    public void enter(String key, String name) {
        current = lots.computeIfAbsent(key, any -> new Lot());
        current.name = current.name.isEmpty() ? name : current.name;
    }

    /** An inspection of the lot that was last entered has no result yet. Its units are -1 if the row does not give them. */
    public void awaited(LogRow row, BigDecimal time, long tested) {
        current.blank.putIfAbsent(time, row);
        current.size = Math.max(current.size, tested);
    }

    /**
     * A read-out of the lot that was last entered. A number that the row does not give is -1.
     *
     * @param counted gives how many of so many new failures count
     */
    public void readOut(
            LogRow row, BigDecimal written, long failed, long tested, long passed, LongUnaryOperator counted) {
        BigDecimal time = unrounded(written);
        current.size = time.signum() == 0 ? current.size : Math.max(current.size, tested);
        ReadOut earlier = current.waiting.put(time, new ReadOut(row, current, time, failed, tested, passed, counted));
        if (earlier != null) {
            wrongInspection(row, "row %s already gives this inspection", earlier.row.number())
                    .help("give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    /** An inspection at 70.085 h cannot be written exactly in days, so its time is taken to six digits, as planc prints it. */
    private BigDecimal unrounded(BigDecimal time) {
        BigDecimal due = time.signum() == 0 ? time : due(nearest(time));
        return time.subtract(due).abs().compareTo(due.multiply(SIX_DIGITS)) <= 0 ? due : time;
    }

    private BigDecimal due(int inspection) {
        return scale.quantity(planned.get(inspection).at()).inBaseUnit();
    }

    /** The place of the planned inspection that a time stands for; -1 for the start. */
    private int nearest(BigDecimal time) {
        long tick = scale.ticks(converter.quantity(time), RoundingMode.HALF_UP);
        int place = 0;
        while (place + 1 < planned.size()
                && planned.get(place + 1).at() - tick
                        < tick - planned.get(place).at()) {
            place++;
        }
        return time.signum() == 0 ? -1 : place;
    }

    public void finish(boolean givesPasses) {
        if (counts == LogRole.FAILED) {
            log.note("each row gives the failures that are new at its inspection");
        }
        if (!givesPasses && lots.values().stream().anyMatch(lot -> lot.size < 0)) {
            log.note("the log does not give the number of units, which is taken to be the plan's " + units);
        }
        for (List<ReadOut> round = nextRound(); !round.isEmpty() && !log.hasFaults(); round = nextRound()) {
            if (round.get(0).time.signum() == 0) {
                round.forEach(this::atStart);
            } else {
                inspect(round);
            }
        }
        for (Lot lot : lots.values()) {
            if (lots.values().stream().anyMatch(other -> other.behind)) {
                fallBehind(lot);
            }
            if (!policy.expectsReturn && lot.lastRow > 0) {
                String name = lot.name.isEmpty() ? "Survivors" : "Survivors of " + lot.name;
                ran(name, lot.lastRow, survivors(lot), lot.time);
            }
        }
    }

    /** The next row of each lot that is for the earliest inspection still to be told, from the first to be read. */
    private List<ReadOut> nextRound() {
        List<ReadOut> next = lots.values().stream()
                .flatMap(lot -> lot.waiting.values().stream().limit(1))
                .sorted(Comparator.comparing(ReadOut::time))
                .toList();
        List<ReadOut> round = next.stream()
                .filter(each -> nearest(each.time) == nearest(next.get(0).time))
                .toList();
        round.forEach(each -> each.lot.waiting.remove(each.time));
        return round;
    }

    /** Negative if that is not known. */
    private long survivors(Lot lot) {
        return lots.size() == 1 ? units - lost - failures : lot.size < 0 || lost > 0 ? -1 : lot.size - lot.failed;
    }

    private void atStart(ReadOut readOut) {
        if (readOut.counted.applyAsLong(readOut.failed) > 0) {
            wrongInspection(readOut.row, "these units failed before the test began")
                    .help("leave them out, and start with the plan's number of sound units");
        }
        readOut.lot.failed += readOut.failed;
        readOut.lot.lastRow = readOut.row.number();
        reach(converter.quantity(reached), 0, readOut.row.number());
    }

    private void inspect(List<ReadOut> round) {
        ReadOut first = round.get(0);
        boolean whole = round.size() == lots.size();
        round.forEach(each -> each.lot.counted = each.counted.applyAsLong(Math.max(0, newFailures(each))));
        if (reached.signum() == 0) {
            begin(first.row);
        }
        long running = units - lost - (policy.expectsReturn ? 0 : failures);
        long tested = whole ? sum(round, ReadOut::tested, running) : running;
        // A sheet may give the units at the start in every row, or those that are left.
        long missing = tested < running ? running - tested : 0;
        leave(
                missing,
                round.stream()
                        .filter(each -> each.tested < each.lot.size - each.lot.failed)
                        .findFirst()
                        .orElse(first)
                        .row);
        round.forEach(each -> leave(policy.expectsReturn ? 0 : newFailures(each) - each.lot.counted, each.row));
        BigDecimal time = awaitOthers(round);
        boolean later = time.compareTo(reached) > 0;
        reached = reached.max(time);
        if (later) {
            observer.see(new Observation.ReadOut(
                    converter.quantity(time),
                    converter.quantity(round.get(round.size() - 1).time),
                    first.row.number()));
        }
        if (!observer.isSettled()) {
            round.forEach(this::requireEarlierResults);
            requireUnits(
                    whole ? round : List.of(),
                    first.row,
                    running - missing,
                    tested,
                    round.stream().mapToLong(this::newFailures).sum());
        }
        // An inspection is over with its last row, so rows with no failure go first, and leave the test as it was.
        List<ReadOut> ordered = round.stream()
                .sorted(Comparator.comparing(each -> newFailures(each) > 0))
                .toList();
        for (ReadOut each : ordered) {
            boolean moves = newFailures(each) > 0 || each.row == ordered.get(ordered.size() - 1).row;
            told = moves ? reached : told;
            replay(each, each.lot.counted);
        }
    }

    /** The sizes of the lots tell how many units there were, if each is given. */
    private void begin(LogRow row) {
        long size = lots.values().stream().anyMatch(lot -> lot.size < 0)
                ? units
                : lots.values().stream().mapToLong(lot -> lot.size).sum();
        if (lots.size() > 1 && lots.values().stream().allMatch(lot -> lot.size == units)) {
            log.at(row, LogRole.TESTED)
                    .error(Code.WITHDRAWN_UNIT, "each of these lots has as many units as the whole plan")
                    .ask(
                            new Choice("each lot is to have its own verdict", Setting.EACH_LOT.of("lot")),
                            log.ignore(LogRole.TESTED, "the number is that of all the lots together"));
        } else if (size > units) {
            units = size;
            start(size, row);
        }
    }

    private void leave(long count, LogRow row) {
        if (count > 0) {
            lost += count;
            observer.see(new Observation.Left(converter.quantity(reached), count, row.number()));
        }
    }

    /** Deals with the lots that have no row in a round, and gives the time that it stands for. */
    private BigDecimal awaitOthers(List<ReadOut> round) {
        BigDecimal time = round.get(0).time;
        int inspection = nearest(time);
        Set<Lot> read = round.stream().map(ReadOut::lot).collect(Collectors.toSet());
        for (Lot lot : lots.values().stream()
                .filter(lot -> !read.contains(lot) && !lot.behind)
                .toList()) {
            boolean again = nearest(lot.time) == inspection;
            if (again && (lot.time.compareTo(reached) > 0 || !lot.waiting.isEmpty())) {
                time = time.min(lot.time);
            } else if (lot.waiting.isEmpty()) {
                fallBehind(lot);
            } else if (!observer.isSettled()) {
                String message = "lot `%s` has no row for this inspection, but has for a later one";
                wrongInspection(round.get(0).row, message, lot.name)
                        .help("add it; the verdict is given on all the lots together");
            }
        }
        return time;
    }

    private void fallBehind(Lot lot) {
        if (!lot.behind) {
            lot.behind = true;
            observer.see(new Observation.SoFar(converter.quantity(lot.time.min(reached)), survivors(lot), lot.lastRow));
        }
    }

    private void requireEarlierResults(ReadOut readOut) {
        for (LogRow row : readOut.lot
                .blank
                .subMap(BigDecimal.ZERO, false, readOut.time, false)
                .values()) {
            wrongInspection(row, "this inspection has no result, but a later one has")
                    .help("fill it in; if it was not made, the log needs no place for it");
        }
    }

    private long newFailures(ReadOut readOut) {
        return readOut.failed - (counts == LogRole.FAILED ? 0 : readOut.lot.failed);
    }

    private void replay(ReadOut readOut, long counted) {
        long more = newFailures(readOut);
        if (more < 0) {
            log.at(readOut.row, counts)
                    .error(Code.RUNS_BACKWARDS, "the failures so far are fewer than at the inspection before")
                    .help("correct this row");
        }
        reach(converter.quantity(told), counted, readOut.row.number());
        failures += counted;
        readOut.lot.failed += more;
        readOut.lot.time = readOut.time;
        readOut.lot.lastRow = readOut.row.number();
    }

    /** Checks the numbers of a round, whose rows are given if it has all the lots. */
    private void requireUnits(List<ReadOut> round, LogRow row, long running, long tested, long found) {
        long passed = sum(round, ReadOut::passed, running - found);
        if (tested > running && tested != units && tested != units - lost) {
            String message = "the log has %s at this inspection, but %s were left on test";
            log.at(row, LogRole.TESTED)
                    .error(Code.WITHDRAWN_UNIT, message, Wording.count(tested, "unit"), running)
                    .help(
                            "units that join later have other ages, so give each unit's own running time in a log of lives");
        } else if (found > running) {
            log.at(row, counts)
                    .error(Code.OUT_OF_RANGE, "more failed here than the %s on test", Wording.count(running, "unit"))
                    .help("give the failures that are new at each inspection");
        } else if (passed != running - found) {
            String message = "at this inspection %s passed and %s newly failed, but %s ran";
            log.at(row, LogRole.PASSED)
                    .error(Code.BAD_ROW, message, passed, found, Wording.count(running, "unit"))
                    .help(
                            "if some were lost, give the number `tested` at each inspection",
                            log.ignore(LogRole.PASSED, "the number that passed has no bearing"));
        }
    }

    /** A number over all the lots; the expected one, unless each gives it. */
    private static long sum(List<ReadOut> round, ToLongFunction<ReadOut> number, long expected) {
        LongSummaryStatistics numbers = round.stream().mapToLong(number).summaryStatistics();
        return round.isEmpty() || numbers.getMin() < 0 ? expected : numbers.getSum();
    }

    private Place.Draft wrongInspection(LogRow row, String message, Object... values) {
        return log.at(row, LogRole.TIME).error(Code.WRONG_INSPECTION, message, values);
    }
}
