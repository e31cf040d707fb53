package org.planc.fit;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** The ages at which the lives of a log were first watched, and ended or were last seen, held in arrays. */
public final class Ages implements Observer {
    private double[] ages = new double[64];
    private long[] failed = new long[64];
    private long[] survived = new long[64];
    private long[] entered = new long[64];
    private int size;
    private long failures;
    private long survivors;
    private long rowAtZero;

    /** The time for which all the lives were watched. */
    private double watched;

    private final Map<Window, Long> windows = new HashMap<>();

    /** The greatest age that a unit was seen to reach, and the least by which one had failed. */
    private double latestSound;

    private double earliestFailed = Double.POSITIVE_INFINITY;

    /** Two ages between which units failed. They work at the first. */
    record Window(double from, double to) {}

    @Override
    public boolean wants(Detail detail) {
        return detail == Detail.LIVES;
    }

    @Override
    public void see(Observation observation) {
        if (observation instanceof Observation.Life seen) {
            long units = seen.failed() + seen.survived();
            // A survivor of no age says nothing, and a failure of no age has no logarithm.
            failures += seen.failed();
            survivors += seen.age() > 0 ? seen.survived() : 0;
            rowAtZero = rowAtZero == 0 && seen.age() <= 0 && seen.failed() > 0 ? seen.row() : rowAtZero;
            add(seen.age(), seen.failed(), seen.survived(), 0);
            add(seen.entry(), 0, 0, units);
            watched += (seen.age() - seen.entry()) * units;
            latestSound = units > 0 && seen.age() > seen.entry() ? Math.max(latestSound, seen.age()) : latestSound;
            earliestFailed = seen.failed() > 0 ? Math.min(earliestFailed, seen.age()) : earliestFailed;
        } else if (observation instanceof Observation.FailedBetween seen && seen.failed() > 0) {
            failures += seen.failed();
            earliestFailed = Math.min(earliestFailed, seen.to());
            windows.merge(new Window(seen.from(), seen.to()), seen.failed(), Long::sum);
            // Up to its window, such a life counts as a survivor's does.
            if (seen.from() > seen.entry()) {
                add(seen.from(), 0, seen.failed(), 0);
                add(seen.entry(), 0, 0, seen.failed());
                watched += (seen.from() - seen.entry()) * seen.failed();
                latestSound = Math.max(latestSound, seen.from());
            }
        }
    }

    @Override
    public Standing standing(@Nullable Unit named) {
        Unit unit = requireNonNullElse(named, Unit.HOUR);
        BigDecimal total = Decimals.rounded(
                new Quantity(Decimals.shortest(watched), unit.base()).in(unit).doubleValue(), 12);
        String lives = Wording.count(failures, "failure") + " and " + Wording.count(survivors, "survivor");
        String time = Decimals.plain(total) + (named == null ? "" : " " + unit.symbol());
        return new Standing(null, failures, total, 0, lives + (windows.isEmpty() ? " in " : " in at least ") + time);
    }

    private void add(double age, long failedAtIt, long survivedIt, long enteredAtIt) {
        if (age <= 0 || failedAtIt + survivedIt + enteredAtIt == 0) {
            return;
        } else if (size == ages.length) {
            ages = Arrays.copyOf(ages, size + size / 2);
            failed = Arrays.copyOf(failed, ages.length);
            survived = Arrays.copyOf(survived, ages.length);
            entered = Arrays.copyOf(entered, ages.length);
        }
        ages[size] = age;
        failed[size] = failedAtIt;
        entered[size] = enteredAtIt;
        survived[size++] = survivedIt;
    }

    long failures() {
        return failures;
    }

    long survivors() {
        return survivors;
    }

    /** Whether the log would be as it is if every life had the same length. */
    boolean allowsOneAge() {
        return latestSound <= earliestFailed;
    }

    /** That of the first failure at age 0; 0 if there is none. */
    long rowAtZero() {
        return rowAtZero;
    }

    /**
     * The distinct ages in rising order, with the lives that ended and that were first watched at each. One that failed in a window
     * is also among those that survived to its start.
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Table(double[] ages, double[] failed, double[] survived, double[] entered, Windows windows) {
        /** Each window counts as one. */
        long failureAges() {
            return Arrays.stream(failed).filter(count -> count > 0).count() + windows.size();
        }

        double lateEntries() {
            return Arrays.stream(entered).sum();
        }

        /** By how many the units at risk fall at an age. */
        double leaving(int place) {
            return failed[place] + survived[place] - entered[place];
        }

        /** The units watched just before each age. One that enters at an age is not at risk at it. */
        double[] atRisk() {
            double[] atRisk = new double[ages.length];
            double count = 0;
            for (int i = ages.length - 1; i >= 0; i--) {
                count += leaving(i);
                atRisk[i] = count;
            }
            return atRisk;
        }

        /** The first age at which more units fail than were at risk, or before which more have left than entered. */
        OptionalDouble unwatchedAge() {
            double[] atRisk = atRisk();
            return IntStream.range(0, ages.length)
                    .filter(i -> atRisk[i] < failed[i])
                    .mapToDouble(i -> ages[i])
                    .findFirst();
        }

        /** Whether every failure was at risk, and the units were watched for longer than rounding could hide. */
        boolean isWatched() {
            double[] atRisk = atRisk();
            double logExposure = IntStream.range(1, ages.length)
                    .mapToDouble(i -> atRisk[i] * StrictMath.log(ages[i] / ages[i - 1]))
                    .sum();
            return unwatchedAge().isEmpty() && (atRisk[0] > 0 || logExposure > 1e-8 * lateEntries());
        }
    }

    /** In a unit that is so many of the base unit. */
    Table table(double unit) {
        double[] sorted = Arrays.copyOf(ages, size);
        Arrays.sort(sorted);
        double[] distinct = IntStream.range(0, size)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        Table table = new Table(
                distinct,
                new double[distinct.length],
                new double[distinct.length],
                new double[distinct.length],
                Windows.of(windows, unit));
        for (int i = 0; i < size; i++) {
            int place = Arrays.binarySearch(distinct, ages[i]);
            table.failed[place] += (double) failed[i];
            table.survived[place] += (double) survived[i];
            table.entered[place] += (double) entered[i];
        }
        Arrays.setAll(distinct, i -> distinct[i] / unit);
        return table;
    }
}
