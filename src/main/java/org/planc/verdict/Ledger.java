package org.planc.verdict;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.planc.model.log.Observation;
import org.planc.model.log.Observation.LoggedFailure;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.result.TestRecord;
import org.planc.model.result.TestRecord.Failure;
import org.planc.model.result.TestRecord.Run;
import org.planc.model.result.TestRecord.Step;

/** Keeps the course of a test, each failure and each unit for its report, in bounded room. */
final class Ledger {
    private static final int MOST_STEPS = 2000;

    private final List<Failure> failures = new ArrayList<>();

    /** By row, the latest of them. A row of a wide sheet has one for each inspection. */
    private final Map<Long, Integer> places = new HashMap<>();

    private final Map<String, Run> runs = new LinkedHashMap<>();

    /** Rows that wait for the end of the batch that they are tallied in. */
    private final List<Long> unplaced = new ArrayList<>();

    private long unlisted;
    private boolean unitsCutOff;

    /** Whenever there are too many, every other one is dropped. */
    private final List<Step> steps = new ArrayList<>();

    private long stepsSeen;
    private long stride = 1;

    /** For an observation that takes a test from one state to the next. */
    void see(Observation observation, TestState before, TestState after) {
        Unit unit = after.scale().unit();
        UnaryOperator<BigDecimal> total = amount -> Amendment.fromFirstDay(after.requirement(), amount);
        int ifEarly = after.early().failures() - before.early().failures();
        int ifLate = after.late().failures() - before.late().failures();
        if (observation instanceof LoggedFailure seen) {
            noted(seen);
        } else if (observation instanceof Observation.AgeAtFailure seen) {
            update(seen.row(), old -> old.aged(seen.age().printedIn(unit)));
        } else if (observation instanceof Observation.Ran seen) {
            ran(new Run(seen.unit(), seen.row(), seen.units(), seen.time().printedIn(unit)));
        } else if (observation instanceof Observation.Reached seen) {
            // A row that brought no failure that counts may have brought an excused one.
            BigDecimal point = total.apply(seen.exposure().printedIn(unit));
            Predicate<Failure> excused = old -> !old.logged().relevant() && old.latest() == null;
            update(seen.row(), old -> excused.test(old) ? old.placed(point, point, 0L) : old);
        } else if (observation instanceof Observation.Failures seen) {
            BigDecimal latest = seen.latest().printedIn(unit);
            Long counted = ifEarly == ifLate ? Long.valueOf(ifLate) : null;
            BigDecimal earliest = total.apply(seen.earliest().printedIn(unit));
            // The failures of one row may lie on both sides of an amendment.
            update(
                    seen.row(),
                    old -> after.requirement().amendment() != null
                                    && old.earliest() != null
                                    && old.counted() != null
                                    && counted != null
                            ? old.placed(old.earliest(), total.apply(latest), old.counted() + counted)
                            : old.placed(earliest, total.apply(latest), counted));
            IntStream.rangeClosed(1, ifLate)
                    .forEach(i -> step(latest, before.late().failures() + i));
        } else if (observation instanceof Observation.Trials seen && seen.tested() > 0) {
            BigDecimal last = BigDecimal.valueOf(after.totals().trials());
            boolean all = ifEarly == seen.failed() && ifLate == seen.failed();
            batch(
                    total.apply(BigDecimal.valueOf(before.totals().trials() + 1)),
                    total.apply(last),
                    ifEarly == 0 && ifLate == 0,
                    all);
            if (ifLate > 0 && (seen.tested() == 1 || !after.late().isOver())) {
                step(last, after.late().failures());
            }
        }
    }

    /** The course is drawn on the last plan's table, so it starts again at an amendment. */
    void restart() {
        steps.clear();
        stepsSeen = 0;
        stride = 1;
    }

    private void noted(LoggedFailure failure) {
        if (failures.size() < TestRecord.CUT_OFF) {
            places.put(failure.row(), failures.size());
            failures.add(new Failure(failure, null, null, null, 0L));
            unplaced.add(failure.row());
        } else {
            places.remove(failure.row());
            unlisted += failure.count();
        }
    }

    private void update(long row, UnaryOperator<Failure> change) {
        Integer place = places.get(row);
        if (place != null) {
            failures.set(place, change.apply(failures.get(place)));
        }
    }

    /** Places all the rows since the last batch of trials. Where only some of its failures counted, which is not known. */
    private void batch(BigDecimal first, BigDecimal last, boolean noneCounted, boolean allCounted) {
        for (long row : unplaced) {
            update(row, old -> {
                Long counted = allCounted ? Long.valueOf(old.logged().count()) : null;
                return old.placed(first, last, noneCounted ? Long.valueOf(0) : counted);
            });
        }
        unplaced.clear();
    }

    private void ran(Run run) {
        boolean nameless = run.unit().isEmpty() || run.units() > 1;
        String key = nameless ? "\n" + runs.size() : run.unit().toLowerCase(Locale.ROOT);
        if (runs.size() < TestRecord.CUT_OFF || runs.containsKey(key)) {
            runs.merge(
                    key,
                    run,
                    (old, more) -> new Run(old.unit(), old.row(), 1, old.time().add(more.time())));
        } else {
            unitsCutOff = true;
        }
    }

    private void step(BigDecimal exposure, long failed) {
        if (stepsSeen++ % stride == 0) {
            steps.add(new Step(exposure, failed));
        }
        if (steps.size() == MOST_STEPS) {
            IntStream.range(0, MOST_STEPS / 2).forEach(i -> steps.set(i, steps.get(2 * i)));
            steps.subList(MOST_STEPS / 2, MOST_STEPS).clear();
            stride *= 2;
        }
    }

    TestRecord record(TestState end) {
        boolean everyStep = end.ordered() && steps.size() == end.later().failures();
        return new TestRecord(
                List.copyOf(failures),
                unlisted,
                List.copyOf(runs.values()),
                unitsCutOff,
                List.copyOf(steps),
                everyStep);
    }
}
