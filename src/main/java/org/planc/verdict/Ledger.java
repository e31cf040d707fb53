package org.planc.verdict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.planc.model.log.LoggedFailure;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.TestRecord;

/** Keeps each failure and each unit of a log for its report, in bounded room. */
final class Ledger {
    private final Unit unit;
    private final List<TestRecord.Failure> failures = new ArrayList<>();

    /** By row, the latest of them. A row of a wide sheet has one for each inspection. */
    private final Map<Long, Integer> places = new HashMap<>();

    private final Map<String, TestRecord.Run> runs = new LinkedHashMap<>();

    /** Rows that wait for the end of the batch that they are tallied in. */
    private final List<Long> unplaced = new ArrayList<>();

    private long unlisted;
    private boolean unitsCutOff;

    Ledger(Unit unit) {
        this.unit = unit;
    }

    void noted(LoggedFailure failure) {
        if (failures.size() < TestRecord.CUT_OFF) {
            places.put(failure.row(), failures.size());
            failures.add(new TestRecord.Failure(failure, null, null, null, 0L));
            unplaced.add(failure.row());
        } else {
            places.remove(failure.row());
            unlisted += failure.count();
        }
    }

    private void update(long row, UnaryOperator<TestRecord.Failure> change) {
        Integer place = places.get(row);
        if (place != null) {
            failures.set(place, change.apply(failures.get(place)));
        }
    }

    void aged(long row, Quantity age) {
        update(
                row,
                old -> new TestRecord.Failure(
                        old.logged(), age.printedIn(unit), old.earliest(), old.latest(), old.counted()));
    }

    /** Where a row's failures came, and how many of them counted on each of the two extreme paths. */
    void placed(long row, Quantity earliest, Quantity latest, long countedIfEarly, long countedIfLate) {
        update(
                row,
                old -> new TestRecord.Failure(
                        old.logged(),
                        old.age(),
                        earliest.printedIn(unit),
                        latest.printedIn(unit),
                        countedIfEarly == countedIfLate ? Long.valueOf(countedIfLate) : null));
    }

    /** A row that brought no failure that counts may have brought an excused one. */
    void reached(long row, Quantity exposure) {
        Integer place = places.get(row);
        if (place != null
                && !failures.get(place).logged().relevant()
                && failures.get(place).latest() == null) {
            placed(row, exposure, exposure, 0, 0);
        }
    }

    /** The same for all the rows since the last batch of trials. Where only some of its failures counted, which is not known. */
    void batch(Quantity first, Quantity last, long failed, long countedIfEarly, long countedIfLate) {
        for (long row : unplaced) {
            long count = failures.get(requireNonNull(places.get(row))).logged().count();
            placed(
                    row,
                    first,
                    last,
                    countedIfEarly == 0 && countedIfLate == 0 ? 0 : count,
                    countedIfEarly == failed && countedIfLate == failed ? count : 0);
        }
        unplaced.clear();
    }

    void ran(String name, long row, long units, Quantity time) {
        String key = name.isEmpty() || units > 1 ? "\n" + runs.size() : name.toLowerCase(Locale.ROOT);
        if (runs.size() < TestRecord.CUT_OFF || runs.containsKey(key)) {
            runs.merge(
                    key,
                    new TestRecord.Run(name, row, units, time.printedIn(unit)),
                    (old, more) -> new TestRecord.Run(
                            old.unit(), old.row(), 1, old.time().add(more.time())));
        } else {
            unitsCutOff = true;
        }
    }

    TestRecord record() {
        return new TestRecord(List.copyOf(failures), unlisted, List.copyOf(runs.values()), unitsCutOff);
    }
}
