package org.planc.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;

/** Stretches of running, given in any order and replayed in order of time. They are held in arrays, to be sorted. */
final class Timeline {
    private final History history;
    private final ExposureConverter converter;

    /** A double gives back exactly any time of up to 15 digits. */
    private double[] ends = new double[64];

    /** Empty for as long as every stretch starts at 0. */
    private double[] starts = new double[0];

    private long[] units = new long[64];
    private int[] failures = new int[64];
    private int[] rows = new int[64];
    private int size;

    /** The exposure that units had before they were watched. */
    private BigDecimal wearAtEntry = BigDecimal.ZERO;

    /** How each stretch ended for those of its units that do not count as failed. */
    private Event[] endings = new Event[64];

    Timeline(History history) {
        this.history = history;
        this.converter = history.converter;
    }

    /** So many units run from a start to an end, at which so many failures come. With no units it is only a moment. */
    void add(double start, double end, long unitCount, long failureCount, long row) {
        if (size == ends.length) {
            int room = size + size / 2;
            ends = Arrays.copyOf(ends, room);
            starts = isSideBySide() ? starts : Arrays.copyOf(starts, room);
            units = Arrays.copyOf(units, room);
            failures = Arrays.copyOf(failures, room);
            rows = Arrays.copyOf(rows, room);
            endings = Arrays.copyOf(endings, room);
        }
        if (start != 0) {
            starts = isSideBySide() ? new double[ends.length] : starts;
            starts[size] = start;
        }
        ends[size] = end;
        units[size] = unitCount;
        failures[size] = Math.toIntExact(failureCount);
        rows[size++] = Math.toIntExact(row);
    }

    /** Says how the last stretch ended. */
    void endedIn(Event end) {
        endings[size - 1] = end;
    }

    private boolean endsIn(int index, Event end) {
        return endings[index] == end;
    }

    /** Whether any of its units came through it. One whose failure does not count is lost all the same. */
    private boolean hasSurvivors(int index) {
        return units[index] > failures[index] && !endsIn(index, Event.FAILURE);
    }

    /** How surely its words say that its units are off test. */
    private int offTest(int index) {
        return endsIn(index, Event.WITHDRAWAL) ? 2 : endsIn(index, Event.END) ? 1 : 0;
    }

    /**
     * The stretches whose survivors are still on test. Among those that were seen last, they are the ones that say least of having left.
     *
     * @param sideBySide whether all the units must reach one age, so that one that stops short has left unless it is said to be running
     */
    private IntPredicate stillOnTest(boolean sideBySide) {
        double latest = IntStream.range(0, size)
                .filter(this::hasSurvivors)
                .mapToDouble(i -> ends[i])
                .max()
                .orElse(0);
        int least = !sideBySide
                ? 2
                : IntStream.range(0, size)
                        .filter(i -> ends[i] == latest && hasSurvivors(i))
                        .map(this::offTest)
                        .min()
                        .orElse(0);
        return i -> hasSurvivors(i)
                && (ends[i] == latest ? offTest(i) <= least : sideBySide ? endsIn(i, Event.CHECK) : offTest(i) == 0);
    }

    /** Tells of the units that are still on test. One that was suspended last of all is among them. */
    void tellSurvivors() {
        IntPredicate onTest = stillOnTest(converter.needsCommonAge);
        long ageless = 0;
        for (int i = 0; i < size; i++) {
            long left = onTest.test(i) ? units[i] - failures[i] : 0;
            if (left > 0 && converter.sumsAges) {
                history.running(Decimals.shortest(ends[i]).subtract(Decimals.shortest(start(i))), left);
            } else {
                ageless += left;
            }
        }
        history.running(BigDecimal.ZERO, ageless);
    }

    /**
     * So many units that were first watched at one age, and then ran so long. They all join the test at its start, so where age
     * matters, they are put on a clock on which they started so long before it.
     */
    void addAged(BigDecimal entry, double watched, long unitCount, long failureCount, long row) {
        boolean worn = entry.signum() > 0 && converter.sumsAges;
        wearAtEntry = worn ? wearAtEntry.add(converter.ofLives(entry, unitCount)) : wearAtEntry;
        add(worn ? -entry.doubleValue() : 0, watched, unitCount, failureCount, row);
    }

