package org.planc.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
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
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Inspection;

/**
 * The failures that were found at each inspection. Several lots may run together. A read-out is of them all, at the time of the
 * first to be read, and some may have run ahead of others.
 */
public final class ReadOutHistory extends History {
    private static final BigDecimal SIX_DIGITS = new BigDecimal("5e-6");

    /** One row. Its failures that are new, and those of them that count, are known once its turn has come. */
    private static final class ReadOut {
        final LogRow row;
        final Lot lot;
        final BigDecimal time;
        final Numbers numbers;
        long found;
        long counted;

        ReadOut(LogRow row, Lot lot, BigDecimal time, Numbers numbers) {
            this.row = row;
            this.lot = lot;
            this.time = time;
            this.numbers = numbers;
        }
    }

    private record Numbers(long failed, long tested, long passed, LongUnaryOperator counted) {}

    /** The units that share rows; all of them, in a log with no lots. */
    private static final class Lot {
        final NavigableMap<BigDecimal, List<ReadOut>> waiting = new TreeMap<>();
        String name = "";

        /** As a row for the start gives them, and as that of the first inspection does; -1 where there is none. */
        long atStart = -1;

        long size = -1;

        /** As of its last read-out that has been told. */
        BigDecimal time = BigDecimal.ZERO;

        long failed;
        long lastRow;
        boolean behind;

        /** Whether it has no unit left to wait for. */
        boolean gone;
    }

    private final Plan plan = requireNonNull(converter.plan);
    private final Scale scale = plan.requirement().scale();
    private final List<Inspection> planned = plan.failureTable().inspections();

    /** Whether the log gives the new failures, or those so far. */
    private final LogRole counts;

    private final Map<String, Lot> lots = new LinkedHashMap<>();
    private Lot current = new Lot();

    /** The rows of a read-out that some lot missed, which are judged with the next. */
    private final List<ReadOut> carried = new ArrayList<>();

    /** Over all the lots: the units that started, those that have left, and the failures that count. */
    private long units = plan.requirement().units().count();

    private long lost;