    /** With {@code pooled}, a table that counts the clock is given the time in which its units would gather the exposure. */
    void replay(boolean pooled) {
        if (converter.countsDuration && !pooled && isSideBySide()) {
            replayByAge();
            return;
        } else if (isSideBySide()
                && history.policy.someJoinedLater(Arrays.stream(units, 0, size).sum())) {
            replayUntimed();
            return;
        }
        Running running = new Running();
        int[] byStart = order(starts, isSideBySide() ? 0 : size, index -> true);
        int started = 0;
        long most = isSideBySide() ? Arrays.stream(units, 0, size).sum() : 0;
        running.change(0, most);
        BigDecimal ended = wearAtEntry.negate();
        double latest = Arrays.stream(ends, 0, size).max().orElse(0);
        for (int index : order(ends, size, each -> failures[each] > 0)) {
            // A spare that starts as its unit fails has not run beside it.
            for (; started < byStart.length && start(byStart[started]) < ends[index]; started++) {
                int next = byStart[started];
                running.change(start(next), start(next) < ends[next] ? units[next] : 0);
                most = Math.max(most, running.count);
            }
            BigDecimal time = Decimals.shortest(ends[index]);
            BigDecimal sum = ended.add(running.exposure(time));
            Quantity exposure = pooled ? converter.pooled(sum) : converter.reading(sum, time);
            if (isSideBySide() || start(index) < ends[index]) {
                ended = ended.add(running.end(start(index), time, units[index]));
            }
            history.reach(exposure, failures[index], rows[index]);
            if (converter.countsDuration && !pooled && units[index] > failures[index] && ends[index] < latest) {
                history.policy.withdrawn(exposure, rows[index], history.log.header());
            }
        }
        history.policy.running(most);
    }

    /** The ages of units that did not start together give the total exposure, but not how much of it there was at each failure. */
    private void replayUntimed() {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < size; i++) {
            sum = sum.add(converter.ofLives(Decimals.shortest(ends[i]), units[i]));
            if (failures[i] > 0) {
                history.leaveUntimed(rows[i]);
            }
        }
        Quantity total = converter.pooled(sum);
        IntStream.range(0, size).filter(i -> failures[i] > 0).forEach(i -> history.reach(total, failures[i], rows[i]));
        history.reach(total, 0, rows[size - 1]);
    }

    /** Units that started together, for a table that counts their age. At each age, the failures come first. */
    private void replayByAge() {
        long started = Arrays.stream(units, 0, size).sum();
        history.start(started, history.log.header());
        history.policy.running(started);
        IntPredicate onTest = stillOnTest(true);
        double latest = Arrays.stream(ends, 0, size).max().orElse(0);
        boolean uneven = IntStream.range(0, size).anyMatch(onTest.and(index -> ends[index] < latest));
        List<Observation> survivors = new ArrayList<>();
        double age = 0;
        for (int index : order(ends, size, each -> failures[each] > 0)) {
            if (ends[index] > age) {
                survivors.forEach(history.observer::see);
                survivors.clear();
                age = ends[index];
            }
            Quantity point = converter.reading(BigDecimal.ZERO, Decimals.shortest(age));
            long left = units[index] - failures[index];
            boolean apart = left > 0 && (uneven || !onTest.test(index));
            if (failures[index] > 0 || !apart) {
                history.reach(point, failures[index], rows[index]);
            }
            if (apart) {
                survivors.add(
                        onTest.test(index)
                                ? new Observation.SoFar(point, left, rows[index])
                                : new Observation.Left(point, left, rows[index]));
            }
        }
        survivors.forEach(history.observer::see);
    }

    private boolean isSideBySide() {
        return starts.length == 0;
    }

    private double start(int index) {
        return isSideBySide() ? 0 : starts[index];
    }

    /** The indexes of the first so many times, in their order. At one time, those that pass the test come first. */
    private static int[] order(double[] times, int count, IntPredicate first) {
        IntStream early = IntStream.range(0, count).filter(first);
        IntStream late = IntStream.range(0, count).filter(first.negate());
        return Radix.sort(IntStream.concat(early, late).toArray(), times);
    }

    /** The units that are on test. */
    private final class Running {
        /** How many started at each time, where each life's own age counts. */
        private final Map<Double, Long> byStart = new TreeMap<>();

        private BigDecimal sumOfStarts = BigDecimal.ZERO;
        private long count;

        /** The exposure of one life from 0 to the time last asked about. */
        private BigDecimal life = BigDecimal.ZERO;

        void change(double start, long more) {
            count += more;
            if (isSideBySide()) {
                return;
            }
            sumOfStarts = sumOfStarts.add(Decimals.shortest(start).multiply(BigDecimal.valueOf(more)));
            if (converter.sumsAges && byStart.merge(start, more, Long::sum) == 0) {
                byStart.remove(start);
            }
        }

        BigDecimal exposure(BigDecimal time) {
            if (isSideBySide()) {
                life = converter.ofLife(time);
                return life.multiply(BigDecimal.valueOf(count));
            } else if (!converter.sumsAges) {
                return converter.ofLife(time.multiply(BigDecimal.valueOf(count)).subtract(sumOfStarts));
            }
            BigDecimal sum = BigDecimal.ZERO;
            for (Map.Entry<Double, Long> each : byStart.entrySet()) {
                sum = sum.add(converter.ofLives(time.subtract(Decimals.shortest(each.getKey())), each.getValue()));
            }
            return sum;
        }

        /** Takes units off test at the time last asked about, and gives their exposure. */
        BigDecimal end(double start, BigDecimal time, long leaving) {
            change(start, -leaving);
            BigDecimal each = isSideBySide() ? life : converter.ofLife(time.subtract(Decimals.shortest(start)));
            return leaving == 1 ? each : each.multiply(BigDecimal.valueOf(leaving));
        }
    }
}