    /** Whether the numbers tested have been seen to be those that are left. */
    private boolean dwindles;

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
    public void awaited(long tested) {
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
        List<ReadOut> same = current.waiting.computeIfAbsent(time, any -> new ArrayList<>());
        // Two rows of new failures add up. With their units they could as well be two lots, or one that was read twice.
        if (!same.isEmpty() && (counts != LogRole.FAILED || tested >= 0 || passed >= 0)) {
            wrongInspection(
                            row,
                            "row %s already gives this inspection",
                            same.get(0).row.number())
                    .help(
                            "if they are of two lots, add a `lot` column",
                            new Choice("this row only repeats that one", Setting.SKIP.of(row.number())));
        }
        same.add(new ReadOut(row, current, time, new Numbers(failed, tested, passed, counted)));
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
        for (Lot lot : lots.values()) {
            Map.Entry<BigDecimal, List<ReadOut>> first = lot.waiting.higherEntry(BigDecimal.ZERO);
            lot.size = first == null ? lot.size : first.getValue().get(0).numbers.tested;
        }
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

    /** The next rows of each lot that are for the earliest inspection still to be told, from the first to be read. */
    private List<ReadOut> nextRound() {
        List<ReadOut> next = lots.values().stream()
                .flatMap(lot -> lot.waiting.values().stream().limit(1).flatMap(List::stream))
                .sorted(Comparator.comparing(each -> each.time))
                .toList();
        List<ReadOut> round = next.stream()
                .filter(each -> nearest(each.time) == nearest(next.get(0).time))
                .toList();
        for (ReadOut each : round) {
            each.lot.waiting.remove(each.time);
            each.found = each.numbers.failed - (counts == LogRole.FAILED ? 0 : each.lot.failed);
            each.counted = each.numbers.counted.applyAsLong(Math.max(0, each.found));
        }
        return round;
    }

    /** Negative if that is not known. */
    private long survivors(Lot lot) {
        return lots.size() == 1 ? units - lost - failures : lot.size < 0 || lost > 0 ? -1 : lot.size - lot.failed;
    }

    private void atStart(ReadOut readOut) {
        if (readOut.counted > 0) {
            wrongInspection(readOut.row, "these units failed before the test began")
                    .help("leave them out, and start with the plan's number of sound units");
        }
        readOut.lot.atStart = readOut.numbers.tested;
        note(readOut);
        reach(converter.quantity(reached), 0, readOut.row.number());
    }

    private void inspect(List<ReadOut> round) {
        ReadOut first = round.get(0);
        Set<Lot> read = round.stream().map(each -> each.lot).collect(Collectors.toSet());
        List<Lot> absent = lots.values().stream()
                .filter(lot -> !read.contains(lot) && !lot.gone)
                .toList();
        if (reached.signum() == 0 && carried.isEmpty()) {
            begin(first.row);
        }
        long running = units - lost - (policy.expectsReturn ? 0 : failures);
        long tested = absent.isEmpty() ? sum(round, Numbers::tested, running) : running;
        // A sheet may give the units at the start in every row, or those that are left.
        boolean known = tested <= running || tested == units - lost || (tested == units && !dwindles);
        long missing = Math.max(0, running - tested);
        dwindles |= missing > 0;
        leave(
                missing,
                round.stream()
                        .filter(each -> each.numbers.tested < each.lot.size - each.lot.failed)
                        .findFirst()
                        .orElse(first)
                        .row);
        round.forEach(each -> leave(policy.expectsReturn ? 0 : each.found - each.counted, each.row));
        boolean carries = isMissedBySome(round, absent);
        BigDecimal time = carries ? reached : awaitOthers(first.time, absent);
        if (time.compareTo(reached) > 0) {
            reached = time;
            Quantity last = converter.quantity(round.get(round.size() - 1).time);
            observer.see(new Observation.ReadOut(converter.quantity(time), last, first.row.number()));
        }
        if (!observer.isSettled()) {
            requireUnits(round, absent.isEmpty(), running - missing, known ? -1 : tested);
        }
        round.forEach(this::note);
        carried.addAll(round);
        if (!carries) {
            tell();
        }
    }

    /** An inspection is over with its last row, so rows with no failure go first, and leave the test as it was. */
    private void tell() {
        carried.sort(Comparator.comparing(each -> each.found > 0));
        for (int i = 0; i < carried.size(); i++) {
            ReadOut each = carried.get(i);
            told = each.found > 0 || i == carried.size() - 1 ? reached : told;
            reach(converter.quantity(told), each.counted, each.row.number());
        }
        carried.clear();
    }

    /** Whether a lot was not read until a later inspection. The others are judged without it only if they have failed the test already. */
    private boolean isMissedBySome(List<ReadOut> round, List<Lot> absent) {
        int inspection = nearest(round.get(0).time);
        long all = failures + round.stream().mapToLong(each -> each.counted).sum();
        return all < planned.get(inspection).rejectFrom()
                && absent.stream().anyMatch(lot -> !lot.waiting.isEmpty() && nearest(lot.time) != inspection);
    }

    /** The sizes of the lots tell how many units there were, if each is given. */
    private void begin(LogRow row) {
        LongSummaryStatistics sizes =
                lots.values().stream().mapToLong(lot -> lot.size).summaryStatistics();
        long size = sizes.getMin() < 0 ? units : sizes.getSum();
        long atStart = lots.values().stream()
                .mapToLong(lot -> Math.max(lot.size, lot.atStart))
                .sum();
        Place tested = log.at(row, LogRole.TESTED);
        if (lots.size() > 1 && lots.values().stream().allMatch(lot -> lot.size == units)) {
            Choice each = new Choice("each lot is to have its own verdict", Setting.EACH_LOT.of("lot"));
            tested.error(Code.WITHDRAWN_UNIT, "each of these lots has as many units as the whole plan")
                    .ask(each, log.ignore(LogRole.TESTED, "the number is that of all the lots together"));
        } else if (size < units && !current.name.isEmpty() && sizes.getMin() > 0 && units - atStart >= sizes.getMin()) {
            tested.error(
                            Code.WITHDRAWN_UNIT,
                            "these lots have %s, but the plan has %s, so a lot may be missing",
                            Wording.count(size, "unit"),
                            units)
                    .help("add its rows; if it was lost before it was read, give 0 as its number tested");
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

    /** Deals with the lots that have no row in a round that begins at a time, and gives the time that it stands for. */
    private BigDecimal awaitOthers(BigDecimal first, List<Lot> absent) {
        BigDecimal time = first;
        for (Lot lot : absent) {
            boolean again = nearest(lot.time) == nearest(first);
            if (!lot.behind && again && (lot.time.compareTo(reached) > 0 || !lot.waiting.isEmpty())) {
                time = time.min(lot.time);
            } else if (lot.waiting.isEmpty()) {
                fallBehind(lot);
            }
        }
        return time;
    }

    private void fallBehind(Lot lot) {
        if (!lot.behind && !lot.gone) {
            lot.behind = true;
            observer.see(new Observation.SoFar(converter.quantity(lot.time.min(reached)), survivors(lot), lot.lastRow));
        }
    }

    private void note(ReadOut readOut) {
        if (readOut.found < 0) {
            log.at(readOut.row, counts)
                    .error(Code.RUNS_BACKWARDS, "the failures so far are fewer than at the inspection before")
                    .help("correct this row");
        }
        failures += readOut.counted;
        readOut.lot.failed += readOut.found;
        readOut.lot.time = readOut.time;
        readOut.lot.lastRow = readOut.row.number();
        readOut.lot.gone = !policy.expectsReturn
                && lots.size() > 1
                && readOut.time.signum() > 0
                && readOut.numbers.tested == readOut.found;
    }

    /**
     * Checks the numbers of a round.
     *
     * @param whole whether it has all the lots
     * @param tooMany the number tested, if that is more than can be; otherwise -1
     */
    private void requireUnits(List<ReadOut> round, boolean whole, long running, long tooMany) {
        LogRow row = round.get(0).row;
        long found = round.stream().mapToLong(each -> each.found).sum();
        long passed = whole ? sum(round, Numbers::passed, running - found) : running - found;
        if (tooMany >= 0) {
            String message = "the log has %s at this inspection, but only %s were left at the one before";
            log.at(row, LogRole.TESTED)
                    .error(Code.WITHDRAWN_UNIT, message, Wording.count(tooMany, "unit"), running)
                    .help(
                            "if only some were read then, or some joined later, give each unit's own time in a log of lives");
        } else if (found > running) {
            log.at(row, counts)
                    .error(Code.OUT_OF_RANGE, "more failed here than the %s on test", Wording.count(running, "unit"))
                    .help("give the failures that are new at each inspection");
        } else if (passed != running - found) {
            String message = "at this inspection %s passed and %s newly failed, but %s ran";
            Choice idle = log.ignore(LogRole.PASSED, "the number that passed has no bearing");
            log.at(row, LogRole.PASSED)
                    .error(Code.BAD_ROW, message, passed, found, Wording.count(running, "unit"))
                    .help("if some were lost, give the number `tested` at each inspection", idle);
        }
    }

    /** A number over all the lots; the expected one, unless each gives it. */
    private static long sum(List<ReadOut> round, ToLongFunction<Numbers> number, long expected) {
        LongSummaryStatistics numbers =
                round.stream().map(each -> each.numbers).mapToLong(number).summaryStatistics();
        return numbers.getMin() < 0 ? expected : numbers.getSum();
    }

    private Place.Draft wrongInspection(LogRow row, String message, Object... values) {
        return log.at(row, LogRole.TIME).error(Code.WRONG_INSPECTION, message, values);
    }
}
